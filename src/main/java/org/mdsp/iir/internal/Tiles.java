package org.mdsp.iir.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.IirStructure;
import org.mdsp.iir.Recursion;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * Runs a filter over an image in tiles. Each tile starts from rest a margin away, far enough for
 * that to be forgotten, so that tiles are independent, fit the cache and leave no transient.
 */
public final class Tiles {
  /** An operation on a tile with its margins. */
  @FunctionalInterface
  public interface Stage {
    /** Consumes a field whose first sample is at this position in the image. */
    Field run(Field field, int[] corner);
  }

  /** What is left of a start-up error after the margin. */
  private static final double FORGOTTEN = 2e-8;

  private final int[] shape;
  private final Boundary boundary;
  private final int[] core = new int[Mask.AXES];
  private final int[] before = new int[Mask.AXES];
  private final int[] box = new int[Mask.AXES];
  private boolean exact = true;
  private boolean padded = true;

  /**
   * Lays out the tiles for images of one shape.
   *
   * @param whole whether the image must be one tile
   */
  public Tiles(
      IirFilter filter, IirStructure structure, int[] shape, Boundary boundary, boolean whole) {
    this.shape = shape;
    this.boundary = boundary;
    boolean stable = filter.stability().isStable();
    boolean fourier = structure == IirStructure.FOURIER;
    boolean twoSided = structure.compareTo(IirStructure.MARZETTA) >= 0;
    boolean deep = filter.numDimensions() > 2;
    Reach taps = Reach.taps(filter);
    Reach reach = stable ? Reach.of(filter, FORGOTTEN) : taps;
    int[] excursion = excursion(filter, shape);
    int[] usual = deep ? new int[] {256, 48, 24} : new int[] {512, 96, 1};
    for (int d = 0; d < Mask.AXES; d++) {
      int n = shape[d];
      int low = twoSided ? reach.along(d) : reach.before[d];
      int high = twoSided ? reach.along(d) : reach.after[d];
      int wanted = Math.max(usual[d], 6 * (low + high));
      int count = whole || !stable ? 1 : Math.max(1, (int) Math.round((double) n / wanted));
      core[d] = (n - 1) / count + 1;
      if (count == 1 && !twoSided && (boundary == Boundary.ZERO || !stable)) {
        // Outside the image only that matters which can leave it and come back.
        int outside = excursion[d] == 0 && !stable ? 0 : taps.along(d) + excursion[d];
        low = stable ? Math.min(low, outside) : taps.along(d) + outside;
        high = stable ? Math.min(high, outside) : taps.along(d) + outside;
      } else if (structure == IirStructure.STATE_SPACE) {
        low += taps.along(d);
        high += taps.along(d);
      }
      int period =
          boundary == Boundary.PERIODIC
              ? n
              : boundary == Boundary.MIRROR ? 2 * n : Math.max(1, 2 * n - 2);
      int limit = taps.along(d) + (deep ? 96 : Math.max(1024, n / 2));
      if (fourier && count == 1 && repeats(boundary) && (period <= n + low + high || low > limit)) {
        box[d] = period;
        continue;
      }
      exact &= Math.max(low, high) <= limit;
      padded &= low + high <= 3 * n + 256;
      before[d] = Math.min(low, limit);
      box[d] = before[d] + core[d] + Math.min(high, limit);
      box[d] =
          fourier || structure == IirStructure.HARRIS && d < 2
              ? FastLength.atLeast(box[d])
              : box[d];
    }
  }

  /** Whether the rule makes the image periodic. */
  public static boolean repeats(Boundary boundary) {
    return boundary != Boundary.ZERO && boundary != Boundary.REPLICATE;
  }

  /** How far outside the image a recursion can carry a value and still bring it back. */
  private static int[] excursion(IirFilter filter, int[] shape) {
    int[][] lags =
        filter.sections().stream()
            .flatMap(s -> Arrays.stream(Mask.of(s.denominator()).lags))
            .filter(lag -> !Mask.isZero(lag))
            .toArray(int[][]::new);
    int[] v = Mask.direction(lags);
    int[] excursion = new int[Mask.AXES];
    for (int d = 0; d < Mask.AXES; d++) {
      double[] speeds = new double[2];
      for (int[] lag : lags) {
        int side = lag[d] > 0 ? 0 : 1;
        speeds[side] =
            Math.max(speeds[side], Math.abs(lag[d]) / (v == null ? 1.0 : Mask.dot(v, lag)));
      }
      if (speeds[0] * speeds[1] > 0) {
        double time =
            v == null
                ? Double.POSITIVE_INFINITY
                : Mask.dot(Shapes.of(Mask.AXES, k -> Math.abs(v[k])), shape);
        excursion[d] =
            (int) Math.min(Reach.ENDLESS, Math.ceil(time / (1 / speeds[0] + 1 / speeds[1])));
      }
    }
    return excursion;
  }

