package org.mdsp.command.restore;

import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.When;
import org.mdsp.restore.internal.Sensor;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The forward model of deconvolution. */
@Plugin(
    type = Command.class,
    label = "MDSP Blur...",
    visible = false,
    headless = true,
    description =
        "Simulates a camera: blurs with a PSF, then adds photon and read noise. Reports what was"
            + " done to the PSF, as deconvolve does.")
public final class BlurCommand extends ImageOperation {
  @Parameter(label = "PSF", description = PsfSource.PSF_HELP)
  private Signal psf;

  @Parameter(
      label = "Noise (standard deviation)",
      min = "0",
      max = "1e30",
      description = "Gaussian noise, in the image's values.")
  private double noise;

  @Parameter(
      label = "Photons per unit",
      min = "0",
      max = "1e30",
      description = "Poisson noise: a pixel of value 1 counts so many photons. 0 for none.")
  private double photons;

  @When({"noise!=0", "photons!=0"})
  @Parameter(label = "Seed", description = "The same seed gives the same noise.")
  private long seed = 1;

  @Parameter(
      label = "PSF grid (columns,rows)",
      min = "1",
      max = "64",
      required = false,
      description = PsfSource.GRID_HELP)
  private int[] psf_grid;

  @Parameter(label = "PSF background", description = PsfSource.BACKGROUND_HELP)
  private Double psf_background;

  @Parameter(label = "Recenter the PSF", description = PsfSource.RECENTER_HELP)
  private boolean recenter = true;

  @Parameter(
      label = "Extent",
      description = "valid cuts off the margin that would depend on what lies outside the image.")
  private Size extent = Size.SAME;

  @When("extent=same")
  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  /** How much of the blurred image is kept. */
  public enum Size {
    SAME,
    VALID
  }

  @Override
  protected void compute() {
    PsfSource psfs = new PsfSource(input, psf, psf_grid, recenter, psf_background);
    output =
        each(input, psfs.dims())
            .map(
                block -> {
                  Grid blurred = Grid.of(psfs.of(block).blur(block.grid(), boundary));
                  Grid kept = extent == Size.VALID ? psfs.withoutMargin(blurred) : blurred;
                  return Sensor.addNoise(kept, photons, noise, seed, block.index());
                });
  }
}
