package org.mdsp.fourier.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.mdsp.signal.internal.Grid;

/** Separable windows. */
public final class Taper {
  private Taper() {}

  /** A new grid: this one times, along each marked axis, the weights for that axis's length. */
  public static Grid apply(Grid grid, boolean[] axes, IntFunction<double[]> window) {
    double[][] weights = new double[axes.length][];
    for (int d = 0; d < axes.length; d++) {
      weights[d] = axes[d] ? window.apply(grid.size(d)) : ones(grid.size(d));
    }
    int width = grid.width();
    Grid result = Grid.create(grid.shape());
    for (int p = 0; p < grid.planeCount(); p++) {
      double depth = 1;
      for (int d = 2, rest = p; d < axes.length; rest /= grid.size(d++)) {
        depth *= weights[d][rest % grid.size(d)];
      }
      float[] in = grid.plane(p);
      float[] out = result.plane(p);
      for (int y = 0; y < grid.height(); y++) {
        double row = axes.length > 1 ? depth * weights[1][y] : depth;
        for (int x = 0; x < width; x++) {
          out[y * width + x] = (float) (row * weights[0][x] * in[y * width + x]);
        }
      }
    }
    return result;
  }

  private static double[] ones(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return ones;
  }
}
