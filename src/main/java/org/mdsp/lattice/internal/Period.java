package org.mdsp.lattice.internal;

import java.util.function.IntUnaryOperator;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Makes a raster's samples one period of a smooth periodic array, indexed by the lattice
 * coordinates n modulo its shape. Each gap between opposite edges fades from the continuation of
 * one into that of the other.
 */
final class Period {
  /** The samples at the end of a line from which it is continued. */
  private static final int END = 40;

  private final Raster raster;
  private final Grid array;

  private Period(Raster raster, int[] shape) {
    this.raster = raster;
    array = Grid.create(shape);
  }

  /** The array of this shape, from samples less a level. */
  static Grid of(Grid samples, float level, Raster raster, int[] shape) {
    Period period = new Period(raster, shape);
    Parallel.ranges(
        raster.size(1) * raster.size(2),
        64,
        (from, to) -> {
          for (int line = from; line < to; line++) {
            period.copy(samples, level, line % raster.size(1), line / raster.size(1));
          }
        });
    period.bridge();
    return period.array;
  }

  private void copy(Grid samples, float level, int j, int k) {
    float[] from = samples.plane(k);
    float[] to = array.plane(k);
    int width = array.width();
    int row = row(j, k);
    int x = Math.floorMod(raster.firstSample(j, k), width);
    for (int i = j * raster.size(0); i < (j + 1) * raster.size(0); i++) {
      to[row + x] = from[i] - level;
      x = x + 1 == width ? 0 : x + 1;
    }
  }

  private int row(int j, int k) {
    return Math.floorMod(j + raster.firstLine(k), array.height()) * array.width();
  }

  /** Along each lattice vector in turn, so that the corners are filled too. */
  private void bridge() {
    int width = array.width();
    int lines = raster.size(1);
    bridge(
        0,
        lines * raster.size(2),
        l -> l / lines,
        l -> row(l % lines, l / lines),
        l -> raster.firstSample(l % lines, l / lines));
    bridge(
        1,
        width * raster.size(2),
        l -> l / width,
        l -> l % width,
        l -> raster.firstLine(l / width));
    if (raster.dims() == 3) {
      bridge(2, width * array.height(), l -> 0, l -> l, l -> 0);
    }
  }

  /** Line l passes through an index of a plane, and its samples begin at a coordinate. */
  private void bridge(
      int axis, int count, IntUnaryOperator plane, IntUnaryOperator index, IntUnaryOperator first) {
    int length = raster.size(axis);
    int gap = array.size(axis) - length;
    int used = Math.min(END, length);
    float[][] ends = new float[2 * count][used];
    for (int l = 0; l < count; l++) {
      Line line = new Line(axis, plane.applyAsInt(l), index.applyAsInt(l), first.applyAsInt(l));
      for (int i = 0; i < used; i++) {
        ends[2 * l][i] = line.get(length - used + i);
        ends[2 * l + 1][i] = line.get(used - 1 - i);
      }
    }
    Predictor predictor = new Predictor(ends);
    double[] fade = new double[gap];
    for (int i = 0; i < gap; i++) {
      double turn = 2 * Math.PI * (i + 0.5) / gap;
      fade[i] = (turn - Math.sin(turn)) / (2 * Math.PI);
    }
    Parallel.ranges(
        count,
        256,
        (from, to) -> {
          for (int l = from; l < to; l++) {
            Line line =
                new Line(axis, plane.applyAsInt(l), index.applyAsInt(l), first.applyAsInt(l));
            double[] after = predictor.follow(ends[2 * l], gap);
            double[] before = predictor.follow(ends[2 * l + 1], gap);
            for (int i = 0; i < gap; i++) {
              line.set(length + i, after[i] + fade[i] * (before[gap - 1 - i] - after[i]));
            }
          }
        });
  }

  /** A closed line through the array, counted from its first sample. */
  private final class Line {
    private final int axis;
    private final int plane;
    private final int index;
    private final int first;
    private final int stride;

    Line(int axis, int plane, int index, int first) {
      this.axis = axis;
      this.plane = plane;
      this.index = index;
      this.first = Math.floorMod(first, array.size(axis));
      stride = axis == 0 ? 1 : axis == 1 ? array.width() : 0;
    }

    float get(int i) {
      int n = (first + i) % array.size(axis);
      return array.plane(axis == 2 ? n : plane)[index + n * stride];
    }

    void set(int i, double value) {
      int n = (first + i) % array.size(axis);
      array.plane(axis == 2 ? n : plane)[index + n * stride] = (float) value;
    }
  }
}
