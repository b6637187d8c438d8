package org.mdsp.signal.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;

/**
 * The one way to walk a hyperstack. It cuts a signal into {@link Block}s, applies the rule for
 * missing samples, shows progress, gathers the blocks' reports and assembles their results.
 *
 * <p>Many small blocks run on several threads at once, so an operation must be safe for that.
 */
public final class Blocks {
  /** Larger blocks run one at a time and leave the threads to the operation. */
  private static final long SMALL_BLOCK = 1 << 19;

  private final Signal signal;
  private final Dims dims;
  private final Report report;
  private int groupSize = 1;
  private boolean sameGeometry = true;

  /** Refuses {@code dims} that name z for a movie or t for a z-stack. */
  public Blocks(Signal signal, Dims dims, Report report) {
    boolean movie = signal.frames() > 1 && signal.slices() == 1;
    boolean stack = signal.slices() > 1 && signal.frames() == 1;
    if (dims == Dims.XYZ && movie || dims == Dims.XYT && stack) {
      throw new InputException(
          "dims is %s, but the planes of %s are %s; use dims=%s, or change them in Image >"
              + " Properties.",
          Names.of(dims), signal.title(), movie ? "frames" : "slices", movie ? "xyt" : "xyz");
    }
    this.signal = signal;
    this.dims = dims;
    this.report = report;
  }

  /** Gives each block so many neighbouring channels, such as a real and an imaginary one. */
  public Blocks grouping(int channels) {
    if (signal.channels() % channels != 0) {
      throw new InputException(
          "%s has %d channels; this needs them in groups of %d.",
          signal.title(), signal.channels(), channels);
    }
    groupSize = channels;
    return this;
  }

  /** Says that results do not lie where the input does, so NaN is not written back into them. */
  public Blocks newGeometry() {
    sameGeometry = false;
    return this;
  }

  /** The number of blocks. */
  public int count() {
    return signal.channels()
        / groupSize
        * (dims.has(Axis.Z) ? 1 : signal.slices())
        * (dims.has(Axis.T) ? 1 : signal.frames());
  }

  /** Replaces each block by a grid. All must have one shape, which may differ from the input's. */
  public Signal map(Function<Block, Grid> operation) {
    return mapMany(block -> new Grid[] {operation.apply(block)}).get(0);
  }

  /**
   * Makes several signals at once, one from each entry of the operation's results. Each has one
   * channel for each group; {@link Signal#interleave} joins them again.
   */
  public List<Signal> mapMany(Function<Block, Grid[]> operation) {
    List<Assembly> results = new ArrayList<>();
    forEach(
        block -> {
          Grid[] grids = operation.apply(block);
          for (int k = 0; k < grids.length; k++) {
            if (block.index() == 0) {
              results.add(new Assembly(grids[k]));
            }
            results.get(k).put(block, block.finish(grids[k], k, sameGeometry));
          }
        });
    List<Signal> signals = new ArrayList<>();
    results.forEach(result -> signals.add(result.signal()));
    return signals;
  }

  /** Visits every block. The first is finished before any other starts. */
  public void forEach(Consumer<Block> action) {
    int count = count();
    Job job = Job.current();
    Report[] reports = new Report[count];
    Report[] places = new Report[count];
    AtomicLong missing = new AtomicLong();
    AtomicInteger done = new AtomicInteger();
    IntConsumer visit =
        i -> {
          Block block = new Block(signal, dims, groupSize, i);
          double start = done.get();
          Job.current()
              .part(start / count, (start + 1) / count)
              .run(
                  () -> {
                    action.accept(block);
                    return null;
                  });
          missing.addAndGet(block.missingCount());
          reports[i] = block.report();
          places[i] = place(block);
          job.progress(done.incrementAndGet() / (double) count);
        };
    visit.accept(0);
    double samples = (double) signal.size() / count;
    if (samples <= SMALL_BLOCK && count > job.threads()) {
      Parallel.forEach(count - 1, i -> visit.accept(i + 1));
    } else {
      for (int i = 1; i < count; i++) {
        visit.accept(i);
      }
    }
    gather(reports, places);
    report.put("nan_pixels", missing.get());
  }

  /** Positions count from one, as in ImageJ. */
  private Report place(Block block) {
    return new Report()
        .put("channel", block.channel() + 1)
        .put("slice", block.slice() + 1)
        .put("frame", block.frame() + 1);
  }

  /** A value that all blocks share is reported once, and the others under {@code planes}. */
  private void gather(Report[] reports, Report[] rows) {
    Set<String> keys = new LinkedHashSet<>();
    for (Report one : reports) {
      keys.addAll(one.values().keySet());
    }
    boolean anyDiffers = false;
    for (String key : keys) {
      boolean shared = true;
      for (Report one : reports) {
        shared = shared && one.has(key) && one.get(key).equals(reports[0].get(key));
      }
      if (shared) {
        report.copy(key, reports[0]);
      }
      anyDiffers |= !shared;
      for (int i = 0; i < reports.length; i++) {
        if (reports[i].has(key)) {
          rows[i].copy(key, reports[i]);
        }
      }
    }
    if (anyDiffers) {
      report.put("planes", Arrays.asList(rows));
    }
  }

  /** The planes of one result, filled block by block. */
  private final class Assembly {
    private final int[] shape;
    private final int channels = signal.channels() / groupSize;
    private final int slices;
    private final int frames;
    private final PlaneStore store;

    Assembly(Grid first) {
      shape = first.shape();
      slices = dims.has(Axis.Z) ? first.size(2) : signal.slices();
      frames = dims.has(Axis.T) ? first.size(dims.has(Axis.Z) ? 3 : 2) : signal.frames();
      int planes = channels * slices * frames;
      if (planes != (long) first.planeCount() * count()) {
        throw new IllegalStateException("A block's result has axes that " + dims + " lacks");
      }
      store = PlaneStore.create(first.plane(0).length, planes, first.planeCount());
    }

    void put(Block block, Grid grid) {
      if (!Arrays.equals(grid.shape(), shape)) {
        throw new IllegalStateException("The blocks' results differ in shape");
      }
      int depth = dims.has(Axis.Z) ? slices : 1;
      for (int p = 0; p < grid.planeCount(); p++) {
        int position = block.slice() + p % depth + slices * (block.frame() + p / depth);
        store.put(block.channel() / groupSize + channels * position, grid.plane(p));
      }
    }

    Signal signal() {
      int height = shape.length > 1 ? shape[1] : 1;
      return signal.withPlanes(shape[0], height, channels, slices, frames, store);
    }
  }
}
