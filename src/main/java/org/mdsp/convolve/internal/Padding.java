package org.mdsp.convolve.internal;

import java.util.Arrays;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/** Pads and cuts grids: any box of an image that a boundary rule extends without end. */
public final class Padding {
  private Padding() {}

  /** A new grid with so many more samples before and after the image along each axis. */
  public static Grid pad(Grid grid, int[] before, int[] after, Boundary boundary) {
    int n = before.length;
    int[] shape = Shapes.of(n, d -> before[d] + grid.size(d) + after[d]);
    return window(grid, Shapes.of(n, d -> -before[d]), shape, boundary);
  }

  /** A copy of the box of this shape that starts at this index; zero outside the image. */
  public static Grid cut(Grid grid, int[] start, int[] shape) {
    return window(grid, start, shape, Boundary.ZERO);
  }

  /**
   * A copy of the box of this shape that starts at this index, which may reach any distance outside
   * the image. Axes left out are kept whole.
   */
  public static Grid window(Grid grid, int[] start, int[] shape, Boundary boundary) {
    int n = Math.max(shape.length, grid.numDimensions());
    Grid result = Grid.create(Shapes.of(n, d -> d < shape.length ? shape[d] : grid.size(d)));
    int[] corner = Arrays.copyOf(start, Math.max(2, n));
    int[] rows = Shapes.of(corner.length, d -> d == 0 ? 1 : result.size(d));
    int width = result.width();
    int height = result.height();
    Parallel.ranges(
        Math.multiplyExact(height, result.planeCount()),
        Math.max(1, (1 << 17) / width),
        (from, to) -> {
          int[] index = Shapes.index(from, rows);
          int[] at = new int[rows.length];
          for (int row = from; row < to; row++, Shapes.next(index, rows)) {
            Arrays.setAll(at, d -> corner[d] + index[d]);
            read(grid, boundary, at, result.plane(row / height), row % height * width, width);
          }
        });
    return result;
  }

  /** Copies samples along x, from an index of two or more axes in the extended image. */
  static void read(Grid grid, Boundary boundary, int[] at, float[] to, int offset, int count) {
    int plane = 0;
    int y = boundary.index(at[1], grid.height());
    for (int d = at.length - 1; d >= 2 && y >= 0; d--) {
      int index = boundary.index(at[d], grid.size(d));
      plane = plane * grid.size(d) + index;
      y = index < 0 ? -1 : y;
    }
    if (y < 0) {
      Arrays.fill(to, offset, offset + count, 0);
      return;
    }
    float[] samples = grid.plane(plane);
    int width = grid.width();
    int row = y * width;
    int first = Math.min(count, Math.max(0, -at[0]));
    int end = (int) Math.max(first, Math.min(count, (long) width - at[0]));
    if (end > first) {
      System.arraycopy(samples, row + at[0] + first, to, offset + first, end - first);
    }
    for (int i = first > 0 ? 0 : end; i < count; i = i + 1 == first ? end : i + 1) {
      int x = boundary.index(at[0] + i, width);
      to[offset + i] = x < 0 ? 0 : samples[row + x];
    }
  }
}
