package org.mdsp.command.tools;

import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.FileSources;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Sources;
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
  private static final String DISK = "make-psf type=disk radius=5";

  /** The samples: each is a file, or none, and the commands that are then run on it. */
  public enum Name {
    CAMERA("camera.png"),
    CELL("cell.png"),
    CLOCK("clock_motion.png"),
    CHELSEA("chelsea.png"),
    BRICK("brick.png"),
    TEXT("text.png"),
    DEFOCUSED("camera.png", "blur psf=disk noise=1 extent=valid"),
    SPECTRUM("brick.png", "fft"),
    KERNEL("", "design-fir type=bandpass cutoff=0.1 cutoff2=0.3"),
    HEXAGONS("chelsea.png", "to-hex spacing=6"),
    KYMOGRAPH("", "test-image type=waves fx=0.05,0.03,0.02 fy=-0.04,0.06,0 noise=0.5"),
    SENSORS("", "test-image type=waves width=12 height=512 fx=0.1,-0.05 fy=0.2,0.21 noise=0.3"),
    SECTION(
        "",
        "test-image type=impulse",
        "filter type=bandpass cutoff=0.04 cutoff2=0.25",
        "migrate mode=model velocity=2 dx=1 dt=1"),
    SINOGRAM("", "test-image type=sinogram height=360");

    private final String file;
    private final String[] steps;

    Name(String file, String... steps) {
      this.file = file;
      this.steps = steps;
    }
  }

  @Parameter(
      label = "Sample",
      description =
          "The first six are photographs: cell has stripes, clock is blurred by motion, chelsea is in colour. The rest are simulated, and defocused comes with its PSF.")
  private Name name = Name.CAMERA;

  @Parameter(type = ItemIO.OUTPUT, label = "PSF")
  private Signal psf_image;

  @Parameter(type = ItemIO.OUTPUT, label = "Image")
  private Signal output;

  @Override
  protected void compute() {
    psf_image = name == Name.DEFOCUSED ? run(DISK, null) : null;
    output = name.file.isEmpty() ? null : BundledImages.read(name.file);
    for (String step : name.steps) {
      output = run(step, output);
    }
    if (name == Name.CELL) {
      calibrate(new Sampling(0.107, "\u00b5m", 0), new Sampling(0.107, "\u00b5m", 0));
    } else if (name == Name.KYMOGRAPH || name == Name.SENSORS || name == Name.SECTION) {
      calibrate(new Sampling(1, "mm", 0), new Sampling(1, "ms", 0));
    }
  }

  private void calibrate(Sampling x, Sampling y) {
    output = output.withSampling(Axis.X, x).withSampling(Axis.Y, y);
  }

  private Signal run(String step, Signal image) {
    String[] words = (step + " ").split(" ", 2);
    CommandType type = Catalog.find(words[0]);
    Sources thePsf =
        new FileSources() {
          @Override
          public Signal image(String option, String text) {
            return psf_image;
          }
        };
    Operation command = type.create(MacroOptions.parse(words[1]), thePsf);
    if (image != null) {
      type.input().set(command, image);
    }
    command.run();
    return (Signal) type.output().get(command);
  }

  @Override
  protected String resultName() {
    return Names.of(name);
  }
}
