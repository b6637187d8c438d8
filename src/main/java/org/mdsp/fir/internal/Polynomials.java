package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.mdsp.convolve.Kernel;

/**
 * Rewrites P(F), the sum of a(n) T(n)[F], as a chain of small kernels. The stages come in Leja's
 * order, each zero as far as can be from those before, which keeps every partial product of modest
 * size and so makes the chain safe in 32 bits.
 */
public final class Polynomials {
  private Polynomials() {}

  /** P(x), for x from -1 to 1. */
  private static double value(double[] a, double x) {
    double sum = 0;
    for (int n = 0; n < a.length; n++) {
      sum += a[n] * Math.cos(n * Math.acos(x));
    }
    return sum;
  }

  private static double[] nodes(int count) {
    double[] x = new double[count];
    Arrays.setAll(x, i -> Math.cos(Math.PI * (i + 0.5) / count));
    return x;
  }

  /** Newton's form: a stage 2 (F - x) for each of Chebyshev's nodes, and a tap after each. */
  public static Chain tapped(double[] a, Kernel f) {
    List<Complex_F64> left = new ArrayList<>();
    Arrays.stream(nodes(a.length)).forEach(x -> left.add(new Complex_F64(x, 0)));
    double[] x = leja(left).stream().mapToDouble(node -> node.real).toArray();
    double[] taps = Arrays.stream(x).map(node -> value(a, node)).toArray();
    List<Kernel> stages = new ArrayList<>();
    for (int k = 1; k < x.length; k++) {
      for (int i = k; i < x.length; i++) {
        taps[i] = (taps[i] - taps[k - 1]) / (2 * (x[i] - x[k - 1]));
      }
      stages.add(f.plus(Kernel.of(-x[k - 1])).times(2));
    }
    return new Chain(stages, taps, true);
  }

  /** The product form: a stage for each real root of P, and a larger one for each complex pair. */
  public static Chain factored(double[] a, Kernel f) {
    double[] x = nodes(4 * a.length);
    double[] product = new double[x.length];
    Arrays.fill(product, 1);
    List<Kernel> stages = new ArrayList<>();
    for (Complex_F64 root : leja(roots(a))) {
      Kernel stage = f.plus(Kernel.of(-root.real));
      double lift = root.imaginary * root.imaginary;
      for (int i = 0; i < x.length; i++) {
        product[i] *= root.isReal() ? x[i] - root.real : Math.pow(x[i] - root.real, 2) + lift;
      }
      double peak = Arrays.stream(product).map(Math::abs).max().getAsDouble();
      Arrays.setAll(product, i -> product[i] / peak);
      stages.add(
          (root.isReal() ? stage : stage.convolve(stage).plus(Kernel.of(lift))).times(1 / peak));
    }
    if (stages.isEmpty()) {
      stages.add(Kernel.of(1));
    }
    double[] wanted = Arrays.stream(x).map(node -> value(a, node)).toArray();
    double[] taps = new double[stages.size() + 1];
    taps[stages.size()] =
        KernelResponse.dot(wanted, product) / KernelResponse.dot(product, product);
    return new Chain(stages, taps, false);
  }

  /** The real roots and one of each complex pair: the eigenvalues of the colleague matrix. */
  private static List<Complex_F64> roots(double[] a) {
    double largest = Arrays.stream(a).map(Math::abs).max().getAsDouble();
    int n = a.length - 1;
    while (n > 0 && Math.abs(a[n]) <= 1e-9 * largest) {
      n--;
    }
    List<Complex_F64> roots = new ArrayList<>();
    if (n == 0) {
      return roots;
    }
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      if (k + 1 < n) {
        matrix.set(k, k + 1, k == 0 ? 1 : 0.5);
        matrix.set(k + 1, k, 0.5);
      }
      matrix.add(n - 1, k, -a[k] / a[n] / (n == 1 ? 1 : 2));
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, false, false);
    if (!eigen.decompose(matrix)) {
      throw new IllegalStateException("The prototype's roots did not converge");
    }
    for (int k = 0; k < n; k++) {
      if (eigen.getEigenvalue(k).imaginary >= 0) {
        roots.add(eigen.getEigenvalue(k));
      }
    }
    return roots;
  }

  private static List<Complex_F64> leja(List<Complex_F64> points) {
    List<Complex_F64> ordered = new ArrayList<>();
    double[] distance = new double[points.size()];
    Arrays.setAll(distance, i -> 1e-9 * points.get(i).getMagnitude());
    boolean[] taken = new boolean[distance.length];
    while (ordered.size() < distance.length) {
      int best = -1;
      for (int i = 0; i < distance.length; i++) {
        best = !taken[i] && (best < 0 || distance[i] > distance[best]) ? i : best;
      }
      taken[best] = true;
      Complex_F64 last = points.get(best);
      ordered.add(last);
      for (int i = 0; i < distance.length; i++) {
        Complex_F64 z = points.get(i);
        distance[i] += Math.log(Math.hypot(z.real - last.real, z.imaginary - last.imaginary));
        distance[i] +=
            last.isReal()
                ? 0
                : Math.log(Math.hypot(z.real - last.real, z.imaginary + last.imaginary));
      }
    }
    return ordered;
  }
}
