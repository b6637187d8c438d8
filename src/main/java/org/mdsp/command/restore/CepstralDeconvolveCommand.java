package org.mdsp.command.restore;

import java.util.List;
import org.mdsp.command.internal.Depth;
import org.mdsp.restore.BlurEstimate;
import org.mdsp.restore.BlurType;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Blind deconvolution. */
@Plugin(
    type = Command.class,
    label = "MDSP Cepstral Deconvolve...",
    visible = false,
    headless = true,
    description =
        "Sharpens a blurred image with no PSF known. It finds the blur in the cepstrum and undoes"
            + " it; a sharp image is left unchanged."
            + BlindOperation.REPORT_HELP)
public final class CepstralDeconvolveCommand extends BlindOperation {
  @Parameter(
      label = "Smoothing",
      min = "0.01",
      max = "1000",
      description =
          "Times the automatic regularization. More calms ripples; less shows finer detail.")
  private double smoothing = 1;

  @Parameter(label = "Result type", description = Depth.HELP)
  private Depth depth = Depth.FLOAT;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Override
  protected void compute() {
    List<Signal> channels = photographs().mapMany(this::restore);
    output = colors() == 1 ? channels.get(0) : Signal.interleave(channels);
    for (int c = 0; c < colors() && colors() > 1; c++) {
      output = output.withDisplay(c, input.display(c).withRange(Double.NaN, Double.NaN));
    }
    showPsfs();
  }

  private Grid[] restore(Block block) {
    BlurEstimate found = Job.current().part(0, 0.5).run(() -> estimate(block));
    Grid[] results = new Grid[colors()];
    for (int c = 0; c < results.length; c++) {
      Grid raw = block.raw(c);
      Job part = Job.current().part(0.5 + 0.5 * c / colors(), 0.5 + 0.5 * (c + 1) / colors());
      results[c] =
          found.type() == BlurType.NONE
              ? block.grid(c)
              : Grid.of(part.run(() -> found.deconvolution(smoothing).run(raw)).image());
    }
    return results;
  }
}
