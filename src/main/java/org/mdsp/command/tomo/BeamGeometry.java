package org.mdsp.command.tomo;

import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;

/** How the rays run; and what {@code project} and {@code reconstruct} must agree on. */
public enum BeamGeometry {
  PARALLEL,
  FAN;

  static final String HELP = "Parallel rays, or a fan from a point source.";
  static final String ANGLES_HELP =
      "A file or list of the views' angles in degrees, in any order and at any spacing.";
  static final String INCLUSIVE_HELP =
      "The last view is at the end of the range, not a step before it.";
  static final String SOURCE_HELP = "From the source to the axis, in calibrated units.";
  static final String DISTANCE_HELP =
      "From the axis on to the detector, in calibrated units; it sets the magnification.";
  static final String DETECTOR_HELP = "Bins on a line, or on an arc about the source.";

  /** The numbers of a list that is one row or one column. */
  static double[] listed(Signal angles) {
    if (Math.min(angles.width(), angles.height()) > 1 || angles.planeCount() > 1) {
      throw new InputException(
          "angles has %d columns and %d rows; give one number for each view, in one column.",
          angles.width(), angles.height());
    }
    return Grid.stored(angles).toDoubles();
  }

  /** The side of a slice's pixels, which must be square. */
  static Sampling pixel(Signal slice) {
    double ratio = slice.sampling(Axis.X).spacing() / slice.sampling(Axis.Y).spacing();
    if (Math.abs(ratio - 1) > 1e-4) {
      throw new InputException(
          "The pixels of %s are not square; rescale it with Image > Scale first.", slice);
    }
    return slice.sampling(Axis.X);
  }
}
