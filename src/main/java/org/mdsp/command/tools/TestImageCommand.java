package org.mdsp.command.tools;

import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Patterns;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.tomo.Phantom;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.internal.ScanAxes;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes an image whose spectrum is known. */
@Plugin(
    type = Command.class,
    label = "MDSP Test Image...",
    visible = false,
    headless = true,
    description =
        "Makes an impulse, plane waves, a zone plate, seeded noise or a phantom. A filtered impulse is the"
            + " filter's kernel, and a filtered zone plate shows which frequencies it passes.")
public final class TestImageCommand extends Operation {
  /** What the image shows. */
  public enum Type {
    ZONE_PLATE,
    IMPULSE,
    WAVES,
    NOISE,
    SHEPP_LOGAN,
    SINOGRAM
  }

  private static final String LIST =
      " in cycles per sample: one number for each wave, or one for all.";

  @Parameter(
      label = "Type",
      description =
          "shepp-logan is the head phantom, and sinogram its exact projections, one view a row.")
  private Type type = Type.ZONE_PLATE;

  @Parameter(label = "Width", min = "1", description = "The number of columns.")
  private int width = 256;

  @Parameter(label = "Height", min = "1", description = "The number of rows.")
  private int height = 256;

  @Parameter(label = "Slices", min = "1", description = "The number of planes along z.")
  private int slices = 1;

  @Parameter(label = "Frames", min = "1", description = "The number of time points.")
  private int frames = 1;

  @When("type=waves")
  @Parameter(label = "Frequencies in x", description = "Along the rows," + LIST)
  private double[] fx = {0.1};

  @When("type=waves")
  @Parameter(label = "Frequencies in y", description = "Down the columns," + LIST)
  private double[] fy = {0};

  @When("type=waves & slices!=1")
  @Parameter(label = "Frequencies in z", description = "Through the slices," + LIST)
  private double[] fz = {0};

  @When("type=waves & frames!=1")
  @Parameter(label = "Frequencies in t", description = "Through the frames," + LIST)
  private double[] ft = {0};

  @When("type=waves")
  @Parameter(label = "Phase (degrees)", description = "The waves' phase at the first pixel.")
  private double phase;

  @When("type=sinogram")
  @Parameter(
      label = "Range (degrees)",
      min = "1",
      max = "3600",
      description = "How far the scan turns.")
  private double range = 180;

  @Parameter(
      label = "Amplitude",
      description = "The pattern's height; for noise, its standard deviation.")
  private double amplitude = 1;

  @Parameter(label = "Offset", description = "A constant that is added.")
  private double offset;

  @When("type!=noise")
  @Parameter(
      label = "Noise (standard deviation)",
      min = "0",
      description = "The standard deviation of Gaussian noise that is added.")
  private double noise;

  @When({"type=noise", "noise!=0"})
  @Parameter(label = "Seed", description = "The same seed gives the same noise.")
  private long seed = 1;

  @Parameter(type = ItemIO.OUTPUT, label = "Image")
  private Signal output;

  @Override
  protected void compute() {
    int[] size = {width, height, slices, frames};
    Grid image = Grid.create(size).fill(offset);
    if (type == Type.WAVES) {
      addWaves(image);
    } else if (type != Type.NOISE) {
      image.add(amplitude, Grid.of(pattern(size)));
    }
    if (type == Type.NOISE || noise > 0) {
      image.add(type == Type.NOISE ? amplitude : noise, Grid.of(Patterns.noise(seed, size)));
    }
    output = Signal.of(image);
    if (type == Type.SINOGRAM) {
      output = output.withSampling(Axis.Y, ScanAxes.of(angles()));
    }
  }

  private Img<FloatType> pattern(int[] size) {
    if (type == Type.IMPULSE || type == Type.ZONE_PLATE) {
      return type == Type.IMPULSE ? Patterns.impulse(size) : Patterns.zonePlate(size);
    }
    Img<FloatType> plane =
        type == Type.SINOGRAM
            ? Phantom.sinogram(Scan.parallel(width, angles()), width)
            : Phantom.image(width, height);
    float[][] planes = new float[slices * frames][];
    Arrays.fill(planes, Grid.of(plane).plane(0));
    return Grid.wrap(planes, size);
  }

  private double[] angles() {
    return Scan.evenAngles(height, range, false);
  }

  private void addWaves(Grid image) {
    double[][] lists = {fx, fy, fz, ft};
    int count = Math.max(Math.max(fx.length, fy.length), Math.max(fz.length, ft.length));
    for (int wave = 0; wave < count; wave++) {
      double[] frequency = new double[lists.length];
      for (int d = 0; d < lists.length; d++) {
        if (lists[d].length != 1 && lists[d].length != count) {
          throw new InputException(
              "f%c has %d numbers for %d waves; give one for each, or one for all.",
              "xyzt".charAt(d), lists[d].length, count);
        }
        frequency[d] = lists[d][wave % lists[d].length];
      }
      image.add(amplitude, Grid.of(Patterns.wave(frequency, phase, image.shape())));
    }
  }

  @Override
  protected String resultName() {
    return Names.of(type);
  }
}
