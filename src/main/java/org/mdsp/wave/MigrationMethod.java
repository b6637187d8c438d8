package org.mdsp.wave;

/** The ways to carry a wave field downwards. */
public enum MigrationMethod {
  /** Multiplies each wave by the exact extrapolator (7.37), step by step. */
  PHASE_SHIFT,
  /** Moves the spectrum from temporal to vertical frequency at once; one velocity only. */
  STOLT,
  /** Steps with a recursive all-pass filter along time that approximates the extrapolator. */
  ALL_PASS
}
