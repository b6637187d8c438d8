package org.mdsp.command.restore;

import org.mdsp.command.internal.ConstrainedOperation;
import org.mdsp.command.internal.Without;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.restore.Extrapolation;
import org.mdsp.restore.internal.Histories;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.mdsp.signal.internal.Vectors;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Band-limited extrapolation and gap filling. */
@Plugin(
    type = Command.class,
    label = "MDSP Extrapolate...",
    visible = false,
    headless = true,
    description =
        "Fills gaps in a band-limited image, or continues it beyond its edges. NaN pixels are gaps,"
            + " and known pixels stay as they are. Reports filled, iterations, residual and stopped.")
public final class ExtrapolateCommand extends ConstrainedOperation {
  private static final double USUAL_BAND = 0.1;

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Gaps",
      required = false,
      description = "An image of the input's size. Where it is not zero, the input is filled.")
  private Signal gaps;

  @Parameter(label = "Fill the selection", description = "The selection is a gap.")
  private boolean use_selection;

  @Parameter(
      label = "Margin (pixels)",
      min = "0",
      max = "10000",
      description = "Continues the image so far on every side in x and y.")
  private int margin;

  @Parameter(
      label = "Method",
      description =
          "Both lead to the same result; the classical gerchberg-papoulis takes far more iterations.")
  private Extrapolation.Method method = Extrapolation.Method.CONJUGATE_GRADIENTS;

  @Parameter(
      label = "Iterations",
      min = "1",
      max = "1000000",
      description = "auto stops when the fit no longer improves, at most at 500.")
  private Integer iterations;

  @Parameter(
      label = "Periodic",
      description = "The result is one period of a repeating image, as after an FFT filter.")
  private boolean periodic;

  @Without({"x", "y"})
  @Parameter(
      label = "Dimensions",
      description = "The axes treated together: each plane (xy) or volumes.")
  private Dims dims = Dims.XY;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Convergence")
  private Figure plot;

  /** Starts with a band limit, without which there is nothing to go by. */
  public ExtrapolateCommand() {
    super(false, USUAL_BAND);
  }

  @Override
  protected void compute() {
    if (use_selection && input.selection() == null) {
      throw new InputException("use_selection needs an area selection on the image; draw one.");
    } else if (gaps != null && (gaps.width() != input.width() || gaps.height() != input.height())) {
      throw new InputException(
          "gaps is %s and the input %s; give a mask of the input's size.",
          Names.size(gaps.width(), gaps.height()), Names.size(input.width(), input.height()));
    }
    Extrapolation plan =
        Extrapolation.under(constraints())
            .method(method)
            .periodic(periodic)
            .iterations(iterations == null ? 0 : iterations);
    Histories histories = new Histories();
    int[] border = {input.width() > 1 ? margin : 0, input.height() > 1 ? margin : 0};
    output =
        each(input, dims)
            .newGeometry()
            .map(block -> histories.add(block, plan.run(withGaps(block, border))));
    for (int d = 0; d < 2; d++) {
      Axis axis = Axis.values()[d];
      output =
          output.withSampling(
              axis, input.sampling(axis).withOrigin(input.sampling(axis).origin() + border[d]));
    }
    output = margin > 0 ? Origin.set(output, null) : output;
    if (report.has("filled") && report.number("filled") == 0) {
      Job.current()
          .warn("There was nothing to fill; give gaps, use_selection, a margin or NaN pixels.");
    }
    plot = histories.figure();
  }

  /** The block in its margin, with NaN wherever it is to be filled. */
  private Grid withGaps(Block block, int[] border) {
    // Asking for the filled grid is what counts the missing pixels.
    int[] shape = block.grid().shape();
    Grid known = Vectors.finite(block.raw(0));
    if (gaps != null) {
      Vectors.clearWhere(block.of(gaps, "gaps"), known);
    }
    if (use_selection) {
      Vectors.clearWhere(Grid.wrap(input.selection(), shape[0], shape[1]), known);
    }
    Grid wide = Padding.pad(known, border, border, Boundary.ZERO);
    block.report().put("filled", wide.size() - (long) wide.sum());
    return Vectors.replace(
        wide,
        Grid.create(wide.shape()).fill(Double.NaN),
        Padding.pad(block.raw(0), border, border, Boundary.ZERO));
  }
}
