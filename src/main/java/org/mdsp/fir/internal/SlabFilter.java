package org.mdsp.fir.internal;

import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Method;
import org.mdsp.convolve.internal.SlabConvolution;
import org.mdsp.fir.FirFilter;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;

/** Filters blocks that are too large for memory, in overlapping slabs. */
public final class SlabFilter {
  /** The floats for each sample that the signals between a structure's stages add. */
  private static final int STAGE_COPIES = 5;

  private SlabFilter() {}

  /** What a {@link Runner} makes of every block, on disk. */
  public static Signal run(
      Signal image, Dims dims, FirFilter filter, Boundary boundary, Report report) {
    SlabConvolution whole =
        new SlabConvolution(image, dims, filter.kernel(), boundary, Extent.SAME);
    // A runner would restore the mean of each slab, which is right only for rows.
    if (dims != Dims.X && filter.spec().isPresent() && filter.spec().get().keepsMean()) {
      whole.slabs().keepingMean();
      return whole.run(Method.AUTO, report);
    }
    return whole
        .slabs()
        .needing(filter.stages().size() > 1 ? STAGE_COPIES : 0)
        .map(shape -> new Runner(filter, shape, boundary)::apply, report);
  }
}
