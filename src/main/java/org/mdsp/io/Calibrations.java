package org.mdsp.io;

import org.mdsp.signal.Sampling;

/** Calibration as files and ImageJ state it. */
final class Calibrations {
  private Calibrations() {}

  /** A spacing that is zero or no number means that the axis is not calibrated. */
  static Sampling of(double spacing, String unit, double origin) {
    double zero = Double.isFinite(origin) ? origin : 0;
    if (spacing == 0 || !Double.isFinite(spacing)) {
      return Sampling.PIXELS.withOrigin(zero);
    }
    String name = unit == null ? "" : unit.trim();
    if (name.isEmpty() || name.equalsIgnoreCase("pixels") || name.equalsIgnoreCase("pixel")) {
      name = Sampling.PIXELS.unit();
    } else if (name.equals("um")) {
      name = "\u00B5m";
    }
    return new Sampling(Math.abs(spacing), name, zero);
  }
}
