package org.mdsp.tomo;

import org.mdsp.fourier.Window;

/** What the ramp |f| is multiplied by, from the sharpest to the least noisy. */
public enum RampWindow {
  RAMP,
  SHEPP_LOGAN,
  COSINE,
  HAMMING,
  HANN;

  /** The factor at a frequency from -0.5 to 0.5 cycles per bin. */
  public double gain(double frequency) {
    double x = Math.PI * frequency;
    switch (this) {
      case SHEPP_LOGAN:
        return x == 0 ? 1 : Math.sin(x) / x;
      case COSINE:
        return Math.cos(x);
      case HAMMING:
        return Window.hamming().at(2 * frequency);
      case HANN:
        return Window.hann().at(2 * frequency);
      default:
        return 1;
    }
  }
}
