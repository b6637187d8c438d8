package org.mdsp.restore.internal;

import java.util.ArrayList;
import java.util.List;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.convolve.internal.Plan;
import org.mdsp.restore.Psf;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * The shift-varying blur y(n) = sum of x(m) h(n - m; m), where h(.; m) is interpolated bilinearly
 * between PSFs at the centres of a grid's cells. Each PSF blurs its own tent-weighted patch, so the
 * cost is about that of four convolutions however fine the grid.
 */
public final class PsfGrid {
  private final List<Patch> patches = new ArrayList<>();

  /** For images of this shape. */
  public PsfGrid(Psf psf, int[] image) {
    for (int k = 0; k < psf.kernels().size(); k++) {
      patches.add(new Patch(psf, k, image));
    }
  }

  /** How far the PSFs spread light along an axis, forwards for side 1 and backwards for -1. */
  public static int reach(Psf psf, int axis, int side) {
    int reach = 0;
    for (Kernel h : psf.kernels()) {
      reach = Math.max(reach, side > 0 ? h.size(axis) - 1 - h.origin(axis) : h.origin(axis));
    }
    return reach;
  }

  /** Adds to y the blur of a scene that continues by this rule. */
  public Grid addBlurred(Grid scene, Boundary boundary, Grid y) {
    for (Patch patch : patches) {
      Grid part = patch.weigh(Padding.window(scene, patch.start, patch.shape, boundary));
      Boxes.add(patch.spread.apply(part), patch.blurredStart, y, false);
    }
    return y;
  }

  /** Adds the adjoint's result to a periodic scene. */
  void addGathered(Grid y, Grid scene) {
    for (Patch patch : patches) {
      Grid part = patch.gather.apply(Padding.cut(y, patch.blurredStart, patch.blurredShape));
      Boxes.add(patch.weigh(part), patch.start, scene, true);
    }
  }

  /** The part of the scene that one PSF acts on. */
  private static final class Patch {
    private final int[] start;
    private final int[] shape;
    private final int[] blurredStart;
    private final int[] blurredShape;
    private final float[][] tents = new float[2][];
    private final Plan spread;
    private final Plan gather;

    Patch(Psf psf, int k, int[] image) {
      Kernel h = psf.kernels().get(k);
      int n = image.length;
      int[] cells = {psf.columns(), psf.kernels().size() / psf.columns()};
      int[] node = {k % cells[0], k / cells[0]};
      start = Shapes.of(n, d -> -reach(psf, d, 1));
      shape = Shapes.of(n, d -> image[d] + reach(psf, d, -1) - start[d]);
      for (int d = 0; d < 2; d++) {
        double pitch = image[d] / (double) cells[d];
        double centre = (node[d] + 0.5) * pitch - 0.5;
        boolean first = node[d] == 0;
        boolean last = node[d] == cells[d] - 1;
        int end = last ? start[d] + shape[d] : (int) Math.floor(centre + pitch) + 1;
        start[d] = first ? start[d] : (int) Math.floor(centre - pitch);
        shape[d] = end - start[d];
        tents[d] = new float[shape[d]];
        for (int i = 0; i < shape[d]; i++) {
          double away = (start[d] + i - centre) / pitch;
          boolean beyond = away < 0 ? first : last;
          tents[d][i] = beyond ? 1 : (float) Math.max(0, 1 - Math.abs(away));
        }
      }
      blurredStart = Shapes.of(n, d -> start[d] - h.origin(d));
      blurredShape = Shapes.of(n, d -> shape[d] + h.size(d) - 1);
      spread = Plan.of(h, shape, Boundary.ZERO, Extent.FULL, ConvolutionMethod.AUTO);
      gather =
          Plan.of(h.flipped(), blurredShape, Boundary.ZERO, Extent.VALID, ConvolutionMethod.AUTO);
    }

    Grid weigh(Grid part) {
      Boxes.forEachRow(
          shape,
          at -> {
            float[] samples = Boxes.plane(part, at);
            for (int x = 0, i = at[1] * shape[0]; x < shape[0]; x++, i++) {
              samples[i] *= tents[0][x] * tents[1][at[1]];
            }
          });
      return part;
    }
  }
}
