package org.mdsp.command.filter;

import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.Preview;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Placement;
import org.mdsp.io.internal.TextMatrix;
import org.mdsp.lattice.HexKernel;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.HexConvolution;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Convolves with a kernel from an image, a file or typed numbers. */
@Blockwise
@Preview
@Plugin(
    type = Command.class,
    label = "MDSP Convolve...",
    visible = false,
    headless = true,
    description =
        "Convolves with a kernel of any size, in one to four dimensions. This is true convolution:"
            + " the kernel is flipped, which ImageJ's own Convolve does not do. Every method gives"
            + " the same numbers. Reports the method that ran, kernel_size, kernel_origin and"
            + " kernel_sum.")
public final class ConvolveCommand extends ImageOperation {
  private static final String SHARPEN = "0 -1 0; -1 5 -1; 0 -1 0";

  /** The title is what dialogs and recorded lines show, so it spells the numbers. */
  private static final Signal DEFAULT_KERNEL = TextMatrix.parse(SHARPEN, SHARPEN);

  @Parameter(
      label = "Kernel",
      description =
          "An image, a text file, a filter from a design command, or numbers with \";\" between"
              + " rows. A 3-D kernel filters volumes. The default sharpens.")
  private Signal kernel = DEFAULT_KERNEL;

  @Parameter(
      label = "Kernel is hexagonal",
      description =
          "For a hexagonal image: reads plain numbers as h(n1,n2), each row half a step left of the"
              + " one above, so 1 1 0; 1 1 1; 0 1 1 is a cell and its six neighbours.")
  private boolean hex_kernel;

  @Parameter(
      label = "Origin (x,y)",
      style = AUTO,
      required = false,
      description =
          "The tap that lies over the result's pixel, counted from 0. auto is the one stored"
              + " with the kernel, or else the centre, floor(n/2).")
  private int[] origin;

  @Parameter(label = "Normalize", description = "Scales the kernel to sum 1, to keep brightness.")
  private boolean normalize;

  @Parameter(
      label = "Correlate",
      description = "Does not flip the kernel, like ImageJ's Convolve and OpenCV's filter2D.")
  private boolean correlate;

  @Parameter(
      label = "Extent",
      description =
          "The image's size (same), wherever the kernel touches it (full; the textbook's with"
              + " boundary=zero), or only where the kernel lies inside it (valid).")
  private Extent extent = Extent.SAME;

  @Parameter(
      label = "Method",
      description =
          "auto picks the fastest. separable needs a kernel that is a product of 1-D kernels.")
  private ConvolutionMethod method = ConvolutionMethod.AUTO;

  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  @Parameter(
      label = "Dimensions",
      description =
          "x or y lays a 1-D kernel along that axis. A 3-D kernel implies xyz; xyt lays it along"
              + " time.")
  private Dims dims = Dims.XY;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    if (hex_kernel || Geometry.isStored(input) || Geometry.isStored(kernel)) {
      convolveHexagonal();
      return;
    }
    Placement placed = Placement.of(kernel, origin, dims, input);
    Kernel h = normalize ? placed.kernel().normalized() : placed.kernel();
    output = placed.convolve(correlate ? h.flipped() : h, boundary, extent, method, report);
    report.put("kernel_sum", h.sum());
  }

  private void convolveHexagonal() {
    Signal taps = origin == null ? kernel : Origin.set(kernel, origin);
    HexKernel given = HexConvolution.kernel(taps, hex_kernel, input, "convolve");
    Kernel h = normalize ? given.taps().normalized() : given.taps();
    HexConvolution convolution =
        new HexConvolution(
            given.with(correlate ? h.flipped() : h), input, boundary, extent, method);
    HexConvolution.requirePlanes(dims, input);
    report
        .put("method", convolution.method())
        .put("kernel_size", Names.size(h.shape()))
        .put("kernel_origin", h.origin(0) + "," + h.origin(1));
    output = convolution.run(report);
    report.put("kernel_sum", h.sum());
  }
}
