package org.mdsp.tomo.internal;

import java.util.Arrays;
import org.mdsp.restore.internal.LinearOperator;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.Scan;

/**
 * Joseph's projector and its exact transpose, for any rays. A steep ray takes one sample from each
 * row, interpolated along the row; a flat one does so with columns. Threads may share it.
 *
 * <p>Work goes by bands of lines, which stay in the cache from ray to ray, and which no two threads
 * share when they write.
 */
public final class Rays implements LinearOperator {
  private static final int BAND = 32;

  private final int width;
  private final int height;
  private final int bins;
  private final int views;

  /** For each ray: where it crosses line 0, how far it moves a line, and its length a line. */
  private final float[] start;

  private final float[] slope;
  private final float[] length;
  private final boolean[] steep;

  /** For slices of this size. */
  public Rays(Scan scan, int width, int height) {
    this.width = width;
    this.height = height;
    bins = scan.bins();
    views = scan.views();
    Grid.checkSize(bins, views);
    Grid.checkSize(width, height);
    Memory.require(13.0 * bins * views, "The rays of this scan");
    start = new float[bins * views];
    slope = new float[start.length];
    length = new float[start.length];
    steep = new boolean[start.length];
    double[] viewCos = new double[views];
    double[] viewSin = new double[views];
    Arrays.setAll(viewCos, view -> Math.cos(scan.radians(view)));
    Arrays.setAll(viewSin, view -> Math.sin(scan.radians(view)));
    for (int bin = 0; bin < bins; bin++) {
      double c = Math.cos(scan.fanAngle(bin));
      double s = Math.sin(scan.fanAngle(bin));
      double offset = scan.offset(bin);
      for (int view = 0; view < views; view++) {
        aim(
            view * bins + bin,
            viewCos[view] * c + viewSin[view] * s,
            viewSin[view] * c - viewCos[view] * s,
            offset);
      }
    }
  }

  /** In array coordinates the ray is column * cos - row * sin = level. */
  private void aim(int ray, double cos, double sin, double offset) {
    double level = offset + (width - 1) / 2.0 * cos - (height - 1) / 2.0 * sin;
    steep[ray] = Math.abs(cos) >= Math.abs(sin);
    start[ray] = (float) (steep[ray] ? level / cos : -level / sin);
    slope[ray] = (float) (steep[ray] ? sin / cos : cos / sin);
    length[ray] = (float) (1 / Math.max(Math.abs(cos), Math.abs(sin)));
  }

  @Override
  public int[] domain() {
    return new int[] {width, height};
  }

  @Override
  public int[] range() {
    return new int[] {bins, views};
  }

  @Override
  public void apply(Grid x, Grid result) {
    project(x.plane(0), result.plane(0), 0, views);
  }

  @Override
  public void adjoint(Grid y, Grid result) {
    smear(y.plane(0), result.fill(0).plane(0), 0, views);
  }

  /** Overwrites some views of a sinogram with those of the slice. */
  void project(float[] slice, float[] sinogram, int firstView, int endView) {
    int first = firstView * bins;
    Parallel.ranges(
        (endView - firstView) * bins,
        256,
        (from, to) -> {
          Arrays.fill(sinogram, first + from, first + to, 0);
          for (int line = 0; line < Math.max(width, height); line += BAND) {
            for (int ray = first + from; ray < first + to; ray++) {
              sinogram[ray] += length[ray] * gather(slice, ray, line);
            }
          }
        });
  }

  /** Adds the back-projection of some views to a slice. */
  void smear(float[] sinogram, float[] slice, int firstView, int endView) {
    for (boolean rows : new boolean[] {true, false}) {
      Parallel.ranges(
          rows ? height : width,
          BAND,
          (line, end) -> {
            for (int ray = firstView * bins; ray < endView * bins; ray++) {
              if (steep[ray] == rows && sinogram[ray] != 0) {
                scatter(length[ray] * sinogram[ray], slice, ray, line);
              }
            }
          });
    }
  }

  /** A ray's place on a line in 32.32 fixed point, which both directions step alike. */
  private static long fixed(float value) {
    return (long) (value * 0x1p32);
  }

  private static float fraction(long position) {
    return ((int) position >>> 8) * 0x1p-24f;
  }

  private float gather(float[] slice, int ray, int firstLine) {
    int across = steep[ray] ? width : height;
    int end = Math.min(firstLine + BAND, steep[ray] ? height : width);
    int lineStride = steep[ray] ? width : 1;
    int next = steep[ray] ? 1 : width;
    long step = fixed(slope[ray]);
    long position = fixed(start[ray]) + step * firstLine;
    float sum = 0;
    for (int line = firstLine; line < end; line++, position += step) {
      int i = (int) (position >> 32);
      int at = line * lineStride + i * next;
      float t = fraction(position);
      if (i >= 0 && i < across - 1) {
        sum += slice[at] + t * (slice[at + next] - slice[at]);
      } else if (i == -1 || i == across - 1) {
        sum += i < 0 ? t * slice[at + next] : (1 - t) * slice[at];
      }
    }
    return sum;
  }

  private void scatter(float value, float[] slice, int ray, int firstLine) {
    int across = steep[ray] ? width : height;
    int end = Math.min(firstLine + BAND, steep[ray] ? height : width);
    int lineStride = steep[ray] ? width : 1;
    int next = steep[ray] ? 1 : width;
    long step = fixed(slope[ray]);
    long position = fixed(start[ray]) + step * firstLine;
    for (int line = firstLine; line < end; line++, position += step) {
      int i = (int) (position >> 32);
      int at = line * lineStride + i * next;
      float share = value * fraction(position);
      if (i >= 0 && i < across) {
        slice[at] += value - share;
      }
      if (i >= -1 && i < across - 1) {
        slice[at + next] += share;
      }
    }
  }
}
