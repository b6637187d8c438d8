package org.mdsp.lattice.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** A function of a raster's lattice coordinates, known between its samples. */
interface Field {
  /** The value at lattice coordinates u, with room for three whole ones to work in. */
  interface Value {
    float at(double[] u, int[] n);
  }

  /** The field that is found point by point. */
  static Field of(Value value) {
    return (start, step, to, offset, count) -> {
      double[] u = new double[3];
      int[] n = new int[3];
      for (int i = 0; i < count; i++) {
        for (int d = 0; d < 3; d++) {
          u[d] = start[d] + i * step[d];
        }
        to[offset + i] = value.at(u, n);
      }
    };
  }

  /** Writes the values at {@code start + i step} for so many i. Several threads may call it. */
  void read(double[] start, double[] step, float[] to, int offset, int count);

  /** The values at every point of another raster, with its lines for rows. */
  default Grid sample(Raster own, Raster target) {
    Grid result = Grid.create(target.shape());
    double[] step = own.basis().coordinates(target.basis().vector(0));
    int length = target.size(0);
    int lines = target.size(1);
    Parallel.ranges(
        lines * target.size(2),
        Math.max(1, (1 << 15) / length),
        (from, to) -> {
          for (int line = from; line < to; line++) {
            double[] start = own.coordinates(target.position(0, line % lines, line / lines));
            read(start, step, result.plane(line / lines), line % lines * length, length);
          }
        });
    return result;
  }
}
