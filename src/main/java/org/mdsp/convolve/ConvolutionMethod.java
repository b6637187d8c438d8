package org.mdsp.convolve;

/** How a convolution is computed. All methods give the same numbers, to rounding. */
public enum ConvolutionMethod {
  /** The method that is expected to be fastest for the kernel and the image's size. */
  AUTO,
  /** The defining sum. */
  DIRECT,
  /** One pass along each axis; the kernel must be a product of 1-D kernels. */
  SEPARABLE,
  /** One transform of the whole extended image. */
  FFT,
  /** Transforms of blocks that tile the input, whose results overlap and are added. */
  OVERLAP_ADD,
  /** Transforms of overlapping blocks, whose results tile the output. */
  OVERLAP_SAVE
}
