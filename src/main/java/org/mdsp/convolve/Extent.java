package org.mdsp.convolve;

/** How much of a convolution is kept, for N samples and K taps along an axis. */
public enum Extent {
  /** N samples, lying where the image does. */
  SAME,
  /** N + K - 1 samples: wherever the kernel touches the image. */
  FULL,
  /** N - K + 1 samples: wherever the kernel lies wholly inside the image. */
  VALID
}
