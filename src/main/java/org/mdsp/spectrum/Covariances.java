package org.mdsp.spectrum;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.mdsp.signal.internal.Shapes;

/** What the covariance matrix of a patch says of the spectrum, as the polynomial 1 / P(f). */
final class Covariances {
  /** Samples are floats, so smaller eigenvalues than this part of the variance are rounding. */
  private static final double SINGULAR = 2e-7;

  private Covariances() {}

  /** Overwrites {@code right} with the solution; false if the matrix is not positive definite. */
  static boolean solve(DMatrixRMaj matrix, DMatrixRMaj right) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(matrix.numRows);
    if (!solver.setA(matrix.copy())) {
      return false;
    }
    solver.solve(right.copy(), right);
    return true;
  }

  /** With so much white noise added. */
  static DMatrixRMaj loaded(DMatrixRMaj matrix, double noise) {
    DMatrixRMaj loaded = matrix.copy();
    for (int i = 0; i < matrix.numRows; i++) {
      loaded.add(i, i, noise);
    }
    return loaded;
  }

  /** Whether the matrix is positive definite beyond the rounding of the samples. */
  static boolean isDefinite(DMatrixRMaj matrix) {
    double variance = CommonOps_DDRM.trace(matrix) / matrix.numRows;
    return DecompositionFactory_DDRM.chol(matrix.numRows, true)
        .decompose(loaded(matrix, -SINGULAR * variance));
  }

  static double leastEigenvalue(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
    if (!eigen.decompose(matrix.copy())) {
      throw new IllegalStateException("The symmetric eigenvalue problem did not converge");
    }
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(i -> eigen.getEigenvalue(i).real)
        .min()
        .orElse(0);
  }

  /** Capon's e' inv(R) e (6.158) over the patch's size, so that white noise keeps its density. */
  static Lags capon(DMatrixRMaj covariance, int[] order) {
    DMatrixRMaj inverse = CommonOps_DDRM.identity(covariance.numRows);
    solve(covariance, inverse);
    return form(inverse, order);
  }

  /** The polynomial e' M e over the patch's size, where e is a wave across the patch. */
  static Lags form(DMatrixRMaj matrix, int[] order) {
    int n = matrix.numRows;
    Lags polynomial = new Lags(order);
    int[] offsets = polynomial.patchOffsets();
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        polynomial.values[polynomial.centre + offsets[a] - offsets[b]] += matrix.get(a, b) / n;
      }
    }
    return polynomial;
  }

  /** |A(f)|^2 over the prediction error (6.183), or its mean over the quadrants (6.195). */
  static Lags allPole(DMatrixRMaj covariance, int[] order, AllPoleSupport support) {
    int[] patch = Lags.patch(order);
    int last = order.length - 1;
    while (last > 0 && order[last] == 0) {
      last--;
    }
    int top = last;
    Lags polynomial = new Lags(order);
    if (support == AllPoleSupport.HALF_PLANE) {
      int origin = Shapes.flat(Shapes.of(order.length, d -> d < top ? order[d] / 2 : 0), patch);
      addPredictor(covariance, origin, origin, 1, polynomial);
      return polynomial;
    }
    // Opposite corners give the same spectrum, so the last axis keeps its sense.
    int count = support == AllPoleSupport.COMBINED ? 1 << top : 1;
    for (int i = 0; i < count; i++) {
      int flips = support == AllPoleSupport.SECOND_QUADRANT ? 1 : i;
      int corner = Shapes.flat(Shapes.of(order.length, d -> (flips >> d & 1) * order[d]), patch);
      addPredictor(covariance, 0, corner, 1.0 / count, polynomial);
    }
    return polynomial;
  }

  /** Predicts one sample of the patch from the others that come at or after {@code first}. */
  private static void addPredictor(
      DMatrixRMaj covariance, int first, int predicted, double weight, Lags sum) {
    int n = covariance.numRows;
    DMatrixRMaj taps = new DMatrixRMaj(n - first, 1);
    taps.set(predicted - first, 1);
    solve(CommonOps_DDRM.extract(covariance, first, n, first, n), taps);
    double scale = weight / taps.get(predicted - first);
    int[] offsets = sum.patchOffsets();
    for (int a = first; a < n; a++) {
      for (int b = first; b < n; b++) {
        sum.values[sum.centre + offsets[a] - offsets[b]] +=
            scale * taps.get(a - first) * taps.get(b - first);
      }
    }
  }
}
