package org.mdsp.wave;

import java.util.Arrays;

/** Cosines and sines of whole turns to 1e-10, several times faster than the library's. */
final class Phasors {
  private static final int SIZE = 4096;
  private static final double[] COS = new double[SIZE];

  static {
    Arrays.setAll(COS, i -> Math.cos(2 * Math.PI * i / SIZE));
  }

  private Phasors() {}

  /** cos(2 pi turns), from the nearest entry of a table and Taylor's series. */
  static double cos(double turns) {
    double nearest = Math.rint(turns * SIZE);
    double rest = (turns * SIZE - nearest) * (2 * Math.PI / SIZE);
    int i = (int) (long) nearest;
    return COS[i & SIZE - 1] * (1 - rest * rest / 2) - COS[i - SIZE / 4 & SIZE - 1] * rest;
  }

  /** sin(2 pi turns). */
  static double sin(double turns) {
    return cos(turns - 0.25);
  }
}
