package org.mdsp.wave;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/**
 * The steering vectors (6.99) of a batch of waves at one frequency. The waves lie side by side, so
 * that products with a matrix vectorise across them.
 */
final class Phases {
  private final double[][] re;
  private final double[][] im;

  Phases(int sensors, int waves) {
    re = new double[sensors][waves];
    im = new double[sensors][waves];
  }

  /** v = exp(-j 2 pi f arrival), for arrivals by wave and sensor. */
  Phases set(double[][] arrivals, double frequency) {
    for (int w = 0; w < arrivals.length; w++) {
      for (int i = 0; i < re.length; i++) {
        re[i][w] = Phasors.cos(frequency * arrivals[w][i]);
        im[i][w] = -Phasors.sin(frequency * arrivals[w][i]);
      }
    }
    return this;
  }

  /** |B v|^2 for each wave. */
  double[] energy(ZMatrixRMaj matrix) {
    int waves = re[0].length;
    double[] energy = new double[waves];
    double[] sumRe = new double[waves];
    double[] sumIm = new double[waves];
    for (int row = 0; row < matrix.numRows; row++) {
      Arrays.fill(sumRe, 0);
      Arrays.fill(sumIm, 0);
      for (int i = 0; i < re.length; i++) {
        double a = matrix.getReal(row, i);
        double b = matrix.getImag(row, i);
        if (a != 0 || b != 0) {
          add(a, re[i], -b, im[i], sumRe);
          add(a, im[i], b, re[i], sumIm);
        }
      }
      for (int w = 0; w < waves; w++) {
        energy[w] += sumRe[w] * sumRe[w] + sumIm[w] * sumIm[w];
      }
    }
    return energy;
  }

  private static void add(double a, double[] x, double b, double[] y, double[] sum) {
    for (int w = 0; w < sum.length; w++) {
      sum[w] += a * x[w] + b * y[w];
    }
  }
}
