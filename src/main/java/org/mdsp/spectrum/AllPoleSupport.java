package org.mdsp.spectrum;

/** The samples from which an all-pole model predicts; p is the order. */
public enum AllPoleSupport {
  /** Jackson and Chien's harmonic mean of the spectra of all quadrants, or octants in 3-D. */
  COMBINED,
  /** Offsets from 0 to p along every axis. */
  FIRST_QUADRANT,
  /** Offsets from -p to 0 along x, and from 0 to p along the others. */
  SECOND_QUADRANT,
  /** The non-symmetric half-plane or half-space: p earlier rows, each p + 1 samples wide. */
  HALF_PLANE
}
