package org.mdsp.restore.internal;

import org.mdsp.signal.internal.Grid;

/** One round of an iterative method, which an {@link Iteration} repeats. */
@FunctionalInterface
public interface Step {
  /**
   * Improves x in place, ending with {@code constraint.apply(x)} or its equivalent.
   *
   * @return the root mean square of the residual y - D x, for x as it was <em>before</em> the round
   */
  double advance(Grid x, Projection constraint);

  /** Why a rising residual would happen and what cures it, or null if the method cannot diverge. */
  default String divergence() {
    return "the steps are too long; lower relaxation";
  }

  /** The same step, for a method whose residual may rise on its way without diverging. */
  static Step steady(Step step) {
    return new Step() {
      @Override
      public double advance(Grid x, Projection constraint) {
        return step.advance(x, constraint);
      }

      @Override
      public String divergence() {
        return null;
      }
    };
  }
}