  /** Whether the margins hold all of the response that matters. */
  public boolean isExact() {
    return exact;
  }

  /** Whether the margins are exact and not many times the image. */
  public boolean isEconomical() {
    return exact && padded;
  }

  /** The exact way for sums and products of low-order 1-D sections; null for other filters. */
  public static UnaryOperator<Grid> byLines(IirFilter filter, int[] shape, Boundary boundary) {
    return LineNetwork.fits(filter) ? new LineNetwork(filter, shape, boundary)::apply : null;
  }

  /** Filters a finite grid, each volume of it by itself. */
  public Grid run(Grid input, Stage stage) {
    int[] counts =
        Shapes.of(4, d -> d < 3 ? (shape[d] - 1) / core[d] + 1 : input.planeCount() / shape[2]);
    int tiles = (int) Shapes.count(counts);
    Grid output = Grid.create(input.shape());
    Job job = Job.current();
    Memory.require(
        64 * Shapes.count(box) * Math.min(tiles, job.threads()),
        "A recursion over " + Names.size(box));
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        tiles,
        () -> {
          Field pool = new Field(box[0], box[1], box[2]);
          pool.release();
          return pool;
        },
        (pool, tile) -> {
          int[] index = Shapes.index(tile, counts);
          int[] corner = Shapes.of(Mask.AXES, d -> index[d] * core[d] - before[d]);
          Field field = pool.blank();
          load(input, index[3] * shape[2], corner, field);
          field = stage.run(field, corner);
          store(field, corner, output, index[3] * shape[2]);
          field.release();
          job.progress(done.incrementAndGet() / (double) tiles);
        });
    return output;
  }

  private void load(Grid input, int firstPlane, int[] corner, Field field) {
    int width = shape[0];
    int first = Math.max(0, -corner[0]);
    int end = Math.min(field.width, width - corner[0]);
    int[] columns = Shapes.of(field.width, x -> boundary.index(corner[0] + x, width));
    for (int r = 0; r < field.rows.length; r++) {
      double[] row = field.rows[r];
      int y = boundary.index(corner[1] + r % field.height, shape[1]);
      int z = boundary.index(corner[2] + r / field.height, shape[2]);
      if (y < 0 || z < 0) {
        Arrays.fill(row, 0);
        continue;
      }
      float[] plane = input.plane(firstPlane + z);
      Strips.widen(plane, y * width + corner[0] + first, end - first, row, first);
      for (int x = first > 0 ? 0 : end; x < row.length; x = x + 1 == first ? end : x + 1) {
        row[x] = columns[x] < 0 ? 0 : plane[y * width + columns[x]];
      }
    }
  }

  private void store(Field field, int[] corner, Grid output, int firstPlane) {
    int[] start = Shapes.of(Mask.AXES, d -> corner[d] + before[d]);
    int[] size = Shapes.of(Mask.AXES, d -> Math.min(core[d], shape[d] - start[d]));
    for (int z = 0; z < size[2]; z++) {
      for (int y = 0; y < size[1]; y++) {
        Strips.narrow(
            field.rows[(before[2] + z) * field.height + before[1] + y],
            before[0],
            size[0],
            output.plane(firstPlane + start[2] + z),
            (start[1] + y) * shape[0] + start[0]);
      }
    }
  }

  /** The impulse response within a limit; for a filter that is not stable, within 24 pixels. */
  public static Kernel impulseResponse(IirFilter filter, int limit) {
    boolean stable = filter.stability().isStable();
    Reach reach = stable ? Reach.of(filter, 1e-7) : null;
    int axes = filter.numDimensions();
    int[] origin = Shapes.of(axes, d -> stable ? Math.min(limit, reach.after[d]) : 24);
    int[] size =
        Shapes.of(axes, d -> origin[d] + 1 + (stable ? Math.min(limit, reach.before[d]) : 24));
    Grid impulse = Grid.create(size);
    impulse.plane(axes > 2 ? origin[2] : 0)[origin[1] * size[0] + origin[0]] = 1;
    // Without recursion, margins would cost many times the box; a DFT of the box itself will do.
    Recursion run = Recursion.with(filter.withSpec(null));
    Recursion chosen =
        filter.isRecursive()
            ? run.boundary(Boundary.ZERO).force(true)
            : run.boundary(Boundary.PERIODIC).structure(IirStructure.FOURIER);
    Grid h = Grid.of(Job.current().onWarning(ofMargins -> {}).run(() -> chosen.apply(impulse)));
    h.forEach(
        tap ->
            tap.set(Math.max(-1e38f, Math.min(1e38f, Float.isNaN(tap.get()) ? 1e38f : tap.get()))));
    return Kernel.of(h).withOrigin(origin);
  }
}
