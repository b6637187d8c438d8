package org.mdsp.fourier;

import java.util.Arrays;
import org.mdsp.signal.internal.Grid;

/** A summed-area table, in any number of dimensions, of a grid's samples or of their squares. */
final class BoxSums {
  private final int[] shape;

  /** Entry x of a row sums the samples before x in this row and all rows at or before it. */
  private final double[][] table;

  BoxSums(Grid grid, boolean squares) {
    shape = grid.shape();
    table = new double[Lags.rows(shape)][shape[0] + 1];
    for (int row = 0; row < table.length; row++) {
      float[] plane = grid.plane(row / shape[1]);
      double[] sums = table[row];
      double sum = 0;
      for (int x = 0, at = row % shape[1] * shape[0]; x < shape[0]; x++, at++) {
        sum += squares ? (double) plane[at] * plane[at] : plane[at];
        sums[x + 1] = sum;
      }
    }
    for (int d = 1, step = 1; d < shape.length; step *= shape[d++]) {
      for (int row = 0; row < table.length; row++) {
        if (row / step % shape[d] > 0) {
          add(table[row], 1, table[row - step]);
        }
      }
    }
  }

  /**
   * Collapses a box along all axes but x, whose entries in the corner and size are ignored. The box
   * from column a to before column b then sums to {@code result[b] - result[a]}.
   */
  void collapse(int[] corner, int[] size, double[] result) {
    Arrays.fill(result, 0);
    for (int vertex = 0; vertex < 1 << shape.length - 1; vertex++) {
      int row = 0;
      boolean inside = true;
      for (int d = 1, step = 1; d < shape.length; step *= shape[d++]) {
        int index = corner[d] - 1 + ((vertex >> d - 1 & 1) == 1 ? 0 : size[d]);
        inside &= index >= 0;
        row += step * index;
      }
      if (inside) {
        add(result, Integer.bitCount(vertex) % 2 == 0 ? 1 : -1, table[row]);
      }
    }
  }

  private static void add(double[] sum, double sign, double[] row) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += sign * row[x];
    }
  }
}
