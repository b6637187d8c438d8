package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;

/** The leading terms of a singular value decomposition, without the cost of all of them. */
public final class LowRank {
  /** value times left times right, transposed. */
  public static final class Term {
    public final double value;
    public final double[] left;
    public final double[] right;

    private Term(double value, double[] left, double[] right) {
      this.value = value;
      this.left = left;
      this.right = right;
    }
  }

  /** So many terms in a row must not matter before the rest are left out. */
  private static final int SPARE = 4;

  private LowRank() {}

  /** The terms that matter, largest first. A large matrix is sampled by seeded random vectors. */
  public static List<Term> leading(DMatrixRMaj a, Predicate<Term> matters) {
    int full = Math.min(a.numRows, a.numCols);
    for (int rank = 24; CommonOps_DDRM.elementMaxAbs(a) > 0; rank *= 2) {
      Job.current().checkCancelled();
      DMatrixRMaj basis = 2 * rank >= full ? null : range(a, rank);
      DMatrixRMaj small = basis == null ? a.copy() : CommonOps_DDRM.multTransA(basis, a, null);
      SingularValueDecomposition_F64<DMatrixRMaj> svd =
          DecompositionFactory_DDRM.svd(small.numRows, small.numCols, true, true, true);
      if (!svd.decompose(small)) {
        throw new InputException(
            "The filter could not be expanded; change its transition a little.");
      }
      DMatrixRMaj u = svd.getU(null, false);
      DMatrixRMaj w = svd.getW(null);
      DMatrixRMaj v = svd.getV(null, false);
      SingularOps_DDRM.descendingOrder(u, false, w, v, false);
      u = basis == null ? u : CommonOps_DDRM.mult(basis, u, null);
      List<Term> terms = new ArrayList<>();
      int idle = 0;
      for (int k = 0; k < w.numRows && idle < SPARE; k++) {
        Term term =
            new Term(
                w.get(k, k),
                CommonOps_DDRM.extractColumn(u, k, null).data,
                CommonOps_DDRM.extractColumn(v, k, null).data);
        idle = matters.test(term) ? 0 : idle + 1;
        if (idle == 0) {
          terms.add(term);
        }
      }
      if (basis == null || idle == SPARE) {
        return terms;
      }
    }
    return new ArrayList<>();
  }

  /** An orthonormal basis of nearly the leading columns, sharpened by one round of powering. */
  private static DMatrixRMaj range(DMatrixRMaj a, int rank) {
    DMatrixRMaj probes =
        DMatrixRMaj.wrap(
            a.numCols, rank, new Random(1).doubles((long) a.numCols * rank, -1, 1).toArray());
    DMatrixRMaj first = orthonormal(CommonOps_DDRM.mult(a, probes, null));
    return orthonormal(
        CommonOps_DDRM.mult(a, orthonormal(CommonOps_DDRM.multTransA(a, first, null)), null));
  }

  private static DMatrixRMaj orthonormal(DMatrixRMaj columns) {
    QRDecomposition<DMatrixRMaj> qr =
        DecompositionFactory_DDRM.qr(columns.numRows, columns.numCols);
    qr.decompose(columns);
    return qr.getQ(null, true);
  }
}
