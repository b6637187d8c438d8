package org.mdsp.fourier.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;

/**
 * The complex transform of one shape, in place and in natural order: DC is at index 0. Any size,
 * any number of axes. Threads may share a plan.
 */
public final class ComplexFft {
  private final int[] shape;
  private final AxisFft[] passes;
  private final double samples;

  private ComplexFft(int[] shape, boolean[] axes) {
    Grid.checkSize(shape);
    this.shape = shape.clone();
    passes = new AxisFft[shape.length];
    double product = 1;
    for (int d = 0; d < shape.length; d++) {
      if (axes[d] && shape[d] > 1) {
        passes[d] = new AxisFft(shape[d], size(shape) / shape[d]);
        product *= shape[d];
      }
    }
    samples = product;
  }

  /** A plan for all axes. */
  public static ComplexFft of(int... shape) {
    return of(shape, allAxes(shape.length));
  }

  /** A plan for the marked axes. */
  public static ComplexFft of(int[] shape, boolean[] axes) {
    return new ComplexFft(shape, axes);
  }

  /** A mask that marks every axis. */
  public static boolean[] allAxes(int count) {
    boolean[] all = new boolean[count];
    Arrays.fill(all, true);
    return all;
  }

  /** The frequency of bin k of n in cycles per sample, from -0.5 up to but without 0.5. */
  public static double frequency(int k, int n) {
    return (k < (n + 1) / 2 ? k : k - n) / (double) n;
  }

  static long size(int[] shape) {
    long size = 1;
    for (int length : shape) {
      size *= length;
    }
    return size;
  }

  static void check(Grid grid, int[] shape) {
    for (int d = 0; d < Math.max(shape.length, grid.numDimensions()); d++) {
      if (grid.size(d) != (d < shape.length ? shape[d] : 1)) {
        throw new IllegalArgumentException(
            "A plan for " + Names.size(shape) + " was given " + Names.size(grid.shape()));
      }
    }
  }

  /** The unscaled forward transform. */
  public void forward(Grid re, Grid im) {
    transform(re, im, 1);
  }

  /** The inverse transform, divided by the number of samples. */
  public void inverse(Grid re, Grid im) {
    transform(im, re, 1 / samples);
  }

  /** The forward transform into other grids, with DC at floor(n / 2). */
  void centre(Grid re, Grid im, Grid toRe, Grid toIm) {
    transform(new Grid[] {re, im}, false, new Grid[] {toRe, toIm}, true, 1);
  }

  /** The reverse of {@link #centre}. */
  void uncentre(Grid re, Grid im, Grid toRe, Grid toIm) {
    transform(new Grid[] {im, re}, true, new Grid[] {toIm, toRe}, false, 1 / samples);
  }

  /** The unscaled inverse transform into other grids, or into the same. */
  void backward(Grid re, Grid im, Grid toRe, Grid toIm) {
    transform(new Grid[] {im, re}, false, new Grid[] {toIm, toRe}, false, 1);
  }

  private void transform(Grid re, Grid im, double scale) {
    Grid[] parts = {re, im};
    transform(parts, false, parts, false, scale);
  }

  private void transform(Grid[] from, boolean isCentred, Grid[] to, boolean centre, double scale) {
    check(from[0], shape);
    check(from[1], shape);
    Grid[] source = from;
    double remaining = scale;
    for (int d = 0; d < shape.length; d++) {
      if (passes[d] != null) {
        passes[d].complex(
            new Lines(source[0], d, isCentred),
            new Lines(source[1], d, isCentred),
            new Lines(to[0], d, centre),
            new Lines(to[1], d, centre),
            remaining);
        source = to;
        remaining = 1;
      }
    }
    // If every transformed axis has one sample, no pass has made the copy.
    for (int part = 0; source[0] != to[0] && part < 2; part++) {
      for (int p = 0; p < to[part].planeCount(); p++) {
        System.arraycopy(from[part].plane(p), 0, to[part].plane(p), 0, to[part].plane(p).length);
      }
    }
  }
}
