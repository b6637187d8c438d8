package org.mdsp.tomo.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.internal.Quadrature.View;

/**
 * Back-projects parallel views by adding whole lines, which HotSpot vectorises.
 *
 * <p>Along every row of the slice the detector position advances by the same step, the cosine of
 * the angle. So a view is resampled once at that step, in eight phases, and each row is then a
 * shifted copy of the nearest phase. Views whose sine is the larger do this along columns, which
 * bounds the length of the phases.
 */
final class ParallelSmear {
  private static final int PHASES = 8;

  /** So many views' phases are held at once; a multiple of {@link #TERMS}. */
  private static final int BATCH = 32;

  private static final int TERMS = 4;
  private static final int LINES = 32;

  private final Field field;
  private final List<View> views;
  private final double center;
  private final double reach;

  /** The index in a phase of the sample at the rotation axis. */
  private final int origin;

  /**
   * For filtered views that have the axis at bin {@code center}, and five bins beyond the reach.
   */
  ParallelSmear(Field field, List<View> views, double center, double reach) {
    this.field = field;
    this.views = views;
    this.center = center;
    this.reach = Math.min(reach, field.size * Math.sqrt(0.5));
    origin = (int) (Math.sqrt(2) * this.reach) + 2;
  }

  /** The slice of filtered views, one in each row. */
  Grid apply(Grid filtered) {
    Grid slice = Grid.create(field.size, field.size);
    float[][][] phases = new float[BATCH][PHASES][2 * origin + 1];
    int done = 0;
    for (boolean columns : new boolean[] {true, false}) {
      Course[] courses =
          IntStream.range(0, views.size())
              .mapToObj(v -> new Course(v, views.get(v).angle))
              .filter(course -> course.columns == columns)
              .toArray(Course[]::new);
      for (int from = 0; from < courses.length; from += BATCH) {
        Job.current().progress((done + from) / (double) views.size());
        Course[] batch = Arrays.copyOfRange(courses, from, Math.min(courses.length, from + BATCH));
        Parallel.forEach(batch.length, v -> resample(filtered, batch[v], phases[v]));
        Parallel.forEach(
            (field.size + LINES - 1) / LINES,
            // With its header a row fills whole cache lines, so that all are aligned alike.
            () -> new float[TERMS + 1][(field.size + 19 & ~15) - 4],
            (rows, task) -> smear(batch, phases, slice.plane(0), task * LINES, rows));
      }
      done += courses.length;
      if (columns) {
        transpose(slice.plane(0), field.size);
      }
    }
    return field.clear(slice);
  }

  /** How a view's detector position changes along the lines that it is smeared on, and across. */
  private static final class Course {
    private final int view;
    private final boolean columns;
    private final double along;
    private final double across;

    Course(int view, double angle) {
      this.view = view;
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      columns = Math.abs(sin) > Math.abs(cos);
      along = columns ? -sin : cos;
      across = columns ? cos : -sin;
    }
  }

  private void resample(Grid filtered, Course course, float[][] phases) {
    float[] pieces =
        Cubic.pieces(filtered.plane(0), course.view * filtered.width(), filtered.width());
    int half = Math.min(origin, (int) (reach / Math.abs(course.along)) + 2);
    for (int phase = 0; phase < PHASES; phase++) {
      double first = center + course.along * (phase / (double) PHASES - half);
      Cubic.sample(pieces, first, course.along, phases[phase], origin - half, origin + half + 1);
    }
  }

  private void smear(Course[] batch, float[][][] phases, float[] slice, int first, float[][] rows) {
    double middle = (field.size - 1) / 2.0;
    float[] sum = rows[TERMS];
    for (int line = first; line < Math.min(field.size, first + LINES); line++) {
      int inset = field.inset(line);
      int count = field.size - 2 * inset;
      if (count <= 0) {
        continue;
      }
      System.arraycopy(slice, line * field.size + inset, sum, 0, count);
      for (int v = 0; v < batch.length; v += TERMS) {
        for (int t = 0; t < TERMS; t++) {
          if (v + t >= batch.length) {
            Arrays.fill(rows[t], 0);
            continue;
          }
          Course course = batch[v + t];
          double start = origin + inset - middle + (line - middle) * course.across / course.along;
          int fine = (int) (PHASES * start + 0.5);
          System.arraycopy(phases[v + t][fine % PHASES], fine / PHASES, rows[t], 0, count);
        }
        add(sum, rows[0], rows[1], rows[2], rows[3], count);
      }
      System.arraycopy(sum, 0, slice, line * field.size + inset, count);
    }
  }

  private static void add(float[] sum, float[] a, float[] b, float[] c, float[] d, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += a[i] + b[i] + (c[i] + d[i]);
    }
  }

  private static void transpose(float[] square, int size) {
    for (int left = 0; left < size; left += LINES) {
      for (int y = left; y < size; y++) {
        for (int x = left; x < Math.min(y, left + LINES); x++) {
          float value = square[y * size + x];
          square[y * size + x] = square[x * size + y];
          square[x * size + y] = value;
        }
      }
    }
  }
}
