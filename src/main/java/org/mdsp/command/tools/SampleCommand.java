package org.mdsp.command.tools;

import org.mdsp.command.internal.Operation;
import org.mdsp.io.internal.BundledImages;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens one of the images that come with the plugin. */
@Plugin(
    type = Command.class,
    label = "MDSP Sample...",
    visible = false,
    headless = true,
    description =
        "Opens an image to try the commands on. The photographs are scikit-image's sample data.")
public final class SampleCommand extends Operation {
  /** The samples. */
  public enum Name {
    CAMERA,
    CELL,
    CLOCK,
    CHELSEA,
    BRICK,
    TEXT
  }

  @Parameter(
      label = "Sample",
      description =
          "camera is a sharp photograph, cell has stripes, clock has motion blur, chelsea is in colour,"
              + " brick is periodic, and text is unevenly lit.")
  private Name name = Name.CAMERA;

  @Parameter(type = ItemIO.OUTPUT, label = "Image")
  private Signal output;

  @Override
  protected void compute() {
    output = BundledImages.read((name == Name.CLOCK ? "clock_motion" : Names.of(name)) + ".png");
    if (name == Name.CELL) {
      Sampling pixel = new Sampling(0.107, "\u00b5m", 0);
      output = output.withSampling(Axis.X, pixel).withSampling(Axis.Y, pixel);
    }
  }

  @Override
  protected String resultName() {
    return Names.of(name);
  }
}
