package org.mdsp.signal;

/** The axes along which samples are spaced. Channels are not among them: they never mix. */
public enum Axis {
  X,
  Y,
  Z,
  T
}
