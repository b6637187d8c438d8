package org.mdsp.command.tomo;

import org.mdsp.command.internal.When;
import org.mdsp.restore.internal.Histories;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.tomo.RampWindow;
import org.mdsp.tomo.Reconstruction;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.internal.FlatField;
import org.mdsp.tomo.internal.ScanAxes;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Slices from projections. */
@Plugin(
    type = Command.class,
    label = "MDSP Reconstruct...",
    visible = false,
    headless = true,
    description =
        "Turns sinograms or raw projections into slices. Values are attenuation per calibrated unit, and zero beyond the detector's reach."
            + " Reports center, layout, guarded (samples without light) and how an iteration went.")
public final class ReconstructCommand extends ScanOperation {
  /** The methods. */
  public enum Method {
    FBP,
    FOURIER,
    SIRT,
    SART,
    CGLS
  }

  @Parameter(
      label = "Method",
      description =
          "fbp and fourier are fast and need many views. With few, use sart, sirt or cgls with positivity.")
  private Method method = Method.FBP;

  @When("method=fbp|fourier")
  @Parameter(label = "Window", description = "From ramp, the sharpest, to hann, the least noisy.")
  private RampWindow window = RampWindow.RAMP;

  @When("method=fourier")
  @Parameter(
      label = "Interpolation",
      description = "How the spectrum reaches a square grid; gridding is the accurate one.")
  private Reconstruction.Interpolation interpolation = Reconstruction.Interpolation.GRIDDING;

  @When("interpolation=linear|nearest")
  @Parameter(
      label = "Raster",
      description = "The views' spectra are sampled on circles, or on concentric squares.")
  private Reconstruction.Raster raster = Reconstruction.Raster.POLAR;

  @When("method=sirt|sart|cgls")
  @Parameter(
      label = "Iterations",
      min = "1",
      max = "1000000",
      description =
          "More give sharper and noisier slices; auto depends on the method and the number of views.")
  private Integer iterations;

  @When("method=sirt|sart")
  @Parameter(
      label = "Relaxation",
      min = "0.001",
      max = "1.99",
      description =
          "The length of a step; auto is 1.5 for sirt, and for sart less the more views there are.")
  private Double relaxation;

  @Parameter(
      label = "Size (pixels)",
      min = "1",
      max = "46000",
      description = "The side of a slice; auto is the detector's width.")
  private Integer size;

  @Parameter(
      label = "Only slice",
      min = "0",
      description = "Reconstructs this slice alone, from 1, to try settings; 0 does all.")
  private int slice;

  @Parameter(type = ItemIO.OUTPUT, label = "Slices")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Convergence")
  private Figure plot;

  @Override
  protected void compute() {
    Signal all = sinograms();
    Signal chosen = slice == 0 ? all : oneSlice(all);
    FlatField correction = flatField(all);
    Scan scan = scan(all, correction);
    report.put("center", scan.center());
    int side = size != null ? size : ScanAxes.sizeFor(scan);
    Reconstruction reconstruction = reconstruction(scan, side).subjectTo(constraints());
    Histories histories = new Histories();
    Sampling pixel = new Sampling(pixelSize(), input.sampling(Axis.X).unit(), (side - 1) / 2.0);
    output =
        each(chosen, Dims.XY)
            .newGeometry()
            .map(
                block ->
                    Grid.of(
                        reconstruction.apply(
                            perUnit(block, correction),
                            run -> histories.add(block.index(), run, block.report()))))
            .withSampling(Axis.X, pixel)
            .withSampling(Axis.Y, pixel);
    plot = method == Method.FBP || method == Method.FOURIER ? null : histories.figure();
  }

  private Signal oneSlice(Signal all) {
    if (slice > all.slices()) {
      throw new InputException(
          "slice is %d and the scan has %d; choose one of those.", slice, all.slices());
    }
    int channels = all.channels();
    return all.withPlanes(
        all.width(),
        all.height(),
        channels,
        1,
        all.frames(),
        i -> all.plane(i % channels, slice - 1, i / channels));
  }

  /** Scaled before the reconstruction, so that bounds are in the result's unit. */
  private Grid perUnit(Block block, FlatField correction) {
    Grid integrals =
        correction.correct(
            block.grid(), block.channel(), slice == 0 ? block.slice() : slice - 1, report);
    return Grid.create(integrals.shape()).add(1 / pixelSize(), withoutRings(integrals));
  }

  /** SART's progress goes with the number of views it has visited, times its relaxation. */
  private Reconstruction reconstruction(Scan scan, int side) {
    switch (method) {
      case FBP:
        return Reconstruction.backProjection(scan, side, window);
      case FOURIER:
        return Reconstruction.fourier(scan, side, window, raster, interpolation);
      case SIRT:
        return Reconstruction.sirt(
            scan,
            side,
            iterations != null ? iterations : 100,
            relaxation != null ? relaxation : 1.5);
      case SART:
        int rounds = iterations != null ? iterations : Math.max(3, 640 / scan.views());
        return Reconstruction.sart(
            scan, side, rounds, relaxation != null ? relaxation : Math.min(1, 40.0 / scan.views()));
      default:
        return Reconstruction.cgls(scan, side, iterations != null ? iterations : 20);
    }
  }
}
