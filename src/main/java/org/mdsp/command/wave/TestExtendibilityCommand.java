package org.mdsp.command.wave;

import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Without;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Signal;
import org.mdsp.spectrum.Extendibility;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Tells whether an image of lags is part of any autocorrelation. */
@Plugin(
    type = Command.class,
    label = "MDSP Test Extendibility...",
    visible = false,
    headless = true,
    description =
        "Tells whether any power spectrum has the given autocorrelation lags. Lag zero is in the"
            + " middle of the image. Reports extendible; margin, the most white noise that can be"
            + " taken from lag zero (if negative, what must be added), and its uncertainty;"
            + " min_eigenvalue of the covariance matrix and positive_definite, which in more than"
            + " one dimension is not enough.")
public final class TestExtendibilityCommand extends Operation {
  @Parameter(label = "Autocorrelation")
  private Signal input;

  @Parameter(
      label = "Order (largest lag)",
      min = "1",
      description = "Lags beyond it are left out; auto takes all. The limit is 24 (6 in a volume).")
  private Integer order;

  @Without({"x", "y"})
  @Parameter(label = "Dimensions", description = "Each plane (xy), or volumes.")
  private Dims dims = Dims.XY;

  @Override
  protected void compute() {
    each(input, dims)
        .forEach(
            block -> {
              Extendibility test =
                  Extendibility.of(block.grid(), order == null ? Integer.MAX_VALUE : order);
              block
                  .report()
                  .put("extendible", test.isExtendible())
                  .put("margin", test.margin())
                  .put("uncertainty", test.uncertainty())
                  .put("positive_definite", test.leastEigenvalue() > 0)
                  .put("min_eigenvalue", test.leastEigenvalue());
            });
  }
}
