package org.mdsp.signal.internal;

import java.util.Arrays;

/** Grids of one shape as vectors. Threaded, with the same sums for any number of threads. */
public final class Vectors {
  private static final int CHUNK = 1 << 16;

  /** Work on the samples {@code from <= i < to} of one plane. */
  @FunctionalInterface
  public interface Span {
    /** Does the work. */
    void run(int plane, int from, int to);
  }

  /** A sum over the samples {@code from <= i < to} of one plane. */
  @FunctionalInterface
  public interface PartialSum {
    /** Does the work. */
    double run(int plane, int from, int to);
  }

  private Vectors() {}

  /** Visits the samples of grids shaped like this one. */
  public static void forEach(Grid like, Span task) {
    sum(
        like,
        (plane, from, to) -> {
          task.run(plane, from, to);
          return 0;
        });
  }

  /** Adds up partial sums over grids shaped like this one. */
  public static double sum(Grid like, PartialSum task) {
    int area = like.plane(0).length;
    int chunks = (area - 1) / CHUNK + 1;
    double[] sums = new double[like.planeCount() * chunks];
    Parallel.ranges(
        sums.length,
        Math.max(1, CHUNK / area),
        (first, last) -> {
          for (int k = first; k < last; k++) {
            int from = k % chunks * CHUNK;
            sums[k] = task.run(k / chunks, from, from + Math.min(CHUNK, area - from));
          }
        });
    return Arrays.stream(sums).sum();
  }

  /** A new grid that is 1 where this one is finite, and 0 where it is missing. */
  public static Grid finite(Grid a) {
    Grid mask = a.copy();
    mask.forEach(sample -> sample.set(Float.isFinite(sample.get()) ? 1 : 0));
    return mask;
  }

  /** The inner product, in double precision. */
  public static double dot(Grid a, Grid b) {
    return sum(a, (p, from, to) -> dot(a.plane(p), b.plane(p), from, to));
  }

  /** Two sums, so that an addition need not wait for the one before. */
  private static double dot(float[] a, float[] b, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 1 < to; i += 2) {
      even += (double) a[i] * b[i];
      odd += (double) a[i + 1] * b[i + 1];
    }
    return even + odd + (i < to ? (double) a[i] * b[i] : 0);
  }

  /** The root mean square. */
  public static double rms(Grid a) {
    return Math.sqrt(dot(a, a) / a.size());
  }

  /** Sets y = x. */
  public static void copy(Grid x, Grid y) {
    forEach(y, (p, from, to) -> System.arraycopy(x.plane(p), from, y.plane(p), from, to - from));
  }

  /** Sets y = a x + b y, and returns y. */
  public static Grid combine(double a, Grid x, double b, Grid y) {
    forEach(y, (p, from, to) -> combine((float) a, x.plane(p), (float) b, y.plane(p), from, to));
    return y;
  }

  /** Sets y = a x + b y for the samples {@code from <= i < to}. */
  public static void combine(float a, float[] x, float b, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = a * x[i] + b * y[i];
    }
  }

  /** Sets y = a y, and returns y. */
  public static Grid scale(double a, Grid y) {
    return combine(a, y, 0, y);
  }

  /** Multiplies y by x sample by sample, and returns y. */
  public static Grid multiply(Grid x, Grid y) {
    forEach(y, (p, from, to) -> multiply(x.plane(p), y.plane(p), from, to));
    return y;
  }

  private static void multiply(float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] *= x[i];
    }
  }

  /** Sets y = x where the mask is not zero, and returns y. */
  public static Grid replace(Grid mask, Grid y, Grid x) {
    forEach(
        y,
        (p, from, to) -> {
          for (int i = from; i < to; i++) {
            y.plane(p)[i] = mask.plane(p)[i] != 0 ? x.plane(p)[i] : y.plane(p)[i];
          }
        });
    return y;
  }

  /** Sets y = 0 where the mask is not zero. One plane of mask serves all of y. */
  public static void clearWhere(Grid mask, Grid y) {
    forEach(
        y,
        (p, from, to) -> {
          for (int i = from; i < to; i++) {
            y.plane(p)[i] = mask.plane(p % mask.planeCount())[i] != 0 ? 0 : y.plane(p)[i];
          }
        });
  }

  /** Raises the samples below a level to it, and returns y. */
  public static Grid atLeast(float level, Grid y) {
    forEach(
        y,
        (p, from, to) -> {
          float[] samples = y.plane(p);
          for (int i = from; i < to; i++) {
            samples[i] = Math.max(level, samples[i]);
          }
        });
    return y;
  }

  /** Replaces each sample above the floor by its reciprocal and the others by 0; returns y. */
  public static Grid invert(Grid y, double floor) {
    forEach(
        y,
        (p, from, to) -> {
          float[] samples = y.plane(p);
          for (int i = from; i < to; i++) {
            samples[i] = samples[i] > floor ? 1 / samples[i] : 0;
          }
        });
    return y;
  }
}
