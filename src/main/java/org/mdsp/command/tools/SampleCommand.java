package org.mdsp.command.tools;

import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.FileSources;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Sources;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.IirFilter;
import org.mdsp.io.FilterFiles;
import org.mdsp.io.internal.BundledImages;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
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
  private static final double[][] RUNAWAY = {{1, -0.4}, {-1.7, 0}};
  private static final String[] STRIPES = {
    "test-image type=noise width=512 height=512 amplitude=1500",
    "smooth sigma=1.2 sigma_y=1000 derivative=x"
  };

  /** The samples: each is a file, or none, and the commands that are then run on it. */
  public enum Name {
    CAMERA("camera.png"),
    CELL("cell.png"),
    CLOCK("clock_motion.png"),
    CHELSEA("chelsea.png"),
    BRICK("brick.png"),
    TEXT("text.png"),
    DEFOCUSED("camera.png", "blur psf=disk noise=1 extent=valid"),
    CURTAINS("camera.png"),
    SPECTRUM("brick.png", "fft"),
    CEPSTRUM("", "make-psf type=ghost", "cepstrum kind=complex"),
    AUTOCORRELATION("", "make-psf type=ghost offset=2,1", "correlate method=auto"),
    KERNEL("", "design-fir type=bandpass cutoff=0.1 cutoff2=0.3"),
    UNSTABLE(""),
    HEXAGONS("chelsea.png", "to-hex spacing=6"),
    KYMOGRAPH("", "test-image type=waves fx=0.05,0.03,0.02 fy=-0.04,0.06,0 noise=0.5"),
    SENSORS("", "test-image type=waves width=12 height=512 fx=0.1,-0.05 fy=0.2,0.21 noise=0.3"),
    SECTION(
        "",
        "test-image type=impulse",
        "filter type=bandpass cutoff=0.04 cutoff2=0.25",
        "migrate mode=model velocity=2 dx=1 dt=1"),
    WAVES("", "test-image type=waves width=64 height=64 fx=0.05,-0.02 fy=0.03,0.06"),
    PHANTOM("", "test-image type=shepp-logan width=128 height=128"),
    SINOGRAM("", "test-image type=sinogram height=360");

    private final String file;
    private final String[] steps;

    Name(String file, String... steps) {
      this.file = file;
      this.steps = steps;
    }

    /** Options that suit the sample. They go into its Info, from which a dialog takes them. */
    private String advice() {
      switch (this) {
        case KYMOGRAPH:
          return "velocity-filter with direction=right";
        case SENSORS:
          return "beamform with velocity=1 result=direction";
        case SECTION:
          return "migrate with velocity=2";
        case WAVES:
          return "extrapolate with margin=12";
        case PHANTOM:
          return "retrieve-phase with source=image known=signed-magnitude";
        default:
          return null;
      }
    }
  }

  @Parameter(
      label = "Sample",
      description =
          "The first six are photographs: cell is calibrated, clock is blurred by motion, chelsea is in colour. The rest are simulated, and defocused comes with its PSF.")
  private Name name = Name.CAMERA;

  @Parameter(type = ItemIO.OUTPUT, label = "PSF")
  private Signal psf_image;

  @Parameter(type = ItemIO.OUTPUT, label = "Image")
  private Signal output;

  @Override
  protected void compute() {
    psf_image = name == Name.DEFOCUSED ? run(null, DISK) : null;
    output =
        name == Name.UNSTABLE
            ? FilterFiles.toSignal(IirFilter.of(Kernel.of(1), Kernel.of(RUNAWAY).withOrigin(0, 0)))
            : run(name.file.isEmpty() ? null : BundledImages.read(name.file), name.steps);
    if (name.advice() != null) {
      output = output.withInfo(output.info() + "\nTry " + name.advice());
    }
    if (name == Name.CURTAINS) {
      Grid stripes = Grid.of(run(null, STRIPES));
      output = each(output, Dims.XY).map(block -> block.grid().copy().add(1, stripes));
    } else if (name == Name.CELL) {
      calibrate(new Sampling(0.107, "\u00b5m", 0), new Sampling(0.107, "\u00b5m", 0));
    } else if (name == Name.KYMOGRAPH || name == Name.SENSORS || name == Name.SECTION) {
      calibrate(new Sampling(1, "mm", 0), new Sampling(1, "ms", 0));
    }
  }

  private void calibrate(Sampling x, Sampling y) {
    output = output.withSampling(Axis.X, x).withSampling(Axis.Y, y);
  }

  /** The steps' warnings are dropped: they are about choices that the user did not make. */
  private Signal run(Signal image, String... steps) {
    Signal result = image;
    for (String step : steps) {
      Signal before = result;
      result = Job.current().onWarning(message -> {}).run(() -> step(step, before));
    }
    return result;
  }

  private Signal step(String step, Signal image) {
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
