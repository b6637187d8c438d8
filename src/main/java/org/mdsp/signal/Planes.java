package org.mdsp.signal;

/** Supplies a signal's planes on demand, so that a stack need not be in memory. */
@FunctionalInterface
public interface Planes {
  /**
   * One plane, row after row. Channels vary fastest, then slices, then frames. Several threads may
   * call at once. The array may be the source's own, so callers never write to it.
   */
  float[] get(int index);
}
