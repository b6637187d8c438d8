package org.mdsp.spectrum;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Shapes;

/**
 * Finds a positive spectrum P with given lags, and a positive polynomial Q, such that P Q = mu at
 * every frequency. With mu = 1 that is the maximum entropy spectrum (6.200). With Q's constant term
 * held at 1 and mu falling to 0 it is the linear programme of the extendibility test (6.214).
 *
 * <p>The steps are Newton's on P and Q together. Newton on Q alone (6.202) creeps wherever the
 * spectrum has a sharp peak.
 */
final class MomentProblem {
  /** The most independent lags: order 24 in a plane, 6 in a volume. */
  static final int MAX_LAGS = 1201;

  /** The largest difference from the given lags that a result may have, over the variance. */
  static final double TOLERANCE = 1e-7;

  private static final int MAX_STEPS = 300;

  private final Lags target;
  private final Frequencies frequencies;
  private final int[] doubled;

  /** Where the lags from zero on lie among those of twice the order. */
  private final int[] offsets;

  private final Lags polynomial;
  private final double[] spectrum;
  private final double[] inverse;
  private Lags ofRatio;
  private Lags ofReciprocal;
  private int steps;

  /** Starts from white noise; the lags have unit variance. */
  MomentProblem(Lags target, Frequencies frequencies) {
    this.target = target;
    this.frequencies = frequencies;
    doubled = Shapes.of(target.order.length, d -> 2 * target.order[d]);
    Lags wide = new Lags(doubled);
    offsets = Shapes.of(target.centre + 1, i -> wide.offset(target.lag(target.centre + i)));
    polynomial = new Lags(target.order).scaled(0, 1);
    spectrum = new double[frequencies.count()];
    Arrays.fill(spectrum, 1);
    inverse = spectrum.clone();
  }

  static void checkSize(int[] order) {
    double count = (Shapes.count(Shapes.of(order.length, d -> 2 * order[d] + 1)) + 1) / 2;
    if (count > MAX_LAGS) {
      throw new InputException(
          "order gives %.0f independent lags, and the limit is %d (order 24 in a plane, 6 in a"
              + " volume); lower it.",
          count, MAX_LAGS);
    }
  }

  /** Makes 1 / Q the maximum entropy spectrum; false if none on these frequencies has the lags. */
  boolean maximizeEntropy() {
    for (double before = Double.MAX_VALUE; steps < MAX_STEPS; ) {
      measure();
      double error = mismatch();
      Job.current().progress(Math.max(0, Math.min(1, -Math.log10(error) / 10)));
      if (error < 1e-10 || error < TOLERANCE && error > before / 2) {
        return true;
      }
      // A positive Q has a positive product with the lags of every spectrum (6.213).
      if (polynomial.dot(target) <= 0 || step(1, 0) == 0) {
        return error < TOLERANCE;
      }
      before = error;
    }
    return false;
  }

  /** Returns how much white noise can be taken from the lags, at least, with a spectrum left. */
  double maximizeFloor(double tolerance) {
    double best = Double.NEGATIVE_INFINITY;
    for (double length = 0.5; steps < MAX_STEPS / 3 && length > 0; ) {
      Job.current().checkCancelled();
      double gap = 0;
      for (int i = 0; i < spectrum.length; i++) {
        gap += spectrum[i] * inverse[i] / spectrum.length;
      }
      if (gap < 1e3 * tolerance) {
        best = Math.max(best, floor());
        if (polynomial.dot(target) - best < tolerance || gap < tolerance / 100) {
          return best;
        }
      }
      measure();
      length = step(gap * Math.max(0.1, Math.min(0.7, 1 - length)), 1);
    }
    return Math.max(best, floor());
  }

  /** What P fails to match can be added to it as cosines, on a floor that keeps them positive. */
  private double floor() {
    Lags own = frequencies.lags(i -> spectrum[i], i -> spectrum[i], target.order)[0];
    double floor = target.variance() - own.variance();
    for (int i = 0; i < own.centre; i++) {
      floor -= 2 * Math.abs(own.values[i] - target.values[i]);
    }
    return floor;
  }

  private void measure() {
    Lags[] both = frequencies.lags(i -> spectrum[i] / inverse[i], i -> 1 / inverse[i], doubled);
    ofRatio = both[0];
    ofReciprocal = both[1].cut(target.order);
  }

  /** The largest difference between the lags of 1 / Q and the given ones. */
  double mismatch() {
    double worst = 0;
    for (int i = 0; i <= target.centre; i++) {
      worst = Math.max(worst, Math.abs(ofReciprocal.values[i] - target.values[i]));
    }
    return worst;
  }

  /** One step in Q's coefficients from {@code first} on; returns its length, 1 for a full one. */
  private double step(double mu, int first) {
    steps++;
    Lags change = direction(mu, first);
    if (change == null) {
      return 0;
    }
    double[] dq = frequencies.evaluate(change);
    double[] dp = new double[dq.length];
    for (int i = 0; i < dp.length; i++) {
      dp[i] = (mu - spectrum[i] * dq[i]) / inverse[i] - spectrum[i];
    }
    double length = Math.min(room(spectrum, dp), room(inverse, dq));
    for (int i = 0; i < dp.length; i++) {
      spectrum[i] += length * dp[i];
      inverse[i] += length * dq[i];
    }
    Arrays.setAll(polynomial.values, i -> polynomial.values[i] + length * change.values[i]);
    return length;
  }

  private Lags direction(double mu, int first) {
    int n = offsets.length - first;
    DMatrixRMaj hessian = new DMatrixRMaj(n, n);
    DMatrixRMaj right = new DMatrixRMaj(n, 1);
    double[] moments = ofRatio.values;
    for (int a = 0; a < n; a++) {
      int at = ofRatio.centre + offsets[a + first];
      for (int b = 0; b < n; b++) {
        hessian.set(
            a, b, (moments[at + offsets[b + first]] + moments[at - offsets[b + first]]) / 2);
      }
      int lag = target.centre + a + first;
      right.set(a, mu * ofReciprocal.values[lag] - target.values[lag]);
    }
    // Rounding can cost the matrix its definiteness when the spectrum spans many decades.
    for (double ridge = 1e-16; ridge < 1e-6; ridge *= 10) {
      if (Covariances.solve(Covariances.loaded(hessian, ridge * ofRatio.variance()), right)) {
        Lags change = new Lags(target.order);
        for (int a = 0; a < n; a++) {
          change.values[change.centre + a + first] += right.get(a) / 2;
          change.values[change.centre - a - first] += right.get(a) / 2;
        }
        return change;
      }
    }
    return null;
  }

  /** The longest step, up to 1, that leaves every value a tenth of what it was. */
  private static double room(double[] values, double[] changes) {
    double length = 1;
    for (int i = 0; i < values.length; i++) {
      if (length * changes[i] < -0.9 * values[i]) {
        length = -0.9 * values[i] / changes[i];
      }
    }
    return length;
  }

  /** Q's coefficients. */
  Lags polynomial() {
    return polynomial;
  }

  /** Q at each frequency. */
  double[] inverse() {
    return inverse;
  }

  int steps() {
    return steps;
  }
}
