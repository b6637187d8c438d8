package org.mdsp.signal.internal;

import java.util.Arrays;

/** Arrays of doubles as vectors. */
public final class Doubles {
  private Doubles() {}

  /** The inner product, over the length of the first array. */
  public static double dot(double[] a, double[] b) {
    // Four partial sums, so that each addition need not wait for the last.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + (s2 + s3);
  }

  /** The sum of squares. */
  public static double energy(double[] values) {
    return dot(values, values);
  }

  /** The sum of absolute values. */
  public static double absoluteSum(double[] values) {
    return Arrays.stream(values).map(Math::abs).sum();
  }

  /** The largest absolute value; 0 of none. */
  public static double peak(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Adds a multiple of a term to a sum, over the length of the sum. */
  public static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
