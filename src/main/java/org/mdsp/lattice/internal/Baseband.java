package org.mdsp.lattice.internal;

import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.signal.internal.Parallel;

/**
 * Lays the W H bins of a hexagonal DFT out in the hexagon of frequencies nearest to zero, on a
 * plane of odd width and height with zero at its centre.
 *
 * <p>The transform gives the rectangle |k| &le; W / 2, |l| &le; H / 2. Its corners lie outside the
 * hexagon, and move by (W, H / 2), a period of the spectrum, to form the left and right tips. If H
 * is odd that is no whole number of bins, and the tips are drawn half a bin from their place.
 */
final class Baseband {
  private final int width;
  private final int height;
  private final int stored;
  private final double aspect;
  private final int halfWidth;

  /** Copies a run of bins, k up to but without {@code end}, to or from the plane. */
  private interface Run {
    /** The bin at {@code from + k} stands at {@code at + k}, and its mirror opposite. */
    void copy(int from, int at, int k, int end);
  }

  /** For a hexagonal raster. */
  Baseband(Raster raster) {
    width = raster.size(0);
    height = raster.size(1);
    stored = width / 2 + 1;
    aspect = raster.step(0).getNormSq() / raster.step(1).getNormSq();
    halfWidth = Math.max(width / 2, moved(height / 2) < stored ? width - moved(height / 2) : 0);
  }

  /** The first k of row l that is nearer to another period's centre than to zero. */
  private int moved(int l) {
    double edge = width * (0.5 + aspect * (0.125 - 0.5 * Math.abs(l) / height));
    return Math.min(stored, (int) (edge + 1e-9) + 1);
  }

  /** The plane's width and height. */
  int[] shape() {
    return new int[] {2 * halfWidth + 1, height / 2 * 2 + 1};
  }

  /** Writes a real image's spectrum into planes of zeros. */
  void spread(HalfSpectrum half, float[] re, float[] im) {
    eachRun(
        (from, at, first, end) -> {
          spread(half.re(0), from, re, at, first, end, 1);
          spread(half.im(0), from, im, at, first, end, -1);
        });
  }

  private void spread(
      float[] half, int from, float[] plane, int at, int first, int end, float sign) {
    System.arraycopy(half, from + first, plane, at + first, end - first);
    int opposite = plane.length - 1 - at;
    int last = Math.min(end, (width + 1) / 2);
    for (int k = Math.max(1, first); k < last; k++) {
      plane[opposite - k] = sign * half[from + k];
    }
  }

  /** Reads the spectrum of the real part of the image that has this one, times a sign for im. */
  void gather(float[] re, float[] im, float sign, HalfSpectrum half) {
    eachRun(
        (from, at, first, end) -> {
          gather(re, at, half.re(0), from, first, end, 1, 1);
          gather(im, at, half.im(0), from, first, end, sign, -1);
        });
  }

  private void gather(
      float[] plane, int at, float[] half, int to, int first, int end, float factor, float sign) {
    int opposite = plane.length - 1 - at;
    int last = Math.min(end, (width + 1) / 2);
    for (int k = first; k < last; k++) {
      half[to + k] = 0.5f * factor * (plane[at + k] + sign * plane[opposite - k]);
    }
    // These two columns are their own mirror images.
    if (first == 0) {
      half[to] = factor * plane[at];
    }
    if (last < end) {
      half[to + last] = factor * plane[at + last];
    }
  }

  private void eachRun(Run run) {
    int across = 2 * halfWidth + 1;
    int centre = height / 2 * across + halfWidth;
    Parallel.ranges(
        height,
        Math.max(1, (1 << 16) / stored),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int l = row < (height + 1) / 2 ? row : row - height;
            int split = moved(l);
            run.copy(row * stored, centre + l * across, 0, split);
            if (split < stored) {
              int tip = l > 0 ? l - (height + 1) / 2 : l + height / 2;
              run.copy(row * stored, centre + tip * across - width, split, stored);
            }
          }
        });
  }
}
