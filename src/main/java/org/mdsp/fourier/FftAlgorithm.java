package org.mdsp.fourier;

/** How a DFT is computed. All take any size, and give the same numbers. */
public enum FftAlgorithm {
  /** The fastest, which is row-column. */
  AUTO,
  /** 1-D FFTs along each axis in turn. */
  ROW_COLUMN,
  /** Divides all axes at once, with one twiddle factor for each sample and stage. */
  VECTOR_RADIX,
  /** Good's: each axis becomes several of coprime lengths, with no twiddle factors between them. */
  PRIME_FACTOR,
  /** The defining sum, for up to 512 x 512 samples in one transform. */
  DIRECT;

  /** Whether this runs the row-column FFT. */
  public boolean isRowColumn() {
    return this == AUTO || this == ROW_COLUMN;
  }
}
