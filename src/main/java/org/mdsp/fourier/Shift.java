package org.mdsp.fourier;

import java.util.Arrays;

/** How far an image is displaced from a reference: image(n) matches reference(n - shift). */
public final class Shift {
  private final double[] pixels;
  private final double coefficient;

  Shift(double[] pixels, double coefficient) {
    this.pixels = pixels;
    this.coefficient = coefficient;
  }

  /** Pixels to the right. */
  public double x() {
    return along(0);
  }

  /** Pixels downwards. */
  public double y() {
    return along(1);
  }

  /** Samples along any axis; 0 beyond the last. */
  public double along(int axis) {
    return axis < pixels.length ? pixels[axis] : 0;
  }

  /**
   * How well the two match there: Pearson's coefficient over their overlap at the nearest whole
   * shift. It is 0, like the shift, if either image is flat.
   */
  public double coefficient() {
    return coefficient;
  }

  @Override
  public String toString() {
    return Arrays.toString(pixels);
  }
}
