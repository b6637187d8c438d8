package org.mdsp.command.filter;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mdsp.fir.FilterSpec;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.Recursion;
import org.mdsp.iir.internal.Reach;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Slabs;

/** Runs a recursive filter over the blocks of an image: whole, or in slabs if memory is short. */
final class RecursiveRun {
  /** The share of the impulse response that a slab's halo may leave out. */
  private static final double TAIL = 1e-6;

  /** The floats for each sample that sections and their double-precision states add. */
  private static final int WORK_COPIES = 4;

  private final IirFilter filter;
  private final Boundary boundary;
  private final Function<IirFilter, Recursion> settings;
  private Recursion.Prepared last;

  /** With a function that says how a filter is to run, apart from its boundary. */
  RecursiveRun(IirFilter filter, Boundary boundary, Function<IirFilter, Recursion> settings) {
    this.filter = filter;
    this.boundary = boundary;
    this.settings = settings;
  }

  /** What ran on the last block or slab. */
  Recursion.Prepared last() {
    return last;
  }

  /** The result of whole blocks. */
  Signal whole(Signal image, Dims dims, Report report) {
    Blocks blocks = new Blocks(image, dims, report);
    UnaryOperator<Grid> run = prepare(filter, Block.shape(image, dims));
    return blocks.map(block -> run.apply(block.grid()));
  }

  /** The result, in slabs if those are needed and the response dies away well within the image. */
  Signal fitting(Signal image, Dims dims, Report report) {
    if (!Slabs.areNeeded(image, dims, WORK_COPIES) || !filter.stability().isStable()) {
      return whole(image, dims, report);
    }
    int[] shape = Block.shape(image, dims);
    int[] reach = Shapes.of(shape.length, Reach.of(filter, TAIL)::along);
    double thinnest = 1;
    for (int d = 1; d < shape.length; d++) {
      thinnest *= Math.min(1, (2.0 * reach[d] + 1) / shape[d]);
    }
    // A slab that is much of the block saves no memory.
    if (thinnest > 0.25) {
      return whole(image, dims, report);
    }
    Slabs slabs = new Slabs(image, dims, reach, boundary).needing(WORK_COPIES);
    FilterSpec spec = filter.spec().orElse(null);
    // A recursion would restore the mean of each slab, which is right only for rows.
    if (dims != Dims.X && spec != null && spec.keepsMean()) {
      IirFilter plain = filter.withSpec(spec.keepMean(false));
      return slabs.keepingMean().map(slab -> prepare(plain, slab), report);
    }
    return slabs.map(slab -> prepare(filter, slab), report);
  }

  private UnaryOperator<Grid> prepare(IirFilter form, int[] shape) {
    Recursion.Prepared run = settings.apply(form).boundary(boundary).prepare(shape);
    last = run;
    return grid -> Grid.of(run.apply(grid));
  }
}
