package org.mdsp.command.restore;

import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.Psf;
import org.mdsp.restore.Widefield;
import org.mdsp.restore.internal.PsfShapes;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** PSF models as images. */
@Plugin(
    type = Command.class,
    label = "MDSP Make PSF...",
    visible = false,
    headless = true,
    description =
        "Makes a point spread function for deconvolve and blur. It sums to 1 and is centred."
            + " Reports width, height and slices.")
public final class MakePsfCommand extends Operation {
  /** The models. */
  public enum Type {
    GAUSSIAN,
    MOTION,
    DISK,
    AIRY,
    WIDEFIELD,
    GHOST
  }

  private static final int WIDEFIELD_SIZE = 65;

  @Parameter(
      label = "Type",
      description =
          "motion is a straight line, disk is defocus, airy is diffraction in focus, widefield is a"
              + " microscope in 3-D, and ghost is a double image.")
  private Type type = Type.GAUSSIAN;

  @When("type=gaussian")
  @Parameter(
      label = "Sigma (pixels)",
      min = "0.05",
      max = "250",
      description = "The standard deviation: one value, or x,y, or x,y,z for a volume.")
  private double[] sigma = {2};

  @When("type=motion")
  @Parameter(
      label = "Length (pixels)",
      min = "0.1",
      max = "2000",
      description = "How far the image moved.")
  private double length = 15;

  @When("type=motion")
  @Parameter(
      label = "Angle (degrees)",
      min = "-360",
      max = "360",
      description = "The direction of motion, counter-clockwise from the x axis.")
  private double angle;

  @When("type=disk|airy")
  @Parameter(
      label = "Radius (pixels)",
      min = "0.1",
      max = "1000",
      description = "Of the disk, or of the Airy pattern's first dark ring (0.61 wavelength / NA).")
  private double radius = 5;

  @When("type=ghost")
  @Parameter(
      label = "Offset (x,y pixels)",
      min = "-700",
      max = "700",
      description = "Where the copy lies: x,y to the right and down.")
  private double[] offset = {12, 5};

  @When("type=ghost")
  @Parameter(label = "Gain", min = "-0.99", max = "0.99", description = "The strength of the copy.")
  private double gain = 0.5;

  @When("type=widefield")
  @Parameter(
      label = "Numerical aperture",
      min = "0.01",
      max = "2",
      description = "Of the objective.")
  private double na = 1.4;

  @When("type=widefield")
  @Parameter(
      label = "Wavelength (nm)",
      min = "100",
      max = "20000",
      description = "Of the emitted light.")
  private double wavelength = 520;

  @When("type=widefield")
  @Parameter(
      label = "Immersion index",
      min = "1",
      max = "2.5",
      description = "The refractive index in front of the objective: air 1, water 1.33, oil 1.515.")
  private double immersion_index = 1.515;

  @When("type=widefield")
  @Parameter(
      label = "Sample index",
      min = "1",
      max = "2.5",
      description = "The refractive index of the sample; auto is that of the immersion.")
  private Double sample_index;

  @When("sample_index!=")
  @Parameter(
      label = "Depth in the sample (\u00b5m)",
      min = "0",
      max = "500",
      description = "The distance from the cover slip, with which spherical aberration grows.")
  private double sample_depth;

  @When("type=widefield")
  @Parameter(
      label = "Pixel size (\u00b5m)",
      min = "0.001",
      max = "100",
      description = "That of the image.")
  private double pixel_size = 0.1;

  @When("type=widefield")
  @Parameter(
      label = "Z step (\u00b5m)",
      min = "0.001",
      max = "100",
      description = "The spacing of the image's slices.")
  private double z_step = 0.25;

  @When("type=widefield")
  @Parameter(label = "Slices", min = "1", max = "1001", description = "The number of planes.")
  private int slices = 33;

  @Parameter(
      label = "Size (pixels)",
      style = AUTO,
      min = "0",
      max = "4001",
      description = "Width and height. auto fits the model, and is 65 for widefield.")
  private int size;

  @Parameter(type = ItemIO.OUTPUT, label = "PSF")
  private Signal output;

  @Override
  protected void compute() {
    Kernel kernel = model().kernel();
    int[] shape =
        Shapes.of(
            kernel.numDimensions(),
            d -> d < 2 && size > 0 ? size : PsfShapes.centredSize(kernel, d));
    Kernel centred = type == Type.WIDEFIELD ? kernel : Kernel.sample(kernel::at, shape);
    if (centred.sum() < 0.99) {
      Job.current()
          .warn(
              "size keeps only " + Names.rounded(100 * centred.sum(), 2) + "% of the PSF's light.");
    }
    output = Psf.of(centred).kernel().toSignal();
    if (type == Type.WIDEFIELD) {
      Sampling pixel = new Sampling(pixel_size, "micron", 0);
      output = output.withSampling(Axis.X, pixel).withSampling(Axis.Y, pixel);
      output = output.withSampling(Axis.Z, new Sampling(z_step, "micron", 0));
    }
    report
        .put("width", output.width())
        .put("height", output.height())
        .put("slices", output.slices());
  }

  private Psf model() {
    switch (type) {
      case GAUSSIAN:
        return Psf.gaussian(sigma);
      case MOTION:
        return Psf.motion(length, angle);
      case DISK:
        return Psf.disk(radius);
      case AIRY:
        return Psf.airy(radius);
      case GHOST:
        if (offset.length != 2) {
          throw new InputException("offset needs two numbers, x,y, such as 12,5.");
        }
        return Psf.ghost(offset[0], offset[1], gain);
      default:
        return Widefield.of(na, wavelength / 1000, immersion_index)
            .inSample(sample_index == null ? immersion_index : sample_index, sample_depth)
            .sample(pixel_size, z_step, size > 0 ? size : WIDEFIELD_SIZE, slices);
    }
  }
}
