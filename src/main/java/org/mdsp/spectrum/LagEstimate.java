package org.mdsp.spectrum;

/** How the high-resolution methods measure correlations in data. */
public enum LagEstimate {

  /** From the patches that lie wholly inside the data, read forwards and backwards. Sharpest. */
  COVARIANCE,
  /** Each sum of products over its number of terms. Sharp, but may need loading. */
  UNBIASED,
  /** Each sum of products over the number of samples. Always valid, but blurs like the FFT. */
  BIASED
}
