package org.mdsp.command.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Names;

/** Option values as users type them, the same in every locale. */
public final class OptionText {
  private static final String AUTO = "auto";
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private OptionText() {}

  /** Whether null is a value of this type, spelt "auto". */
  public static boolean isAutomatic(Class<?> type) {
    return type == Double.class || type == Integer.class;
  }

  /** Whether text names a value of this type, which then has to be found and loaded. */
  public static boolean isData(Class<?> type) {
    return type == Signal.class || type == Table.class;
  }

  static List<String> choices(Class<?> type) {
    List<String> names = new ArrayList<>();
    for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
      names.add(Names.of((Enum<?>) constant));
    }
    return names;
  }

  static String hint(Class<?> type) {
    if (type == boolean.class) {
      return "true|false";
    } else if (type.isArray()) {
      return "n,n,...";
    } else if (type.isPrimitive() || isAutomatic(type)) {
      String number = type == double.class || type == Double.class ? "number" : "integer";
      return isAutomatic(type) ? number + "|" + AUTO : number;
    } else if (isData(type)) {
      return type == Signal.class ? "image" : "table";
    }
    return type == File.class ? "path" : "text";
  }

  static String format(Object value, Class<?> type) {
    if (value == null) {
      return isAutomatic(type) ? AUTO : "";
    } else if (value instanceof Enum) {
      return Names.of((Enum<?>) value);
    } else if (value instanceof Double) {
      return Names.of((Double) value);
    } else if (value instanceof int[]) {
      return format(Arrays.stream((int[]) value).asDoubleStream().toArray(), type);
    } else if (value instanceof double[]) {
      return Arrays.stream((double[]) value).mapToObj(Names::of).collect(Collectors.joining(","));
    }
    return value.toString();
  }

  /** The value of a type that the text spells. */
  public static Object parse(String option, String typed, Class<?> type, Sources sources) {
    String text = typed.trim();
    if (type == String.class) {
      return text;
    } else if (type == boolean.class) {
      return bool(option, text);
    } else if (type.isEnum()) {
      List<String> names = choices(type);
      return type.getEnumConstants()[
          names.indexOf(Names.match(text, names, "choice of " + option))];
    } else if (text.isEmpty() && !type.isPrimitive()
        || isAutomatic(type) && text.equalsIgnoreCase(AUTO)) {
      return null;
    } else if (type == double.class || type == Double.class) {
      return number(option, text);
    } else if (type == int.class || type == Integer.class) {
      return (int) whole(option, text, Integer.MAX_VALUE);
    } else if (type == long.class) {
      return text.matches("[+-]?\\d{1,18}") ? Long.parseLong(text) : whole(option, text, 1L << 53);
    } else if (type == double[].class) {
      return Arrays.stream(items(text)).mapToDouble(item -> number(option, item)).toArray();
    } else if (type == int[].class) {
      return Arrays.stream(items(text))
          .mapToInt(item -> (int) whole(option, item, Integer.MAX_VALUE))
          .toArray();
    } else if (type == File.class) {
      return new File(text);
    } else if (isData(type)) {
      return type == Signal.class ? sources.image(option, text) : sources.table(option, text);
    }
    throw new IllegalStateException("Option " + option + " has the unsupported " + type);
  }

  private static String[] items(String list) {
    return list.split("\\s*[,;x\u00d7]\\s*|\\s+", -1);
  }

  /** True or false, from these words or their usual synonyms. */
  public static boolean bool(String option, String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!word.matches("true|yes|on|1|false|no|off|0")) {
      throw new InputException("%s is \"%s\"; it must be true or false.", option, text);
    }
    return word.matches("true|yes|on|1");
  }

  private static double number(String option, String text) {
    String plain = text.replace('\u2212', '-');
    // One comma is a decimal comma, unless it could be separating thousands.
    if (!plain.matches("[+-]?[1-9]\\d{0,2},\\d{3}")) {
      plain = plain.replace(',', '.');
    }
    if (!NUMBER.matcher(plain).matches()) {
      throw new InputException("%s is \"%s\"; it must be a number such as 0.25.", option, text);
    }
    return Double.parseDouble(plain);
  }

  private static long whole(String option, String text, long limit) {
    double value =
        NUMBER.matcher(text.replace('\u2212', '-')).matches() ? number(option, text) : 0.5;
    if (value != Math.rint(value) || Math.abs(value) > limit) {
      throw new InputException(
          "%s is \"%s\"; it must be a whole number%s.",
          option, text, Math.abs(value) > limit ? " of at most " + limit : "");
    }
    return (long) value;
  }
}
