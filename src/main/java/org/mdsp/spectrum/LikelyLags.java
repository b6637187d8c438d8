package org.mdsp.spectrum;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mdsp.signal.Job;

/**
 * The lags that best explain a measured covariance matrix S: those of the spectrum P whose Toeplitz
 * matrix R gives the patches the greatest Gaussian likelihood.
 *
 * <p>Lags averaged straight from a small patch are either blurred or not extendible. These are as
 * sharp as S, and come from a positive spectrum. The likelihood is stationary where e' inv(R) S
 * inv(R) e = e' inv(R) e, so each round multiplies P by the ratio of the two.
 */
final class LikelyLags {
  private static final int ROUNDS = 12;

  private LikelyLags() {}

  /** Lags of unit variance that a spectrum on the grid has; the matrix is positive definite. */
  static Lags of(DMatrixRMaj measured, int[] order, int[] grid) {
    Frequencies frequencies = new Frequencies(grid);
    double[] spectrum = frequencies.evaluate(Covariances.capon(measured, order));
    Arrays.setAll(spectrum, i -> 1 / spectrum[i]);
    int n = measured.numRows;
    for (int round = 0; ; round++) {
      Job.current().checkCancelled();
      Lags lags = frequencies.lags(i -> spectrum[i], i -> spectrum[i], order)[0];
      DMatrixRMaj inverse = CommonOps_DDRM.identity(n);
      if (round == ROUNDS || !Covariances.solve(lags.toeplitz(), inverse)) {
        return lags.scaled(1 / lags.variance(), 0);
      }
      DMatrixRMaj half = CommonOps_DDRM.mult(inverse, measured, null);
      DMatrixRMaj whitened = CommonOps_DDRM.mult(half, inverse, null);
      double[] seen = frequencies.evaluate(Covariances.form(whitened, order));
      double[] expected = frequencies.evaluate(Covariances.form(inverse, order));
      // The bounds keep rounding at a very sharp peak from making the spectrum negative.
      Arrays.setAll(
          spectrum, i -> spectrum[i] * Math.max(0.1, Math.min(10, seen[i] / expected[i])));
    }
  }
}
