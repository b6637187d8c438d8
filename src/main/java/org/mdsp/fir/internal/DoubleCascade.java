package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * Runs a cascade in double precision. A stage with a zero beside the passband all but removes what
 * later stages must restore, which costs three or four of the seven digits that 32 bits have.
 */
final class DoubleCascade {
  private double[][] rows;
  private int[] shape;

  private DoubleCascade(Grid image) {
    shape = image.shape();
    int width = image.width();
    int height = image.height();
    rows = new double[height * image.planeCount()][width];
    Parallel.forEach(
        rows.length,
        r -> Arrays.setAll(rows[r], x -> image.plane(r / height)[r % height * width + x]));
  }

  /** The part of the result that needs nothing outside the image, times a weight. */
  static Grid valid(Grid image, List<Kernel> stages, double weight) {
    DoubleCascade signal = new DoubleCascade(image);
    for (int k = 0; k < stages.size(); k++) {
      Job.current().progress(k / (double) stages.size());
      signal.convolve(stages.get(k));
    }
    Grid result = Grid.create(signal.shape);
    int width = result.width();
    int height = result.height();
    for (int r = 0; r < signal.rows.length; r++) {
      for (int x = 0; x < width; x++) {
        result.plane(r / height)[r % height * width + x] = (float) (weight * signal.rows[r][x]);
      }
    }
    return result;
  }

  private void convolve(Kernel h) {
    int n = shape.length;
    int[] next = Shapes.of(n, d -> shape[d] - h.size(d) + 1);
    int[] lines = Shapes.of(n, d -> d == 0 ? 1 : shape[d]);
    int[] starts = Shapes.offsets(Shapes.of(n, d -> d == 0 ? 1 : next[d]), lines);
    int[] offsets = Shapes.offsets(Shapes.of(n, d -> d == 0 ? 1 : h.size(d)), lines);
    double[] taps = h.flipped().taps();
    double[][] sums = new double[starts.length][next[0]];
    Parallel.forEach(
        sums.length,
        () -> new double[next[0]],
        (shifted, r) -> {
          for (int t = 0; t < taps.length; t++) {
            System.arraycopy(
                rows[starts[r] + offsets[t / h.size(0)]],
                t % h.size(0),
                shifted,
                0,
                shifted.length);
            Doubles.add(sums[r], taps[t], shifted);
          }
        });
    rows = sums;
    shape = next;
  }
}
