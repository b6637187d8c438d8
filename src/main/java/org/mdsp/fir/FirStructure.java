package org.mdsp.fir;

/** How an FIR filter is built from stages s(k) and weights w(k); a product is a convolution. */
public enum FirStructure {
  /** One kernel. */
  DIRECT,
  /** A product of one 1-D kernel along each axis; with several weights, as {@link #PARALLEL}. */
  SEPARABLE,
  /** The weight times the product of all stages. */
  CASCADE,
  /** The sum of separable filters: each weight times the product of its share of the stages. */
  PARALLEL,
  /** Small generating kernels, a tapped cascade: the sum of w(k) s(1) ... s(k), from k = 0. */
  SGK,
  /** The sum of w(k) T(k)[s] over Chebyshev polynomials of the one stage, by their recursion. */
  CHEBYSHEV
}
