package org.mdsp.restore;

/** How an iteration went. Immutable. */
public final class Convergence {
  /** Why an iteration ended. */
  public enum Stop {
    /** It ran all the rounds that it was allowed. */
    ITERATIONS,
    /** A round changed the estimate by less than the tolerance. */
    TOLERANCE,
    /** The estimate explains the data as well as their noise allows. */
    NOISE,
    /** The residual kept growing; the best estimate before that is kept. */
    DIVERGED
  }

  private final double[] residuals;
  private final int iterations;
  private final double target;
  private final Stop stop;

  /** The residual before each round, the rounds behind the result, and the residual aimed at. */
  public Convergence(double[] residuals, int iterations, double target, Stop stop) {
    this.residuals = residuals.clone();
    this.iterations = iterations;
    this.target = target;
    this.stop = stop;
  }

  /** The root mean square of the residual after 0, 1, 2... rounds, in the data's unit. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** The last residual measured on the way to the result. */
  public double residual() {
    return residuals[Math.min(iterations, residuals.length - 1)];
  }

  /** The number of rounds that made the result. */
  public int iterations() {
    return iterations;
  }

  /** The residual at which the iteration was to stop, or 0. */
  public double target() {
    return target;
  }

  /** Why it ended. */
  public Stop stop() {
    return stop;
  }
}
