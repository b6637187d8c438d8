package org.mdsp.spectrum;

import java.util.Arrays;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/** Arithmetic on centred spectra. */
final class Densities {
  private Densities() {}

  /** Scales in place; refuses a density that a float cannot hold. */
  static Grid times(Grid density, double factor) {
    for (int p = 0; p < density.planeCount(); p++) {
      float[] plane = density.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) (plane[i] * factor);
      }
    }
    if (Missing.any(density)) {
      throw new InputException(
          "The spectral density exceeds the range of a 32-bit image; scale the input down.");
    }
    return density;
  }

  /** A new grid whose cells are the means of those they cover; its sizes divide the old ones. */
  static Grid pooled(Grid fine, int[] coarse) {
    int[] shape = fine.shape();
    if (Arrays.equals(shape, coarse)) {
      return fine.copy();
    }
    double[] values = fine.toDoubles();
    for (int d = 0, inner = 1; d < shape.length; inner *= coarse[d++]) {
      values = pooled(values, inner, shape[d], coarse[d]);
    }
    return Grid.ofDoubles(values, coarse);
  }

  private static double[] pooled(double[] values, int inner, int fine, int coarse) {
    int ratio = fine / coarse;
    double[] result = new double[values.length / ratio];
    for (int i = 0; i < result.length; i++) {
      int middle = fine / 2 + (i / inner % coarse - coarse / 2) * ratio;
      int line = i / inner / coarse * fine;
      for (int k = -ratio / 2; k <= ratio / 2; k++) {
        double weight = 2 * Math.abs(k) == ratio ? 0.5 / ratio : 1.0 / ratio;
        result[i] += weight * values[(line + Math.floorMod(middle + k, fine)) * inner + i % inner];
      }
    }
    return result;
  }
}
