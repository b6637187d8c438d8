package org.mdsp.tomo.internal;

import java.util.List;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.internal.Quadrature.View;

/**
 * Back-projects fans. Each filtered view becomes a table of eight entries a pixel along a flat
 * detector through the axis, so that a curved detector costs nothing.
 */
final class FanSmear {
  private static final int FINE = 8;
  private static final int BATCH = 48;

  private final Field field;
  private final List<View> views;
  private final double source;

  /** For each table entry: the first of its four bins, and their weights. */
  private final int[] firstBin;

  private final float[] weights;

  /** For filtered views that have the axis at bin {@code center}. */
  FanSmear(Field field, List<View> views, double center, Scan scan) {
    this.field = field;
    this.views = views;
    source = scan.sourceDistance();
    boolean curved = scan.detector() == Scan.Detector.CURVED;
    double half = scan.reach() / Math.sqrt(1 - Math.pow(scan.reach() / source, 2));
    firstBin = new int[2 * (int) (FINE * half + 3)];
    weights = new float[4 * firstBin.length];
    for (int k = 0; k < firstBin.length; k++) {
      double flat = (k + 0.5 - firstBin.length / 2) / FINE;
      double bin = center + (curved ? source * Math.atan(flat / source) : flat);
      double scale = curved ? 1 / (1 + Math.pow(flat / source, 2)) : 1;
      firstBin[k] = (int) bin - 1;
      for (int i = 0; i < 4; i++) {
        weights[4 * k + i] = (float) (scale * Cubic.weight(firstBin[k] + i - bin));
      }
    }
  }

  /** The slice of filtered views, one in each row. */
  Grid apply(Grid filtered) {
    Grid slice = Grid.create(field.size, field.size);
    float[][] tables = new float[BATCH][firstBin.length];
    for (int done = 0; done < views.size(); done += BATCH) {
      Job.current().progress(done / (double) views.size());
      int first = done;
      List<View> batch = views.subList(first, Math.min(views.size(), first + BATCH));
      Parallel.forEach(
          batch.size(),
          v -> tabulate(filtered.plane(0), (first + v) * filtered.width(), tables[v]));
      Parallel.ranges(field.size, 8, (from, to) -> smear(batch, tables, slice.plane(0), from, to));
    }
    return slice;
  }

  private void tabulate(float[] filtered, int offset, float[] table) {
    for (int k = 0; k < table.length; k++) {
      int at = offset + firstBin[k];
      table[k] =
          weights[4 * k] * filtered[at]
              + weights[4 * k + 1] * filtered[at + 1]
              + weights[4 * k + 2] * filtered[at + 2]
              + weights[4 * k + 3] * filtered[at + 3];
    }
  }

  private void smear(List<View> batch, float[][] tables, float[] slice, int fromRow, int toRow) {
    double middle = (field.size - 1) / 2.0;
    for (int v = 0; v < batch.size(); v++) {
      double cos = Math.cos(batch.get(v).angle);
      double sin = Math.sin(batch.get(v).angle);
      for (int row = fromRow; row < toRow; row++) {
        int from = row * field.size + field.inset(row);
        int to = (row + 1) * field.size - field.inset(row);
        double x = field.inset(row) - middle;
        double y = middle - row;
        double across = FINE * (x * cos + y * sin);
        double depth = 1 + (y * cos - x * sin) / source;
        add(tables[v], slice, from, to, across, FINE * cos, depth, -sin / source);
      }
    }
  }

  /** The depth is the distance from the source along the central ray, over that of the axis. */
  private static void add(
      float[] table,
      float[] slice,
      int from,
      int to,
      double u,
      double du,
      double depth,
      double dDepth) {
    int middle = table.length / 2;
    for (int i = 0; i < to - from; i++) {
      double zoom = 1 / (depth + i * dDepth);
      slice[from + i] += (float) (zoom * zoom) * table[(int) (middle + (u + i * du) * zoom)];
    }
  }
}
