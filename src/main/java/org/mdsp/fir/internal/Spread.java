package org.mdsp.fir.internal;

import java.util.Arrays;

/** Robust sizes of sets of values. */
final class Spread {
  private static final int SAMPLES = 40_009;

  private Spread() {}

  /**
   * The median of an even selection of magnitudes in rows of one length; where most are zero, a
   * quarter of their mean.
   */
  static double typical(float[]... rows) {
    int width = rows[0].length;
    long total = (long) width * rows.length;
    double[] sample = new double[(int) Math.min(total, SAMPLES)];
    for (int i = 0; i < sample.length; i++) {
      long at = i * total / sample.length;
      sample[i] = rows[(int) (at / width)][(int) (at % width)];
    }
    return Math.max(Arrays.stream(sample).average().orElse(0) / 4, median(sample, sample.length));
  }

  /** The median of the first so many values, which are sorted in place; 0 of none. */
  static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return count == 0 ? 0 : values[count / 2];
  }
}
