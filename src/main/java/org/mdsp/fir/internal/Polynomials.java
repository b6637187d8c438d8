package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.internal.Doubles;

/**
 * Rewrites P(F), the sum of a(n) T(n)[F], as a chain of small kernels. The order of the stages
 * keeps every partial product of modest size, without which a chain is useless in 32 bits.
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
    double[] x = leja(nodes(a.length));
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
    for (Complex_F64 root : quietOrder(roots(a), x)) {
      Kernel stage = f.plus(Kernel.of(-root.real));
      double lift = root.imaginary * root.imaginary;
      for (int i = 0; i < x.length; i++) {
        product[i] *= factor(root, x[i]);
      }
      double peak = Doubles.peak(product);
      Arrays.setAll(product, i -> product[i] / peak);
      stages.add(
          (root.isReal() ? stage : stage.convolve(stage).plus(Kernel.of(lift))).times(1 / peak));
    }
    if (stages.isEmpty()) {
      stages.add(Kernel.of(1));
    }
    double[] wanted = Arrays.stream(x).map(node -> value(a, node)).toArray();
    double[] taps = new double[stages.size() + 1];
    taps[stages.size()] = Doubles.dot(wanted, product) / Doubles.dot(product, product);
    return new Chain(stages, taps, false);
  }

  /** The real roots and one of each complex pair: the eigenvalues of the colleague matrix. */
  private static List<Complex_F64> roots(double[] a) {
    double largest = Doubles.peak(a);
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

  private static double factor(Complex_F64 root, double x) {
    double offset = x - root.real;
    return root.isReal() ? offset : offset * offset + root.imaginary * root.imaginary;
  }

  /**
   * A stage's rounding is in proportion to the gain before it, and is amplified by the gain after
   * it. So the next stage is always the one that makes the product of those two peaks least.
   */
  private static List<Complex_F64> quietOrder(List<Complex_F64> roots, double[] x) {
    List<double[]> logs = new ArrayList<>();
    double[] before = new double[x.length];
    double[] after = new double[x.length];
    for (Complex_F64 root : roots) {
      logs.add(
          Arrays.stream(x).map(node -> Math.log(Math.abs(factor(root, node)) + 1e-300)).toArray());
      Doubles.add(after, 1, logs.get(logs.size() - 1));
    }
    List<Complex_F64> ordered = new ArrayList<>();
    while (!roots.isEmpty()) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < roots.size(); k++) {
        double[] log = logs.get(k);
        double noise =
            IntStream.range(0, x.length).mapToDouble(i -> before[i] + log[i]).max().getAsDouble()
                + IntStream.range(0, x.length)
                    .mapToDouble(i -> after[i] - log[i])
                    .max()
                    .getAsDouble();
        best = noise < least ? k : best;
        least = Math.min(least, noise);
      }
      Doubles.add(before, 1, logs.get(best));
      Doubles.add(after, -1, logs.remove(best));
      ordered.add(roots.remove(best));
    }
    return ordered;
  }

  /** Leja's order: each node as far as can be from those before it. */
  private static double[] leja(double[] nodes) {
    double[] ordered = new double[nodes.length];
    double[] distance = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      int best = 0;
      for (int i = 1; i < nodes.length; i++) {
        best = distance[i] > distance[best] ? i : best;
      }
      ordered[k] = nodes[best];
      for (int i = 0; i < nodes.length; i++) {
        distance[i] += Math.log(Math.abs(nodes[i] - ordered[k]));
      }
    }
    return ordered;
  }
}
