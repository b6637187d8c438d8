package org.mdsp.fourier.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** How large a grid's values are, found quickly. */
public final class Levels {
  private static final int SAMPLES = 4001;
  private static final int CHUNK = 1 << 18;

  private Levels() {}

  /** A few thousand values, spread by the golden ratio so that they follow no row or column. */
  public static float[] sample(Grid grid) {
    long size = grid.size();
    int area = grid.plane(0).length;
    float[] values = new float[(int) Math.min(size, SAMPLES)];
    for (int i = 0; i < values.length; i++) {
      double turns = i * 0.6180339887498949;
      long at = size <= SAMPLES ? i : (long) ((turns - (int) turns) * size);
      values[i] = grid.plane((int) (at / area))[(int) (at % area)];
    }
    return values;
  }

  /** The largest absolute value; NaN or infinite if any value is. */
  public static float peak(Grid grid) {
    int area = grid.plane(0).length;
    int chunks = (area - 1) / CHUNK + 1;
    double[] peaks = new double[grid.planeCount() * chunks];
    Parallel.forEach(
        peaks.length,
        i -> {
          int from = i % chunks * CHUNK;
          peaks[i] = peak(grid.plane(i / chunks), from, from + Math.min(CHUNK, area - from));
        });
    return (float) Arrays.stream(peaks).reduce(0, Math::max);
  }

  /** Without their signs, floats order as their bits do, with NaN on top. */
  private static float peak(float[] values, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      int size = Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE;
      if (size > bits) {
        bits = size;
      }
    }
    return Float.intBitsToFloat(bits);
  }
}
