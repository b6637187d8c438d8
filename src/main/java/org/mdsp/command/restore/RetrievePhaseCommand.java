package org.mdsp.command.restore;

import org.mdsp.command.internal.ConstrainedOperation;
import org.mdsp.command.internal.When;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.restore.Constraints;
import org.mdsp.restore.PhaseRetrieval;
import org.mdsp.restore.PhaseRetrieval.Known;
import org.mdsp.restore.Restoration;
import org.mdsp.restore.internal.FourierData;
import org.mdsp.restore.internal.Histories;
import org.mdsp.restore.internal.Projection;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Reconstruction from part of a Fourier transform. */
@Plugin(
    type = Command.class,
    label = "MDSP Retrieve Phase...",
    visible = false,
    headless = true,
    description =
        "Rebuilds an image from the phase or the magnitude of its spectrum. The object must fill at"
            + " most about half the width and height, as size or support says. Reports iterations,"
            + " residual and stopped, and with source=image the relative error.")
public final class RetrievePhaseCommand extends ConstrainedOperation {
  private static final String VIEW = Signal.CONTENT + "fft.view";

  /** What the input is. */
  public enum Source {
    AUTO,
    SPECTRUM,
    IMAGE
  }

  /** The iterations. */
  public enum Method {
    HYBRID_INPUT_OUTPUT,
    ERROR_REDUCTION,
    GERCHBERG_SAXTON
  }

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Source",
      description =
          "auto takes a view from fft; say spectrum for a measured, centred one. image is an experiment: it pads the"
              + " image, keeps only the known part of its spectrum, and rebuilds it.")
  private Source source = Source.AUTO;

  @Parameter(
      label = "Known",
      description =
          "signed-magnitude has the sign of the real part, which is one bit of phase. The phase is in"
              + " radians and leaves the scale open; the magnitude leaves a shift and a half turn.")
  private Known known = Known.MAGNITUDE;

  @Parameter(
      label = "Method",
      description =
          "hybrid-input-output escapes the stalls of error-reduction. gerchberg-saxton gives the"
              + " phase of a complex object whose amplitude is known.")
  private Method method = Method.HYBRID_INPUT_OUTPUT;

  @When("method=gerchberg-saxton")
  @Parameter(label = "Amplitude", description = "The object's modulus, of the spectrum's size.")
  private Signal amplitude;

  @When("source!=image & method!=gerchberg-saxton")
  @Parameter(
      label = "Object size (pixels)",
      min = "1",
      required = false,
      description =
          "width,height of an object in the top left corner, to which the result is cut. Without it"
              + " or a support, that box is half the spectrum's size.")
  private int[] size;

  @Parameter(
      label = "Iterations",
      min = "1",
      max = "1000000",
      description = "More take longer, and escape more stalls.")
  private int iterations = 300;

  @When("method=hybrid-input-output")
  @Parameter(label = "Feedback", min = "0.01", max = "1", description = "Fienup's beta.")
  private double feedback = 0.9;

  @When("known=magnitude")
  @Parameter(
      label = "Seed",
      description = "Of the random start. Try another if the residual stays high.")
  private long seed = 1;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Convergence")
  private Figure plot;

  /** Starts with positivity, which holds for most objects and helps every method. */
  public RetrievePhaseCommand() {
    super(true, 0);
  }

  @Override
  protected void compute() {
    if (source == Source.AUTO && input.property(VIEW) == null) {
      throw new InputException(
          "%s did not come from fft; say source=spectrum if it is a centred spectrum, or source=image to try the method on a picture.",
          input);
    }
    Constraints given = constraints();
    boolean usual = given.lower() == 0 && given.upper() > Double.MAX_VALUE && given.bandLimit() > 1;
    if (method == Method.GERCHBERG_SAXTON
        && (source == Source.IMAGE || !usual || given.support() != null)) {
      throw new InputException(
          "gerchberg-saxton takes a spectrum and its amplitude alone; leave out source and the constraints.");
    }
    if (size != null
        && (size.length != 2
            || size[0] > input.width()
            || size[1] > input.height()
            || given.support() != null)) {
      throw new InputException(
          "size needs width,height within the spectrum's, and no support beside it.");
    }
    boolean pairs = source != Source.IMAGE && "complex".equals(input.property(VIEW));
    Histories histories = new Histories();
    output =
        each(input, Dims.XY)
            .grouping(pairs ? 2 : 1)
            .newGeometry()
            .map(
                block ->
                    source == Source.IMAGE
                        ? experiment(block, given, histories)
                        : rebuild(block, given, histories));
    for (Axis axis : Dims.XY.axes()) {
      Sampling step = input.sampling(axis);
      if (source != Source.IMAGE && step.unit().startsWith("1/")) {
        output = output.withSampling(axis, step.reciprocal(input.size(axis)));
      }
    }
    plot = histories.figure();
  }

  private Grid rebuild(Block block, Constraints given, Histories histories) {
    PhaseRetrieval retrieval = retrieval(data(block));
    if (method == Method.GERCHBERG_SAXTON) {
      return histories.add(block, retrieval.gerchbergSaxton(block.of(amplitude, "amplitude")));
    }
    int[] whole = {input.width(), input.height()};
    int[] box = size != null ? size : Shapes.of(2, d -> (whole[d] + 1) / 2);
    Constraints all =
        given.support() != null ? given : given.within(corner(Grid.create(box).fill(1), whole));
    Grid result = histories.add(block, solve(retrieval, all));
    return size == null ? result : corner(result, size);
  }

  private Grid experiment(Block block, Constraints given, Histories histories) {
    Grid image = block.grid();
    int[] padded =
        Shapes.of(2, d -> image.size(d) == 1 ? 1 : FastLength.atLeast(2L * image.size(d)));
    Grid mask = Projection.supportFor(given, image.shape());
    Constraints all =
        given.within(corner(mask != null ? mask : Grid.create(image.shape()).fill(1), padded));
    Restoration restoration =
        solve(retrieval(FourierData.measure(known, corner(image, padded))), all);
    Grid result = corner(histories.add(block, restoration), image.shape());
    double norm = Vectors.rms(image);
    if (known == Known.PHASE && Vectors.rms(result) > 0) {
      Vectors.scale(norm / Vectors.rms(result), result);
    }
    if (known == Known.MAGNITUDE && mask == null) {
      // The object turned by half a turn fits the data as well; show the one that was meant.
      Grid twin = Grid.of(Kernel.of(result).flipped().toImage());
      result = distance(twin, image) < distance(result, image) ? twin : result;
    }
    block.report().put("error", norm > 0 ? distance(result, image) / norm : 0);
    return result;
  }

  private static double distance(Grid a, Grid b) {
    return Vectors.rms(a.copy().add(-1, b));
  }

  private static Grid corner(Grid grid, int[] shape) {
    return Padding.cut(grid, new int[2], shape);
  }

  private PhaseRetrieval retrieval(Grid data) {
    return PhaseRetrieval.from(known, data).iterations(iterations).seed(seed);
  }

  private Restoration solve(PhaseRetrieval retrieval, Constraints all) {
    return method == Method.ERROR_REDUCTION
        ? retrieval.errorReduction(all)
        : retrieval.hybridInputOutput(all, feedback);
  }

  /** The known part, from whichever view of the spectrum holds it. */
  private Grid data(Block block) {
    String view = input.property(VIEW);
    if (view == null) {
      return block.grid();
    } else if (view.equals("complex")) {
      return FourierData.part(known, block.grid(0), block.grid(1));
    } else if (known != (view.equals("phase") ? Known.PHASE : Known.MAGNITUDE)) {
      throw new InputException(
          "known is %s, which the %s view of a spectrum does not hold; change known, or use view=complex in fft.",
          Names.of(known), view);
    }
    Grid values = block.grid().copy();
    if (view.equals("power") || view.equals("log")) {
      boolean power = view.equals("power");
      values.forEach(v -> v.setReal(power ? Math.sqrt(Math.max(0, v.get())) : Math.expm1(v.get())));
    }
    return values;
  }
}
