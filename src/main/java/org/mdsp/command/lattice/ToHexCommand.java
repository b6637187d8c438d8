package org.mdsp.command.lattice;

import org.mdsp.lattice.Interpolation;
import org.mdsp.lattice.Lattice;
import org.mdsp.lattice.Resampling;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Resamples onto a hexagonal lattice. */
@Plugin(
    type = Command.class,
    label = "MDSP To Hex...",
    visible = false,
    headless = true,
    description =
        "Resamples an image onto a hexagonal lattice. The result holds staggered rows, the odd ones half a sample to the right, and remembers its lattice. Reports sample_ratio and aliased_energy, the part of the energy about the mean that the lattice cannot hold.")
public final class ToHexCommand extends ResamplingOperation {
  /** Every photograph loses a little in the corners of its spectrum; this much is worth a word. */
  private static final double NOTABLE = 0.01;

  @Parameter(
      label = "Spacing (pixels)",
      style = AUTO,
      min = "0.01",
      max = "10000",
      description =
          "The distance between neighbours. auto is 2/sqrt(3), which keeps the round band"
              + " with 13.4% fewer samples.")
  private double spacing = Lattice.HEX_SPACING;

  @Parameter(label = "Interpolation", description = INTERPOLATION_HELP)
  private Interpolation interpolation = Interpolation.BANDLIMITED;

  @Override
  protected void compute() {
    resample(
        Resampling.to(Lattice.hexagonal(spacing)).interpolation(interpolation).warnAbove(NOTABLE));
  }
}
