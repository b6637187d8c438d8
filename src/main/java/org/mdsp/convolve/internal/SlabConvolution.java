package org.mdsp.convolve.internal;

import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Slabs;

/** Convolves blocks that are too large for memory, in overlapping slabs. */
public final class SlabConvolution {
  /** The floats for each sample that one transform of a whole slab adds. */
  private static final int TRANSFORM_COPIES = 4;

  private final Kernel kernel;
  private final Boundary boundary;
  private final Extent extent;
  private final Slabs slabs;

  /** Prepares to convolve every block of an image with h, which has the axes of a block. */
  public SlabConvolution(Signal image, Dims dims, Kernel h, Boundary boundary, Extent extent) {
    kernel = h;
    this.boundary = boundary;
    this.extent = extent;
    int[] reach =
        Shapes.of(
            Block.gridAxes(dims).size(),
            d ->
                extent == Extent.SAME
                    ? Math.max(Math.abs(h.origin(d)), Math.abs(h.size(d) - 1 - h.origin(d)))
                    : h.size(d) - 1);
    slabs = new Slabs(image, dims, reach, boundary);
    if (extent != Extent.SAME) {
      slabs.newGeometry();
    }
  }

  /** The slabs, for an operation that equals this convolution. */
  public Slabs slabs() {
    return slabs;
  }

  /** The result, on disk. */
  public Signal run(ConvolutionMethod method, Report report) {
    return slabs
        .needing(method == ConvolutionMethod.FFT ? TRANSFORM_COPIES : 0)
        .map(shape -> Plan.of(kernel, shape, boundary, extent, method)::apply, report);
  }
}
