package org.mdsp.restore.internal;

import java.util.Arrays;
import org.mdsp.restore.Constraints;
import org.mdsp.restore.Convergence;
import org.mdsp.restore.Convergence.Stop;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * The constrained iteration x = C F x, with its reasons to stop. Immutable.
 *
 * <pre>{@code
 * Convergence how = Iteration.upTo(50).subjectTo(constraints).run(x, new LeastSquares(d, y));
 * }</pre>
 */
public final class Iteration {
  /** The most rounds that may be asked for. */
  public static final int MAX_ROUNDS = 1_000_000;

  /** Below this fraction of the first residual, what rises is rounding error. */
  private static final double ROUNDING = 1e-4;

  private final int rounds;
  private final double tolerance;
  private final double target;
  private final double stall;
  private final Constraints constraints;

  private Iteration(
      int rounds, double tolerance, double target, double stall, Constraints constraints) {
    Checks.between("iterations", rounds, 1, MAX_ROUNDS);
    if (!(tolerance >= 0)) {
      throw new InputException("tolerance is %s; it must be at least 0.", tolerance);
    }
    this.rounds = rounds;
    this.tolerance = tolerance;
    this.target = target;
    this.stall = stall;
    this.constraints = constraints;
  }

  /** So many rounds, without constraints. */
  public static Iteration upTo(int rounds) {
    return new Iteration(rounds, 0, 0, 0, Constraints.none());
  }

  /** Stops once a round changes x by less than this fraction of its norm; never for 0. */
  public Iteration tolerance(double fraction) {
    return new Iteration(rounds, fraction, target, stall, constraints);
  }

  /** Stops once the residual's root mean square has fallen to this level; never for 0. */
  public Iteration untilResidual(double level) {
    return new Iteration(rounds, tolerance, level, stall, constraints);
  }

  /** Stops once the residual falls by less than this fraction a round; never for 0. */
  public Iteration untilStalled(double fraction) {
    return new Iteration(rounds, tolerance, target, fraction, constraints);
  }

  /** Under these constraints. */
  public Iteration subjectTo(Constraints known) {
    return new Iteration(rounds, tolerance, target, stall, known);
  }

  /**
   * Improves x in place, using up to two more grids of its size. If the residual keeps growing, it
   * warns and leaves the best estimate in x.
   */
  public Convergence run(Grid x, Step step) {
    Projection constraint = new Projection(constraints, x.shape());
    constraint.apply(x);
    Grid best = step.divergence() == null ? null : x.copy();
    Grid before = best == null && tolerance == 0 ? null : Grid.create(x.shape());
    double[] residuals = new double[rounds];
    int bestRound = 0;
    int done = 0;
    Stop stop = null;
    while (stop == null) {
      double share = done / (double) rounds;
      Job.current().progress(share);
      if (before != null) {
        Vectors.copy(x, before);
      }
      // A step's own convolutions must not move the progress bar.
      double residual = Job.current().part(share, share).run(() -> step.advance(x, constraint));
      residuals[done] = residual;
      if (best != null && residual < residuals[bestRound]) {
        Vectors.copy(before, best);
        bestRound = done;
      }
      done++;
      // A residual may rise for a while and recover, but not after the last round.
      if (best != null
          && diverges(residuals, done - 1, (done < rounds ? 2 : 1.05) * residuals[bestRound])) {
        Vectors.copy(best, x);
        Job.current()
            .warn(
                "The iteration diverged and was stopped, keeping round "
                    + bestRound
                    + ": "
                    + step.divergence()
                    + ".");
        return new Convergence(Arrays.copyOf(residuals, done), bestRound, target, Stop.DIVERGED);
      } else if (target > 0 && residual <= target) {
        stop = Stop.NOISE;
      } else if (tolerance > 0 && isSettled(x, before) || isStalled(residuals, done - 1)) {
        stop = Stop.TOLERANCE;
      } else if (done == rounds) {
        stop = Stop.ITERATIONS;
      }
    }
    return new Convergence(Arrays.copyOf(residuals, done), done, target, stop);
  }

  /** Judged over ten rounds, since conjugate gradients gain unevenly. */
  private boolean isStalled(double[] residuals, int last) {
    return stall > 0 && last >= 10 && residuals[last] >= (1 - 10 * stall) * residuals[last - 10];
  }

  private boolean isSettled(Grid x, Grid before) {
    return Vectors.rms(Vectors.combine(1, x, -1, before)) <= tolerance * Vectors.rms(x);
  }

  /** Above a level after three rises in a row, or a hundred times the first residual. */
  private static boolean diverges(double[] residuals, int last, double level) {
    if (!(residuals[last] <= 100 * residuals[0]) && residuals[0] > 0) {
      return true;
    }
    boolean rising = last >= 3;
    for (int k = last; rising && k > last - 3; k--) {
      rising = residuals[k] > residuals[k - 1];
    }
    return rising && residuals[last] > Math.max(level, ROUNDING * residuals[0]);
  }
}
