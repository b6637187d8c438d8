package org.mdsp.convolve;

import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;

/** The defining sum in double precision, for up to four axes: the oracle for every method. */
final class PlainLoops {
  private PlainLoops() {}

  /** The result's samples, x fastest. */
  static double[] convolve(Grid x, Kernel h, Boundary boundary, Extent extent) {
    int[] size = new int[4];
    int[][][] source = new int[4][][];
    for (int d = 0; d < 4; d++) {
      int taps = h.size(d);
      size[d] =
          switch (extent) {
            case SAME -> x.size(d);
            case FULL -> x.size(d) + taps - 1;
            case VALID -> x.size(d) - taps + 1;
          };
      int first = extent == Extent.SAME ? h.origin(d) : extent == Extent.VALID ? taps - 1 : 0;
      source[d] = new int[size[d]][taps];
      for (int i = 0; i < size[d] * taps; i++) {
        source[d][i / taps][i % taps] = boundary.index(first + i / taps - i % taps, x.size(d));
      }
    }
    double[] taps = h.taps();
    double[] y = new double[size[0] * size[1] * size[2] * size[3]];
    for (int i = 0; i < y.length; i++) {
      int k = 0;
      for (int n4 : source[3][i / size[0] / size[1] / size[2]]) {
        for (int n3 : source[2][i / size[0] / size[1] % size[2]]) {
          for (int n2 : source[1][i / size[0] % size[1]]) {
            for (int n1 : source[0][i % size[0]]) {
              if ((n1 | n2 | n3 | n4) >= 0) {
                y[i] += taps[k] * x.plane(n3 + n4 * x.size(2))[n1 + n2 * x.width()];
              }
              k++;
            }
          }
        }
      }
    }
    return y;
  }
}
