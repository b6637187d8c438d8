package org.mdsp.io;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Display;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;

/** The lines {@code key=value} in which an ImageJ TIFF states its axes and calibration. */
final class ImageJDescription {
  private final Map<String, String> values = new HashMap<>();

  /** Parses a TIFF's description; one that ImageJ did not write has no keys. */
  ImageJDescription(String text) {
    boolean imageJ = text.startsWith("ImageJ") || text.startsWith("SCIFIO");
    for (String line : imageJ ? text.split("[\r\n]+") : new String[0]) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        values.put(line.substring(0, equals), InfoText.unescape(line.substring(equals + 1)).trim());
      }
    }
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  String text(String key, String absent) {
    return values.getOrDefault(key, absent);
  }

  /** ImageJ, too, passes over a value that is no number. */
  double number(String key, double absent) {
    try {
      return values.containsKey(key) ? Double.parseDouble(values.get(key)) : absent;
    } catch (NumberFormatException e) {
      return absent;
    }
  }

  /** A number of planes, at least one. */
  int count(String key) {
    return Math.max(1, (int) number(key, 1));
  }

  /** The signal with these units and origins, and the spacings of the resolution tags. */
  Signal calibrate(Signal signal, double width, double height) {
    String unit = text("unit", "");
    return signal
        .withSampling(
            Axis.X, Calibrations.of(number("xspacing", width), unit, number("xorigin", 0)))
        .withSampling(
            Axis.Y,
            Calibrations.of(number("yspacing", height), text("yunit", unit), number("yorigin", 0)))
        .withSampling(
            Axis.Z,
            Calibrations.of(number("spacing", 1), text("zunit", unit), number("zorigin", 0)))
        .withSampling(Axis.T, Calibrations.of(number("finterval", 0), text("tunit", "sec"), 0));
  }

  static boolean isCalibrated(Signal signal) {
    return signal.sampling(Axis.X).isCalibrated()
        || signal.sampling(Axis.Y).isCalibrated()
        || signal.sampling(Axis.Z).isCalibrated();
  }

  /** The description of a signal, as the ASCII of a tag. */
  static byte[] of(Signal signal, Ranges ranges) {
    SampleType type = Colors.storedType(signal);
    int channels = type == SampleType.RGB ? 1 : signal.channels();
    int pages = channels * signal.slices() * signal.frames();
    StringBuilder text = new StringBuilder("ImageJ=1.54p\n");
    put(text, "images", pages, 1);
    put(text, "channels", channels, 1);
    put(text, "slices", signal.slices(), 1);
    put(text, "frames", signal.frames(), 1);
    put(
        text,
        "hyperstack",
        pages > Math.max(channels, Math.max(signal.slices(), signal.frames())),
        false);
    if (channels > 1) {
      put(text, "mode", Colors.isOverlay(signal) ? "composite" : "color", "");
    }
    Sampling x = signal.sampling(Axis.X);
    Sampling t = signal.sampling(Axis.T);
    if (isCalibrated(signal)) {
      put(text, "unit", x.unit(), "");
      put(text, "yunit", signal.sampling(Axis.Y).unit(), x.unit());
      put(text, "zunit", signal.sampling(Axis.Z).unit(), x.unit());
      // The resolution tags hold 32-bit fractions; these two keys of ours hold every digit.
      put(text, "xspacing", x.spacing(), 1.0);
      put(text, "yspacing", signal.sampling(Axis.Y).spacing(), 1.0);
      put(text, "spacing", signal.sampling(Axis.Z).spacing(), 1.0);
    }
    if (t.isCalibrated()) {
      put(text, "finterval", t.spacing(), 0.0);
      put(text, "tunit", t.unit(), "sec");
    }
    put(text, "xorigin", x.origin(), 0.0);
    put(text, "yorigin", signal.sampling(Axis.Y).origin(), 0.0);
    put(text, "zorigin", signal.sampling(Axis.Z).origin(), 0.0);
    if (type != SampleType.RGB) {
      Display display = ranges.of(0);
      put(text, "min", display.min() + ImageJBlocks.offset(type), "");
      put(text, "max", display.max() + ImageJBlocks.offset(type), "");
    }
    return text.append('\0').toString().getBytes(StandardCharsets.US_ASCII);
  }

  private static void put(StringBuilder text, String key, Object value, Object usual) {
    if (!value.equals(usual)) {
      text.append(key).append('=').append(InfoText.escape(value.toString())).append('\n');
    }
  }
}
