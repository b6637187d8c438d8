package org.mdsp.iir;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.internal.Mask;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/** Plain loops that the recursive filters are compared with. */
final class Plain {
  private Plain() {}

  /** A kernel from rows of {x, y, value} or {x, y, z, value}. */
  static Kernel taps(double[]... taps) {
    int[][] lags = new int[taps.length][];
    Arrays.setAll(lags, t -> Shapes.of(3, d -> d < taps[t].length - 1 ? (int) taps[t][d] : 0));
    return Mask.kernel(lags, Arrays.stream(taps).mapToDouble(t -> t[t.length - 1]).toArray());
  }

  static double[] tap(double... values) {
    return values;
  }

  /** 1 - a / z1 - b / z2. */
  static Kernel firstOrder(double a, double b) {
    return taps(tap(0, 0, 1), tap(1, 0, -a), tap(0, 1, -b));
  }

  /** The impulse response as the series A (1 + C + C^2 + ...), for C = 1 - B. */
  static Kernel series(Kernel a, Kernel b, int terms) {
    Kernel c = Kernel.of(1).plus(b.times(-1));
    Kernel sum = a;
    for (int i = 0; i < terms; i++) {
      sum = Mask.of(sum.convolve(c).plus(a)).toKernel();
    }
    return sum;
  }

  static double[] convolve(Grid x, Kernel h, Boundary boundary) {
    Mask mask = Mask.of(h);
    int[] shape = Shapes.of(3, x::size);
    double[] y = new double[(int) x.size()];
    for (int t = 0; t < mask.size(); t++) {
      int[] lag = mask.lags[t];
      int[][] from = new int[3][];
      Arrays.setAll(from, d -> Shapes.of(shape[d], n -> boundary.index(n - lag[d], shape[d])));
      int i = 0;
      for (int w : from[2]) {
        for (int v : from[1]) {
          for (int u : from[0]) {
            y[i++] +=
                Math.min(u, Math.min(v, w)) < 0 ? 0 : mask.values[t] * x.plane(w)[v * shape[0] + u];
          }
        }
      }
    }
    return y;
  }
}
