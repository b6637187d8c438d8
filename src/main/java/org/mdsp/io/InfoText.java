package org.mdsp.io;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;

/** A signal's properties as lines {@code mdsp.<key>=<value>} of ImageJ's Info. */
final class InfoText {
  private static final String PREFIX = "mdsp.";
  private static final String FORMAT = "format";
  private static final int VERSION = 1;

  /** ImageJ's calibration has no place for this. */
  private static final String TIME_ORIGIN = "time-origin";

  private InfoText() {}

  /** The properties, then the free text, so that the Info ends with the line that made it. */
  static String of(Signal signal) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, String> property : signal.properties().entrySet()) {
      text.append(line(property.getKey(), property.getValue()));
    }
    double timeOrigin = signal.sampling(Axis.T).origin();
    if (timeOrigin != 0) {
      text.append(line(TIME_ORIGIN, Double.toString(timeOrigin)));
    }
    return (text.length() == 0 ? "" : line(FORMAT, "" + VERSION) + text) + signal.info();
  }

  private static String line(String key, String value) {
    return PREFIX + escape(key).replace("=", "\\u003d") + "=" + escape(value) + "\n";
  }

  /** The signal, already calibrated, with the free text and the properties of an Info. */
  static Signal apply(Signal signal, String info) {
    Signal result = signal;
    StringJoiner free = new StringJoiner("\n");
    for (String line : info.split("\n", -1)) {
      int equals = line.indexOf('=');
      if (line.startsWith(PREFIX) && equals >= 0) {
        String key = unescape(line.substring(PREFIX.length(), equals));
        result = with(result, key, unescape(line.substring(equals + 1).replace("\r", "")));
      } else {
        free.add(line);
      }
    }
    return result.withInfo(free.toString());
  }

  private static Signal with(Signal signal, String key, String value) {
    if (key.equals(FORMAT)) {
      if (!value.trim().equals("" + VERSION)) {
        throw new InputException(
            "%s has MDSP metadata of format %s, and this version reads format %d; update MDSP.",
            signal.title(), value, VERSION);
      }
      return signal;
    } else if (!key.equals(TIME_ORIGIN)) {
      return signal.withProperty(key, value);
    }
    try {
      return signal.withSampling(
          Axis.T, signal.sampling(Axis.T).withOrigin(Double.parseDouble(value)));
    } catch (NumberFormatException e) {
      throw new InputException(
          "The Info of %s gives \"%s\" as mdsp.%s; make it a number.", signal.title(), value, key);
    }
  }

  /** Printable ASCII, with Java's escapes of four hexadecimal digits for all else. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char c : text.toCharArray()) {
      if (c >= ' ' && c < 127 && c != '\\') {
        escaped.append(c);
      } else {
        escaped
            .append("\\u")
            .append(Integer.toHexString(0x10000 | c).substring(1).toUpperCase(Locale.ROOT));
      }
    }
    return escaped.toString();
  }

  /** Undoes {@link #escape}; a backslash that starts no escape stands for itself. */
  static String unescape(String text) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.startsWith("\\u", i)
          && i + 6 <= text.length()
          && text.substring(i + 2, i + 6).matches("\\p{XDigit}+")) {
        plain.append((char) Integer.parseInt(text.substring(i + 2, i + 6), 16));
        i += 5;
      } else {
        plain.append(text.charAt(i));
      }
    }
    return plain.toString();
  }
}
