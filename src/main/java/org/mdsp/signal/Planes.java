package org.mdsp.signal;

import java.util.Arrays;

/** Supplies a signal's planes on demand, so that a stack need not be in memory. */
@FunctionalInterface
public interface Planes {
  /**
   * One plane, row after row. Channels vary fastest, then slices, then frames. Several threads may
   * call at once. The array may be the source's own, so callers never write to it.
   */
  float[] get(int index);

  /**
   * A copy of {@code count} samples of a plane, from an offset on. A source on disk reads only
   * those, so that a single plane can be larger than memory.
   */
  default float[] get(int index, int from, int count) {
    return Arrays.copyOfRange(get(index), from, from + count);
  }
}
