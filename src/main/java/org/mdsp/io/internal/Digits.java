package org.mdsp.io.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.mdsp.signal.Signal;

/** Keeps the digits of a small typed matrix that 32 bits lose; a recursive filter can need them. */
public final class Digits {
  /** The most numbers whose digits are kept. */
  static final int MAX_COUNT = 1024;

  private static final String PROPERTY = Signal.CONTENT + "digits";

  private Digits() {}

  /** The image of these numbers, with their digits as a property if its pixels do not show them. */
  static Signal keep(Signal image, double[] values) {
    boolean lost =
        Arrays.stream(values).anyMatch(v -> Double.isFinite(v) && shortest((float) v) != v);
    return lost
        ? image.withProperty(
            PROPERTY,
            Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" ")))
        : image;
  }

  /** The decimal that was most likely typed for a 32-bit number. */
  private static double shortest(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  /** An image's pixels as they were typed: 0.3 as three tenths, and not as the nearest float. */
  public static double[] restore(Signal image, double[] pixels) {
    String[] kept = String.valueOf(image.property(PROPERTY)).split(" ");
    double[] values = new double[pixels.length];
    for (int i = 0; i < values.length; i++) {
      boolean known = kept.length == pixels.length && kept[i].matches("-?\\d+\\.\\d+(E-?\\d+)?");
      double typed = known ? Double.parseDouble(kept[i]) : Double.NaN;
      values[i] = (float) typed == pixels[i] ? typed : shortest((float) pixels[i]);
    }
    return values;
  }
}
