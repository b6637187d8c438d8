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

  void transform(Grid re, Grid im, double scale) {
    check(re, shape);
    check(im, shape);
    double remaining = scale;
    for (int d = 0; d < shape.length; d++) {
      if (passes[d] != null) {
        Lines real = new Lines(re, d);
        Lines imaginary = new Lines(im, d);
        passes[d].complex(real, imaginary, real, imaginary, remaining);
        remaining = 1;
      }
    }
  }
}
