package org.mdsp.lattice;

/** How values between the samples of a lattice are found. */
public enum Interpolation {
  /** The sample whose cell holds the point. */
  NEAREST,
  /** Bilinear on a square lattice; otherwise linear on the triangles between neighbours. */
  LINEAR,
  /** Keys' cubic convolution; on a hexagonal lattice, its mean over the three pairs of axes. */
  CUBIC,
  /** The ideal interpolation of the sampling theorem, less what the new lattice would alias. */
  BANDLIMITED
}
