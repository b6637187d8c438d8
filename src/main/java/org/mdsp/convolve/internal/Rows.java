package org.mdsp.convolve.internal;

import java.util.Arrays;

/**
 * The inner loops. HotSpot turns a loop into vector code only if it is tiny and all its arrays
 * share one index, so shifts are done beforehand by {@code arraycopy}, and five terms a pass is the
 * most that JDK 17 manages. There are few loops, since compiling one takes longer than a whole
 * convolution does.
 */
final class Rows {
  /** The most terms that one pass over a row adds. */
  static final int TERMS = 5;

  private Rows() {}

  /**
   * Rows of at least this length. With its header each fills whole 64-byte cache lines, so rows
   * allocated together are aligned alike, which doubles the speed of a loop over several.
   */
  static float[][] allocate(int count, int length) {
    return new float[count][(length + 4 + 15 & ~15) - 4];
  }

  /** Adds {@code weights[t] * rows[t]} for {@code first <= t < last}, from one index to another. */
  static void add(
      float[] sum, float[][] rows, float[] weights, int first, int last, int from, int to) {
    int t = first;
    for (; t + TERMS <= last; t += TERMS) {
      add5(sum, rows, weights, t, from, to);
    }
    for (; t < last; t++) {
      add(sum, rows[t], weights[t], from, to);
    }
  }

  static void add(float[] sum, float[] row, float weight, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += weight * row[i];
    }
  }

  static void add(float[] sum, float constant, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += constant;
    }
  }

  /** Multiplies one complex row by another. */
  static void multiply(float[] re, float[] im, float[] byRe, float[] byIm, int count) {
    for (int i = 0; i < count; i++) {
      float x = re[i];
      float y = im[i];
      float u = byRe[i];
      float v = byIm[i];
      re[i] = x * u - y * v;
      im[i] = x * v + y * u;
    }
  }

  static void clear(float[] row, int from, int to) {
    Arrays.fill(row, from, to, 0);
  }

  private static void add5(float[] sum, float[][] rows, float[] weights, int t, int from, int to) {
    float[] x0 = rows[t];
    float[] x1 = rows[t + 1];
    float[] x2 = rows[t + 2];
    float[] x3 = rows[t + 3];
    float[] x4 = rows[t + 4];
    float h0 = weights[t];
    float h1 = weights[t + 1];
    float h2 = weights[t + 2];
    float h3 = weights[t + 3];
    float h4 = weights[t + 4];
    for (int i = from; i < to; i++) {
      sum[i] += h0 * x0[i] + h1 * x1[i] + h2 * x2[i] + h3 * x3[i] + h4 * x4[i];
    }
  }
}
