package org.mdsp.command.restore;

import java.util.Collections;
import java.util.List;
import org.mdsp.cepstrum.SpectralFactors;
import org.mdsp.command.internal.Operation;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Origin;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Minimum-phase factors of a spectrum. */
@Plugin(
    type = Command.class,
    label = "MDSP Spectral Factor...",
    visible = false,
    headless = true,
    description =
        "Splits an autocorrelation into minimum-phase factors, which have stable inverses. They are"
            + " centred on their origin. Reports error, the largest misfit of their product relative"
            + " to the autocorrelation's peak, and spectrum_floor, the spectrum's least over its greatest"
            + " value.")
public final class SpectralFactorCommand extends Operation {
  /** Where a factor's taps lie. */
  public enum Support {
    HALF_PLANE,
    QUADRANT,
    QUADRANTS
  }

  /** What the input is. */
  public enum Source {
    AUTOCORRELATION,
    KERNEL
  }

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Source",
      description =
          "An autocorrelation is symmetric about its origin. For a kernel, the factor is the"
              + " minimum-phase filter with its magnitude response.")
  private Source source = Source.AUTOCORRELATION;

  @Parameter(
      label = "Support",
      description =
          "half-plane (y > 0, or y = 0 and x >= 0) always exists. quadrants gives four factors as"
              + " channels; one quadrant alone is exact only if such a factor exists.")
  private Support support = Support.HALF_PLANE;

  @Parameter(
      label = "Order (largest lag)",
      min = "1",
      max = "64",
      description = "How far from the origin taps are kept.")
  private int order = 12;

  @Parameter(
      label = "Frequency grid",
      min = "4",
      max = "8192",
      description = "Frequencies along each axis. A spectrum that nearly vanishes needs more.")
  private int grid = 256;

  @Parameter(type = ItemIO.OUTPUT, label = "Factor")
  private Signal output;

  @Override
  protected void compute() {
    int[] size = {input.width() > 1 ? 2 * order + 1 : 1, input.height() > 1 ? 2 * order + 1 : 1};
    List<Signal> factors =
        each(input, Dims.XY)
            .newGeometry()
            .mapMany(
                block ->
                    factor(block).stream()
                        .map(b -> Grid.of(Kernel.sample(b::at, size).toImage()))
                        .toArray(Grid[]::new));
    output = factors.size() == 1 ? factors.get(0) : Signal.interleave(factors);
    output = Origin.set(output, new int[] {size[0] / 2, size[1] / 2});
  }

  private List<Kernel> factor(Block block) {
    int[] origin = Origin.of(input);
    Kernel given = Kernel.of(block.grid());
    given = origin == null ? given : given.withOrigin(origin);
    boolean lags = source == Source.AUTOCORRELATION;
    SpectralFactors all =
        lags
            ? SpectralFactors.ofAutocorrelation(given, grid)
            : SpectralFactors.ofKernel(given, grid);
    List<Kernel> factors =
        support == Support.QUADRANTS
            ? all.quadrants(order)
            : Collections.singletonList(
                support == Support.QUADRANT ? all.quadrant(order) : all.halfPlane(order));
    Kernel half = factors.size() == 1 ? factors.get(0) : factors.get(0).convolve(factors.get(1));
    block.report().put("error", all.misfit(half)).put("spectrum_floor", all.depth());
    return factors;
  }
}
