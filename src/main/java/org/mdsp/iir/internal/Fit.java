package org.mdsp.iir.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Parallel;

/** The least-squares driver that all designs share, linear and non-linear. */
public final class Fit {
  /** Errors as a function of parameters. */
  public interface Model {
    /** The errors, or null where the parameters are not allowed, as for an unstable filter. */
    double[] errors(double[] p);

    /** For each parameter, the derivatives of all errors. */
    double[][] derivatives(double[] p);
  }

  private Fit() {}

  /** The weights of columns whose sum is nearest a target; small ones, if many are as near. */
  public static double[] linear(List<double[]> columns, double[] target) {
    int n = columns.size();
    if (n == 0) {
      return new double[0];
    }
    // A faint ridge under the scaled columns makes QR safe when they are dependent.
    DMatrixRMaj matrix = new DMatrixRMaj(target.length + n, n);
    double[] scales = new double[n];
    for (int j = 0; j < n; j++) {
      double[] column = columns.get(j);
      double length = Math.sqrt(Doubles.energy(column));
      scales[j] = length > 0 ? 1 / length : 0;
      for (int i = 0; i < column.length; i++) {
        matrix.set(i, j, column[i] * scales[j]);
      }
      matrix.set(target.length + j, j, 1e-11);
    }
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.leastSquares(matrix.numRows, n);
    DMatrixRMaj solution = new DMatrixRMaj(n, 1);
    if (!solver.setA(matrix)) {
      throw new InputException("The design's equations have no solution; use a lower order.");
    }
    solver.solve(
        DMatrixRMaj.wrap(matrix.numRows, 1, Arrays.copyOf(target, matrix.numRows)), solution);
    Arrays.setAll(scales, j -> scales[j] * solution.get(j));
    return scales;
  }

  /**
   * Minimises the sum of squared errors by Levenberg-Marquardt, from an allowed start and never
   * leaving what is allowed. The sum at the start and after each improving round joins the history.
   */
  public static double[] descend(Model model, double[] start, int rounds, List<Double> history) {
    Search search = new Search(model, start, history);
    int first = history.size();
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(new double[start.length + 1])
            .model(point -> search.evaluate(point.toArray()))
            .checker(
                (round, previous, current) -> {
                  Job.current().progress(Math.min(1, (double) round / rounds));
                  return history.size() - first >= rounds;
                })
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(1e-7)
          .optimize(problem);
    } catch (ConvergenceException e) {
      // It says so when rounding leaves no further descent, and the best point stands.
      return search.best;
    }
    return search.best;
  }

  /**
   * Hands the optimiser the Cholesky factor of [J e]'[J e] in place of thousands of errors. It has
   * the same products, and so gives the same steps, far sooner.
   */
  private static final class Search {
    private final Model model;
    private final List<Double> history;
    private double[] best;
    private double least = Double.POSITIVE_INFINITY;

    Search(Model model, double[] start, List<Double> history) {
      this.model = model;
      this.history = history;
      best = start;
    }

    Pair<RealVector, RealMatrix> evaluate(double[] p) {
      Job.current().checkCancelled();
      int n = p.length;
      double[] errors = model.errors(p);
      double cost = errors == null ? Double.NaN : Doubles.energy(errors);
      RealVector value = new ArrayRealVector(n + 1);
      RealMatrix jacobian = new Array2DRowRealMatrix(n + 1, n);
      if (!(cost < least)) {
        // The step will be taken back, so no derivatives are needed.
        value.setEntry(n, Math.sqrt(cost < 4 * least ? cost : 4 * Math.min(least, 1e100)));
        return new Pair<>(value, jacobian);
      }
      least = cost;
      best = p;
      history.add(cost);
      double[][] columns = Arrays.copyOf(model.derivatives(p), n + 1);
      columns[n] = errors;
      DMatrixRMaj gram = new DMatrixRMaj(n + 1, n + 1);
      Parallel.forEach(
          n + 1,
          i -> {
            for (int j = i; j <= n; j++) {
              gram.set(
                  i,
                  j,
                  Doubles.dot(columns[i], columns[j]) * (i == j ? 1 + 1e-12 : 1)
                      + (i == j ? 1e-200 : 0));
            }
          });
      if (!DecompositionFactory_DDRM.chol(n + 1, false).decompose(gram)) {
        value.setEntry(n, Math.sqrt(cost));
        return new Pair<>(value, jacobian);
      }
      for (int i = 0; i <= n; i++) {
        value.setEntry(i, gram.get(i, n));
        for (int j = i; j < n; j++) {
          jacobian.setEntry(i, j, gram.get(i, j));
        }
      }
      return new Pair<>(value, jacobian);
    }
  }
}
