package org.mdsp.host.batch;

import java.util.ArrayList;
import java.util.List;
import org.mdsp.signal.InputException;

/** One call {@code run("MDSP ...", "...");} of a steps file. */
final class Statement {
  final int line;
  final String label;
  final String options;

  private Statement(int line, String label, String options) {
    this.line = line;
    this.label = label;
    this.options = options;
  }

  /** The calls of a macro that has only those and comments; anything else is refused by line. */
  static List<Statement> parse(String text, String source) {
    Parser parser = new Parser(text, source);
    List<Statement> statements = new ArrayList<>();
    while (parser.skipBlanks()) {
      if (!parser.accept(";")) {
        statements.add(parser.statement());
      }
    }
    return statements;
  }

  private static final class Parser {
    private final String text;
    private final String source;
    private int at;
    private int start;

    Parser(String text, String source) {
      this.text = text;
      this.source = source;
    }

    /** Passes over white space and comments, and tells whether anything follows. */
    boolean skipBlanks() {
      while (at < text.length()) {
        if (text.startsWith("//", at)) {
          at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        } else if (text.startsWith("/*", at)) {
          int end = text.indexOf("*/", at + 2);
          if (end < 0) {
            throw new InputException(
                "%s, line %d: the comment is never closed; end it with */.", source, lineOf(at));
          }
          at = end + 2;
        } else if (text.charAt(at) <= ' ' || Character.isSpaceChar(text.charAt(at))) {
          at++;
        } else {
          return true;
        }
      }
      return false;
    }

    boolean accept(String word) {
      boolean found = skipBlanks() && text.startsWith(word, at);
      at += found ? word.length() : 0;
      return found;
    }

    Statement statement() {
      start = at;
      if (!accept("run") || !accept("(")) {
        throw refusal();
      }
      String label = string();
      String options = accept(",") ? string() : "";
      if (!label.startsWith("MDSP ") || !accept(")")) {
        throw refusal();
      }
      return new Statement(lineOf(start), label, options);
    }

    /** Literals joined by "+", so that a long call can be broken over lines. */
    private String string() {
      StringBuilder value = new StringBuilder();
      do {
        if (!accept("\"") && !accept("'")) {
          throw refusal();
        }
        char quote = text.charAt(at - 1);
        for (char c = next(); c != quote; c = next()) {
          value.append(c == '\\' ? escaped() : c);
        }
      } while (accept("+"));
      return value.toString();
    }

    private char escaped() {
      char c = next();
      if (c == 'u'
          && text.substring(at, Math.min(at + 4, text.length())).matches("\\p{XDigit}{4}")) {
        at += 4;
        return (char) Integer.parseInt(text.substring(at - 4, at), 16);
      }
      int known = "ntr\\\"'".indexOf(c);
      if (known < 0) {
        throw new InputException(
            "%s, line %d: \\%s means nothing in a macro; write paths with / or \\\\.",
            source, lineOf(at), c);
      }
      return "\n\t\r\\\"'".charAt(known);
    }

    private char next() {
      if (at == text.length() || text.charAt(at) == '\n') {
        throw new InputException(
            "%s, line %d: a text is never closed; add the missing quote.", source, lineOf(at));
      }
      return text.charAt(at++);
    }

    private int lineOf(int position) {
      return 1 + (int) text.chars().limit(position).filter(c -> c == '\n').count();
    }

    private InputException refusal() {
      String words = text.substring(start, Math.min(text.length(), start + 60)).split("\n")[0];
      return new InputException(
          "%s, line %d: batch takes only run(\"MDSP ...\", \"...\") calls and comments, not %s; remove it, or run the macro in headless Fiji (see docs/batch.md).",
          source, lineOf(start), words.trim().replaceFirst(";$", ""));
    }
  }
}
