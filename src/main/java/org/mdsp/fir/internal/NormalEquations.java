package org.mdsp.fir.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;

/** Minimises a' G a / 2 - b' a under linear equalities, for one G and any number of b. */
final class NormalEquations {
  private final LinearSolverDense<DMatrixRMaj> solver;
  private final Equalities equalities;
  private final double[][] directions;
  private final DMatrixRMaj coupling;

  /**
   * Factors G, given by its lower triangle. Wide bands without weight make G nearly singular, so a
   * ridge, relative to its largest entry, holds back what nothing else decides.
   */
  NormalEquations(double[][] gram, double ridge, Equalities equalities) {
    int n = gram.length;
    this.equalities = equalities;
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, gram[i][i]);
    }
    solver = LinearSolverFactory_DDRM.chol(n);
    for (double added = ridge; !solver.setA(matrix(gram, added * largest)); added *= 30) {
      if (added > 1) {
        throw new InputException("The design equations overflow; scale desired and weights to 1.");
      }
    }
    int m = equalities.rows.size();
    directions = equalities.rows.stream().map(this::free).toArray(double[][]::new);
    coupling = new DMatrixRMaj(m, m);
    for (int i = 0; i < m * m; i++) {
      coupling.data[i] = Doubles.dot(equalities.rows.get(i / m), directions[i % m]);
    }
    if (m > 0) {
      // Symmetry can make two equations one, which a pseudo-inverse takes in its stride.
      CommonOps_DDRM.pinv(coupling.copy(), coupling);
    }
  }

  private static DMatrixRMaj matrix(double[][] gram, double ridge) {
    int n = gram.length;
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix.data[i * n + j] = gram[i][j];
        matrix.data[j * n + i] = gram[i][j];
      }
      matrix.data[i * n + i] += ridge;
    }
    return matrix;
  }

  private double[] free(double[] b) {
    DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
    solver.solve(DMatrixRMaj.wrap(b.length, 1, b.clone()), x);
    return x.data;
  }

  /** The minimum that satisfies the equalities; refused if they contradict each other. */
  double[] solve(double[] b) {
    double[] a = project(project(free(b), 1), 1);
    for (int i = 0; i < directions.length; i++) {
      double value = equalities.values.get(i);
      if (!(Math.abs(Doubles.dot(equalities.rows.get(i), a) - value)
          < 1e-6 * (1 + Math.abs(value)))) {
        throw new InputException(
            "The constraints contradict each other, the symmetry or the size; drop one, or use"
                + " symmetry=point.");
      }
    }
    return a;
  }

  /** The minimum among the steps that leave the equalities as they are. */
  double[] step(double[] b) {
    return project(project(free(b), 0), 0);
  }

  private double[] project(double[] a, double share) {
    int m = directions.length;
    double[] missing = new double[m];
    for (int i = 0; i < m; i++) {
      missing[i] = share * equalities.values.get(i) - Doubles.dot(equalities.rows.get(i), a);
    }
    for (int i = 0; i < m * m; i++) {
      Doubles.add(a, coupling.data[i] * missing[i % m], directions[i / m]);
    }
    return a;
  }
}
