package org.mdsp.command.lattice;

import org.mdsp.lattice.Interpolation;
import org.mdsp.lattice.Resampling;
import org.mdsp.lattice.internal.Geometry;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Resamples a lattice image onto square pixels. */
@Plugin(
    type = Command.class,
    label = "MDSP From Hex...",
    visible = false,
    headless = true,
    description =
        "Turns a hexagonal image back into square pixels. It takes any other lattice too, and restores the original grid and calibration. Pixels in absent cells are NaN.")
public final class FromHexCommand extends ResamplingOperation {
  @Parameter(
      label = "Scale",
      min = "0.001",
      max = "1000",
      description =
          "Pixels of the result for one of the original grid. For imported data, a pixel of that grid is the distance between rows.")
  private double scale = 1;

  @Parameter(label = "Interpolation", description = INTERPOLATION_HELP)
  private Interpolation interpolation = Interpolation.BANDLIMITED;

  @Override
  protected void compute() {
    Geometry.stored(input, "from-hex");
    resample(Resampling.toSquare(scale).interpolation(interpolation));
  }
}
