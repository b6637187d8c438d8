package org.mdsp.fourier;

import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

/** The defining sum of the DFT, in plain double loops. */
public final class Dft {
  private Dft() {}

  /** Interleaved real and imaginary parts, x fastest. */
  public static double[] interleave(Grid re, Grid im) {
    double[] real = Images.samples(re);
    double[] imaginary = Images.samples(im);
    double[] data = new double[2 * real.length];
    for (int i = 0; i < real.length; i++) {
      data[2 * i] = real[i];
      data[2 * i + 1] = imaginary[i];
    }
    return data;
  }

  /** The interleaved forward transform along the marked axes, with DC at index 0. */
  public static double[] of(Grid re, Grid im, boolean[] axes) {
    double[] data = interleave(re, im);
    int stride = 1;
    for (int d = 0; d < axes.length; stride *= re.size(d++)) {
      data = axes[d] ? along(data, re.size(d), stride) : data;
    }
    return data;
  }

  private static double[] along(double[] data, int n, int stride) {
    double[] cos = new double[n];
    double[] sin = new double[n];
    for (int k = 0; k < n; k++) {
      cos[k] = Math.cos(2 * Math.PI * k / n);
      sin[k] = Math.sin(2 * Math.PI * k / n);
    }
    double[] result = new double[data.length];
    for (int i = 0; 2 * i < data.length; i++) {
      int k = i / stride % n;
      for (int q = 0; q < n; q++) {
        int at = 2 * (i + (q - k) * stride);
        int turn = k * q % n;
        result[2 * i] += data[at] * cos[turn] + data[at + 1] * sin[turn];
        result[2 * i + 1] += data[at + 1] * cos[turn] - data[at] * sin[turn];
      }
    }
    return result;
  }
}
