package org.mdsp.command.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.mdsp.signal.InputException;

/**
 * The options of a macro's {@code run} call: {@code key=value} pairs between spaces. A value with
 * spaces stands in square brackets, and a key alone means true.
 */
public final class MacroOptions {
  private MacroOptions() {}

  /** The pairs, in order. */
  public static Map<String, String> parse(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
        continue;
      }
      int end = wordEnd(text, at);
      int equals = text.indexOf('=', at);
      boolean alone = equals < 0 || equals >= end;
      String key = text.substring(at, alone ? end : equals);
      String value = alone ? "true" : text.substring(equals + 1, end);
      if (!alone && value.matches("(?s)[\\['].*")) {
        end = closing(text, equals + 1, key) + 1;
        value = text.substring(equals + 2, end - 1);
      }
      if (values.put(key, value) != null) {
        throw new InputException("%s is given twice; keep one.", key);
      }
      at = end;
    }
    return values;
  }

  private static int wordEnd(String text, int from) {
    int end = from;
    while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /**
   * The bracket or quote that ends a value, which is always the end of a word. Brackets nest, so
   * that a title such as {@code psf [1] a.tif} is one value; one that does not balance ends at the
   * last bracket before the next key.
   */
  private static int closing(String text, int open, String key) {
    boolean quoted = text.charAt(open) == '\'';
    int depth = 0;
    for (int i = open + 1; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == (quoted ? '\'' : ']') && depth <= 0 && wordEnd(text, i) == i + 1) {
        return i;
      }
      depth += quoted ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
    }
    for (int i = text.indexOf(']', open); !quoted && i >= 0; i = text.indexOf(']', i + 1)) {
      if (text.substring(i + 1).matches("(?s)\\s*|\\s+\\w+=.*")) {
        return i;
      }
    }
    throw new InputException(
        "The value of %s is never closed; end it with %s.", key, quoted ? "'" : "]");
  }

  /** The text that {@link #parse} reads back. */
  public static String format(Map<String, String> values) {
    StringJoiner text = new StringJoiner(" ");
    values.forEach((key, value) -> text.add(key + "=" + quote(value)));
    return text.toString();
  }

  private static String quote(String value) {
    if (value.matches("[^\\s\\[\\]']+")) {
      return value;
    }
    int depth = 0;
    for (int i = 0; i < value.length() && depth >= 0; i++) {
      depth += value.charAt(i) == '[' ? 1 : value.charAt(i) == ']' ? -1 : 0;
    }
    return depth == 0 || value.matches("(?s).*'\\s.*") ? "[" + value + "]" : "'" + value + "'";
  }

  /** A string literal that the macro language, JavaScript and Java all read alike. */
  public static String literal(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  /** The macro statement that runs a command. */
  public static String runLine(String label, Map<String, String> values) {
    return "run(" + literal(label) + ", " + literal(format(values)) + ");";
  }
}
