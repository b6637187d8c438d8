package org.mdsp.lattice.internal;

import java.util.function.IntBinaryOperator;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;

/**
 * Moves samples between a raster and the rectangular array of a Smith form, by an integer matrix
 * modulo its divisors. The array's axes are in reverse order, so that the longest is x.
 */
final class Reindexing {
  private final int[] lengths = {1, 1, 1};
  private final long[][] matrix = new long[3][3];
  private final Raster raster;
  private final int[] zero;

  /** Copies between a sample of the raster and its place in the array. */
  private interface Move {
    void run(float[] samples, int i, float[] array, int at);
  }

  /** The sample at lattice point n goes to {@code entries (n - zero)}. */
  Reindexing(Smith form, IntBinaryOperator entries, Raster raster, int[] zero) {
    int dims = raster.dims();
    this.raster = raster;
    this.zero = zero.clone();
    for (int d = 0; d < dims; d++) {
      lengths[dims - 1 - d] = form.divisor(d);
      for (int e = 0; e < dims; e++) {
        matrix[dims - 1 - d][e] = entries.applyAsInt(d, e);
      }
    }
  }

  /** The array's shape. */
  int[] shape() {
    return lengths.clone();
  }

  /** A new array, in which samples that fall together are summed. Their lines are rows. */
  Grid scatter(Grid samples) {
    Grid array = Grid.create(lengths);
    walk(samples, array, (from, i, to, at) -> to[at] += from[i]);
    return array;
  }

  /** The raster's samples, read from an array. */
  Grid gather(Grid array) {
    Grid samples = Grid.create(raster.shape());
    walk(samples, array, (to, i, from, at) -> to[i] = from[at]);
    return samples;
  }

  private void walk(Grid samples, Grid array, Move move) {
    int length = raster.size(0);
    long[] m = new long[3];
    for (int k = 0; k < raster.size(2); k++) {
      for (int j = 0; j < raster.size(1); j++) {
        Job.current().checkCancelled();
        long[] n = {
          raster.firstSample(j, k) - zero[0], j + raster.firstLine(k) - zero[1], k - zero[2]
        };
        for (int d = 0; d < 3; d++) {
          m[d] =
              Math.floorMod(
                  matrix[d][0] * n[0] + matrix[d][1] * n[1] + matrix[d][2] * n[2],
                  (long) lengths[d]);
        }
        for (int i = j * length; i < (j + 1) * length; i++) {
          move.run(samples.plane(k), i, array.plane((int) m[2]), (int) (m[1] * lengths[0] + m[0]));
          for (int d = 0; d < 3; d++) {
            m[d] += matrix[d][0];
            m[d] -= m[d] >= lengths[d] ? lengths[d] : 0;
          }
        }
      }
    }
  }
}
