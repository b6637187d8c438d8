package org.mdsp.iir;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.iir.internal.Field;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Relaxation;
import org.mdsp.iir.internal.Tiles;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * The settings of the iterative structure, which repeats y = lambda A x + (1 - lambda B) y with
 * momentum. Unless B is real, both A and B are first multiplied by its conjugate. Immutable.
 *
 * <p>Bounds and known outputs are imposed in every round, so the rest of the output adapts to them.
 */
public final class IterativeForm {
  /** The most rounds. */
  public static final int MAX_ROUNDS = 100_000;

  private final int rounds;
  private final double tolerance;
  private final double low;
  private final double high;
  private final double outside;
  private final Grid known;

  private IterativeForm(
      int rounds, double tolerance, double low, double high, double outside, Grid known) {
    this.rounds = rounds;
    this.tolerance = tolerance;
    this.low = low;
    this.high = high;
    this.outside = outside;
    this.known = known;
  }

  /** As many rounds as bring the error to this share of the result. */
  public static IterativeForm toTolerance(double tolerance) {
    if (!(tolerance >= 1e-15 && tolerance < 1)) {
      throw new InputException(
          "tolerance is %s; give one from 1e-15 to below 1.", Names.of(tolerance));
    }
    return new IterativeForm(
        0, tolerance, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, null);
  }

  /** With exactly so many rounds instead, converged or not; 0 leaves it to the tolerance. */
  public IterativeForm rounds(int count) {
    Checks.between("iterations", count, 0, MAX_ROUNDS);
    return new IterativeForm(count, tolerance, low, high, outside, known);
  }

  /** With the output kept between two values, which may be infinite. */
  public IterativeForm between(double min, double max) {
    if (!(min <= max)) {
      throw new InputException(
          "bounds are %s and %s; give the lower first.", Names.of(min), Names.of(max));
    }
    return new IterativeForm(rounds, tolerance, min, max, outside, known);
  }

  /** With the boundary condition that the output has this value all round the image. */
  public IterativeForm outside(double value) {
    return new IterativeForm(rounds, tolerance, low, high, value, known);
  }

  /** With the output given wherever this image, of the input's size, is not NaN. */
  public IterativeForm known(RandomAccessibleInterval<? extends RealType<?>> values) {
    return new IterativeForm(rounds, tolerance, low, high, outside, Grid.of(values).copy());
  }

  /** The rounds that one ratio takes. */
  int roundsFor(IirFilter ratio) {
    return rounds > 0 ? rounds : new Relaxation(ratio, isBounded()).rounds(tolerance);
  }

  private boolean isBounded() {
    return low > Double.NEGATIVE_INFINITY || high < Double.POSITIVE_INFINITY;
  }

  /** Whether anything is imposed on the output. */
  boolean constrains() {
    return isBounded() || known != null || !Double.isNaN(outside);
  }

  /** One ratio, for an image of this shape. */
  Tiles.Stage stage(IirFilter ratio, int[] shape) {
    int count = roundsFor(ratio);
    if (count > MAX_ROUNDS) {
      throw new InputException(
          "structure=iterative would take over %d rounds for this filter; use structure=fourier,"
              + " or set iterations.",
          MAX_ROUNDS);
    }
    if (known != null && !Arrays.equals(Shapes.of(Mask.AXES, known::size), shape)) {
      throw new InputException(
          "known is %s; give it the input's size, %s.",
          Names.size(known.shape()), Names.size(shape));
    }
    Relaxation relaxation = new Relaxation(ratio, isBounded());
    return (field, corner) ->
        relaxation.solve(field, count, constrains() ? y -> impose(y, corner, shape) : y -> {});
  }

  private void impose(Field y, int[] corner, int[] shape) {
    for (int r = 0; r < y.rows.length; r++) {
      double[] row = y.rows[r];
      int v = corner[1] + r % y.height;
      int w = corner[2] + r / y.height;
      boolean rowInside = v >= 0 && v < shape[1] && w >= 0 && w < shape[2];
      for (int x = 0, u = corner[0]; x < row.length; x++, u++) {
        boolean inside = rowInside && u >= 0 && u < shape[0];
        double given =
            !inside ? outside : known == null ? Double.NaN : known.plane(w)[v * shape[0] + u];
        row[x] = Double.isFinite(given) ? given : Math.max(low, Math.min(high, row[x]));
      }
    }
  }
}
