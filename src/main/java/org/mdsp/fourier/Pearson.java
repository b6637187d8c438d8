package org.mdsp.fourier;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** Pearson's coefficient at every lag, from the sums of products and summed-area tables. */
final class Pearson {
  /** The sums of products err by about 1e-7, which swamps overlaps with less spread than this. */
  private static final double LEAST_SPREAD = 2e-6;

  /** The tables err by about 1e-15. */
  private static final double LEAST_VARIANCE = 1e-11;

  /** Coefficients above this are all perfect matches, of which the largest overlap wins. */
  private static final double PERFECT = 0.9999;

  private static final int ROWS_PER_TASK = 32;

  private final Lags lags;
  private final BoxSums[] tables = new BoxSums[4];

  /** Smaller overlaps match by chance, and are no candidates for the shift. */
  private final double leastOverlap;

  Pearson(Lags lags) {
    this.lags = lags;
    Parallel.forEach(
        4, i -> tables[i] = new BoxSums((i < 2 ? lags.image : lags.reference).grid(), i % 2 == 1));
    double most = lags.overlap(new int[lags.shape.length]);
    leastOverlap = Math.max(most / 25, Math.min(most / 2, 16));
  }

  /** From the sums over n samples of two standardised images; 0 if either is flat there. */
  static double coefficient(double n, double xr, double x, double xx, double r, double rr) {
    double share = 1 / n;
    double varianceX = xx - x * x * share;
    double varianceR = rr - r * r * share;
    if (varianceX < LEAST_VARIANCE || varianceR < LEAST_VARIANCE) {
      return 0;
    }
    double spread = Math.sqrt(varianceX * varianceR);
    double value = spread < LEAST_SPREAD ? 0 : (xr - x * r * share) / spread;
    return value > 1 ? 1 : value < -1 ? -1 : value;
  }

  /** How unlikely a coefficient is to arise by chance: Fisher's z over its standard error. */
  static double significance(double coefficient, double n) {
    double c = Math.min(coefficient, PERFECT);
    return Math.log((1 + c) / (1 - c)) / 2 * Math.sqrt(n) + coefficient;
  }

  /**
   * Turns {@link Lags#products} into coefficients, or into the original images' sums of products.
   * Returns the most significant lag, or null if no coefficient is positive.
   */
  int[] finish(Grid surface, boolean normalize) {
    int rows = Lags.rows(lags.shape);
    Scan[] scans = new Scan[(rows - 1) / ROWS_PER_TASK + 1];
    Parallel.ranges(
        rows,
        ROWS_PER_TASK,
        (from, to) -> {
          Scan scan = new Scan();
          double[][] sums = new double[4][];
          for (int i = 0; i < 4; i++) {
            sums[i] = new double[(i < 2 ? lags.image : lags.reference).shape[0] + 1];
          }
          for (int row = from; row < to; row++) {
            scan.row(surface, row, sums, normalize);
          }
          scans[from / ROWS_PER_TASK] = scan;
        });
    Scan best = scans[0];
    for (Scan scan : scans) {
      best = scan.score > best.score ? scan : best;
    }
    return best.lag;
  }

  /** A walk over some rows of lags, which remembers the best. */
  private final class Scan {
    private double score;
    private int[] lag;

    void row(Grid surface, int row, double[][] sums, boolean normalize) {
      double lines = collapse(lags.lag(0, row), sums);
      Operand image = lags.image;
      Operand reference = lags.reference;
      float[] plane = surface.plane(row / lags.shape[1]);
      int at = row % lags.shape[1] * lags.shape[0];
      // No coefficient below this can win, even with the row's largest overlap.
      double needed = Math.tanh((score - 1) / Math.sqrt(lines * lags.overlap(0, 0)));
      for (int k = 1 - reference.shape[0]; k < image.shape[0]; k++, at++) {
        int length = lags.overlap(0, k);
        int a = lags.start(k);
        int b = a - k;
        double n = lines * length;
        double x = sums[0][a + length] - sums[0][a];
        double xx = sums[1][a + length] - sums[1][a];
        double r = sums[2][b + length] - sums[2][b];
        double rr = sums[3][b + length] - sums[3][b];
        double c = coefficient(n, plane[at], x, xx, r, rr);
        if (c > needed && c > 0 && n >= leastOverlap && significance(c, n) > score) {
          score = significance(c, n);
          lag = lags.lag(k + reference.shape[0] - 1, row);
        }
        double product =
            image.norm * (reference.norm * plane[at] + reference.mean * x)
                + image.mean * (reference.norm * r + reference.mean * n);
        plane[at] = (float) (normalize ? c : product);
      }
    }

    /** Returns the number of lines along x in the overlap. */
    private double collapse(int[] rowLag, double[][] sums) {
      int[][] corners = new int[2][rowLag.length];
      int[] size = new int[rowLag.length];
      double lines = 1;
      for (int d = 1; d < size.length; d++) {
        corners[0][d] = lags.start(rowLag[d]);
        corners[1][d] = lags.start(-rowLag[d]);
        size[d] = lags.overlap(d, rowLag[d]);
        lines *= size[d];
      }
      for (int i = 0; i < 4; i++) {
        tables[i].collapse(corners[i / 2], size, sums[i]);
      }
      return lines;
    }
  }
}
