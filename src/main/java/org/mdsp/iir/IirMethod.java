package org.mdsp.iir;

/** The ways to design a recursive filter. */
public enum IirMethod {
  /** A sum of products of 1-D recursions, grown until it meets the specification. */
  PARALLEL(0, 0),
  /** Shanks's linear equations for the denominator, in space. */
  SHANKS(4, 10),
  /** The least squared error in space, by Levenberg-Marquardt from Shanks's design. */
  DESCENT(4, 10),
  /** Iterative prefiltering in space: first with fixed prefilters, then with true derivatives. */
  PREFILTER(4, 10),
  /** The least squared error in space, with a denominator B1(z1) B2(z2). */
  SEPARABLE(4, 12),
  /** The least squared error of magnitude and phase together. */
  COMPLEX(4, 8),
  /** The least squared error of the magnitude. */
  MAGNITUDE(3, 6),
  /** The least p-th power of the magnitude's error. */
  LP(3, 6),
  /** As MAGNITUDE, but kept stable by a penalty on the distance from minimum phase. */
  PENALTY(3, 6),
  /** As MAGNITUDE, for a cascade of small sections. */
  CASCADE(2, 3),
  /** As MAGNITUDE, over Marzetta's reflection coefficients, which cannot be unstable. */
  REFLECTION(2, 3),
  /** As MAGNITUDE, over Harris's reflection functions on a symmetric half-plane; made for fans. */
  HARRIS(5, 7),
  /** A zero-phase ratio with the least peak error, by differential correction. */
  MINIMAX(2, 5),
  /** A zero-phase Butterworth response on McClellan's nearly round contours. */
  BUTTERWORTH(0, 128),
  /** A zero-phase Chebyshev response on McClellan's nearly round contours. */
  CHEBYSHEV(0, 128);

  final int usualOrder;
  final int maxOrder;

  IirMethod(int usualOrder, int maxOrder) {
    this.usualOrder = usualOrder;
    this.maxOrder = maxOrder;
  }

  boolean fitsInSpace() {
    return compareTo(SHANKS) >= 0 && compareTo(SEPARABLE) <= 0;
  }
}
