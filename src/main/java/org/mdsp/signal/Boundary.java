package org.mdsp.signal;

/** What lies outside an image. The examples extend {@code a b c} by two samples to the left. */
public enum Boundary {
  /** {@code b a | a b c}: the edge sample repeats. */
  MIRROR,
  /** {@code c b | a b c}. */
  MIRROR_SINGLE,
  /** {@code a a | a b c}. */
  REPLICATE,
  /** {@code 0 0 | a b c}. */
  ZERO,
  /** {@code b c | a b c}. */
  PERIODIC;

  /** The sample that stands at position {@code i} of a line of {@code n}, or -1 for a zero. */
  public int index(int i, int n) {
    if (i >= 0 && i < n) {
      return i;
    }
    switch (this) {
      case MIRROR:
        int doubled = Math.floorMod(i, 2 * n);
        return doubled < n ? doubled : 2 * n - 1 - doubled;
      case MIRROR_SINGLE:
        int folded = n == 1 ? 0 : Math.floorMod(i, 2 * n - 2);
        return folded < n ? folded : 2 * n - 2 - folded;
      case REPLICATE:
        return i < 0 ? 0 : n - 1;
      case PERIODIC:
        return Math.floorMod(i, n);
      default:
        return -1;
    }
  }
}
