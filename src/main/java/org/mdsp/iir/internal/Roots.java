package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;

/** Roots of polynomials in 1 / z, as the eigenvalues of their companion matrices. */
public final class Roots {
  private Roots() {}

  /** The eigenvalues of a real square matrix. */
  public static List<Complex> eigenvalues(DMatrixRMaj matrix) {
    List<Complex> values = new ArrayList<>();
    if (matrix.numRows == 0) {
      return values;
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
    if (!eigen.decompose(matrix.copy())) {
      throw new InputException("The denominator's roots could not be found; use a lower order.");
    }
    for (int i = 0; i < matrix.numRows; i++) {
      values.add(new Complex(eigen.getEigenvalue(i).real, eigen.getEigenvalue(i).imaginary));
    }
    return values;
  }

  /** The z at which c0 + c1 / z + ... vanishes; c0 must not be zero. */
  public static List<Complex> ofReal(double[] c) {
    int n = c.length - 1;
    DMatrixRMaj companion = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      companion.set(0, i, -c[i + 1] / c[0]);
      if (i > 0) {
        companion.set(i, i - 1, 1);
      }
    }
    return eigenvalues(companion);
  }

  /** The same for interleaved complex coefficients. Roots at infinity are left out. */
  public static List<Complex> of(double[] interleaved) {
    double norm = Doubles.absoluteSum(interleaved);
    List<Complex> c = new ArrayList<>();
    for (int i = 0; i < interleaved.length; i += 2) {
      Complex value = new Complex(interleaved[i], interleaved[i + 1]);
      if (!c.isEmpty() || value.abs() > 1e-13 * norm) {
        c.add(value);
      }
    }
    int n = Math.max(0, c.size() - 1);
    // The real form of the complex companion matrix has the roots and their conjugates.
    DMatrixRMaj companion = new DMatrixRMaj(2 * n, 2 * n);
    for (int i = 0; i < n; i++) {
      Complex entry = c.get(i + 1).divide(c.get(0)).negate();
      for (int part = 0; part < 2; part++) {
        companion.set(part, 2 * i + part, entry.getReal());
        companion.set(part, 2 * i + 1 - part, (2 * part - 1) * entry.getImaginary());
        if (i > 0) {
          companion.set(2 * i + part, 2 * i - 2 + part, 1);
        }
      }
    }
    List<Complex> candidates = eigenvalues(companion);
    List<Complex> roots = new ArrayList<>();
    while (roots.size() < n) {
      Complex root = Collections.min(candidates, Comparator.comparingDouble(z -> misfit(c, z)));
      roots.add(root);
      candidates.remove(root);
      candidates.remove(
          Collections.min(
              candidates, Comparator.comparingDouble(z -> z.subtract(root.conjugate()).abs())));
      deflate(c, root);
    }
    return roots;
  }

  private static double misfit(List<Complex> c, Complex z) {
    Complex sum = Complex.ZERO;
    for (Complex coefficient : c) {
      sum = sum.multiply(z).add(coefficient);
    }
    return sum.abs() / Math.pow(Math.max(1, z.abs()), c.size() - 1);
  }

  /** Divides a root out, from the end at which rounding errors shrink. */
  private static void deflate(List<Complex> c, Complex root) {
    boolean outside = root.abs() > 1;
    Complex factor = outside ? root.reciprocal() : root;
    if (outside) {
      Collections.reverse(c);
    }
    for (int i = 1; i < c.size(); i++) {
      c.set(i, c.get(i).add(c.get(i - 1).multiply(factor)));
    }
    c.remove(c.size() - 1);
    if (outside) {
      Collections.reverse(c);
    }
  }

  /** The real factors of first and second order, each starting with 1, of c0 + c1 / z + ... */
  public static List<double[]> sections(double[] c) {
    List<double[]> sections = new ArrayList<>();
    for (Complex root : ofReal(c)) {
      if (root.getImaginary() > 0) {
        sections.add(new double[] {1, -2 * root.getReal(), root.abs() * root.abs()});
      } else if (root.getImaginary() == 0) {
        sections.add(new double[] {1, -root.getReal()});
      }
    }
    return sections;
  }
}
