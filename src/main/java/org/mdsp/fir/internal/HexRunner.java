package org.mdsp.fir.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.lattice.HexKernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.lattice.internal.HexConvolution;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;

/** Runs a hexagonal filter in its own structure on the planes of a hexagonal image. */
public final class HexRunner {
  private HexRunner() {}

  /** The filtered image. A square filter or a square image is refused. */
  public static Signal run(
      FirFilter filter, Signal image, Dims dims, Boundary boundary, Report report) {
    if (!filter.lattice().isPresent()) {
      throw square(image);
    }
    HexKernel kernel = HexKernel.of(filter.kernel(), filter.lattice().get());
    HexConvolution convolution =
        filter.structure() == FirStructure.DIRECT
            ? new HexConvolution(kernel, image, boundary, Extent.SAME, ConvolutionMethod.AUTO)
            : new HexConvolution(
                kernel, image, boundary, (turn, band) -> new Stages(filter, turn, band)::apply);
    HexConvolution.requirePlanes(dims, image);
    double stretch = Lattice.of(image).spacing() / kernel.lattice().spacing();
    if (Math.abs(stretch - 1) > 0.05 && filter.spec().isPresent()) {
      Job.current()
          .warn(
              "The image's spacing is "
                  + Names.rounded(stretch, 3)
                  + " times that for which the filter was designed, so its frequencies are divided"
                  + " by that.");
    }
    boolean keepsMean = filter.spec().map(FilterSpec::keepsMean).orElse(false);
    return new Blocks(image, Dims.XY, report)
        .map(
            block -> {
              Grid x = block.grid();
              Grid y =
                  boundary != Boundary.ZERO && Runner.isConstant(x)
                      ? Runner.scaledConstant(filter.kernel(), x)
                      : convolution.apply(x);
              if (keepsMean) {
                Means.restore(x, y, Dims.XY);
              }
              return y;
            });
  }

  /** The refusal of a filter for square pixels on a lattice image. */
  public static InputException square(Signal image) {
    return new InputException(
        "%s is not on a square lattice, but the filter is; design an FIR filter with lattice=hex, or"
            + " convert the image with from-hex first.",
        image);
  }

  /** The structure on one band of sheared lines, where it is an ordinary filter. */
  private static final class Stages {
    private final Runner runner;
    private final int[] start = new int[2];
    private final int[] shape = new int[2];

    Stages(FirFilter filter, UnaryOperator<Kernel> turn, int[] band) {
      Kernel h = turn.apply(filter.kernel());
      List<Kernel> stages = filter.stages().stream().map(turn).collect(Collectors.toList());
      runner =
          new Runner(
              FirFilter.of(filter.structure(), stages, filter.weights()), band, Boundary.ZERO);
      for (int d = 0; d < 2; d++) {
        start[d] = h.size(d) - 1 - h.origin(d);
        shape[d] = band[d] - h.size(d) + 1;
      }
    }

    /** The part of the result that depends on the band alone. */
    Grid apply(Grid band) {
      return Padding.cut(runner.apply(band), start, shape);
    }
  }
}
