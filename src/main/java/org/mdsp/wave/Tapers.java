package org.mdsp.wave;

import org.mdsp.fourier.Window;

/** The two curves from which this package's filters are made. */
final class Tapers {
  /** The interpolator reaches so many samples to each side. */
  static final int REACH = 8;

  private static final int STEPS = 512;
  private static final double[] SINC = new double[REACH * STEPS + 2];

  static {
    Window window = Window.kaiser(7);
    SINC[0] = 1;
    for (int i = 1; i < REACH * STEPS; i++) {
      double t = i / (double) STEPS;
      SINC[i] = i % STEPS == 0 ? 0 : Math.sin(Math.PI * t) / (Math.PI * t) * window.at(t / REACH);
    }
  }

  private Tapers() {}

  /** A half-amplitude edge at zero: 0 up to -1, then a raised cosine, and 1 from 1 on. */
  static double edge(double position) {
    return position <= -1 ? 0 : position >= 1 ? 1 : 0.5 + 0.5 * Math.sin(Math.PI / 2 * position);
  }

  /** A windowed sinc, which interpolates to 0.1% up to 0.35 cycles per sample. */
  static double sinc(double samples) {
    double at = Math.min(REACH, Math.abs(samples)) * STEPS;
    int i = (int) at;
    return SINC[i] + (at - i) * (SINC[i + 1] - SINC[i]);
  }
}
