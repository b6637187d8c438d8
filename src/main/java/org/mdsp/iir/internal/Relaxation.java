package org.mdsp.iir.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.IirFilter;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/**
 * Solves b * y = a * x by FIR filtering alone. The step and the momentum follow from bounds on B,
 * so the number of rounds is known beforehand and grows only as the root of max B / min B.
 */
public final class Relaxation {
  private final Mask source;
  private final Mask system;
  private final double step;
  private final double momentum;
  private final double rate;
  private final boolean projected;

  /** For a stable ratio. Under bounds only Nesterov's slower momentum is sure to converge. */
  public Relaxation(IirFilter ratio, boolean projected) {
    this.projected = projected;
    Kernel b = ratio.denominator();
    double norm = Mask.of(b).norm();
    boolean real = Mask.of(b.plus(b.flipped().times(-1))).norm() <= 1e-13 * norm;
    Kernel conjugate = real ? Kernel.of(1) : b.flipped();
    source = Mask.of(ratio.numerator().convolve(conjugate));
    system = Mask.of(b.convolve(conjugate));
    // The stated margin is proven to nine tenths.
    double low = Math.pow(0.9 * ratio.stability().margin(), real ? 0.5 : 1);
    double high = Math.sqrt(system.norm());
    double ratioOfRoots = (high - low) / (high + low);
    step = projected ? 1 / (high * high) : 4 / Math.pow(high + low, 2);
    momentum = projected ? ratioOfRoots : ratioOfRoots * ratioOfRoots;
    rate = projected ? Math.sqrt(1 - low / high) : ratioOfRoots;
  }

  /** The rounds n after which the error, at most about n rate^n, is within a tolerance. */
  public int rounds(double tolerance) {
    double first = Math.log(tolerance) / Math.log(Math.min(rate, 1 - 1e-12));
    return (int)
            Math.ceil(
                Math.log(tolerance / (1 + 2 * first * (1 - rate))) / Math.log(tolerance) * first)
        + 1;
  }

  /** Runs so many rounds from zero, imposing constraints after each. The input is released. */
  public Field solve(Field x, int rounds, Consumer<Field> constraints) {
    Field target = x.through(source);
    Field y = target.blank();
    Arrays.stream(y.rows).forEach(row -> Arrays.fill(row, 0));
    constraints.accept(y);
    Field previous = y.copy();
    Mask correction = system.weighted(n -> -step);
    for (int round = 0; round < rounds; round++) {
      Job.current().checkCancelled();
      Field ahead = previous;
      for (int r = 0; r < y.rows.length; r++) {
        extrapolate(y.rows[r], ahead.rows[r]);
      }
      Field next = projected ? ahead.copy() : ahead;
      for (int r = 0; r < y.rows.length; r++) {
        Doubles.add(next.rows[r], step, target.rows[r]);
        (projected ? ahead : y).gather(correction, r, next.rows[r]);
      }
      if (projected) {
        ahead.release();
      }
      constraints.accept(next);
      previous = y;
      y = next;
    }
    previous.release();
    target.release();
    return y;
  }

  private void extrapolate(double[] y, double[] previous) {
    double factor = momentum;
    for (int i = 0; i < y.length; i++) {
      previous[i] = y[i] + factor * (y[i] - previous[i]);
    }
  }
}
