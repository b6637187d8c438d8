package org.mdsp.lattice.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Convolution on a raster. In lattice coordinates it is the ordinary sum, so bands of lines are
 * sheared into those, convolved as any image is, and staggered again. Thread-safe.
 */
final class HexPlan {
  private final Raster raster;
  private final Kernel h;
  private final Boundary boundary;
  private final int[] box;
  private final int lines;
  private final int[] band;

  /** The first sample of a line that the result depends on, and the one after the last. */
  private final int[] needed;

  private final BinaryOperator<Grid> filter;

  /**
   * The result is the box of the raster with this first sample, first line, length and height.
   *
   * @param valid prepares, for a band's shape, the convolution with h over the valid extent; its
   *     second argument is null or an earlier result, to be overwritten
   */
  HexPlan(
      Raster raster,
      Kernel h,
      Boundary boundary,
      int[] box,
      Function<int[], BinaryOperator<Grid>> valid) {
    this.raster = raster;
    this.h = h;
    this.boundary = boundary;
    this.box = box.clone();
    // A band reads a kernel's height of extra lines, and its slant wastes half its own height.
    // Its height is one that transforms fast.
    int least = Math.max(120 + h.size(1), 3 * h.size(1));
    int power = Integer.highestOneBit(least - 1);
    int wanted = (least <= 3 * power / 2 ? 3 * power / 2 : 2 * power) - h.size(1) + 1;
    int[] reach = HexTaps.reach(h);
    needed = new int[] {box[0] - reach[1], box[0] + box[2] - reach[0]};
    int count = (box[3] + wanted - 1) / wanted;
    count += count > 1 ? count % 2 : 0;
    lines = (box[3] + count - 1) / count;
    band = new int[] {box[2] + lines / 2 + h.size(0) - 1, lines + h.size(1) - 1};
    filter = valid.apply(band.clone());
  }

  /** Convolves finite samples, whose lines are rows. */
  Grid apply(Grid samples) {
    // Clearing the result takes as long as a band does, so it is the first task.
    Result result = new Result();
    int count = (box[3] + lines - 1) / lines;
    AtomicInteger done = new AtomicInteger();
    Job job = Job.current();
    Parallel.forEach(
        count + 1,
        () -> new Grid[] {Grid.create(band), null},
        (space, task) -> {
          if (task == 0) {
            result.get();
            return;
          }
          int b = task - 1;
          Grid sheared = space[0];
          int top = box[1] + b * lines;
          int left = box[0] + raster.firstSample(top, 0);
          for (int r = 0; r < band[1]; r++) {
            int line = top + r + h.origin(1) - h.size(1) + 1;
            int first = left + h.origin(0) - h.size(0) + 1 - raster.firstSample(line, 0);
            read(samples, first, line, sheared.plane(0), r * band[0]);
          }
          Grid part =
              Job.current().onProgress(fraction -> {}).run(() -> filter.apply(sheared, space[1]));
          space[1] = part;
          float[] to = result.get().plane(0);
          for (int r = 0; r < Math.min(lines, box[3] - b * lines); r++) {
            int from = r * part.width() + box[0] + raster.firstSample(top + r, 0) - left;
            System.arraycopy(part.plane(0), from, to, (b * lines + r) * box[2], box[2]);
          }
          job.progress((double) done.incrementAndGet() / count);
        });
    return result.get();
  }

  /** The result, made by the first thread that asks for it. */
  private final class Result {
    private Grid grid;

    synchronized Grid get() {
      if (grid == null) {
        grid = Grid.create(box[2], box[3]);
      }
      return grid;
    }
  }

  /** Copies a row of the band from a line of the extended array. */
  private void read(Grid samples, int first, int line, float[] to, int offset) {
    int length = samples.width();
    int row = boundary.index(line, samples.height());
    if (row < 0) {
      Arrays.fill(to, offset, offset + band[0], 0);
      return;
    }
    float[] from = samples.plane(0);
    int start = Math.min(band[0], Math.max(0, -first));
    int end = Math.max(start, Math.min(band[0], length - first));
    if (end > start) {
      System.arraycopy(from, row * length + first + start, to, offset + start, end - start);
    }
    // What lies further out reaches no result, and only has to be like the image.
    int low = Math.max(0, Math.min(start, needed[0] - first));
    int high = Math.min(band[0], Math.max(end, needed[1] - first));
    Arrays.fill(to, offset, offset + low, from[row * length]);
    Arrays.fill(to, offset + high, offset + band[0], from[row * length + length - 1]);
    for (int i = start > low ? low : end; i < high; i = i + 1 == start ? end : i + 1) {
      int x = boundary.index(first + i, length);
      to[offset + i] = x < 0 ? 0 : from[row * length + x];
    }
  }
}
