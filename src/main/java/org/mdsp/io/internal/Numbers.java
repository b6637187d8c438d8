package org.mdsp.io.internal;

import java.util.Locale;
import java.util.regex.Pattern;

/** The spelling of one number, the same in every locale. */
final class Numbers {
  private static final String DECIMAL = "(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eEdD][-+]?\\d++)?";
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:" + DECIMAL + "(?:/" + DECIMAL + "|\u00B0)?|(?i:nan|inf|infinity))");

  private Numbers() {}

  /** Whether this is a decimal with a point or a comma, a fraction, NaN or an infinity. */
  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** The value of a cell that {@link #isNumber}. */
  static double parse(String cell) {
    String text = cell.toLowerCase(Locale.ROOT).replace(',', '.').replace('d', 'e');
    int slash = text.indexOf('/');
    if (slash >= 0) {
      return parse(text.substring(0, slash)) / parse(text.substring(slash + 1));
    } else if (text.contains("nan")) {
      return Double.NaN;
    } else if (text.contains("inf")) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.parseDouble(text.endsWith("\u00B0") ? text.replace("\u00B0", "") : text);
  }

  /** Java's spelling of a number, without the ".0" of a whole one. */
  static String brief(String number) {
    return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
  }
}
