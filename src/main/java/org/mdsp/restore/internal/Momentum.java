package org.mdsp.restore.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * Nesterov's acceleration of a step: each round starts a little beyond the last estimate, along the
 * last change. It does in k rounds about what the plain step does in k^2 / 8.
 */
public final class Momentum implements Step {
  private final Step step;
  private final boolean multiplicative;
  private Grid last;
  private int round;

  /** A multiplicative step cannot leave zero, so for it no sample is more than halved. */
  public Momentum(Step step, boolean multiplicative) {
    this.step = step;
    this.multiplicative = multiplicative;
  }

  @Override
  public double advance(Grid x, Projection constraint) {
    if (last == null) {
      last = x.copy();
    }
    float share = round / (round + 3f);
    round++;
    Vectors.forEach(
        x,
        (p, from, to) -> {
          float[] now = x.plane(p);
          float[] before = last.plane(p);
          for (int i = from; i < to; i++) {
            float beyond = now[i] + share * (now[i] - before[i]);
            before[i] = now[i];
            now[i] = multiplicative ? Math.max(beyond, now[i] / 2) : beyond;
          }
        });
    return step.advance(x, constraint);
  }

  @Override
  public String divergence() {
    return step.divergence();
  }
}
