package org.mdsp.convolve.internal;

import java.util.concurrent.atomic.AtomicBoolean;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * Overlap-save: each block of the result comes from the circular convolution of a larger tile of
 * the image, of which the samples that wrapped round are dropped.
 */
final class OverlapSave extends Overlap {
  OverlapSave(Problem problem) {
    super(problem, problem.result);
  }

  @Override
  public Grid apply(Grid image) {
    return applyOver(image, null);
  }

  @Override
  public Grid applyOver(Grid image, Grid spare) {
    return Headroom.around(image, scaled -> apply(scaled, false, spare));
  }

  /** One missing sample spoils all of a tile that is transformed along every axis. */
  @Override
  public Grid applyIfFinite(Grid image) {
    boolean shows = problem.readsAll();
    for (int d = 0; d < problem.mixedAxes(); d++) {
      shows &= problem.taps[d] > 1;
    }
    return shows ? apply(image, true, null) : super.applyIfFinite(image);
  }

  private Grid apply(Grid image, boolean watch, Grid spare) {
    AtomicBoolean spoilt = new AtomicBoolean();
    Grid result = prepare(spare);
    int blocks = tiling.blocksPerImage();
    int pairs = Shapes.parts(blocks, 2);
    Tasks.run(
        pairs * tiling.images(),
        tiling.tileBytes(),
        task -> {
          int first = task % pairs * 2;
          int count = Math.min(2, blocks - first);
          int block = task / pairs * blocks + first;
          if (!spoilt.get() && !convolve(image, block, count, result) && watch) {
            spoilt.set(true);
          }
        });
    return spoilt.get() ? null : result;
  }

  /** Computes one or two blocks, and tells whether the tile's last sample came out finite. */
  private boolean convolve(Grid image, int first, int count, Grid result) {
    Tile tile = borrow();
    float[] levels = new float[count];
    for (int i = 0; i < count; i++) {
      int[] corner = tiling.corner(first + i);
      int[] box = needed(corner);
      levels[i] = Levels.typical(image, problem.boundary, inImage(corner), box);
      read(image, inImage(corner), box, levels[i], tile.parts[i]);
    }
    if (count == 1) {
      clear(tile.parts[1]);
    }
    tile.convolve(spectrum(), tiling.tile[0], problem.taps[0] - 1, problem.taps[1] - 1);
    for (int i = 0; i < count; i++) {
      write(tile.parts[i], tiling.corner(first + i), (float) (problem.gain * levels[i]), result);
    }
    float[][] last = tile.parts[0][tile.parts[0].length - 1];
    boolean finite = Float.isFinite(last[last.length - 1][tiling.block[0] - 1]);
    release(tile);
    return finite;
  }

  /** The box that a block depends on, which is less than a tile where the result ends. */
  private int[] needed(int[] corner) {
    int[] box = tiling.tile.clone();
    for (int d = 0; d < box.length; d++) {
      box[d] = Math.min(box[d], problem.result[d] - corner[d] + problem.taps[d] - 1);
    }
    return box;
  }

  private void write(float[][][] part, int[] corner, float level, Grid result) {
    int width = Math.min(tiling.block[0], result.width() - corner[0]);
    int height = Math.min(tiling.block[1], result.height() - corner[1]);
    int[] planes = Shapes.planes(tiling.tile);
    int[] index = new int[planes.length];
    for (float[][] rows : part) {
      int plane = resultPlane(corner, index);
      for (int d = 2; d < index.length; d++) {
        plane = index[d] < problem.taps[d] - 1 ? -1 : plane;
      }
      for (int y = 0; plane >= 0 && y < height; y++) {
        float[] row = rows[y + problem.taps[1] - 1];
        Rows.add(row, level, 0, width);
        int to = (corner[1] + y) * result.width() + corner[0];
        System.arraycopy(row, 0, result.plane(plane), to, width);
      }
      Shapes.next(index, planes);
    }
  }
}
