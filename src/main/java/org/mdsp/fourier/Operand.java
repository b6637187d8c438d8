package org.mdsp.fourier;

import org.mdsp.signal.internal.Grid;

/**
 * One image of a correlation, standardised: the original is {@code mean + norm * grid}, and the
 * grid's squares sum to 1. That keeps a bright background from using up a float's digits.
 */
final class Operand {
  final int[] shape;
  final double mean;
  final double norm;
  private final Grid grid;

  Operand(Grid original) {
    shape = original.shape();
    mean = original.mean();
    double energy = 0;
    for (int p = 0; p < original.planeCount(); p++) {
      for (float value : original.plane(p)) {
        energy += (value - mean) * (value - mean);
      }
    }
    norm = Math.sqrt(energy);
    grid = Grid.create(shape);
    double scale = 1 / norm;
    for (int p = 0; norm > 0 && p < original.planeCount(); p++) {
      float[] in = original.plane(p);
      float[] out = grid.plane(p);
      for (int i = 0; i < in.length; i++) {
        out[i] = (float) ((in[i] - mean) * scale);
      }
    }
  }

  Grid grid() {
    return grid;
  }

  /** The samples of a box, x fastest. */
  float[] cut(int[] corner, int[] size) {
    int rows = Lags.rows(size);
    float[] samples = new float[Math.multiplyExact(rows, size[0])];
    for (int row = 0; row < rows; row++) {
      int line = 0;
      for (int d = 1, step = 1, rest = row; d < size.length; step *= shape[d], rest /= size[d++]) {
        line += step * (corner[d] + rest % size[d]);
      }
      int start = line % shape[1] * shape[0] + corner[0];
      System.arraycopy(grid.plane(line / shape[1]), start, samples, row * size[0], size[0]);
    }
    return samples;
  }
}
