package org.mdsp.convolve.internal;

import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Shapes;

/**
 * Shrinks a kernel that is larger than the image. Taps that always meet the same sample are added
 * up in double precision, and those that only ever meet zeros are dropped.
 */
final class Folding {
  private Folding() {}

  /** A problem with the same result and no more taps than matter. */
  static Problem fold(Problem problem) {
    int n = problem.axes();
    int[][] places = new int[n][];
    int[] shape = new int[n];
    int[] start = problem.start.clone();
    for (int d = 0; d < n; d++) {
      // The offsets from which a tap meets the image at all, for some sample of the result.
      int lowest = 1 - problem.result[d];
      int highest = problem.image[d] - 1;
      int period = period(problem.boundary, problem.image[d]);
      int last = problem.start[d] + problem.taps[d] - 1;
      if (period > 0) {
        shape[d] = Math.min(problem.taps[d], period);
      } else {
        start[d] = clamp(start[d], lowest, highest);
        shape[d] = clamp(last, lowest, highest) - start[d] + 1;
      }
      places[d] = new int[problem.taps[d]];
      for (int k = 0; k < places[d].length; k++) {
        int offset = last - k;
        int kept = period > 0 ? offset : clamp(offset, lowest, highest);
        boolean dropped = problem.boundary == Boundary.ZERO && kept != offset;
        places[d][k] = dropped ? -1 : shape[d] - 1 - (kept - start[d]) % shape[d];
      }
    }
    if (Shapes.count(shape) == Shapes.count(problem.taps)) {
      return problem;
    }
    return problem.with(Kernel.of(gather(problem, places, shape), shape), start);
  }

  /** The period of the extended image, or 0 if it has none. */
  private static int period(Boundary boundary, int length) {
    if (boundary == Boundary.ZERO || boundary == Boundary.REPLICATE) {
      return 0;
    } else if (boundary == Boundary.PERIODIC || length == 1) {
      return length;
    }
    return (int) Math.min(Integer.MAX_VALUE, 2L * length - (boundary == Boundary.MIRROR ? 0 : 2));
  }

  private static int clamp(int value, int lowest, int highest) {
    return Math.max(lowest, Math.min(highest, value));
  }

  private static double[] gather(Problem problem, int[][] places, int[] shape) {
    double[] sums = new double[(int) Shapes.count(shape)];
    int[] index = new int[shape.length];
    for (double tap : problem.kernel.taps()) {
      int flat = 0;
      for (int d = shape.length - 1; d >= 0 && flat >= 0; d--) {
        flat = places[d][index[d]] < 0 ? -1 : flat * shape[d] + places[d][index[d]];
      }
      if (flat >= 0) {
        sums[flat] += tap;
      }
      Shapes.next(index, problem.taps);
    }
    return sums;
  }
}
