package org.mdsp.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One row of a text with numbers, and the line of that text on which it starts. */
final class Line {
  private static final Pattern COMMENT =
      Pattern.compile("(?:^\"?|(?<=\\s))(?:#(?![A-Z/]+[!?0]|N/A|[,;\t])|%|//)");
  private static final String MINUS_SIGNS = "\u2212\u2010\u2011\u2012\u2013\u2014\uFE63\uFF0D";

  final int number;
  final String text;

  Line(int number, String text) {
    this.number = number;
    this.text = text;
  }

  /** The lines that hold something, without comments and with plain spaces and minus signs. */
  static List<Line> of(String text) {
    List<Line> lines = new ArrayList<>();
    int number = 0;
    for (String raw : TextFile.plainLines(text).split("\n")) {
      number++;
      String line = plain(raw);
      if (line.indexOf('#') >= 0 || line.indexOf('%') >= 0 || line.contains("//")) {
        Matcher comment = COMMENT.matcher(line);
        line = comment.find() ? line.substring(0, comment.start()) : line;
      }
      if (!line.startsWith("```") && line.chars().anyMatch(c -> " \t,;\"".indexOf(c) < 0)) {
        lines.add(new Line(number, line));
      }
    }
    return lines;
  }

  private static String plain(String raw) {
    StringBuilder line = new StringBuilder(raw.length());
    for (int i = 0; i < raw.length(); i++) {
      char c = raw.charAt(i);
      if (c >= ' ' && c < 127) {
        line.append(c);
      } else if (MINUS_SIGNS.indexOf(c) >= 0) {
        line.append('-');
      } else if (Character.isSpaceChar(c) || c == '\f') {
        line.append(' ');
      } else if (c >= '\uFF01' && c <= '\uFF5E') {
        // The full-width forms of East Asian keyboards.
        line.append((char) (c - '\uFF01' + '!'));
      } else if (Character.getType(c) != Character.FORMAT) {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** The pieces between the matches of a pattern that are not blank. */
  List<Line> split(String regex) {
    List<Line> pieces = new ArrayList<>();
    for (String piece : text.split(regex)) {
      if (!piece.trim().isEmpty()) {
        pieces.add(new Line(number, piece));
      }
    }
    return pieces;
  }
}
