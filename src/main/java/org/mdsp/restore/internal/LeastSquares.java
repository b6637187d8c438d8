package org.mdsp.restore.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * Conjugate gradients for the least |y - D x| (CGLS). Under constraints it searches among the
 * samples that are free to move, and shortens a step until the projected residual falls.
 */
public final class LeastSquares implements Step {
  private static final int HALVINGS = 6;

  private final LinearOperator distortion;
  private final Grid data;
  private final Grid residual;
  private final Grid response;
  private final Grid direction;
  private Grid gradient;
  private Grid spare;
  private double steepness;
  private boolean started;

  /** For the data y. One instance serves one run. */
  public LeastSquares(LinearOperator distortion, Grid y) {
    this.distortion = distortion;
    data = y;
    residual = Grid.create(distortion.range());
    response = Grid.create(distortion.range());
    direction = Grid.create(distortion.domain());
    gradient = Grid.create(distortion.domain());
    spare = Grid.create(distortion.domain());
  }

  @Override
  public double advance(Grid x, Projection constraint) {
    double before = started ? Vectors.rms(residual) : measure(x);
    started = true;
    turn(x, constraint);
    distortion.apply(direction, response);
    double curvature = Vectors.dot(response, response);
    if (!(curvature > 0)) {
      return before;
    }
    double length = Vectors.dot(gradient, direction) / curvature;
    if (constraint.isIdentity()) {
      Vectors.combine(length, direction, 1, x);
      Vectors.combine(-length, response, 1, residual);
      return before;
    }
    Vectors.copy(x, spare);
    for (int k = 0; k <= HALVINGS; k++, length /= 2) {
      constraint.apply(Vectors.combine(length, direction, 1, x));
      if (measure(x) <= before) {
        return before;
      }
      Vectors.copy(spare, x);
    }
    // No step along this direction helps, so the next round starts afresh.
    steepness = 0;
    return measure(x);
  }

  /** Polak and Ribiere's direction, which restarts by itself when constraints spoil conjugacy. */
  private void turn(Grid x, Projection constraint) {
    Grid previous = gradient;
    gradient = spare;
    spare = previous;
    distortion.adjoint(residual, gradient);
    constraint.restrict(gradient, x);
    double now = Vectors.dot(gradient, gradient);
    double keep = steepness > 0 ? (now - Vectors.dot(gradient, previous)) / steepness : 0;
    steepness = now;
    constraint.restrict(Vectors.combine(1, gradient, Math.max(0, keep), direction), x);
  }

  private double measure(Grid x) {
    distortion.apply(x, residual);
    return Vectors.rms(Vectors.combine(1, data, -1, residual));
  }

  @Override
  public String divergence() {
    return null;
  }
}
