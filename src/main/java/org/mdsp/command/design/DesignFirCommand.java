package org.mdsp.command.design;

import org.mdsp.command.internal.FirOperation;
import org.mdsp.command.internal.When;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.fir.internal.Costs;
import org.mdsp.fir.internal.ImageJKernel;
import org.mdsp.fir.internal.Inspection;
import org.mdsp.fir.internal.ResponseFigure;
import org.mdsp.io.FilterFiles;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Figure;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Designs an FIR filter, to be looked at, saved and applied later. */
@Plugin(
    type = Command.class,
    label = "MDSP Design FIR...",
    visible = false,
    headless = true,
    description =
        "Designs a zero-phase FIR filter and shows what it achieves. The result is its kernel; as"
            + " .tif or .json it keeps the structure and the specification for apply-filter, and as"
            + " .txt it is a matrix. Reports size, passband_ripple, stopband_ripple, stopband_db,"
            + " transition, structure, stages and multiplies per pixel, and for separable stages"
            + " the stage_errors. taps, distinct_taps and squared_error (from the ideal response, as a part of its energy) compare lattices.")
public final class DesignFirCommand extends FirOperation {
  /** Other programs for which the kernel can be prepared. */
  public enum Export {
    NONE,
    IMAGEJ
  }

  /** The lattices for which a filter can be designed. */
  public enum Sampled {
    SQUARE,
    HEX
  }

  @Parameter(
      label = "Lattice",
      description =
          "hex designs for hexagonal images, with rows one pixel apart; size then counts the taps"
              + " from corner to corner.")
  private Sampled lattice = Sampled.SQUARE;

  @When("lattice=hex")
  @Parameter(
      label = "Hexagonal spacing (pixels)",
      style = AUTO,
      min = "0.01",
      max = "10000",
      description = "The distance between neighbours, as given to to-hex; auto is 2/sqrt(3).")
  private double hex_spacing = Lattice.HEX_SPACING;

  @When("unit=cycles-per-unit|units")
  @Parameter(
      label = "Pixel size (x,y)",
      min = "0",
      description = "The size of a pixel in calibrated units: one number, or one for each axis.")
  private double[] spacing;

  @Parameter(
      label = "Structure",
      description =
          "How the filter is built: one kernel, one separable filter, a parallel sum of them, a"
              + " cascade, small generating kernels (sgk), or McClellan's Chebyshev recursion.")
  private FirStructure structure = FirStructure.DIRECT;

  @When("structure=separable|parallel|cascade")
  @Parameter(
      label = "Stages",
      style = AUTO,
      min = "0",
      max = "1000",
      description =
          "The number of separable filters, or of kernels in a cascade. auto takes one for"
              + " separable, enough to meet the specification for parallel, and the smallest kernels"
              + " for cascade.")
  private int stages;

  @When("structure=direct & lattice=square")
  @Parameter(
      label = "Export for",
      description =
          "imagej makes a kernel that, saved as .txt, opens in Process > Filters > Convolve.")
  private Export export = Export.NONE;

  @Parameter(type = ItemIO.OUTPUT, label = "Filter", style = "save")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Response")
  private Figure plot;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    FirFilter designed =
        design(
            spec(
                lattice == Sampled.HEX ? Lattice.hexagonal(hex_spacing) : null,
                pixelSizes(spacing)));
    FirFilter filter = designed.as(structure, stages);
    describe(filter);
    Costs.report(filter, report);
    Costs.reportTaps(filter, report);
    if (structure == FirStructure.SEPARABLE || structure == FirStructure.PARALLEL) {
      Costs.reportExpansion(designed.kernel(), report);
    }
    output =
        export == Export.IMAGEJ
            ? ImageJKernel.of(filter.kernel()).toSignal()
            : FilterFiles.toSignal(filter);
    plot = ResponseFigure.of(new Inspection(filter, null));
  }
}
