package org.mdsp.iir;

import java.util.stream.IntStream;

/** Where the taps of a designed filter of order n may lie. */
public enum IirSupport {
  /** The quadrant for fits in space and of the complex response; otherwise the half-plane. */
  AUTO,
  /** x and y from 0 to n. */
  QUADRANT,
  /** y from 0 to n and x from -n to n, but not left of the origin in its own row. */
  HALF_PLANE;

  /** Whether a lag lies in the region, at any order. */
  boolean holds(int[] n) {
    return this == QUADRANT ? n[0] >= 0 && n[1] >= 0 : n[1] > 0 || n[1] == 0 && n[0] >= 0;
  }

  /** The lags, row by row, starting with the origin. */
  int[][] lags(int order) {
    int side = 2 * order + 1;
    return IntStream.range(0, side * (order + 1))
        .mapToObj(i -> new int[] {i % side - order, i / side, 0})
        .filter(this::holds)
        .toArray(int[][]::new);
  }
}
