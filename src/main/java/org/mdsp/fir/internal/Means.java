package org.mdsp.fir.internal;

import org.mdsp.signal.Dims;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** Gives a result the mean of its input. */
public final class Means {
  private Means() {}

  /** Adds to each line, plane or volume of the result the constant that restores its mean. */
  public static void restore(Grid input, Grid result, Dims dims) {
    if (dims == Dims.Y) {
      for (int p = 0; p < input.planeCount(); p++) {
        restoreColumns(input.plane(p), result.plane(p), input.width());
      }
      return;
    }
    int width = input.width();
    int height = input.height();
    int group = 1;
    for (int d = 1; d < dims.axes().size(); d++) {
      group *= input.size(d);
    }
    double[] deficits = new double[height * input.planeCount()];
    int chunk = Math.max(1, (1 << 17) / width);
    Parallel.ranges(
        deficits.length,
        chunk,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            float[] x = input.plane(row / height);
            float[] y = result.plane(row / height);
            double deficit = 0;
            for (int i = row % height * width, end = i + width; i < end; i++) {
              deficit += (double) x[i] - y[i];
            }
            deficits[row] = deficit;
          }
        });
    int rows = group;
    double[] offsets = new double[deficits.length / rows];
    for (int row = 0; row < deficits.length; row++) {
      offsets[row / rows] += deficits[row] / width / rows;
    }
    Parallel.ranges(
        deficits.length,
        chunk,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            float[] y = result.plane(row / height);
            float offset = (float) offsets[row / rows];
            for (int i = row % height * width, end = i + width; i < end; i++) {
              y[i] += offset;
            }
          }
        });
  }

  private static void restoreColumns(float[] x, float[] y, int width) {
    double[] deficits = new double[width];
    for (int i = 0; i < x.length; i++) {
      deficits[i % width] += (double) x[i] - y[i];
    }
    for (int i = 0; i < x.length; i++) {
      y[i] += (float) (deficits[i % width] * width / x.length);
    }
  }
}
