package org.mdsp.convolve.internal;

import java.util.Arrays;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.Method;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Parallel;

/**
 * A convolution prepared for images of one shape, for stacks and iterations that repeat it. Safe
 * for several threads.
 */
public final class Plan {
  private final Kernel h;
  private final Boundary boundary;
  private final Extent extent;
  private final int[] result;

  private Plan(Kernel h, int[] shape, Boundary boundary, Extent extent) {
    this.h = h;
    this.boundary = boundary;
    this.extent = extent;
    int grow = extent == Extent.FULL ? 1 : extent == Extent.VALID ? -1 : 0;
    result =
        Shapes.of(
            Math.max(shape.length, grow > 0 ? h.numDimensions() : 0),
            d -> (d < shape.length ? shape[d] : 1) + grow * (h.size(d) - 1));
    if (Arrays.stream(result).anyMatch(length -> length < 1)) {
      throw new InputException("extent=valid leaves nothing; use a smaller kernel.");
    }
  }

  /** Prepares convolution with h. */
  public static Plan of(Kernel h, int[] shape, Boundary boundary, Extent extent, Method method) {
    return new Plan(h, shape, boundary, extent);
  }

  /** By how much a position's index in the result exceeds its index in the image. */
  public static int shift(Kernel h, Extent extent, int axis) {
    int cut = extent == Extent.VALID ? h.size(axis) - 1 : 0;
    return extent == Extent.SAME ? 0 : h.origin(axis) - cut;
  }

  /** The method that runs; never auto. */
  public Method method() {
    return Method.DIRECT;
  }

  /** Convolves an image that may have missing samples. */
  public Grid applyAroundGaps(Grid image) {
    boolean[] axes = new boolean[image.numDimensions()];
    for (int d = 0; d < axes.length; d++) {
      axes[d] = h.size(d) > 1;
    }
    Missing missing = Missing.of(image, axes);
    Grid out = apply(missing.filled());
    return extent == Extent.SAME ? missing.restore(out) : out;
  }

  /** Convolves an image whose samples are all finite. */
  public Grid apply(Grid image) {
    Grid out = Grid.create(result);
    int n = Math.max(2, Math.max(result.length, h.numDimensions()));
    int[] rows = Shapes.of(n, d -> d == 0 ? 1 : out.size(d));
    int[] lines = Shapes.of(n, d -> d == 0 ? 1 : h.size(d));
    double[] g = h.flipped().taps();
    int w = out.width();
    Parallel.forEach(
        (int) Shapes.count(rows),
        r -> {
          int[] row = Shapes.index(r, rows);
          int[] k = new int[n];
          float[] line = new float[w + h.size(0) - 1];
          double[] sum = new double[w];
          for (int t = 0; t < g.length; Shapes.next(k, lines)) {
            int[] at =
                Shapes.of(
                    n, d -> row[d] + k[d] + h.origin(d) - h.size(d) + 1 - shift(h, extent, d));
            Padding.read(image, boundary, at, line, 0, line.length);
            for (int j = 0; j < h.size(0); j++, t++) {
              for (int x = 0; x < w; x++) {
                sum[x] += g[t] * line[x + j];
              }
            }
          }
          for (int x = 0; x < w; x++) {
            out.plane(r / out.height())[r % out.height() * w + x] = (float) sum[x];
          }
        });
    return out;
  }
}
