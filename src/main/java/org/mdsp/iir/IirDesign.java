package org.mdsp.iir;

import java.util.List;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.Measurement;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.iir.internal.Evaluator;
import org.mdsp.iir.internal.Reach;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Shapes;

/** A designed filter, proven stable, with what was measured on it. Immutable. */
public final class IirDesign {
  private final IirFilter filter;
  private final int order;
  private final double[] history;
  private final boolean stabilized;
  private volatile Measurement measurement;

  IirDesign(IirFilter filter, int order, List<Double> history, boolean stabilized) {
    if (!filter.stability().isStable()) {
      throw new InputException(
          "The design of order %d came out %s; use a lower order, a wider transition, or method=parallel.",
          order, filter.stability());
    }
    this.filter = filter;
    this.order = order;
    this.history = history.stream().mapToDouble(Double::doubleValue).toArray();
    this.stabilized = stabilized;
  }

  /** The filter, which carries its specification if it had one. */
  public IirFilter filter() {
    return filter;
  }

  /** The order of the denominator; for a parallel design, the highest along any line. */
  public int order() {
    return order;
  }

  /**
   * What the method minimised: the sum of squared errors in space, their weighted mean in frequency
   * (or that of their p-th powers), and otherwise the peak error.
   */
  public double error() {
    return history.length > 0 ? history[history.length - 1] : peakError();
  }

  private double peakError() {
    return Math.max(measurement().passbandRipple(), measurement().stopbandRipple());
  }

  /** The error at the start and after each round; empty for a method without rounds. */
  public double[] history() {
    return history.clone();
  }

  /** Whether the method's own denominator was unstable and was replaced by a stable one. */
  public boolean wasStabilized() {
    return stabilized;
  }

  /** How closely the magnitude follows the specification; refused if there was none. */
  public Measurement measurement() {
    if (measurement == null) {
      FilterSpec spec =
          filter
              .spec()
              .orElseThrow(
                  () ->
                      new InputException(
                          "The design has no specification to be measured against; use error()."));
      Bands bands = Bands.of(spec);
      Reach reach = Reach.of(filter, 1e-3);
      int[] reaches =
          Shapes.of(
              bands.dimensions(),
              d ->
                  Math.min(
                      bands.dimensions() > 2 ? 32 : 200,
                      4 + reach.along(spec.dims() == Dims.Y ? 1 : d)));
      measurement = new Evaluator(filter).measure(bands, Symmetry.POINT, reaches);
    }
    return measurement;
  }

  IirDesign measured(Measurement known) {
    measurement = known;
    return this;
  }
}
