package org.mdsp.convolve.internal;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.mdsp.fourier.internal.ColumnFft;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/** What overlap-add and overlap-save share: the tiles, the kernel's spectrum, and the reading. */
abstract class Overlap implements Engine {
  private static final int LARGE_PLANE = 1 << 19;

  final Problem problem;
  final Tiling tiling;
  private final Queue<Tile> idle = new ConcurrentLinkedQueue<>();
  private ColumnFft[] ffts;
  private volatile float[][][][] spectrum;

  /** For blocks that cover a box of this size. */
  Overlap(Problem problem, int[] box) {
    this.problem = problem;
    tiling = Tiling.best(problem, box);
  }

  @Override
  public double cost() {
    return tiling.cost();
  }

  @Override
  public double bytes() {
    return 2 * tiling.tileBytes();
  }

  /**
   * Returns the spare grid, or for null a result of zeros, and meanwhile transforms the kernel
   * unless that has been done.
   */
  final Grid prepare(Grid spare) {
    if (spare != null) {
      transformKernel();
      return spare;
    }
    Tasks.reserve(problem, idle.isEmpty() ? bytes() : 0);
    if (spectrum != null || problem.result[0] * problem.result[1] < LARGE_PLANE) {
      transformKernel();
      return Tasks.newResult(problem);
    }
    Grid[] result = new Grid[1];
    Parallel.forEach(
        2,
        task -> {
          if (task == 0) {
            result[0] = Tasks.newResult(problem);
          } else {
            transformKernel();
            release(borrow());
          }
        });
    return result[0];
  }

  private synchronized void transformKernel() {
    if (spectrum == null) {
      ffts = new ColumnFft[problem.axes()];
      double samples = 1;
      for (int d = 0; d < ffts.length; d++) {
        ffts[d] = problem.taps[d] > 1 ? new ColumnFft(tiling.tile[d]) : null;
        samples *= problem.taps[d] > 1 ? tiling.tile[d] : 1;
      }
      spectrum = kernelTile(1 / samples).intoSpectrum(spread(0));
    }
  }

  /** Along an axis that is not transformed, every sample of a tile meets the kernel's one tap. */
  private int spread(int axis) {
    return problem.taps[axis] > 1 ? problem.taps[axis] : tiling.tile[axis];
  }

  private Tile kernelTile(double scale) {
    Tile tile = new Tile(tiling.tile, ffts);
    double[] taps = problem.kernel.taps();
    int width = problem.taps[0];
    int height = problem.taps[1];
    int[] planes = Shapes.offsets(Shapes.planes(problem.taps), Shapes.planes(tiling.tile));
    for (int p = 0; p < planes.length; p++) {
      for (int y = 0; y < spread(1); y++) {
        float[] row = tile.parts[0][planes[p]][y];
        int first = (p * height + y % height) * width;
        for (int x = 0; x < width; x++) {
          row[x] = (float) (scale * taps[first + x]);
        }
        Arrays.fill(row, width, spread(0), row[0]);
      }
    }
    return tile;
  }

  /** The kernel's spectrum, once {@link #prepare} has run. */
  final float[][][][] spectrum() {
    return spectrum;
  }

  final Tile borrow() {
    Tile tile = idle.poll();
    return tile != null ? tile : new Tile(tiling.tile, ffts);
  }

  final void release(Tile tile) {
    idle.add(tile);
  }

  /** The index in the image of an index in the problem's window. */
  final int[] inImage(int[] corner) {
    int[] index = corner.clone();
    for (int d = 0; d < index.length; d++) {
      index[d] += problem.start[d];
    }
    return index;
  }

  /** Fills one part of a tile with a box of the extended image less a level, and zeros beyond. */
  final void read(Grid image, int[] corner, int[] box, float level, float[][][] part) {
    int[] planes = Shapes.planes(tiling.tile);
    int[] index = new int[planes.length];
    int[] at = corner.clone();
    for (float[][] plane : part) {
      int height = box[1];
      for (int d = 2; d < at.length; d++) {
        at[d] = corner[d] + index[d];
        height = index[d] < box[d] ? height : 0;
      }
      for (int y = 0; y < height; y++) {
        at[1] = corner[1] + y;
        Padding.read(image, problem.boundary, at, plane[y], 0, box[0]);
        Rows.add(plane[y], -level, 0, box[0]);
        Rows.clear(plane[y], box[0], tiling.tile[0]);
      }
      clear(plane, height);
      Shapes.next(index, planes);
    }
  }

  /** Clears the part of a tile that has no block to take. */
  final void clear(float[][][] part) {
    for (float[][] plane : part) {
      clear(plane, 0);
    }
  }

  private void clear(float[][] plane, int firstRow) {
    for (int y = firstRow; y < plane.length; y++) {
      Rows.clear(plane[y], 0, tiling.tile[0]);
    }
  }

  /**
   * The plane of the result that a tile's plane belongs to, or -1 for none. The block is at this
   * corner, and the tile's results start a kernel's length less one before it.
   */
  final int resultPlane(int[] corner, int[] index) {
    int plane = 0;
    for (int d = corner.length - 1; d >= 2; d--) {
      int n = corner[d] + index[d] - (problem.taps[d] - 1);
      if (n < 0 || n >= problem.result[d]) {
        return -1;
      }
      plane = plane * problem.result[d] + n;
    }
    return plane;
  }
}
