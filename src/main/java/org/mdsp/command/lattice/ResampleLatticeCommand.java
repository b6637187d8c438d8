package org.mdsp.command.lattice;

import org.mdsp.command.internal.When;
import org.mdsp.lattice.Interpolation;
import org.mdsp.lattice.Lattice;
import org.mdsp.lattice.Resampling;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Resamples between any two lattices. */
@Plugin(
    type = Command.class,
    label = "MDSP Resample Lattice...",
    visible = false,
    headless = true,
    description =
        "Resamples to or from any sampling matrix, in 2-D or 3-D. The matrix always refers to the original square grid, and matrix=square returns to it. Warns how much of the energy about the mean lies outside the new baseband, and reports it as aliased_energy, with sample_ratio.")
public final class ResampleLatticeCommand extends ResamplingOperation {
  @Parameter(
      label = "Sampling matrix",
      description =
          "quincunx, hex, bcc, fcc or square, or rows of numbers such as [1 0.5; 0 1], whose columns are the steps between samples in pixels. A 3x3 matrix resamples volumes.")
  private String matrix = "quincunx";

  @Parameter(
      label = "Step factor",
      min = "0.001",
      max = "1000",
      description = "Multiplies the matrix: 2 sets the samples twice as far apart.")
  private double factor = 1;

  @Parameter(label = "Interpolation", description = INTERPOLATION_HELP)
  private Interpolation interpolation = Interpolation.BANDLIMITED;

  @When("interpolation=bandlimited")
  @Parameter(
      label = "Anti-alias",
      description =
          "Removes what the new lattice cannot hold. Without it, that aliases as in plain decimation.")
  private boolean antialias = true;

  @Override
  protected void compute() {
    Lattice lattice = lattice().times(factor);
    resample(Resampling.to(lattice).interpolation(interpolation).antialias(antialias));
  }

  private Lattice lattice() {
    String name = Matrices.name(matrix, "quincunx", "hex", "hexagonal", "bcc", "fcc", "square");
    switch (name == null ? "" : name) {
      case "quincunx":
        return Lattice.quincunx();
      case "hex":
      case "hexagonal":
        return Lattice.hexagonal();
      case "bcc":
        return Lattice.bodyCentred();
      case "fcc":
        return Lattice.faceCentred();
      case "square":
        return Lattice.of(input).numDimensions() == 3
            ? Lattice.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
            : Lattice.square();
      default:
        return Lattice.of(Matrices.parse(matrix));
    }
  }
}
