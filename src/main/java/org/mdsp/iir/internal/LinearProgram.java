package org.mdsp.iir.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/**
 * Linear programs with a few unknowns and thousands of inequalities, by a primal-dual
 * interior-point method. A simplex tableau would have a row and a column for each inequality.
 */
public final class LinearProgram {
  private LinearProgram() {}

  /** The x with G x &lt;= h whose last entry is least, to within a gap. G is given by columns. */
  public static double[] minimiseLast(List<double[]> g, double[] h, double gap) {
    int n = g.size();
    int m = h.length;
    double[] x = new double[n];
    double[] slack = new double[m];
    double[] dual = new double[m];
    Arrays.setAll(slack, i -> Math.max(1, Math.abs(h[i])));
    Arrays.setAll(dual, i -> 1 / slack[i] / m);
    double infeasible = 1;
    double centring = 0.3;
    for (int round = 0;
        round < 120 && (Doubles.dot(slack, dual) > gap || infeasible > 1e-9);
        round++) {
      Job.current().checkCancelled();
      double aim = centring * Doubles.dot(slack, dual) / m;
      double[] room = h.clone();
      for (int j = 0; j < n; j++) {
        Doubles.add(room, -x[j], g.get(j));
      }
      double[] pull = new double[m];
      Arrays.setAll(pull, i -> (aim + dual[i] * (slack[i] - room[i])) / slack[i]);
      DMatrixRMaj normal = new DMatrixRMaj(n, n);
      DMatrixRMaj step = new DMatrixRMaj(n, 1);
      double[] weighted = new double[m];
      for (int j = 0; j < n; j++) {
        double[] column = g.get(j);
        Arrays.setAll(weighted, i -> column[i] * dual[i] / slack[i]);
        for (int k = 0; k <= j; k++) {
          normal.set(j, k, Doubles.dot(weighted, g.get(k)) * (j == k ? 1 + 1e-14 : 1));
          normal.set(k, j, normal.get(j, k));
        }
        step.set(j, -Doubles.dot(column, pull) - (j == n - 1 ? 1 : 0));
      }
      if (!CommonOps_DDRM.solve(normal, step.copy(), step)
          || !Double.isFinite(Doubles.energy(step.data))) {
        break;
      }
      for (int j = 0; j < n; j++) {
        Doubles.add(room, -step.get(j), g.get(j));
      }
      Doubles.add(room, -1, slack);
      Arrays.setAll(pull, i -> (aim - dual[i] * room[i]) / slack[i] - dual[i]);
      double primalLength = length(slack, room);
      double dualLength = length(dual, pull);
      Doubles.add(x, primalLength, step.data);
      Doubles.add(slack, primalLength, room);
      Doubles.add(dual, dualLength, pull);

      infeasible *= 1 - primalLength;
      centring = Math.min(primalLength, dualLength) > 0.5 ? 0.1 : 0.4;
    }
    return x;
  }

  /** The longest step, up to 1, that keeps all values clearly positive. */
  private static double length(double[] values, double[] step) {
    double length = 1;
    for (int i = 0; i < values.length; i++) {
      length = step[i] < 0 ? Math.min(length, -0.95 * values[i] / step[i]) : length;
    }
    return length;
  }
}
