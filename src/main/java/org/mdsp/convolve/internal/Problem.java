package org.mdsp.convolve.internal;

import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * What every method computes: y(n) = sum over k of h[k] x(start + n + K - 1 - k), where k indexes
 * the K taps and the boundary rule extends x. Origin and extent only move {@code start} and set the
 * size of y. All shapes have the same number of axes, at least two.
 */
final class Problem {
  final Kernel kernel;
  final Boundary boundary;
  final int[] image;
  final int[] taps;
  final int[] start;
  final int[] result;

  /** The sum of the taps: what a constant is multiplied by. */
  final double gain;

  Problem(Kernel h, int[] shape, Boundary boundary, Extent extent) {
    int n = Math.max(2, Math.max(shape.length, h.numDimensions()));
    int growth = extent == Extent.FULL ? 1 : extent == Extent.VALID ? -1 : 0;
    this.kernel = h;
    this.boundary = boundary;
    gain = h.sum();
    image = new int[n];
    taps = new int[n];
    start = new int[n];
    result = new int[n];
    for (int d = 0; d < n; d++) {
      image[d] = d < shape.length ? shape[d] : 1;
      taps[d] = h.size(d);
      start[d] = h.origin(d) - Plan.shift(h, extent, d) - (taps[d] - 1);
      result[d] = image[d] + growth * (taps[d] - 1);
      if (extent == Extent.VALID && result[d] < 1) {
        throw new InputException(
            "extent=valid leaves nothing, as the kernel (%s) does not fit inside the image (%s);"
                + " use a smaller kernel, or extent=same or full.",
            Names.size(h.shape()), Names.size(shape));
      }
    }
    Grid.checkSize(result);
  }

  private Problem(Problem same, Kernel h, int[] start) {
    kernel = h;
    boundary = same.boundary;
    image = same.image;
    taps = h.shape();
    this.start = start;
    result = same.result;
    gain = h.sum();
  }

  /** Other taps between the same image and result; their origin is not used. */
  Problem with(Kernel h, int[] newStart) {
    return new Problem(this, h, newStart);
  }

  int axes() {
    return image.length;
  }

  /** The number of leading axes that make up one image; along the rest, samples never mix. */
  int mixedAxes() {
    int count = axes();
    while (count > 2 && taps[count - 1] == 1) {
      count--;
    }
    return count;
  }

  /** The box of the extended image that the result depends on; it begins at {@code start}. */
  int[] window() {
    return Shapes.of(axes(), d -> result[d] + taps[d] - 1);
  }

  /** Whether the result depends on zeros outside the image. */
  boolean readsZeros() {
    boolean outside = false;
    for (int d = 0; d < axes(); d++) {
      outside |= start[d] < 0 || start[d] + result[d] + taps[d] - 1 > image[d];
    }
    return outside && boundary == Boundary.ZERO;
  }

  /** Whether the window holds every sample of the image. */
  boolean readsAll() {
    boolean all = true;
    for (int d = 0; d < axes(); d++) {
      all &= start[d] <= 0 && start[d] + result[d] + taps[d] - 1 >= image[d];
    }
    return all;
  }

  /** Whether each plane of the result depends on the same plane of the image alone. */
  boolean keepsPlanesApart() {
    boolean apart = true;
    for (int d = 2; d < axes(); d++) {
      apart &= taps[d] == 1 && start[d] == 0;
    }
    return apart;
  }
}
