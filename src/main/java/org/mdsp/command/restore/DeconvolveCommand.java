package org.mdsp.command.restore;

import org.mdsp.command.internal.ConstrainedOperation;
import org.mdsp.command.internal.Depth;
import org.mdsp.command.internal.When;
import org.mdsp.restore.Deconvolution;
import org.mdsp.restore.Psf;
import org.mdsp.restore.internal.Histories;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Deconvolution with a known PSF. */
@Plugin(
    type = Command.class,
    label = "MDSP Deconvolve...",
    visible = false,
    headless = true,
    description =
        "Undoes a blur whose PSF is known, in 2-D or 3-D. Regularization and stopping follow from"
            + " the noise in the image. Reports noise, regularization, iterations, residual,"
            + " stopped, and what was done to the PSF: psf_recentered, psf_offset_x, _y, _z and"
            + " psf_background.")
public final class DeconvolveCommand extends ConstrainedOperation {
  @Parameter(label = "Image")
  private Signal input;

  @Parameter(label = "PSF", description = PsfSource.PSF_HELP)
  private Signal psf;

  @Parameter(
      label = "Method",
      description =
          "tv keeps edges sharp; wiener and tikhonov are linear and quicker; richardson-lucy suits"
              + " photon counts; landweber and van-cittert are the classical iterations.")
  private Deconvolution.Method method = Deconvolution.Method.TV;

  @When({"method=wiener|tikhonov|tv & regularization=", "method!=wiener|tikhonov|tv & iterations="})
  @Parameter(
      label = "Noise (standard deviation)",
      min = "0",
      description = "In the image's values; auto measures it. Raise it for a smoother result.")
  private Double noise;

  @When("method=wiener|tikhonov|tv")
  @Parameter(
      label = "Regularization",
      min = "0",
      max = "1e12",
      description =
          "The weight of smoothness against the data; for wiener, a constant noise-to-signal ratio.")
  private Double regularization;

  @Parameter(
      label = "Iterations",
      min = "1",
      max = "1000000",
      description = "auto stops when the result has settled or reached the noise, at most at 300.")
  private Integer iterations;

  @Parameter(
      label = "Tolerance",
      min = "0",
      max = "1",
      description = "Stops when an iteration changes the result by less than this fraction.")
  private Double tolerance;

  @When("method=van-cittert|landweber")
  @Parameter(
      label = "Relaxation",
      min = "0.001",
      max = "100",
      description = "The length of each step. Above 2 the iteration diverges.")
  private double relaxation = 1;

  @When("method=landweber|richardson-lucy")
  @Parameter(
      label = "Accelerate",
      description =
          "Adds momentum, which needs several times fewer iterations for the same sharpness.")
  private boolean accelerate;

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

  @Parameter(label = "Selection is the support", description = SELECTION_HELP)
  private boolean use_selection;

  @Parameter(label = "Edges", description = Outside.HELP)
  private Outside boundary = Outside.UNKNOWN;

  @Parameter(label = "Result type", description = Depth.HELP)
  private Depth depth = Depth.FLOAT;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Convergence")
  private Figure plot;

  @Override
  protected void compute() {
    PsfSource psfs = new PsfSource(input, psf, psf_grid, recenter, psf_background);
    Histories histories = new Histories();
    output =
        each(input, psfs.dims())
            .map(
                block -> {
                  Grid result =
                      histories.add(block, deconvolution(psfs.of(block)).run(block.raw(0)));
                  // Asking for the filled grid is what counts the missing pixels.
                  block.grid();
                  return result;
                });
    plot = histories.figure();
  }

  private Deconvolution deconvolution(Psf blur) {
    Deconvolution plan =
        boundary
            .applyTo(Deconvolution.with(blur))
            .method(method)
            .relaxation(relaxation)
            .accelerated(accelerate)
            .subjectTo(constraints(input, use_selection));
    plan = noise == null ? plan : plan.noise(noise);
    plan = regularization == null ? plan : plan.regularization(regularization);
    plan = iterations == null ? plan : plan.iterations(iterations);
    return tolerance == null ? plan : plan.tolerance(tolerance);
  }
}
