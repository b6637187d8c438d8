package org.mdsp.fourier.internal;

import java.util.function.BiFunction;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** The rows (axis 0) or columns (axis 1) of a plane, each as a grid of one row. */
public final class LineViews {
  private final Grid plane;
  private final int axis;

  /** Over a 2-D grid. */
  public LineViews(Grid plane, int axis) {
    this.plane = plane;
    this.axis = axis;
  }

  /** The number of lines. */
  public int count() {
    return plane.size(1 - axis);
  }

  /** A copy of one line. */
  public Grid get(int line) {
    float[] samples = new float[plane.size(axis)];
    for (int k = 0; k < samples.length; k++) {
      samples[k] = plane.plane(0)[index(line, k)];
    }
    return Grid.wrap(samples, samples.length, 1);
  }

  /** A plane of the lines that an operation makes of each line and its number; all are as long. */
  public Grid map(BiFunction<Grid, Integer, Grid> operation) {
    Grid first = operation.apply(get(0), 0);
    int length = first.width();
    LineViews result =
        new LineViews(
            axis == 0 ? Grid.create(length, count()) : Grid.create(count(), length), axis);
    Parallel.forEach(
        count(),
        line -> {
          float[] samples = (line == 0 ? first : operation.apply(get(line), line)).plane(0);
          for (int k = 0; k < length; k++) {
            result.plane.plane(0)[result.index(line, k)] = samples[k];
          }
        });
    return result.plane;
  }

  private int index(int line, int k) {
    return axis == 0 ? line * plane.width() + k : k * plane.width() + line;
  }
}
