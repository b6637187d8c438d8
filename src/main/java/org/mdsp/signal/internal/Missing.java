package org.mdsp.signal.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.mdsp.signal.Job;

/**
 * The rule for NaN and infinite samples: they are filled from their neighbours for a computation,
 * and are NaN again in its result.
 */
public final class Missing {
  private final Grid original;
  private final Grid filled;
  private final long count;

  private Missing(Grid original, Grid filled, long count) {
    this.original = original;
    this.filled = filled;
    this.count = count;
  }

  /** Finds and fills the missing samples, from neighbours along every axis. */
  public static Missing of(Grid grid) {
    boolean[] all = new boolean[grid.numDimensions()];
    Arrays.fill(all, true);
    return of(grid, all);
  }

  /** Finds and fills the missing samples, from neighbours along the marked axes only. */
  public static Missing of(Grid grid, boolean[] axes) {
    if (!any(grid)) {
      return new Missing(grid, grid, 0);
    }
    Grid filled = grid.copy();
    return new Missing(grid, filled, new Filler(filled, axes).fill());
  }

  /** Runs an operation that keeps the geometry under this rule. */
  public static Grid around(Grid grid, UnaryOperator<Grid> operation) {
    Missing missing = of(grid);
    return missing.restore(operation.apply(missing.filled()));
  }

  /** Whether any sample is NaN or infinite. */
  public static boolean any(Grid grid) {
    int area = grid.plane(0).length;
    int chunk = 1 << 18;
    int chunks = (area - 1) / chunk + 1;
    AtomicBoolean found = new AtomicBoolean();
    Parallel.ranges(
        grid.planeCount() * chunks,
        Math.max(1, chunk / area),
        (first, last) -> {
          for (int task = first; task < last; task++) {
            int from = task % chunks * chunk;
            if (any(grid.plane(task / chunks), from, from + Math.min(chunk, area - from))) {
              found.set(true);
            }
          }
        });
    return found.get();
  }

  /** Zero times a sample is NaN just when it is missing; a sum of such products vectorises. */
  private static boolean any(float[] samples, int from, int to) {
    float[] part = new float[Math.min(2048, to - from)];
    float[] sum = new float[part.length];
    for (int i = from; i < to; i += Math.min(part.length, to - i)) {
      System.arraycopy(samples, i, part, 0, Math.min(part.length, to - i));
      addZeroTimes(part, sum);
    }
    for (float value : sum) {
      if (value != 0) {
        return true;
      }
    }
    return false;
  }

  private static void addZeroTimes(float[] part, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += 0f * part[i];
    }
  }

  /** The number of missing samples. */
  public long count() {
    return count;
  }

  /** The grid with every gap filled; the original itself if it has none. */
  public Grid filled() {
    return filled;
  }

  /** Writes NaN back into a result of the original's shape, and returns it. */
  public Grid restore(Grid result) {
    if (count == 0 || !Arrays.equals(result.shape(), original.shape())) {
      return result;
    }
    for (int p = 0; p < original.planeCount(); p++) {
      float[] before = original.plane(p);
      for (int i = 0; i < before.length; i++) {
        if (!Float.isFinite(before[i])) {
          result.plane(p)[i] = Float.NaN;
        }
      }
    }
    return result;
  }

  /**
   * Fills holes from the rim inwards, a layer at a time, each sample with the mean of its known
   * neighbours. NaN marks a sample not reached yet and infinity one in the next layer.
   */
  private static final class Filler {
    private final Grid grid;
    private final boolean[] axes;
    private final int area;
    private final long[] neighbours;
    private LongStream.Builder next = LongStream.builder();

    Filler(Grid grid, boolean[] axes) {
      this.grid = grid;
      this.axes = axes;
      this.area = grid.plane(0).length;
      this.neighbours = new long[2 * axes.length];
    }

    long fill() {
      long count = eachGap(at -> set(at, Float.NaN));
      eachGap(at -> enqueue(at, !Double.isNaN(meanAround(at))));
      for (long[] layer = take(); layer.length > 0; layer = take()) {
        Job.current().checkCancelled();
        double[] means = Arrays.stream(layer).mapToDouble(this::meanAround).toArray();
        for (int i = 0; i < layer.length; i++) {
          set(layer[i], (float) means[i]);
          for (int k = findNeighbours(layer[i]) - 1; k >= 0; k--) {
            enqueue(neighbours[k], Float.isNaN(get(neighbours[k])));
          }
        }
      }
      // What is left has no known sample anywhere along the axes.
      eachGap(at -> set(at, 0));
      return count;
    }

    private long[] take() {
      long[] layer = next.build().toArray();
      next = LongStream.builder();
      return layer;
    }

    private void enqueue(long at, boolean wanted) {
      if (wanted) {
        set(at, Float.POSITIVE_INFINITY);
        next.add(at);
      }
    }

    private long eachGap(LongConsumer action) {
      long count = 0;
      for (int p = 0; p < grid.planeCount(); p++) {
        float[] plane = grid.plane(p);
        for (int i = 0; i < area; i++) {
          if (!Float.isFinite(plane[i])) {
            action.accept((long) p * area + i);
            count++;
          }
        }
      }
      return count;
    }

    private double meanAround(long at) {
      double sum = 0;
      int known = 0;
      for (int k = findNeighbours(at) - 1; k >= 0; k--) {
        float value = get(neighbours[k]);
        if (Float.isFinite(value)) {
          sum += value;
          known++;
        }
      }
      return sum / known;
    }

    private int findNeighbours(long at) {
      int found = 0;
      long stride = 1;
      for (int d = 0; d < axes.length; stride *= grid.size(d++)) {
        long position = at / stride % grid.size(d);
        if (axes[d] && position > 0) {
          neighbours[found++] = at - stride;
        }
        if (axes[d] && position < grid.size(d) - 1) {
          neighbours[found++] = at + stride;
        }
      }
      return found;
    }

    private float get(long at) {
      return grid.plane((int) (at / area))[(int) (at % area)];
    }

    private void set(long at, float value) {
      grid.plane((int) (at / area))[(int) (at % area)] = value;
    }
  }
}
