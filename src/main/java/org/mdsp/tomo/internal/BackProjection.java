package org.mdsp.tomo.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.Method;
import org.mdsp.convolve.internal.Plan;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.RampWindow;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.internal.Quadrature.View;

/**
 * Filtered back-projection, for parallel rays and fans. Threads may share it.
 *
 * <p>Each filtered view becomes a table of eight entries a pixel along a flat detector through the
 * axis. The inner loop is then one look-up and one addition, and a curved detector costs nothing.
 */
public final class BackProjection implements UnaryOperator<Grid> {
  private static final int FINE = 8;
  private static final int BATCH = 48;

  private final Scan scan;
  private final Field field;
  private final Quadrature quadrature;
  private final Plan filter;

  /** Filtered views reach beyond the detector by this many bins on each side. */
  private final int margin;

  /** For each table entry: the first of its four bins, and their weights. */
  private final int[] firstBin;

  private final float[] weights;

  /** For a square slice of this size. */
  public BackProjection(Scan scan, int size, RampWindow window) {
    this.scan = scan;
    field = new Field(scan, size);
    quadrature = new Quadrature(scan);
    margin = (int) Math.abs(2 * scan.center() - scan.bins() + 1) + scan.bins() / 16 + 6;
    int length = scan.bins() + 2 * margin;
    double source = scan.sourceDistance();
    boolean curved = scan.isFan() && scan.detector() == Scan.Detector.CURVED;
    double[] taps = Ramp.taps(length, window);
    for (int n = 1; curved && n <= length; n++) {
      // Taps for nearly opposite rays grow without bound, and no ray of a scan needs them.
      double factor = n / source > 2.5 ? 0 : Math.pow(n / source / Math.sin(n / source), 2);
      taps[length + n] *= factor;
      taps[length - n] *= factor;
    }
    filter =
        Plan.of(
            Kernel.of(taps),
            new int[] {length, quadrature.views.size()},
            Boundary.ZERO,
            Extent.SAME,
            Method.AUTO);
    double half = scan.reach() / Math.sqrt(1 - Math.pow(scan.reach() / source, 2));
    firstBin = new int[2 * (int) (FINE * half + 3)];
    weights = new float[4 * firstBin.length];
    for (int k = 0; k < firstBin.length; k++) {
      double flat = (k + 0.5 - firstBin.length / 2) / FINE;
      double bin = margin + scan.center() + (curved ? source * Math.atan(flat / source) : flat);
      interpolate(k, bin, curved ? 1 / (1 + Math.pow(flat / source, 2)) : 1);
    }
  }

  /**
   * Mitchell and Netravali's cubic, by which filtered views are interpolated. It keeps more detail
   * than a straight line, and unlike sharper cubics does not amplify the detector's aliasing.
   */
  static double cubic(double offset) {
    double d = Math.abs(offset);
    return (d < 1 ? (21 * d - 36) * d * d + 16 : ((36 - 7 * d) * d - 60) * d + 32) / 18;
  }

  private void interpolate(int entry, double bin, double scale) {
    firstBin[entry] = (int) bin - 1;
    for (int i = 0; i < 4; i++) {
      weights[4 * entry + i] = (float) (scale * cubic(firstBin[entry] + i - bin));
    }
  }

  @Override
  public Grid apply(Grid sinogram) {
    Job job = Job.current();
    Grid filtered = job.part(0, 0.1).run(() -> filter.apply(weighted(sinogram)));
    Grid slice = Grid.create(field.size, field.size);
    float[][] tables = new float[BATCH][firstBin.length];
    int count = quadrature.views.size();
    for (int done = 0; done < count; done += BATCH) {
      job.progress(0.1 + 0.9 * done / count);
      int first = done;
      List<View> batch = quadrature.views.subList(first, Math.min(count, first + BATCH));
      Parallel.forEach(
          batch.size(),
          v -> tabulate(filtered.plane(0), (first + v) * filtered.width(), tables[v]));
      Parallel.ranges(field.size, 8, (from, to) -> smear(batch, tables, slice.plane(0), from, to));
    }
    return slice;
  }

  /** A view that does not end at zero fades out beyond the detector: a step would make a rim. */
  private Grid weighted(Grid sinogram) {
    int bins = scan.bins();
    int fade = bins / 16;
    float[] slant = new float[bins];
    for (int bin = 0; bin < bins; bin++) {
      slant[bin] = (float) Math.cos(scan.fanAngle(bin));
    }
    Grid padded = Grid.create(bins + 2 * margin, quadrature.views.size());
    float[] out = padded.plane(0);
    Parallel.forEach(
        padded.height(),
        v -> {
          View view = quadrature.views.get(v);
          int at = v * padded.width() + margin;
          for (int bin = 0; bin < bins; bin++) {
            out[at + bin] =
                sinogram.get(bin, view.row) * slant[bin] * (float) quadrature.weight(view, bin);
          }
          for (int k = 1; k < fade; k++) {
            float left = 1 - k / (float) fade;
            out[at - k] = out[at] * left * left;
            out[at + bins - 1 + k] = out[at + bins - 1] * left * left;
          }
        });
    return padded;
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
        if (scan.isFan()) {
          double source = scan.sourceDistance();
          addFan(
              tables[v],
              slice,
              from,
              to,
              across,
              FINE * cos,
              1 + (y * cos - x * sin) / source,
              -sin / source);
        } else {
          addParallel(
              tables[v],
              slice,
              from,
              to,
              (long) ((across + firstBin.length / 2) * 0x1p32),
              (long) (FINE * cos * 0x1p32));
        }
      }
    }
  }

  /** The position is in 32.32 fixed point. */
  private static void addParallel(
      float[] table, float[] slice, int from, int to, long start, long step) {
    long position = start;
    for (int i = from; i < to; i++, position += step) {
      slice[i] += table[(int) (position >> 32)];
    }
  }

  /** The depth is the distance from the source along the central ray, over that of the axis. */
  private static void addFan(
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
