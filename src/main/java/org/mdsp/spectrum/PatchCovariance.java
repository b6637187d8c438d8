package org.mdsp.spectrum;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * The covariance matrix of all patches that lie wholly inside the data, each read forwards and
 * backwards. It assumes nothing outside, which is what lets a small patch resolve close periods.
 *
 * <p>Entries of one lag share their products, so each lag takes one pass of running sums along the
 * rows, and an entry is a difference of two sums for each run of patches.
 */
final class PatchCovariance {
  private final Samples samples;
  private final int[] patch;
  private final int[] rows;

  /** For each row of the data, the starts and ends of the runs of patches with a corner in it. */
  private final int[][] runs;

  PatchCovariance(Samples samples, int[] order) {
    this.samples = samples;
    patch = Lags.patch(order);
    rows = samples.shape.clone();
    rows[0] = 1;
    int height = samples.grid.height();
    int[][] plane = planeRuns();
    runs = new int[(int) Shapes.count(rows)][];
    for (int r = 0; r < runs.length; r++) {
      int[] at = Shapes.index(r, rows);
      boolean fits = IntStream.range(1, at.length).allMatch(d -> at[d] + patch[d] <= rows[d]);
      runs[r] = fits ? plane[r % height] : new int[0];
    }
  }

  private int[][] planeRuns() {
    int width = samples.shape[0];
    int tall = patch.length > 1 ? patch[1] : 1;
    int[][] result = new int[samples.grid.height()][];
    int[] below = new int[width];
    for (int y = result.length - 1; y >= 0; y--) {
      IntStream.Builder ends = IntStream.builder();
      for (int x = 0, start = 0; x <= width; x++) {
        if (x < width) {
          below[x] = samples.mask == null || samples.mask[y * width + x] != 0 ? below[x] + 1 : 0;
        }
        if (x == width || below[x] < tall) {
          if (x - start >= patch[0]) {
            ends.add(start).add(x - patch[0] + 1);
          }
          start = x + 1;
        }
      }
      result[y] = ends.build().toArray();
    }
    return result;
  }

  /** The number of patches. */
  long count() {
    long count = 0;
    for (int[] row : runs) {
      for (int i = 0; i < row.length; i += 2) {
        count += row[i + 1] - row[i];
      }
    }
    return count;
  }

  DMatrixRMaj matrix() {
    int n = (int) Shapes.count(patch);
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Lags box = new Lags(Shapes.of(patch.length, d -> patch[d] - 1));
    double scale = 0.5 / Math.max(1, count());
    Job job = Job.current();
    Parallel.forEach(
        box.centre + 1,
        i -> {
          job.progress(i / (box.centre + 1.0));
          int[] lag = box.lag(box.centre + i);
          int[] firsts = IntStream.range(0, n).filter(a -> staysInside(a, lag)).toArray();
          double[] sums = sums(lag, firsts);
          for (int k = 0; k < firsts.length; k++) {
            // Read backwards, the pairs of one lag come in the opposite order.
            double value = scale * (sums[k] + sums[firsts.length - 1 - k]);
            int second = firsts[k] + Shapes.flat(lag, patch);
            matrix.set(firsts[k], second, value);
            matrix.set(second, firsts[k], value);
          }
        });
    return matrix;
  }

  private boolean staysInside(int sample, int[] lag) {
    int[] at = Shapes.index(sample, patch);
    for (int d = 0; d < at.length; d++) {
      if (at[d] + lag[d] < 0 || at[d] + lag[d] >= patch[d]) {
        return false;
      }
    }
    return true;
  }

  /** The sum over all patches of x(a) x(a + lag), for each sample a in {@code firsts}. */
  private double[] sums(int[] lag, int[] firsts) {
    int[] columns = Shapes.of(firsts.length, k -> firsts[k] % patch[0]);
    int[] above = Shapes.of(firsts.length, k -> rowOffset(Shapes.index(firsts[k], patch)));
    int rowLag = rowOffset(lag);
    double[] running = new double[samples.shape[0] + 1];
    double[] sums = new double[firsts.length];
    for (int r = 0; r + rowLag < runs.length; r++) {
      accumulate(r, r + rowLag, lag[0], running);
      for (int k = 0; k < firsts.length && above[k] <= r; k++) {
        int[] ends = runs[r - above[k]];
        for (int i = 0; i < ends.length; i += 2) {
          sums[k] += running[ends[i + 1] + columns[k]] - running[ends[i] + columns[k]];
        }
      }
    }
    return sums;
  }

  private int rowOffset(int[] index) {
    return Shapes.flat(index, rows) - index[0];
  }

  private void accumulate(int row, int otherRow, int shift, double[] running) {
    int width = samples.shape[0];
    int height = samples.grid.height();
    float[] a = samples.grid.plane(row / height);
    float[] b = samples.grid.plane(otherRow / height);
    int from = row % height * width;
    int to = otherRow % height * width + shift;
    double mean = samples.mean;
    double sum = 0;
    for (int x = Math.max(0, -shift), end = width - Math.max(0, shift); x < end; x++) {
      sum += (a[from + x] - mean) * (b[to + x] - mean);
      running[x + 1] = sum;
    }
  }
}
