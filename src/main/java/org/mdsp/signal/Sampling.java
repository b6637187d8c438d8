package org.mdsp.signal;

import java.util.Objects;

/** The calibration of one axis: sample {@code i} lies at {@code (i - origin) * spacing} units. */
public final class Sampling {
  /** No calibration. */
  public static final Sampling PIXELS = new Sampling(1, "pixel", 0);

  private static final String PER = "1/";

  private final double spacing;
  private final String unit;
  private final double origin;

  /** The spacing must be positive and finite. */
  public Sampling(double spacing, String unit, double origin) {
    if (!(spacing > 0) || Double.isInfinite(spacing)) {
      throw new InputException(
          "The sample spacing is %s; set a positive one in Image > Properties.", spacing);
    }
    this.spacing = spacing;
    this.unit = Objects.requireNonNull(unit);
    this.origin = origin;
  }

  /** The distance between neighbouring samples. */
  public double spacing() {
    return spacing;
  }

  /** The unit of the spacing; "pixel" without calibration. */
  public String unit() {
    return unit;
  }

  /** The index at which the coordinate is zero. */
  public double origin() {
    return origin;
  }

  /** The same spacing, with zero at another index. */
  public Sampling withOrigin(double index) {
    return new Sampling(spacing, unit, index);
  }

  /**
   * The sampling of the Fourier transform of so many samples: a spacing of 1 / (samples spacing),
   * in "1/mm" for "mm" and the reverse, with zero at the first sample.
   */
  public Sampling reciprocal(int samples) {
    String inverse = unit.startsWith(PER) ? unit.substring(PER.length()) : PER + unit;
    return new Sampling(1 / (samples * spacing), inverse, 0);
  }

  /** Whether the axis has a unit or a spacing of its own. */
  public boolean isCalibrated() {
    return spacing != 1 || !PIXELS.unit.equals(unit);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Sampling)) {
      return false;
    }
    Sampling that = (Sampling) other;
    return spacing == that.spacing && unit.equals(that.unit) && origin == that.origin;
  }

  @Override
  public int hashCode() {
    return Objects.hash(spacing, unit, origin + 0.0);
  }

  @Override
  public String toString() {
    return spacing + " " + unit + ", zero at " + origin;
  }
}
