package org.mdsp.tomo.internal;

import org.mdsp.signal.Axis;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.tomo.Scan;

/** The sizes and calibrations that follow from a slice for its sinogram, and the other way. */
public final class ScanAxes {
  private static final String DEGREE = "degree";

  private ScanAxes() {}

  /** The y axis of a sinogram with these evenly spaced angles. */
  public static Sampling of(double[] angles) {
    return angles.length > 1 && angles[1] > 0
        ? new Sampling(angles[1], DEGREE, 0)
        : Sampling.PIXELS;
  }

  /** The range that a sinogram's y axis gives if it is in degrees, and otherwise 180. */
  public static double range(Signal sinogram, boolean inclusive) {
    Sampling y = sinogram.sampling(Axis.Y);
    double range = y.spacing() * (sinogram.height() - (inclusive ? 1 : 0));
    // A TIFF keeps the spacing to six digits.
    return y.unit().matches("deg(rees?)?") ? Math.rint(range * 1e3) / 1e3 : 180;
  }

  /** How far from the middle the farthest pixel lies that is not zero, over all planes. */
  public static double radius(Signal slices) {
    double squared = 0;
    for (int p = 0; p < slices.planeCount(); p++) {
      float[] plane = slices.plane(p);
      for (int i = 0; i < plane.length; i++) {
        double x = i % slices.width() - (slices.width() - 1) / 2.0;
        double y = i / slices.width() - (slices.height() - 1) / 2.0;
        squared = plane[i] == 0 ? squared : Math.max(squared, x * x + y * y);
      }
    }
    return Math.sqrt(squared);
  }

  /** The longer side, widened evenly until the shadow of a disk of this radius fits. */
  public static int binsFor(Signal slice, double radius, double source) {
    int side = Math.max(slice.width(), slice.height());
    double shadow = radius / Math.sqrt(1 - Math.pow(radius / source, 2));
    return side + 2 * (int) Math.max(0, Math.ceil(shadow - side / 2.0));
  }

  /** The detector's width; more where a whole turn has its axis well off the middle. */
  public static int sizeFor(Scan scan) {
    double off = Math.abs(scan.center() - (scan.bins() - 1) / 2.0);
    boolean widened = off > scan.bins() / 8.0 && new Turn(scan, 2 * Math.PI).closed;
    return scan.bins() + (widened ? 2 * (int) off : 0);
  }
}
