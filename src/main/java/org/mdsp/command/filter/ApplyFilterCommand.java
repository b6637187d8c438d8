package org.mdsp.command.filter;

import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.Depth;
import org.mdsp.command.internal.Preview;
import org.mdsp.command.internal.When;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Placement;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.fir.LinearFilter;
import org.mdsp.fir.internal.Costs;
import org.mdsp.fir.internal.HexRunner;
import org.mdsp.fir.internal.StackFilter;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.IirStructure;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.HexConvolution;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs a saved filter. */
@Preview
@Blockwise
@Plugin(
    type = Command.class,
    label = "MDSP Apply Filter...",
    visible = false,
    headless = true,
    description =
        "Runs a saved filter, or the recursive one of a numerator and a denominator. Reports the"
            + " structure, its stages and the multiplies per pixel, and for a recursive filter its"
            + " stability and margin.")
public final class ApplyFilterCommand extends RecursiveOperation {
  /** The structures in which a filter can be run; those after PARALLEL are for recursive ones. */
  public enum RunAs {
    SAVED,
    DIRECT,
    PARALLEL,
    DIRECT_1,
    DIRECT_2,
    CASCADE,
    SEPARABLE,
    STATE_SPACE,
    MARZETTA,
    HARRIS,
    ITERATIVE,
    FOURIER
  }

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Structure",
      description =
          "The filter's own, one convolution with its kernel (often the fastest), or a parallel sum"
              + " of separable filters. The others are for recursive filters.")
  private RunAs structure = RunAs.SAVED;

  @When("structure=parallel")
  @Parameter(
      label = "Stages",
      style = AUTO,
      min = "0",
      max = "1000",
      description = "The number of separable filters; auto takes as many as are needed.")
  private int stages;

  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  @Parameter(
      label = "Dimensions",
      description =
          "x or y lays a 1-D filter along that axis. A 3-D filter implies the axes that it was"
              + " designed for; xyt lays it along time.")
  private Dims dims = Dims.XY;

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
    LinearFilter saved = givenFilter(null);
    if (Geometry.isStored(input) && !saved.lattice().isPresent()) {
      throw HexRunner.square(input);
    } else if (saved.lattice().isPresent() && Geometry.isStored(input)) {
      HexConvolution.requirePlanes(dims, input);
    }
    Dims axes = axes(saved);
    if (saved instanceof FirFilter) {
      FirFilter fir = finite((FirFilter) saved);
      Costs.report(fir, report);
      output = StackFilter.run(input, axes, fir, boundary, report);
    } else if (stages > 0) {
      throw new InputException(
          "stages is for finite filters, and this one is recursive; leave it out.");
    } else {
      String name =
          structure == RunAs.SAVED
              ? "AUTO"
              : structure == RunAs.DIRECT ? "DIRECT_1" : structure.name();
      output = recurse((IirFilter) saved, IirStructure.valueOf(name), input, axes, boundary);
    }
  }

  private FirFilter finite(FirFilter saved) {
    refuseRecursiveOptions();
    if (structure.compareTo(RunAs.PARALLEL) > 0) {
      throw new InputException(
          "structure=%s is for recursive filters, and this one is finite; use saved, direct or parallel.",
          Names.of(structure));
    }
    FilterSpec spec = saved.spec().orElse(null);
    FirFilter fir = saved;
    if ((dims == Dims.X || dims == Dims.Y) && !saved.lattice().isPresent()) {
      Kernel turned = Placement.of(fir.kernel().toSignal(), null, dims, input).kernel();
      if (turned.size(0) != fir.kernel().size(0)) {
        fir = FirFilter.of(turned).withSpec(spec == null ? null : spec.dims(dims));
      }
    }
    return structure == RunAs.SAVED ? fir : fir.as(FirStructure.valueOf(structure.name()), stages);
  }

  /** The axes of a block: those asked for, or as many as the filter has. */
  private Dims axes(LinearFilter saved) {
    Dims designed = saved.spec().map(FilterSpec::dims).orElse(Dims.XY);
    int own =
        saved instanceof IirFilter ? ((IirFilter) saved).numDimensions() : filter.numDimensions();
    int count = Math.max(own, designed.axes().size());
    if (dims == Dims.XY && count > 2) {
      return count > 3
          ? Dims.XYZT
          : designed == Dims.XYT || filter != null && filter.frames() > 1 ? Dims.XYT : Dims.XYZ;
    } else if (Math.max(2, dims.axes().size()) != count) {
      throw new InputException(
          "dims is %s, but the filter has %d axes; leave dims out.", Names.of(dims), count);
    }
    return dims;
  }
}
