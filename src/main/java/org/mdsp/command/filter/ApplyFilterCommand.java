package org.mdsp.command.filter;

import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.Preview;
import org.mdsp.command.internal.When;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Placement;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.LinearFilter;
import org.mdsp.fir.Structure;
import org.mdsp.fir.internal.Costs;
import org.mdsp.fir.internal.HexRunner;
import org.mdsp.fir.internal.StackFilter;
import org.mdsp.io.FilterFiles;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.HexConvolution;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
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
        "Runs a saved filter in its own structure. Reports the structure, its stages and the"
            + " multiplies per pixel.")
public final class ApplyFilterCommand extends ImageOperation {
  /** The structures in which a finite filter can be run instead of its own. */
  public enum RunAs {
    SAVED,
    DIRECT,
    PARALLEL
  }

  @Parameter(
      label = "Filter",
      description = "A filter file, the image that a design command made, or any kernel.")
  private Signal filter;

  @Parameter(
      label = "Structure",
      description =
          "The filter's own, one convolution with its kernel (often the fastest), or a parallel sum"
              + " of separable filters.")
  private RunAs structure = RunAs.SAVED;

  @When("structure=parallel")
  @Parameter(
      label = "Stages",
      min = "0",
      max = "1000",
      description = "The number of separable filters; 0 takes as many as are needed.")
  private int stages;

  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  @Parameter(
      label = "Dimensions",
      description =
          "x or y lays a 1-D filter along that axis. A 3-D filter implies the axes that it was"
              + " designed for; xyt lays it along time.")
  private Dims dims = Dims.XY;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    LinearFilter saved = FilterFiles.toFilter(filter);
    if (Geometry.isStored(input) && !saved.lattice().isPresent()) {
      throw HexRunner.square(input);
    } else if (saved.lattice().isPresent() && Geometry.isStored(input)) {
      HexConvolution.requirePlanes(dims, input);
    }
    Dims axes = axes(saved);
    if (saved instanceof FirFilter || structure != RunAs.SAVED) {
      FirFilter fir = finite(saved);
      Costs.report(fir, report);
      output = StackFilter.run(input, axes, fir, boundary, report);
    } else {
      Costs.report(saved, report);
      output = each(input, axes).map(block -> Grid.of(saved.apply(block.grid(), boundary)));
    }
  }

  private FirFilter finite(LinearFilter saved) {
    FilterSpec spec = saved.spec().orElse(null);
    FirFilter fir =
        saved instanceof FirFilter
            ? (FirFilter) saved
            : FirFilter.of(saved.kernel()).withSpec(spec);
    if ((dims == Dims.X || dims == Dims.Y) && !saved.lattice().isPresent()) {
      Kernel turned = Placement.of(fir.kernel().toSignal(), null, dims, input).kernel();
      if (turned.size(0) != fir.kernel().size(0)) {
        fir = FirFilter.of(turned).withSpec(spec == null ? null : spec.dims(dims));
      }
    }
    return structure == RunAs.SAVED ? fir : fir.as(Structure.valueOf(structure.name()), stages);
  }

  /** The axes of a block: those asked for, or as many as the filter has. */
  private Dims axes(LinearFilter saved) {
    Dims designed = saved.spec().map(FilterSpec::dims).orElse(Dims.XY);
    int count = Math.max(filter.numDimensions(), designed.axes().size());
    if (dims == Dims.XY && count > 2) {
      return count > 3
          ? Dims.XYZT
          : designed == Dims.XYT || filter.frames() > 1 ? Dims.XYT : Dims.XYZ;
    } else if (Math.max(2, dims.axes().size()) != count) {
      throw new InputException(
          "dims is %s, but the filter has %d axes; leave dims out.", Names.of(dims), count);
    }
    return dims;
  }
}
