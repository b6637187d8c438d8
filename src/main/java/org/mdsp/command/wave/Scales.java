package org.mdsp.command.wave;

import java.util.Arrays;
import java.util.List;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Names;

/** The spacing along each axis of a block: from the options dx and dt, or else the calibration. */
final class Scales {
  static final String DX_HELP = "The distance between columns; auto takes it from the calibration.";
  static final String DT_HELP = "The time between rows; auto takes it from the calibration of y.";

  private final Signal input;
  private final List<Axis> axes;
  private final Sampling[] samplings;
  private final boolean[] known;

  /** The last axis is time if {@code timed} or if dt is given; else dx also holds for y. */
  Scales(Signal input, Dims dims, Double dx, Double dt, boolean timed) {
    this.input = input;
    axes = dims.axes();
    samplings = new Sampling[axes.size()];
    known = new boolean[axes.size()];
    for (int d = 0; d < samplings.length; d++) {
      boolean time = (timed || dt != null) && d == samplings.length - 1;
      Double given = time ? dt : d < 2 ? dx : null;
      samplings[d] = input.sampling(axes.get(d));
      known[d] = given != null || samplings[d].isCalibrated();
      if (given != null) {
        samplings[d] =
            new Sampling(Checks.positive(time ? "dt" : "dx", given), time ? "time" : "unit", 0);
      }
    }
  }

  /** Says so if a length in the calibration of y is about to be read as a time. */
  Scales warningOfLengths(Double dt) {
    Sampling y = input.sampling(Axis.Y);
    if (dt == null
        && axes.size() == 2
        && y.isCalibrated()
        && y.unit().equals(input.sampling(Axis.X).unit())) {
      Job.current()
          .warn(
              "y has the unit of x, "
                  + y.unit()
                  + ", and its spacing of "
                  + Names.rounded(y.spacing())
                  + " is taken as the time between rows; give dt if it is not.");
    }
    return this;
  }

  /** For a section: x is position and y is time. */
  static Scales ofSection(Signal input, Double dx, Double dt) {
    return new Scales(input, Dims.XY, dx, dt, true);
  }

  boolean isKnown(int axis) {
    return known[axis];
  }

  /** A spacing that the result depends on, so that no guess will do. */
  double required(int axis, String option) {
    if (!known[axis]) {
      throw new InputException(
          "%s has no calibration along %s; give %s in the units of the velocity (%s=1 to count"
              + " samples), or set it in Image > Properties.",
          input, Names.of(axes.get(axis)), option, option);
    }
    return samplings[axis].spacing();
  }

  Sampling sampling(int axis) {
    return samplings[axis];
  }

  String unit(int axis) {
    return samplings[axis].unit();
  }

  double[] spacing() {
    return Arrays.stream(samplings).mapToDouble(Sampling::spacing).toArray();
  }

  /** Gives centred spectra their frequency axes, and a log-like grey scale. */
  Signal asSpectrum(Signal spectrum) {
    Signal result = spectrum.withProperty("origin", null);
    for (int d = 0; d < samplings.length; d++) {
      int n = spectrum.size(axes.get(d));
      result = result.withSampling(axes.get(d), samplings[d].reciprocal(n).withOrigin(n / 2));
    }
    return Views.logarithmic(result);
  }
}
