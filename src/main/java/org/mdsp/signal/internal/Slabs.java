package org.mdsp.signal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;

/**
 * Runs a shift-invariant operation of finite reach on blocks too large for memory. Each slab is
 * read with a halo as wide as the reach, and what the operation makes of the halo is thrown away.
 * Slabs are cut along t, z and y; rows stay whole.
 */
public final class Slabs {
  /** Floats for each sample of a slab: input, filled input or working space, and result. */
  private static final int COPIES = 3;

  private final Signal signal;
  private final Dims dims;
  private final int[] shape;
  private final int[] halo;
  private final boolean wraps;
  private final AtomicLong missing = new AtomicLong();
  private boolean sameGeometry = true;
  private boolean keepMean;
  private int copies = COPIES;
  private DiskPlanes store;
  private Signal result;

  /**
   * Prepares to cut up the blocks of a signal.
   *
   * @param reach for each axis of a block, how far an index of the result looks in either direction
   */
  public Slabs(Signal signal, Dims dims, int[] reach, Boundary boundary) {
    this.signal = signal;
    this.dims = dims;
    shape = Block.shape(signal, dims);
    wraps = boundary == Boundary.PERIODIC;
    boolean[] active = Block.activeAxes(dims);
    halo = new int[shape.length];
    Arrays.setAll(halo, d -> active[d] ? reach[d] + Volume.FILL_MARGIN : 0);
  }

  /** Whether the blocks of a signal can and should be cut up. Columns, as blocks, are not. */
  public static boolean areNeeded(Signal signal, Dims dims) {
    return areNeeded(signal, dims, 0);
  }

  /** The same, for an operation that needs so many more floats for each sample. */
  public static boolean areNeeded(Signal signal, Dims dims, int floats) {
    return dims != Dims.Y
        && Spill.isNeededFor((COPIES + floats) * Spill.bytes(Block.shape(signal, dims)));
  }

  /** Says that results do not lie where the input does, so NaN is not written back into them. */
  public Slabs newGeometry() {
    sameGeometry = false;
    return this;
  }

  /** Adds to each block's result the constant that gives it the block's mean. */
  public Slabs keepingMean() {
    keepMean = true;
    return this;
  }

  /** Says that the operation needs so many more floats for each sample of a slab. */
  public Slabs needing(int floats) {
    copies += floats;
    return this;
  }

  /** The result, on disk. The operation is prepared anew for each shape of slab. */
  public Signal map(Function<int[], UnaryOperator<Grid>> prepare, Report report) {
    List<Box> cores = Box.tiles(shape, coreShape());
    Blocks blocks = new Blocks(signal, dims, report);
    float[] offsets = new float[blocks.count()];
    blocks.forEach(
        block ->
            offsets[block.index()] = (float) (run(block, cores, prepare) / Shapes.count(shape)));
    report.put("nan_pixels", missing.get()).put("slabs", (long) cores.size() * blocks.count());
    for (int p = 0; keepMean && p < result.planeCount(); p++) {
      int z = dims.has(Axis.Z) ? 0 : p / signal.channels() % signal.slices();
      int t = dims.has(Axis.T) ? 0 : p / signal.channels() / signal.slices();
      Job.current().checkCancelled();
      store.add(
          p,
          offsets[
              p % signal.channels()
                  + signal.channels() * (z + (dims.has(Axis.Z) ? 1 : signal.slices()) * t)]);
    }
    return result;
  }

  /** Returns the sum of the input less that of the result, if the mean is to be kept. */
  private double run(Block block, List<Box> cores, Function<int[], UnaryOperator<Grid>> prepare) {
    Volume input = new Volume(signal, dims, block.channel(), block);
    int[] prepared = null;
    UnaryOperator<Grid> operation = null;
    double deficit = 0;
    for (int i = 0; i < cores.size(); i++) {
      Box core = cores.get(i);
      int[] margin = new int[shape.length];
      Arrays.setAll(margin, d -> core.size(d) < shape[d] ? halo[d] : 0);
      Box slab = wraps ? core.widened(margin) : core.widened(margin).within(shape);
      if (!Arrays.equals(prepared, slab.sizes())) {
        prepared = slab.sizes();
        operation = prepare.apply(prepared);
      }
      UnaryOperator<Grid> current = operation;
      Job part = Job.current().part(i / (double) cores.size(), (i + 1.0) / cores.size());
      deficit += part.run(() -> run(block, input.read(slab), slab, core, current));
      part.progress(1);
    }
    return deficit;
  }

  private double run(Block block, Grid samples, Box slab, Box core, UnaryOperator<Grid> operation) {
    Missing gaps = Missing.of(samples, Block.activeAxes(dims));
    Grid made = operation.apply(gaps.filled());
    double[] deficit = {0};
    if (keepMean || gaps.count() > 0) {
      core.forEachRow(
          slab,
          (corePlane, coreAt, p, at) -> {
            for (int i = at; i < at + shape[0]; i++) {
              deficit[0] += keepMean ? (double) gaps.filled().plane(p)[i] - made.plane(p)[i] : 0;
              if (!Float.isFinite(samples.plane(p)[i])) {
                missing.incrementAndGet();
              }
            }
          });
    }
    int[] madeShape = new int[shape.length];
    int[] whole = new int[shape.length];
    Arrays.setAll(madeShape, made::size);
    Arrays.setAll(whole, d -> shape[d] + made.size(d) - slab.size(d));
    if (result == null) {
      allocate(whole);
    }
    new Volume(result, dims, block.channel(), block)
        .write(
            store,
            core.inResult(shape, whole),
            sameGeometry ? gaps.restore(made) : made,
            slab.resized(madeShape));
    return deficit[0];
  }

  private void allocate(int[] whole) {
    int slices = dims.has(Axis.Z) ? whole[2] : signal.slices();
    int frames = dims.has(Axis.T) ? whole[whole.length - 1] : signal.frames();
    store = Spill.planes(whole[0] * whole[1], signal.channels() * slices * frames);
    result = signal.withPlanes(whole[0], whole[1], signal.channels(), slices, frames, store);
  }

  /** Shortens whichever axis wastes least on its halo, until a slab fits. */
  private int[] coreShape() {
    int[] core = shape.clone();
    while (copies * Spill.bytes(slabShape(core)) > Spill.pieceBytes()) {
      int[] best = null;
      for (int d = shape.length - 1; d > 0; d--) {
        int[] trial = core.clone();
        trial[d] = Math.max(1, Math.min(core[d] * 7 / 8, shape[d] - 2 * halo[d] - 1));
        if (Shapes.count(slabShape(trial)) < Shapes.count(slabShape(core))
            && (best == null || waste(trial) < waste(best))) {
          best = trial;
        }
      }
      if (best == null) {
        double share = copies * Spill.bytes(slabShape(core)) / Spill.pieceBytes();
        double least = Math.ceil(share * Runtime.getRuntime().maxMemory() / (1 << 20));
        // In the least heap a slab is nearly all halo, so the advice is for twice as much.
        throw new InputException(
            "Even the thinnest slab of %s needs %.0f MiB of memory for this kernel; use a smaller kernel, or give Java more (MDSP_JAVA_OPTS=-Xmx%.0fm).",
            signal.title(), least, 2 * least);
      }
      core = best;
    }
    return core;
  }

  private int[] slabShape(int[] core) {
    int[] slab = new int[shape.length];
    Arrays.setAll(slab, d -> core[d] < shape[d] ? core[d] + 2 * halo[d] : shape[d]);
    return slab;
  }

  private double waste(int[] core) {
    return Shapes.count(slabShape(core)) / Shapes.count(core);
  }
}
