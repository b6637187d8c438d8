package org.mdsp.iir;

/** The ways to compute a rational filter. They agree to rounding; each section runs by itself. */
public enum IirStructure {
  /** Recursion where the mask allows it; otherwise iteration, or the FFT if that would be slow. */
  AUTO,
  /** The numerator, then the feedback. */
  DIRECT_1,
  /** The feedback, then the numerator. */
  DIRECT_2,
  /** A product of sections; separable denominators are factored to first and second order. */
  CASCADE,
  /** A sum of sections; separable denominators are split into partial fractions. */
  PARALLEL,
  /** The numerator, then a recursion along each axis in turn. Needs a separable denominator. */
  SEPARABLE,
  /** Roesser's horizontal and vertical states. Needs a 2-D quadrant mask. */
  STATE_SPACE,
  /** Marzetta's lattice of reflection coefficients. Needs a 2-D non-symmetric half-plane mask. */
  MARZETTA,
  /** Harris's lattice of reflection functions, a row at a time. Needs a 2-D half-plane mask. */
  HARRIS,
  /** Repeated FIR filtering; see {@link IterativeForm}. For any stable filter. */
  ITERATIVE,
  /** Division of spectra, in double precision. For any stable filter. */
  FOURIER
}
