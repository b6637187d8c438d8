package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/**
 * Minimises the largest W |H - D| over a set of frequencies, for any basis on any lattice.
 *
 * <p>In more than one dimension there is no alternation theorem, and exchange algorithms stall on
 * degenerate sets. So the linear program, minimise t with -t &le; W (H - D) &le; t, is solved by
 * Mehrotra's interior-point method, whose duality gap says how far the answer is from the best.
 */
public final class Minimax {
  private static final int ROUNDS = 4;
  private static final int ITERATIONS = 70;
  private static final double TOLERANCE = 1e-3;

  private final BasisMatrix matrix;
  private final double[] w;
  private final Equalities equalities;
  private final double[] a;
  private final int n;

  /** Of the upper bound on each sample, then of the lower. */
  private final double[] slack;

  private final double[] dual;
  private double level;

  private Minimax(ResponseBasis basis, Samples samples, Equalities equalities) {
    this.equalities = equalities;
    matrix = basis.at(samples.points());
    w = samples.weights();
    n = w.length;
    double[] squared = Arrays.stream(w).map(weight -> weight * weight).toArray();
    a = LeastPower.squares(matrix, samples.desired(), squared, equalities);
    double[] error = error(matrix, a, samples);
    level = 1.2 * Doubles.peak(error);
    slack = new double[2 * n];
    Arrays.setAll(slack, i -> level + (i < n ? -error[i] : error[i - n]));
    dual = new double[2 * n];
    Arrays.fill(dual, 0.5 / n);
  }

  /**
   * The coefficients, optimal to a few parts in a thousand. The samples marked first are solved
   * alone; the others are added wherever the error on them is too large.
   */
  public static double[] solve(ResponseBasis basis, Samples samples, Equalities equalities) {
    BitSet used = samples.coarse();
    BasisMatrix all = basis.at(samples.points());
    double[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      Job.current().progress(round / (double) ROUNDS);
      boolean rough = round == 0 && used.cardinality() < samples.weights().length;
      Minimax program = new Minimax(basis, samples.subset(used), equalities);
      program.run(rough ? 20 * TOLERANCE : TOLERANCE);
      double[] error = error(all, program.a, samples);
      double peak = Doubles.peak(error);
      if (best == null || peak < least) {
        best = program.a;
        least = peak;
      }
      if (!rough && peak <= program.level * (1 + 3 * TOLERANCE) || peak < 1e-8) {
        break;
      }
      for (int i = 0; i < error.length; i++) {
        if (Math.abs(error[i]) > program.level * (rough ? 0.95 : 0.99)) {
          used.set(i);
        }
      }
    }
    return best;
  }

  private static double[] error(BasisMatrix matrix, double[] a, Samples samples) {
    double[] error = matrix.times(a);
    double[] desired = samples.desired();
    double[] weights = samples.weights();
    Arrays.setAll(error, i -> weights[i] * (error[i] - desired[i]));
    return error;
  }

  private void run(double tolerance) {
    double floor = 1e-9 * Arrays.stream(w).max().orElse(1);
    for (int i = 0; i < ITERATIONS && level > floor; i++) {
      Job.current().checkCancelled();
      double gap = Doubles.dot(slack, dual);
      if (!(gap > tolerance * level)) {
        return;
      }
      Newton newton = new Newton();
      double[] target = new double[2 * n];
      newton.aim(target);
      double primal = room(slack, newton.slackStep);
      double other = room(dual, newton.dualStep);
      double predicted = 0;
      for (int k = 0; k < 2 * n; k++) {
        predicted +=
            (slack[k] + primal * newton.slackStep[k]) * (dual[k] + other * newton.dualStep[k]);
      }
      double centre = Math.max(0.02, Math.pow(predicted / gap, 2)) * gap / (2 * n);
      for (int k = 0; k < 2 * n; k++) {
        target[k] = centre - primal * other * newton.slackStep[k] * newton.dualStep[k];
      }
      newton.aim(target);
      if (!Double.isFinite(newton.levelStep)) {
        return;
      }
      primal = 0.95 * room(slack, newton.slackStep);
      Doubles.add(a, primal, newton.step);
      Doubles.add(slack, primal, newton.slackStep);
      level += primal * newton.levelStep;
      Doubles.add(dual, 0.95 * room(dual, newton.dualStep), newton.dualStep);
    }
  }

  /** The longest step, up to 1, that keeps all values positive. */
  private static double room(double[] values, double[] step) {
    double length = 1;
    for (int i = 0; i < values.length; i++) {
      if (values[i] + length * step[i] < 0) {
        length = -values[i] / step[i];
      }
    }
    return length;
  }

  /** The optimality conditions, linearised at the present point and factored once. */
  private final class Newton {
    private final NormalEquations equations;
    private final double[] coupling;
    private final double[] perLevel;
    private final double curvature;
    private final double[] slackStep = new double[2 * n];
    private final double[] dualStep = new double[2 * n];
    private double[] step;
    private double levelStep;

    Newton() {
      double[] both = new double[n];
      double[] difference = new double[n];
      double total = 0;
      for (int i = 0; i < n; i++) {
        double upper = dual[i] / slack[i];
        double lower = dual[n + i] / slack[n + i];
        both[i] = w[i] * w[i] * (upper + lower);
        difference[i] = w[i] * (upper - lower);
        total += upper + lower;
      }
      equations = new NormalEquations(matrix.gram(both), LeastPower.RIDGE, equalities);
      coupling = matrix.transposeTimes(difference);
      perLevel = equations.step(coupling);
      curvature = total - Doubles.dot(coupling, perLevel);
    }

    /** Finds the step that makes each product of slack and dual equal its target. */
    void aim(double[] target) {
      double[] pull = new double[n];
      double total = 0;
      for (int i = 0; i < n; i++) {
        double upper = target[i] / slack[i];
        double lower = target[n + i] / slack[n + i];
        pull[i] = w[i] * (lower - upper);
        total += upper + lower;
      }
      step = total == 0 ? new double[a.length] : equations.step(matrix.transposeTimes(pull));
      levelStep = (total - 1 + Doubles.dot(coupling, step)) / curvature;
      Doubles.add(step, levelStep, perLevel);
      double[] change = matrix.times(step);
      for (int k = 0; k < 2 * n; k++) {
        slackStep[k] = levelStep + (k < n ? -w[k] * change[k] : w[k - n] * change[k - n]);
        dualStep[k] = (target[k] - dual[k] * slackStep[k]) / slack[k] - dual[k];
      }
    }
  }
}
