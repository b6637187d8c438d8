package org.mdsp.fir.internal;

import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.internal.SlabConvolution;
import org.mdsp.fir.FirFilter;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Slabs;

/** Filters every block of a hyperstack: whole, or in overlapping slabs if it is too large. */
public final class StackFilter {
  /** The floats for each sample that the signals between a structure's stages add. */
  private static final int STAGE_COPIES = 5;

  private StackFilter() {}

  /** What a {@link Runner} makes of every block. */
  public static Signal run(
      Signal image, Dims dims, FirFilter filter, Boundary boundary, Report report) {
    if (filter.lattice().isPresent() || Geometry.isStored(image)) {
      return HexRunner.run(filter, image, dims, boundary, report);
    }
    if (!Slabs.areNeeded(image, dims)) {
      Runner runner = new Runner(filter, Block.shape(image, dims), boundary);
      return new Blocks(image, dims, report).map(block -> runner.apply(block.grid()));
    }
    SlabConvolution whole =
        new SlabConvolution(image, dims, filter.kernel(), boundary, Extent.SAME);
    // A runner would restore the mean of each slab, which is right only for rows.
    if (dims != Dims.X && filter.spec().isPresent() && filter.spec().get().keepsMean()) {
      whole.slabs().keepingMean();
      return whole.run(ConvolutionMethod.AUTO, report);
    }
    return whole
        .slabs()
        .needing(filter.stages().size() > 1 ? STAGE_COPIES : 0)
        .map(shape -> new Runner(filter, shape, boundary)::apply, report);
  }
}
