package org.mdsp.restore;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;

/**
 * What is known of an image before it is restored. Immutable.
 *
 * <pre>{@code Constraints.none().positive().within(mask)}</pre>
 */
public final class Constraints {
  private static final double FREE = Double.POSITIVE_INFINITY;
  private static final Constraints NONE = new Constraints(-FREE, FREE, null, FREE);

  private final double lower;
  private final double upper;
  private final Grid support;
  private final double bandLimit;

  private Constraints(double lower, double upper, Grid support, double bandLimit) {
    if (!(lower <= upper)) {
      throw new InputException(
          "bounds and positivity leave no value between %s and %s; give the lower bound first.",
          Names.of(lower), Names.of(upper));
    }
    this.lower = lower;
    this.upper = upper;
    this.support = support;
    this.bandLimit = bandLimit;
  }

  /** Nothing is known. */
  public static Constraints none() {
    return NONE;
  }

  /** Also, no sample is negative. */
  public Constraints positive() {
    return between(0, FREE);
  }

  /** Also, every sample lies between two values, either of which may be infinite. */
  public Constraints between(double low, double high) {
    return new Constraints(Math.max(lower, low), Math.min(upper, high), support, bandLimit);
  }

  /**
   * With this support: the image is zero where the mask is zero or NaN. A plane serves a volume.
   */
  public Constraints within(RandomAccessibleInterval<? extends RealType<?>> mask) {
    Grid inside = Grid.of(mask).copy();
    inside.forEach(sample -> sample.set(Math.abs(sample.get()) > 0 ? 1 : 0));
    if (inside.sum() == 0) {
      throw new InputException("support is zero everywhere; mark where the object may lie.");
    }
    return new Constraints(lower, upper, inside, bandLimit);
  }

  /** Also, the spectrum is zero beyond this radius in cycles per pixel. */
  public Constraints bandLimited(double cutoff) {
    if (!(cutoff > 0)) {
      throw new InputException(
          "band_limit is %s; give a positive number of cycles per pixel.", Names.of(cutoff));
    }
    return new Constraints(lower, upper, support, Math.min(bandLimit, cutoff));
  }

  /** The least value allowed, or minus infinity. */
  public double lower() {
    return lower;
  }

  /** The greatest value allowed, or infinity. */
  public double upper() {
    return upper;
  }

  /** A copy of the mask, 1 inside and 0 outside, or null. */
  public Img<FloatType> support() {
    return support == null ? null : support.copy();
  }

  /** The highest frequency in cycles per pixel, or infinity. */
  public double bandLimit() {
    return bandLimit;
  }

  /** Whether every image satisfies these constraints. */
  public boolean isNone() {
    return lower == -FREE && upper == FREE && support == null && bandLimit == FREE;
  }
}
