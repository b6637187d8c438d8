package org.mdsp.restore.internal;

import org.mdsp.convolve.Kernel;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/** Moves boxes of samples between grids of different sizes. */
final class Boxes {
  /** Work on one row of a box. */
  @FunctionalInterface
  interface Row {
    /** The index is that of the row's first sample, and is reused. */
    void run(int[] index);
  }

  private Boxes() {}

  /** Visits the rows of a box of at least two axes, on several threads. */
  static void forEachRow(int[] shape, Row task) {
    int[] rows = Shapes.of(shape.length, d -> d == 0 ? 1 : shape[d]);
    Parallel.ranges(
        (int) Shapes.count(rows),
        Math.max(1, (1 << 16) / shape[0]),
        (from, to) -> {
          int[] index = Shapes.index(from, rows);
          for (int row = from; row < to; row++, Shapes.next(index, rows)) {
            task.run(index);
          }
        });
  }

  /** The array that holds the sample at an index. */
  static float[] plane(Grid grid, int[] index) {
    int plane = 0;
    for (int d = index.length - 1; d >= 2; d--) {
      plane = plane * grid.size(d) + index[d];
    }
    return grid.plane(plane);
  }

  /** Copies the box of this shape in the first corner of one grid to that of another. */
  static void copyCorner(Grid from, Grid to, int[] shape) {
    forEachRow(
        shape,
        at ->
            System.arraycopy(
                plane(from, at),
                at[1] * from.width(),
                plane(to, at),
                at[1] * to.width(),
                shape[0]));
  }

  /** Adds a box to a grid from an index on. What falls outside wraps round or is dropped. */
  static void add(Grid box, int[] start, Grid sum, boolean wrap) {
    int[] rows = Shapes.of(start.length, d -> d == 0 ? 1 : box.size(d));
    int[] index = new int[rows.length];
    do {
      int[] at = Shapes.of(rows.length, d -> Math.floorMod(start[d] + index[d], sum.size(d)));
      boolean inside = true;
      for (int d = 1; d < at.length; d++) {
        inside &= at[d] == start[d] + index[d];
      }
      float[] from = plane(box, index);
      float[] to = plane(sum, at);
      for (int i = 0, x = at[0]; i < box.width() && (inside || wrap); i++) {
        if (wrap || x == start[0] + i) {
          to[at[1] * sum.width() + x] += from[index[1] * box.width() + i];
        }
        x = x + 1 == sum.width() ? 0 : x + 1;
      }
    } while (Shapes.next(index, rows));
  }

  /** One period of a kernel repeated with this period, its origin at index zero. */
  static Grid wrapped(Kernel kernel, int[] period) {
    Grid grid = Grid.create(period);
    add(Grid.of(kernel.toImage()), Shapes.of(period.length, d -> -kernel.origin(d)), grid, true);
    return grid;
  }

  /** Along an axis, sets the slab at index {@code to} to a times itself plus b times another. */
  static void mix(Grid grid, int axis, int to, float a, int from, float b) {
    int width = grid.width();
    int stride = 1;
    for (int d = 2; d < axis; d++) {
      stride *= grid.size(d);
    }
    for (int p = 0; p < grid.planeCount(); p++) {
      float[] samples = grid.plane(p);
      if (axis == 0) {
        for (int row = 0; row < samples.length; row += width) {
          samples[row + to] = a * samples[row + to] + b * samples[row + from];
        }
      } else if (axis == 1) {
        for (int x = 0; x < width; x++) {
          samples[to * width + x] = a * samples[to * width + x] + b * samples[from * width + x];
        }
      } else if (p / stride % grid.size(axis) == to) {
        float[] other = grid.plane(p + (from - to) * stride);
        for (int i = 0; i < samples.length; i++) {
          samples[i] = a * samples[i] + b * other[i];
        }
      }
    }
  }
}
