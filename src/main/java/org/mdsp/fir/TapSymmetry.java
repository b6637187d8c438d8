package org.mdsp.fir;

/** Which taps of an optimised filter are tied together. Fewer free taps design faster. */
public enum TapSymmetry {
  /** As many as the specification allows. */
  AUTO,
  /** Only h(n) = h(-n), which is zero phase. */
  POINT,
  /** Those that are mirror images in an axis. */
  QUADRANT,
  /** Also those that are mirror images in a diagonal. */
  OCTAL,
  /** On a hexagonal lattice, those that its twelve rotations and reflections exchange. */
  HEXAGONAL
}
