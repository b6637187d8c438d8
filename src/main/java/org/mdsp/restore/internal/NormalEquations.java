package org.mdsp.restore.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A weighted linear least-squares problem with few unknowns, gathered equation by equation. */
final class NormalEquations {
  private final int unknowns;
  private final double[][] gram;
  private final double[] right;

  NormalEquations(int unknowns) {
    this.unknowns = unknowns;
    gram = new double[unknowns][unknowns];
    right = new double[unknowns];
  }

  /** Adds the equation row . x = value. Zeros in the row cost next to nothing. */
  void add(double[] row, double value, double weight) {
    for (int i = 0; i < unknowns; i++) {
      if (row[i] != 0) {
        double factor = weight * row[i];
        right[i] += factor * value;
        addMultiple(factor, row, gram[i], i + 1);
      }
    }
  }

  private static void addMultiple(double factor, double[] row, double[] sum, int count) {
    for (int j = 0; j < count; j++) {
      sum[j] += factor * row[j];
    }
  }

  /** The solution, with the equation x(i) = 0 added at this weight for every unknown. */
  double[] solve(double damping) {
    DMatrixRMaj matrix = new DMatrixRMaj(unknowns, unknowns);
    for (int i = 0; i < unknowns; i++) {
      for (int j = 0; j < unknowns; j++) {
        matrix.set(i, j, gram[Math.max(i, j)][Math.min(i, j)] + (i == j ? damping : 0));
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(unknowns, 1);
    boolean solved = CommonOps_DDRM.solveSPD(matrix, new DMatrixRMaj(right), solution);
    return solved ? solution.data : new double[unknowns];
  }
}
