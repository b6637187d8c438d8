package org.mdsp.tomo;

import java.util.Arrays;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/**
 * Where the rays of a sinogram lie. Immutable.
 *
 * <p>In a parallel view at angle θ, the point (x, y), with y upwards and the axis at the origin,
 * falls on the bin {@code center + x cos θ + y sin θ}. A fan spreads from a source that lies below
 * the axis at θ = 0, and at the axis its rays are one pixel apart.
 */
public final class Scan {
  /** The shape of a fan's detector. */
  public enum Detector {
    /** Bins are evenly spaced on a line. */
    FLAT,
    /** Bins are evenly spaced on an arc about the source. */
    CURVED
  }

  private static final double WIDEST_FAN = Math.toRadians(60);

  private final int bins;
  private final double[] angles;
  private final double center;
  private final double source;
  private final Detector detector;

  private Scan(int bins, double[] angles, double center, double source, Detector detector) {
    if (bins < 1 || angles.length < 1 || !Arrays.stream(angles).allMatch(Double::isFinite)) {
      throw new InputException("A scan needs a bin, and a finite angle for each of its views.");
    }
    if (!(center >= 0 && center <= bins - 1)) {
      throw new InputException(
          "center is %s; it must lie on the detector, from 0 to %d.", Names.of(center), bins - 1);
    }
    this.bins = bins;
    this.angles = angles;
    this.center = center;
    this.source = source;
    this.detector = detector;
    if (!(source > 0) || Math.max(-fanAngle(0), fanAngle(bins - 1)) > WIDEST_FAN) {
      throw new InputException(
          "source_distance is %s pixels, which opens the fan beyond 120 degrees; check that it is in the unit of the calibration.",
          Names.rounded(source));
    }
  }

  /**
   * Parallel views at these angles, in degrees and in any order, with the axis at (bins - 1) / 2.
   */
  public static Scan parallel(int bins, double... angles) {
    return new Scan(
        bins, angles.clone(), (bins - 1) / 2.0, Double.POSITIVE_INFINITY, Detector.FLAT);
  }

  /** Evenly spaced angles from zero, with or without the end of the range. */
  public static double[] evenAngles(int views, double range, boolean inclusive) {
    if (range == 0) {
      throw new InputException("range is 0; give the degrees through which the scan turns.");
    }
    double[] angles = new double[views];
    Arrays.setAll(angles, i -> range * i / Math.max(1, inclusive ? views - 1 : views));
    return angles;
  }

  /** With the axis at this bin, counted from zero. */
  public Scan center(double bin) {
    return new Scan(bins, angles, bin, source, detector);
  }

  /** As a fan from a source so many pixels from the axis. */
  public Scan fan(double sourceDistance, Detector shape) {
    return new Scan(bins, angles, center, sourceDistance, shape);
  }

  /** The width of the sinogram. */
  public int bins() {
    return bins;
  }

  /** The height of the sinogram. */
  public int views() {
    return angles.length;
  }

  /** The angle of a view, in radians. */
  public double radians(int view) {
    return Math.toRadians(angles[view]);
  }

  /** The bin on which the axis falls. */
  public double center() {
    return center;
  }

  /** The source's distance from the axis; infinite for parallel rays. */
  public double sourceDistance() {
    return source;
  }

  /** Whether the rays spread. */
  public boolean isFan() {
    return Double.isFinite(source);
  }

  /** The shape of the detector. */
  public Detector detector() {
    return detector;
  }

  /**
   * How far a bin's ray is turned from the central one, in radians: its θ is the view's less this.
   */
  public double fanAngle(double bin) {
    double ratio = (bin - center) / source;
    return detector == Detector.FLAT ? Math.atan(ratio) : ratio;
  }

  /** The signed distance of a bin's ray from the axis. */
  public double offset(double bin) {
    return isFan() ? source * Math.sin(fanAngle(bin)) : bin - center;
  }

  /** The distance from the axis of the detector's farther edge. Beyond it, slices are zero. */
  public double reach() {
    return Math.max(-offset(-0.5), offset(bins - 0.5));
  }
}
