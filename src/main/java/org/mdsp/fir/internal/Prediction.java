package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Doubles;

/**
 * Continues a line of samples beyond its ends by Burg's linear prediction. Waves and slopes go on
 * as they were, where a mirror would put a kink that a filter spreads far into the line.
 */
final class Prediction {
  private Prediction() {}

  /** The samples with so many more at each end, each end predicted from its last {@code span}. */
  static double[] extend(double[] samples, int more, int span, int order) {
    int n = samples.length;
    int used = Math.min(n, span);
    double[] extended = new double[n + 2 * more];
    System.arraycopy(samples, 0, extended, more, n);
    double[] tail = predict(Arrays.copyOfRange(samples, n - used, n), more, order);
    double[] reversed = new double[used];
    Arrays.setAll(reversed, i -> samples[used - 1 - i]);
    double[] head = predict(reversed, more, order);
    for (int i = 0; i < more; i++) {
      extended[more + n + i] = tail[i];
      extended[more - 1 - i] = head[i];
    }
    return extended;
  }

  private static double[] predict(double[] known, int count, int order) {
    int n = known.length;
    double middle = (n - 1) / 2.0;
    // A tapered fit, so that a wave's unfinished last period does not tilt the trend.
    double[] sums = new double[4];
    for (int i = 0; i < n; i++) {
      double t = i - middle;
      double weight = Math.pow(1 - 4 * t * t / ((n + 1.0) * (n + 1)), 2);
      sums[0] += weight;
      sums[1] += weight * known[i];
      sums[2] += weight * t * t;
      sums[3] += weight * t * known[i];
    }
    double mean = sums[1] / sums[0];
    double slope = n > 1 ? sums[3] / sums[2] : 0;
    double[] x = new double[n + count];
    for (int i = 0; i < n; i++) {
      x[i] = known[i] - mean - slope * (i - middle);
    }
    double[] a = burg(Arrays.copyOf(x, n), Math.min(order, n / 3));
    double[] next = new double[count];
    for (int i = n; i < x.length; i++) {
      for (int k = 1; k < a.length; k++) {
        x[i] -= a[k] * x[i - k];
      }
      next[i - n] = x[i] + mean + slope * (i - middle);
    }
    return next;
  }

  /** The prediction-error filter, which is stable since no reflection coefficient exceeds 1. */
  private static double[] burg(double[] x, int order) {
    double[] forward = x.clone();
    double[] backward = x.clone();
    double[] a = new double[order + 1];
    a[0] = 1;
    double floor = 1e-9 * Doubles.dot(x, x) + Double.MIN_NORMAL;
    for (int m = 1; m <= order; m++) {
      double cross = 0;
      double energy = floor;
      for (int i = m; i < x.length; i++) {
        double weight = 4.0 * (i - m + 1) * (x.length - i) / (x.length * x.length);
        cross += weight * forward[i] * backward[i - 1];
        energy += weight * (forward[i] * forward[i] + backward[i - 1] * backward[i - 1]);
      }
      double k = -2 * cross / energy;
      for (int i = x.length - 1; i >= m; i--) {
        backward[i] = backward[i - 1] + k * forward[i];
        forward[i] += k * backward[i - 1];
      }
      double[] before = a.clone();
      for (int j = 1; j <= m; j++) {
        a[j] += k * before[m - j];
      }
    }
    return a;
  }
}
