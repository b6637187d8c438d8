package org.mdsp.fourier.internal;

import org.mdsp.signal.internal.Grid;

/** The lines of a grid along one axis, numbered in the order in which they start in memory. */
final class Lines {
  private final Grid grid;
  private final int axis;
  private final int length;

  /** How many lines in a row start in one plane. */
  private final int run;

  /** The planes between two samples of a line beyond x and y. */
  private final int planeStep;

  /** Sample k of a line is at index (k + offset) mod length. */
  private final int offset;

  Lines(Grid grid, int axis) {
    this(grid, axis, false);
  }

  /** In centred lines, sample 0 is at index length / 2. */
  Lines(Grid grid, int axis, boolean centred) {
    this.grid = grid;
    this.axis = axis;
    length = grid.size(axis);
    offset = centred ? length / 2 : 0;
    run = grid.plane(0).length / (axis < 2 ? length : 1);
    int step = 1;
    for (int d = 2; d < axis; d++) {
      step *= grid.size(d);
    }
    planeStep = step;
  }

  /** Copies {@code count} lines into the columns of the rows. */
  void read(long first, int count, float[][] rows) {
    copy(first, count, rows, true);
  }

  /** Copies the columns of the rows into {@code count} lines. */
  void write(long first, int count, float[][] rows) {
    copy(first, count, rows, false);
  }

  private void copy(long first, int count, float[][] samples, boolean read) {
    float[][] rows = samples;
    if (offset > 0) {
      rows = new float[length][];
      System.arraycopy(samples, 0, rows, offset, length - offset);
      System.arraycopy(samples, length - offset, rows, 0, offset);
    }
    for (int lane = 0; lane < count; ) {
      int group = (int) ((first + lane) / run);
      int start = (int) ((first + lane) % run);
      int n = Math.min(count - lane, run - start);
      if (axis == 0 && read) {
        Transpose.gather(grid.plane(group), start * length, length, rows, length, lane, n);
      } else if (axis == 0) {
        Transpose.scatter(grid.plane(group), start * length, length, rows, length, lane, n);
      } else {
        for (int k = 0; k < length; k++) {
          if (read) {
            System.arraycopy(plane(group, k), index(start, k), rows[k], lane, n);
          } else {
            System.arraycopy(rows[k], lane, plane(group, k), index(start, k), n);
          }
        }
      }
      lane += n;
    }
  }

  /** Copies one line into the real (0) or imaginary (1) parts of interleaved numbers. */
  void read(long line, double[] numbers, int part) {
    int group = (int) (line / run);
    int start = (int) (line % run);
    for (int k = 0; k < length; k++) {
      numbers[2 * sample(k) + part] = plane(group, k)[index(start, k)];
    }
  }

  /** Copies the real (0) or imaginary (1) parts of interleaved numbers, scaled, into one line. */
  void write(long line, double[] numbers, int part, double scale) {
    int group = (int) (line / run);
    int start = (int) (line % run);
    for (int k = 0; k < length; k++) {
      plane(group, k)[index(start, k)] = (float) (scale * numbers[2 * sample(k) + part]);
    }
  }

  private int sample(int index) {
    return index < offset ? index - offset + length : index - offset;
  }

  private float[] plane(int group, int k) {
    return grid.plane(
        axis < 2 ? group : group % planeStep + planeStep * (k + group / planeStep * length));
  }

  private int index(int start, int k) {
    return axis == 0 ? start * length + k : axis == 1 ? start + k * run : start;
  }
}
