package org.mdsp.iir;

import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.internal.Mask;
import org.mdsp.signal.InputException;

/**
 * Denominators from reflection coefficients, which make a stable filter whenever all are smaller
 * than 1 in magnitude.
 */
public final class Reflection {
  private Reflection() {}

  /**
   * Marzetta's recursion B(z) + k(p) z^-p B(1 / z), over the lags p of the half-plane y &gt; 0 or y
   * = 0, x &gt; 0, row by row. The result is wider than k.
   */
  public static Kernel marzetta(Kernel coefficients) {
    Mask k = Mask.of(coefficients);
    Kernel b = Kernel.of(1);
    for (int t = 0; t < k.size(); t++) {
      int[] p = k.lags[t];
      if (p[2] != 0 || p[1] < 0 || p[1] == 0 && p[0] <= 0) {
        throw new InputException(
            "A reflection coefficient lies at (%d, %d); keep them to y > 0, or y = 0 and x > 0.",
            p[0], p[1]);
      }
      b = IirFilter.checkDenominator(b.plus(shifted(b.flipped(), p[0], p[1]).times(k.values[t])));
    }
    return b;
  }

  /**
   * Harris's recursion B(z1, z2) + K_p(z1) z2^-p B(1 / z1, 1 / z2), for p = 1, 2, ... Each
   * reflection function is a kernel along x, and the filter is stable if every |K_p| stays below 1.
   */
  public static Kernel harris(List<Kernel> functions) {
    Kernel b = Kernel.of(1);
    for (int p = 0; p < functions.size(); p++) {
      if (functions.get(p).taps().length != functions.get(p).size(0)) {
        throw new InputException("A reflection function has several rows; give one row each.");
      }
      b = b.plus(shifted(b.flipped().convolve(functions.get(p)), 0, p + 1));
    }
    return IirFilter.checkDenominator(b);
  }

  private static Kernel shifted(Kernel kernel, int x, int y) {
    return kernel.withOrigin(kernel.origin(0) - x, kernel.origin(1) - y);
  }
}
