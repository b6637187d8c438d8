package org.mdsp.command.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.math3.stat.StatUtils;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.fourier.Correlation;
import org.mdsp.fourier.Shift;
import org.mdsp.fourier.internal.Levels;
import org.mdsp.fourier.internal.LineViews;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Correlation, and the shift between two images. */
@Plugin(
    type = Command.class,
    label = "MDSP Correlate...",
    visible = false,
    headless = true,
    description =
        "Correlates an image with a reference of any size, and measures the shift between them. The"
            + " result holds every lag at which they overlap, without wrap-around. The report gives"
            + " shift_x and shift_y (and shift_z, shift_t), the pixels by which the image lies to"
            + " the right of and below the reference; the same in calibrated units as"
            + " shift_x_calibrated and so on; and coefficient, which is 1 for a perfect match.")
public final class CorrelateCommand extends Operation {
  /** The kinds of correlation. */
  public enum Method {
    CROSS,
    AUTO,
    PHASE
  }

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Method",
      description =
          "cross sums the products with the reference, and auto with the image itself. phase gives"
              + " all frequencies one weight: a sharp peak that ignores shading.")
  private Method method = Method.CROSS;

  @When("method=cross|phase")
  @Parameter(
      label = "Reference",
      required = false,
      description =
          "The image to compare with, or a piece to find. Without one, the image is its own.")
  private Signal reference;

  @When("method=cross|auto")
  @Parameter(
      label = "Normalize",
      description =
          "Gives the correlation coefficient of the overlap at each lag, from -1 to 1, instead of"
              + " the sum of products. The shift is the same either way.")
  private boolean normalize;

  @Parameter(label = "Dimensions", description = DIMS_HELP)
  private Dims dims = Dims.XY;

  @Parameter(type = ItemIO.OUTPUT, label = "Correlation")
  private Signal output;

  @Override
  protected void compute() {
    AtomicBoolean unmatched = new AtomicBoolean();
    output =
        each(input, dims)
            .newGeometry()
            .map(
                block -> {
                  Grid other = reference == null ? block.grid() : block.of(reference, "reference");
                  Grid values = dims.axes().size() == 1 ? lines(block, other) : whole(block, other);
                  unmatched.compareAndSet(false, block.report().number("coefficient") == 0);
                  return finite(values);
                });
    List<Axis> axes = Block.gridAxes(dims);
    int[] origin = new int[axes.get(axes.size() - 1).ordinal() + 1];
    for (Axis axis : dims.axes()) {
      origin[axis.ordinal()] = output.size(axis) - input.size(axis);
      Sampling sampling = input.sampling(axis);
      output = output.withSampling(axis, sampling.withOrigin(origin[axis.ordinal()]));
      warnOfScale(axis, sampling);
    }
    output = Origin.set(output, origin);
    if (unmatched.get() && reference != null) {
      Job.current().warn("Where coefficient is 0, nothing matches and the shift is meaningless.");
    }
  }

  private Correlation correlate(Grid image, Grid other) {
    if (method == Method.PHASE) {
      return Correlation.phase(image, other);
    }
    return normalize ? Correlation.normalized(image, other) : Correlation.cross(image, other);
  }

  private Grid whole(Block block, Grid other) {
    Correlation correlation = correlate(block.grid(), other);
    for (int d = 0; d < dims.axes().size(); d++) {
      putShift(block.report(), dims.axes().get(d), correlation.shift().along(d));
    }
    block.report().put("coefficient", correlation.shift().coefficient());
    return Grid.of(correlation.values());
  }

  /** Each line has a shift of its own; the plane's is their median. */
  private Grid lines(Block block, Grid other) {
    Axis axis = dims.axes().get(0);
    LineViews ours = new LineViews(block.grid(), axis.ordinal());
    LineViews theirs = new LineViews(other, axis.ordinal());
    if (theirs.count() != 1 && theirs.count() != ours.count()) {
      throw new InputException(
          "reference has %d lines along %s and the input has %d; give it one, or as many.",
          theirs.count(), Names.of(axis), ours.count());
    }
    Shift[] shifts = new Shift[ours.count()];
    Grid values =
        ours.map(
            (line, i) -> {
              Correlation one =
                  correlate(line, reference == null ? line : theirs.get(i % theirs.count()));
              shifts[i] = one.shift();
              return Grid.of(one.values());
            });
    double[] pixels = Arrays.stream(shifts).mapToDouble(Shift::x).toArray();
    double[] matches = Arrays.stream(shifts).mapToDouble(Shift::coefficient).toArray();
    putShift(block.report(), axis, StatUtils.percentile(pixels, 50));
    block.report().put("coefficient", StatUtils.percentile(matches, 50)).put("line_shifts", pixels);
    return values;
  }

  private void putShift(Report row, Axis axis, double pixels) {
    row.put("shift_" + Names.of(axis), pixels);
    Sampling sampling = input.sampling(axis);
    if (sampling.isCalibrated()) {
      row.put("shift_" + Names.of(axis) + "_calibrated", pixels * sampling.spacing());
    }
  }

  private Grid finite(Grid values) {
    if (!Float.isFinite(Levels.peak(values))) {
      throw new InputException(
          "The correlation of %s exceeds 3e38, the most that 32 bits hold; use normalize=true.",
          input);
    }
    return values;
  }

  private void warnOfScale(Axis axis, Sampling ours) {
    Sampling theirs = reference == null ? ours : reference.sampling(axis);
    if (ours.isCalibrated()
        && theirs.isCalibrated()
        && Math.abs(theirs.spacing() / ours.spacing() - 1) > 1e-3) {
      Job.current()
          .warn(
              "The reference has another pixel size along "
                  + Names.of(axis)
                  + "; the images are compared pixel by pixel, so scale one to the other first.");
    }
  }
}
