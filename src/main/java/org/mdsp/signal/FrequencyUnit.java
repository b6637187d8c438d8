package org.mdsp.signal;

/** The ways to state a frequency. */
public enum FrequencyUnit {
  /** Nyquist is 0.5. */
  CYCLES_PER_PIXEL,
  /** Cycles per calibrated unit. */
  CYCLES_PER_UNIT,
  /** A period in pixels. */
  PIXELS,
  /** A period in calibrated units. */
  UNITS,
  /** A fraction of the Nyquist frequency, as in MATLAB. */
  NYQUIST;

  /** Whether values refer to the image's calibration. */
  public boolean isCalibrated() {
    return this == CYCLES_PER_UNIT || this == UNITS;
  }

  /** Whether values are periods, which fall as the frequency rises. */
  public boolean isPeriod() {
    return this == PIXELS || this == UNITS;
  }

  /** A value of this unit in cycles per pixel, along an axis of the given spacing. */
  public double toCyclesPerPixel(double value, double spacing) {
    return (isPeriod() ? 1 / value : value) * scale(spacing);
  }

  /** The inverse of {@link #toCyclesPerPixel}. */
  public double fromCyclesPerPixel(double frequency, double spacing) {
    double scaled = frequency / scale(spacing);
    return isPeriod() ? 1 / scaled : scaled;
  }

  private double scale(double spacing) {
    return this == NYQUIST ? 0.5 : isCalibrated() ? spacing : 1;
  }
}
