package org.mdsp.signal.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.mdsp.signal.InputException;

/** How choices, numbers and sizes are spelt for users, and how a mistyped name is answered. */
public final class Names {
  private Names() {}

  /** {@code MIRROR_SINGLE} is {@code mirror-single}. */
  public static String of(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The shortest text that reads back as the same number, without a needless ".0". */
  public static String of(double number) {
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
    return whole ? Long.toString((long) number) : Double.toString(number).replace('E', 'e');
  }

  /** Four significant digits, for messages. */
  public static String rounded(double number) {
    return rounded(number, 4);
  }

  /** A number to so many significant digits. */
  public static String rounded(double number, int digits) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal value = new BigDecimal(number).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(number);
    return size >= 1e-4 && size < 1e9 ? value.toPlainString() : of(value.doubleValue());
  }

  /** A size such as {@code 300x20}. */
  public static String size(int... lengths) {
    StringJoiner text = new StringJoiner("x");
    for (int length : lengths) {
      text.add(Integer.toString(length));
    }
    return text.toString();
  }

  /** Text broken between words into lines of at most so many characters. */
  public static String wrap(String text, int width) {
    return text.replaceAll("(\\S.{0," + (width - 1) + "}|\\S+)(\\s+|$)", "$1\n").trim();
  }

  /** The constant of this spelling. */
  public static <E extends Enum<E>> E choice(Class<E> type, String text, String what) {
    List<String> names = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      names.add(of(constant));
    }
    return type.getEnumConstants()[names.indexOf(match(text, names, what))];
  }

  /**
   * The known name that the text spells, whatever its letter case and with "-" and "_" alike. If
   * there is none, the error calls the text no {@code what} and suggests the nearest.
   */
  public static String match(String text, Collection<String> known, String what) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String name : known) {
      int distance = distance(plain(text), plain(name));
      if (distance < least) {
        least = distance;
        nearest = name;
      }
    }
    if (least == 0) {
      return nearest;
    }
    if (nearest == null) {
      throw new InputException("\"%s\" is no %s, of which there is none.", text, what);
    }
    String all = known.size() > 12 ? "" : " (one of " + String.join(", ", known) + ")";
    throw new InputException("\"%s\" is no %s%s; did you mean %s?", text, what, all, nearest);
  }

  private static String plain(String name) {
    return name.trim().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int change = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(change, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
