package org.mdsp.convolve.internal;

import java.util.function.UnaryOperator;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/**
 * A transform sums all its samples, so it overflows on values that the defining sum still holds.
 */
final class Headroom {
  /** Values up to two to this power leave room for the sum of any image. */
  private static final int SAFE_EXPONENT = 40;

  private Headroom() {}

  /**
   * Convolves; if that overflows, again with the image scaled by a power of two, which is exact.
   */
  static Grid around(Grid image, UnaryOperator<Grid> convolution) {
    Grid result = convolution.apply(image);
    if (!Missing.any(result)) {
      return result;
    }
    float peak = org.mdsp.fourier.internal.Levels.peak(image);
    int excess = Math.getExponent(peak) - SAFE_EXPONENT;
    return excess <= 0 || !Float.isFinite(peak)
        ? result
        : scale(convolution.apply(scale(image.copy(), -excess)), excess);
  }

  private static Grid scale(Grid grid, int exponent) {
    float factor = Math.scalb(1f, exponent);
    for (int p = 0; p < grid.planeCount(); p++) {
      float[] plane = grid.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] *= factor;
      }
    }
    return grid;
  }
}
