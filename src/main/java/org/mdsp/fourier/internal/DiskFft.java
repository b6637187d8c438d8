package org.mdsp.fourier.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Box;
import org.mdsp.signal.internal.DiskPlanes;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Spill;
import org.mdsp.signal.internal.Volume;

/**
 * The row-column transform of blocks that lie on disk. Each pass loads tiles that are whole along
 * as many axes as fit, transforms those axes and writes the tiles back in place. A disk that can
 * seek makes a transposition between the passes unnecessary.
 */
public final class DiskFft {
  /** Floats for each sample of a tile: both parts, tapered, transformed and viewed, and slack. */
  private static final int COPIES = 12;

  /** The work on one tile. */
  @FunctionalInterface
  public interface Pass {
    /**
     * Transforms along some axes.
     *
     * @param parts the real part, and the imaginary one if there is one
     * @param last whether no axis remains; the one or two grids returned are then the result
     */
    Grid[] apply(Grid[] parts, int[] axes, boolean last);
  }

  private final Signal signal;
  private final Dims dims;
  private final int group;
  private final int[] shape;
  private final double budget = Spill.pieceBytes() / 4 / COPIES;
  private final List<int[]> passes = new ArrayList<>();
  private final DiskPlanes[] stores = new DiskPlanes[2];
  private final List<Signal> parts = new ArrayList<>();
  private final AtomicLong missing = new AtomicLong();
  private int made;

  /** For a signal whose channels are real, in groups of one, or complex, in groups of two. */
  public DiskFft(Signal signal, Dims dims, int group) {
    this.signal = signal;
    this.dims = dims;
    this.group = group;
    shape = Block.shape(signal, dims);
    boolean[] active = Block.activeAxes(dims);
    int[] axes = IntStream.range(0, shape.length).filter(d -> active[d]).toArray();
    for (int from = 0, to; from < axes.length; from = to) {
      double count = shape[axes[from]];
      for (to = from + 1; to < axes.length && count * shape[axes[to]] <= budget; to++) {
        count *= shape[axes[to]];
      }
      passes.add(Arrays.copyOfRange(axes, from, to));
    }
  }

  /** Whether the blocks of a signal can and should be transformed on disk. */
  public static boolean isNeeded(Signal signal, Dims dims, int group) {
    return Spill.isNeededFor((3 + 2 * group) * Spill.bytes(Block.shape(signal, dims)));
  }

  /**
   * One signal for each grid of the last pass, as from {@link Blocks#mapMany}.
   *
   * @param measure hears of each block with a sample of each of its results, the peak included
   */
  public List<Signal> run(Pass pass, BiConsumer<Block, Grid[]> measure, Report report) {
    Blocks blocks = new Blocks(signal, dims, report).grouping(group);
    int channels = signal.channels() / group;
    for (int k = 0; k < stores.length; k++) {
      stores[k] = Spill.planes(shape[0] * shape[1], signal.planeCount() / group);
      parts.add(
          signal.withPlanes(
              shape[0], shape[1], channels, signal.slices(), signal.frames(), stores[k]));
    }
    blocks.forEach(block -> measure.accept(block, transform(block, pass)));
    report.put("nan_pixels", missing.get()).put("disk_passes", passes.size());
    return parts.subList(0, made);
  }

  private Grid[] transform(Block block, Pass pass) {
    DoubleStream.Builder[] samples = {DoubleStream.builder(), DoubleStream.builder()};
    for (int i = 0; i < passes.size(); i++) {
      List<Box> tiles = Box.tiles(shape, tileShape(passes.get(i)));
      for (int t = 0; t < tiles.size(); t++) {
        Job.current().progress((i + t / (double) tiles.size()) / passes.size());
        Grid[] result = transform(block, i, tiles.get(t), pass);
        for (int k = 0; k < result.length && i == passes.size() - 1; k++) {
          float[] values = Levels.sample(result[k]);
          values[0] = Levels.peak(result[k]);
          IntStream.range(0, values.length).mapToDouble(v -> values[v]).forEach(samples[k]);
          made = result.length;
        }
      }
    }
    return Arrays.stream(samples, 0, made)
        .map(values -> row(values.build().toArray()))
        .toArray(Grid[]::new);
  }

  private static Grid row(double[] values) {
    Grid row = Grid.create(values.length, 1);
    for (int i = 0; i < values.length; i++) {
      row.plane(0)[i] = (float) values[i];
    }
    return row;
  }

  /** Whole along the axes, and then as wide as fits, since rows lie together on disk. */
  private int[] tileShape(int[] axes) {
    int[] tile = new int[shape.length];
    Arrays.setAll(tile, d -> Arrays.binarySearch(axes, d) >= 0 ? shape[d] : 1);
    for (int d = 0; d < tile.length; d++) {
      tile[d] = (int) Math.min(shape[d], tile[d] * Math.max(1, budget / ComplexFft.size(tile)));
    }
    return tile;
  }

  private Grid[] transform(Block block, int index, Box tile, Pass pass) {
    Grid[] loaded = new Grid[index == 0 ? group : 2];
    Arrays.setAll(loaded, k -> index == 0 ? input(block, k, tile) : scratch(block, k).read(tile));
    boolean last = index == passes.size() - 1;
    Grid[] result =
        Job.current()
            .onProgress(fraction -> {})
            .run(() -> pass.apply(loaded, passes.get(index), last));
    for (int k = 0; k < result.length; k++) {
      scratch(block, k).write(stores[k], tile, result[k], tile);
    }
    return result;
  }

  private Grid input(Block block, int member, Box tile) {
    Volume volume = new Volume(signal, dims, block.channel() + member, block);
    Grid samples = volume.read(tile);
    if (!Missing.any(samples)) {
      return samples;
    }
    samples.forEach(sample -> missing.addAndGet(Float.isFinite(sample.get()) ? 0 : 1));
    return volume.filled(tile);
  }

  private Volume scratch(Block block, int part) {
    return new Volume(parts.get(part), dims, block.channel() / group, block);
  }
}
