package org.mdsp.command.filter;

import java.util.List;
import java.util.stream.Collectors;
import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.Preview;
import org.mdsp.command.internal.When;
import org.mdsp.fir.Sinusoid;
import org.mdsp.fir.StripeRemoval;
import org.mdsp.fir.Stripes;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Removes straight stripes or periodic noise. */
@Blockwise
@Preview
@Plugin(
    type = Command.class,
    label = "MDSP Remove Stripes...",
    visible = false,
    headless = true,
    description =
        "Removes curtaining, light-sheet shadows, scan lines and periodic noise. The mean and slow"
            + " changes of brightness are kept, and each plane is treated alone. Reports the angle"
            + " and removed_rms, and for periodic noise peak_count and the peaks.")
public final class RemoveStripesCommand extends ImageOperation {
  /** The kinds of stripes. */
  public enum Mode {
    DIRECTIONAL,
    PERIODIC
  }

  @Parameter(
      label = "Mode",
      description =
          "directional is for straight stripes of any spacing in one direction. periodic finds and"
              + " notches sharp peaks in the spectrum, in any directions.")
  private Mode mode = Mode.DIRECTIONAL;

  @When("mode=directional")
  @Parameter(
      label = "Angle (degrees)",
      min = "-360",
      max = "360",
      required = false,
      description = "The direction in which the stripes run: 0 is horizontal, 90 vertical.")
  private Double angle;

  @Parameter(
      label = "Keep sizes above (pixels)",
      min = "4",
      max = "1000",
      description = "Structure with a longer period across the stripes than this is kept.")
  private double size = 40;

  @Parameter(
      label = "Stripe length (pixels)",
      min = "8",
      max = "1000000",
      required = false,
      description =
          "How far the stripes stay alike; auto is half the image. Shorter follows stripes that"
              + " fade or bend, and takes more of the image with them.")
  private Double length;

  @When("mode=periodic")
  @Parameter(
      label = "Peak threshold",
      min = "2",
      max = "1000000",
      description = "How many times the spectrum around it a peak must reach.")
  private double threshold = 8;

  @When("mode=periodic")
  @Parameter(
      label = "Most peaks",
      min = "1",
      max = "1000",
      description = "The strongest come first.")
  private int max_peaks = 50;

  @Parameter(label = "Show what was removed", description = "Also gives the stripes as an image.")
  private boolean show_removed;

  @Parameter(type = ItemIO.OUTPUT, label = "Removed")
  private Signal removed_image;

  @Override
  protected void compute() {
    StripeRemoval removal = removal();
    List<Signal> parts =
        each(input, Dims.XY)
            .mapMany(
                block -> {
                  Stripes found = removal.apply(block.grid());
                  describe(found, block.report());
                  Grid cleaned = Grid.of(found.cleaned());
                  return show_removed
                      ? new Grid[] {cleaned, Grid.of(found.removed())}
                      : new Grid[] {cleaned};
                });
    output = parts.get(0);
    removed_image = show_removed ? parts.get(1) : null;
  }

  private StripeRemoval removal() {
    StripeRemoval removal =
        mode == Mode.PERIODIC
            ? StripeRemoval.periodic(threshold, max_peaks)
            : StripeRemoval.directional();
    removal = angle == null ? removal : removal.angle(angle);
    return (length == null ? removal : removal.length(length)).size(size);
  }

  private void describe(Stripes found, Report plane) {
    if (!Double.isNaN(found.angle())) {
      plane.put("angle", found.angle());
    }
    plane.put("removed_rms", found.strength());
    if (mode == Mode.PERIODIC) {
      plane.put("peak_count", found.waves().size());
      plane.put(
          "peaks",
          found.waves().stream().map(RemoveStripesCommand::row).collect(Collectors.toList()));
    }
  }

  private static Report row(Sinusoid wave) {
    return new Report()
        .put("frequency_x", wave.frequencyX())
        .put("frequency_y", wave.frequencyY())
        .put("period", wave.period())
        .put("angle", wave.angle())
        .put("amplitude", wave.amplitude());
  }
}
