package org.mdsp.spectrum;

/** The ways to estimate a power spectrum. */
public enum SpectrumMethod {
  /** The squared transform of all the data. */
  PERIODOGRAM,
  /** The mean periodogram of blocks side by side. */
  BARTLETT,
  /** The mean periodogram of overlapping, windowed blocks. */
  WELCH,
  /** The transform of the windowed autocorrelation. */
  SMOOTHED,
  /** At each frequency, the least power that a filter of unit gain there lets through. */
  CAPON,
  /** The spectrum of the best linear predictor. */
  ALL_POLE,
  /** The flattest spectrum that has the given lags. */
  MAX_ENTROPY
}
