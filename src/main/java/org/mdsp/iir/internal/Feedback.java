package org.mdsp.iir.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Job;

/**
 * Solves b * y = x on a field by recursion, in an order found from the mask. Where it can, it goes
 * row by row: taps in earlier rows are vectorised, and only those in the row itself run serially.
 */
public final class Feedback {
  private Feedback() {}

  /** The all-pole filter 1 / B, which works in place. The mask has b(0) = 1 and a direction. */
  public static UnaryOperator<Field> of(Mask b) {
    Orientation orientation = Orientation.find(b, Feedback::runsByRows);
    if (runsByRows(b)) {
      return byRows(b);
    }
    return orientation == null ? byWavefronts(b) : orientation.around(byRows(orientation.turn(b)));
  }

  private static boolean inRow(int[] lag) {
    return lag[1] == 0 && lag[2] == 0;
  }

  private static int[] rowDirection(Mask b) {
    return Mask.direction(
        Arrays.stream(b.lags).map(n -> new int[] {0, n[1], n[2]}).toArray(int[][]::new));
  }

  private static boolean runsByRows(Mask b) {
    return b.where(Feedback::inRow).direction() != null && rowDirection(b) != null;
  }

  private static UnaryOperator<Field> byRows(Mask b) {
    int[] v = rowDirection(b);
    Mask earlier = b.where(n -> !inRow(n)).weighted(n -> -1);
    Mask own = b.where(Feedback::inRow);
    int step = own.lowest(0) < 0 ? -1 : 1;
    Kernel line = own.toKernel();
    double[] c = new double[Math.max(3, line.size(0))];
    Arrays.setAll(c, k -> -line.at(k * step));
    return field -> {
      long[] order = new long[field.rows.length];
      Arrays.setAll(
          order,
          r -> ((long) v[1] * (r % field.height) + (long) v[2] * (r / field.height) << 32) + r);
      Arrays.sort(order);
      for (long key : order) {
        double[] row = field.rows[(int) key];
        field.gather(earlier, (int) key, row);
        if (c.length > 3) {
          recurse(row, c, step);
        } else if (own.size() > 1) {
          recurse(row, c[1], c[2], step);
        }
      }
      return field;
    };
  }

  /** Two samples a round, both from the previous two, which halves the wait for each result. */
  private static void recurse(double[] row, double c1, double c2, int step) {
    double d1 = c1 * c1 + c2;
    double d2 = c1 * c2;
    double y1 = 0;
    double y2 = 0;
    int i = step > 0 ? 0 : row.length - 1;
    for (int pairs = row.length / 2; pairs > 0; pairs--, i += 2 * step) {
      double x = row[i];
      double first = x + c2 * y2 + c1 * y1;
      y1 = row[i + step] + c1 * x + d2 * y2 + d1 * y1;
      y2 = first;
      row[i] = first;
      row[i + step] = y1;
    }
    if (row.length % 2 == 1) {
      row[i] += c1 * y1 + c2 * y2;
    }
  }

  private static void recurse(double[] row, double[] c, int step) {
    for (int n = 0, i = step > 0 ? 0 : row.length - 1; n < row.length; n++, i += step) {
      double sum = row[i];
      for (int k = Math.min(n, c.length - 1); k > 0; k--) {
        sum += c[k] * row[i - k * step];
      }
      row[i] = sum;
    }
  }

  /** For a wedge that straddles both axes: along the lines on which v.n is constant. */
  private static UnaryOperator<Field> byWavefronts(Mask b) {
    int[] v = b.direction();
    Mask past = b.where(n -> !Mask.isZero(n));
    return field -> {
      int[] shape = field.shape();
      int first = 0;
      int last = 0;
      for (int d = 0; d < Mask.AXES; d++) {
        first += Math.min(0, v[d] * (shape[d] - 1));
        last += Math.max(0, v[d] * (shape[d] - 1));
      }
      for (int time = first; time <= last; time++) {
        Job.current().checkCancelled();
        for (int r = 0; r < field.rows.length; r++) {
          int y = r % field.height;
          int z = r / field.height;
          int rest = time - v[1] * y - v[2] * z;
          // With v[0] = 0 the mask would have run by rows.
          int x = rest / v[0];
          if (x * v[0] == rest && x >= 0 && x < field.width) {
            field.rows[r][x] -= sum(past, field, x, y, z);
          }
        }
      }
      return field;
    };
  }

  private static double sum(Mask mask, Field field, int x, int y, int z) {
    double sum = 0;
    for (int t = 0; t < mask.size(); t++) {
      int u = x - mask.lags[t][0];
      int v = y - mask.lags[t][1];
      int w = z - mask.lags[t][2];
      if (u >= 0 && u < field.width && v >= 0 && v < field.height && w >= 0 && w < field.depth) {
        sum += mask.values[t] * field.rows[w * field.height + v][u];
      }
    }
    return sum;
  }
}
