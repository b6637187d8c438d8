package org.mdsp.convolve.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Shapes;

/**
 * The defining sum over a stream of rows: one new row of each of the kernel's planes goes in, and
 * one row of the result comes out.
 *
 * <p>Taps along x need shifted rows. Only a few shifts of each row are kept, so that all stay in
 * the cache; they serve one group of neighbouring kernel columns after another, from right to left,
 * and the partial sum is shifted between groups as in Horner's rule.
 */
final class RowFilter {
  /** A longer group is summed on its own, which keeps rounding errors small. */
  private static final int LONG_GROUP = 100;

  /** Nanoseconds a sample, for a pass of {@link Rows} and for a copy. */
  private static final double PASS = 0.11;

  private static final double COPY = 0.04;

  /** With more rows than this, the loops wait for the cache. */
  private static final int CACHED_ROWS = 10;

  private final int width;
  private final int height;
  private final int planes;
  private final int shifts;
  private final int groups;

  private final double[] taps;

  private final int terms;

  /** A filter for taps of this size, x fastest. All axes beyond y count as planes. */
  RowFilter(double[] taps, int width, int height) {
    this.taps = taps;
    this.width = width;
    this.height = height;
    planes = taps.length / width / height;
    int count = 0;
    for (double tap : taps) {
      count += (float) tap != 0 ? 1 : 0;
    }
    terms = count;
    int best = 1;
    for (int candidate = 2; candidate <= Math.min(width, 2 * Rows.TERMS); candidate++) {
      best = cost(candidate) < cost(best) ? candidate : best;
    }
    shifts = best;
    groups = Shapes.parts(width, shifts);
  }

  /** Nanoseconds for each sample of the result. */
  double cost() {
    return cost(shifts);
  }

  private double cost(int kept) {
    double count = Shapes.parts(width, kept);
    double perColumn = (double) terms / width;
    double passes =
        (count - 1) * Math.ceil(kept * perColumn / Rows.TERMS)
            + Math.ceil((width - (count - 1) * kept) * perColumn / Rows.TERMS);
    double slowdown = (double) kept * height * planes > CACHED_ROWS ? 1.6 : 1;
    return slowdown * (passes * PASS + ((kept - 1.0) * planes + count) * COPY);
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int planes() {
    return planes;
  }

  /** The number of rows that a {@link Stream} holds. */
  int rows() {
    return shifts * height * planes + 1;
  }

  /** The recent rows, and the filter's terms in the order in which they are added. */
  final class Stream {
    private final float[][] ring;
    private final float[] part;
    private final int length;
    private final int[] groupStart = new int[groups + 1];
    private final float[] weights = new float[terms + groups * Rows.TERMS];
    private final int[] slots = new int[weights.length];
    private final float[][] sources = new float[weights.length][];
    private int received;

    /** A stream of rows of this length, in {@link #rows} of the spare ones, from the first on. */
    Stream(float[][] spare, int first, int length) {
      ring = Arrays.copyOfRange(spare, first, first + rows() - 1);
      part = spare[first + rows() - 1];
      this.length = length;
      int t = 0;
      for (int group = 0; group < groups; group++) {
        for (int x = group * shifts; x < Math.min(width, (group + 1) * shifts); x++) {
          for (int line = 0; line < height * planes; line++) {
            // The last tap weighs the first sample.
            float tap = (float) taps[taps.length - 1 - line * width - x];
            if (tap != 0) {
              weights[t] = tap;
              slots[t++] = slot(line % height, line / height, x % shifts);
            }
          }
        }
        // One pass with some weights of zero is faster than several passes of one term.
        while ((t - groupStart[group]) % Rows.TERMS > 1) {
          slots[t] = slots[t - 1];
          t++;
        }
        groupStart[group + 1] = t;
      }
    }

    private int slot(int y, int plane, int shift) {
      return (y * planes + plane) * shifts + shift;
    }

    /** Forgets the rows so far. */
    void restart() {
      received = 0;
    }

    /** Where the next row of a plane is to be written. */
    float[] input(int plane) {
      return ring[slot(received % height, plane, 0)];
    }

    /** Takes in the rows just written, and tells whether there are enough for a result. */
    boolean advance() {
      for (int plane = 0; plane < planes; plane++) {
        int slot = slot(received % height, plane, 0);
        for (int shift = 1; shift < shifts; shift++) {
          System.arraycopy(ring[slot], shift, ring[slot + shift], 0, length - shift);
        }
      }
      return ++received >= height;
    }

    /** Writes a row of the result, which is shorter than the input by the width less one. */
    void output(float[] sum) {
      int oldest = slot(received % height, 0, 0);
      for (int t = 0; t < groupStart[groups]; t++) {
        int slot = slots[t] + oldest;
        sources[t] = ring[slot < ring.length ? slot : slot - ring.length];
      }
      int count = length - width + 1;
      for (int group = groups - 1; group >= 0; group--) {
        int from = group * shifts;
        if (group == groups - 1) {
          Rows.clear(sum, from, from + count);
        } else {
          System.arraycopy(sum, from + shifts, sum, from, count);
        }
        int first = groupStart[group];
        int last = groupStart[group + 1];
        if (last - first <= LONG_GROUP) {
          Rows.add(sum, sources, weights, first, last, from, from + count);
          continue;
        }
        for (int t = first; t < last; t += 4 * LONG_GROUP) {
          Rows.clear(part, from, from + count);
          int end = Math.min(last, t + 4 * LONG_GROUP);
          Rows.add(part, sources, weights, t, end, from, from + count);
          Rows.add(sum, part, 1, from, from + count);
        }
      }
    }
  }
}
