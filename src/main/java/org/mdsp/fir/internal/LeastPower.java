package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/** Minimises the sum of W |H - D|^p over the samples, on any lattice. */
public final class LeastPower {
  static final double RIDGE = 1e-14;
  private static final int ROUNDS = 60;

  private LeastPower() {}

  /** The coefficients for p = 2, which one linear system gives. */
  public static double[] squares(ResponseBasis basis, Samples samples, Equalities equalities) {
    return squares(basis.at(samples.points()), samples.desired(), samples.weights(), equalities);
  }

  static double[] squares(BasisMatrix matrix, double[] desired, double[] w, Equalities equalities) {
    double[] weighted = new double[w.length];
    Arrays.setAll(weighted, i -> w[i] * desired[i]);
    return new NormalEquations(matrix.gram(w), RIDGE, equalities)
        .solve(matrix.transposeTimes(weighted));
  }

  /**
   * The coefficients for any p from 1 up. Each round is a Newton step, which is a least-squares fit
   * with the weights W |H - D|^(p - 2); a high p is approached in stages.
   */
  public static double[] solve(
      ResponseBasis basis, Samples samples, double p, Equalities equalities) {
    BasisMatrix matrix = basis.at(samples.points());
    double[] desired = samples.desired();
    double[] w = samples.weights();
    double[] a = squares(matrix, desired, w, equalities);
    double power = 2;
    for (int round = 0; round < ROUNDS && p != 2; round++) {
      Job.current().progress(round / (double) ROUNDS);
      power = Math.min(p, 1.5 * power);
      double[] error = matrix.times(a);
      Doubles.add(error, -1, desired);
      double peak = Doubles.peak(error);
      if (peak < 1e-12) {
        break;
      }
      double[] u = new double[w.length];
      double[] pull = new double[w.length];
      for (int i = 0; i < u.length; i++) {
        u[i] = w[i] * Math.pow(Math.max(1e-6, Math.abs(error[i]) / peak), power - 2);
        pull[i] = -u[i] * error[i];
      }
      double[] step =
          new NormalEquations(matrix.gram(u), RIDGE, equalities).step(matrix.transposeTimes(pull));
      double[] change = matrix.times(step);
      double before = norm(error, change, 0, w, peak, power);
      double length = 1 / Math.max(power - 1, 0.6);
      double after = norm(error, change, length, w, peak, power);
      for (int i = 0; i < 20 && !(after < before); i++) {
        length /= 2;
        after = norm(error, change, length, w, peak, power);
      }
      Doubles.add(a, after < before ? length : 0, step);
      if (power == p && !(after < before * (1 - 1e-6))) {
        break;
      }
    }
    return a;
  }

  private static double norm(
      double[] error, double[] change, double length, double[] w, double peak, double p) {
    double sum = 0;
    for (int i = 0; i < w.length; i++) {
      sum += w[i] * Math.pow(Math.abs(error[i] + length * change[i]) / peak, p);
    }
    return Math.pow(sum, 1 / p);
  }
}
