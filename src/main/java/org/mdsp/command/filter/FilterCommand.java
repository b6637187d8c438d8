package org.mdsp.command.filter;

import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.Depth;
import org.mdsp.command.internal.FirOperation;
import org.mdsp.command.internal.Preview;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.fir.internal.StackFilter;
import org.mdsp.iir.IirDesign;
import org.mdsp.iir.IirDesigner;
import org.mdsp.iir.IirMethod;
import org.mdsp.iir.Recursion;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Signal;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Designs a filter and applies it, in one step. */
@Preview
@Blockwise
@Plugin(
    type = Command.class,
    label = "MDSP Filter...",
    visible = false,
    headless = true,
    description =
        "Keeps or removes a range of sizes or directions. The filter shifts nothing, treats all"
            + " directions alike, and grows until its measured response meets the specification."
            + " Reports size (for method=iir, order), passband_ripple, stopband_ripple, stopband_db and transition.")
public final class FilterCommand extends FirOperation {
  @Parameter(label = "Image")
  private Signal input;

  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  @Parameter(label = "Result type", description = Depth.HELP)
  private Depth depth = Depth.FLOAT;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    // This refuses axes that the image lacks, before a filter is designed for them.
    each(input, dims);
    if (method == Method.IIR) {
      IirDesign design = IirDesigner.of(IirMethod.PARALLEL).design(complete(specFor(input)));
      report.put("order", design.order());
      design.measurement().report(report);
      report.put("transition", design.filter().spec().get().transition());
      report.put("multiplies", design.filter().multiplies());
      output =
          new RecursiveRun(design.filter(), boundary, Recursion::with).fitting(input, dims, report);
      return;
    }
    FirFilter filter = design(specFor(input)).as(FirStructure.DIRECT);
    describe(filter);
    output = StackFilter.run(input, dims, filter, boundary, report);
  }
}
