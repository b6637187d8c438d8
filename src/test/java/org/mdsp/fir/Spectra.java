package org.mdsp.fir;

import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.DoubleFft;

/** Responses of 2-D kernels by a zero-padded DFT, which shares nothing with the survey. */
final class Spectra {
  /** The gain that is wanted at a frequency, or NaN. */
  interface Wanted {
    double at(double fx, double fy);
  }

  private Spectra() {}

  /** The real part of the response on an n by n grid, zero frequency first. */
  static double[] real(Kernel h, int n) {
    double[] data = new double[2 * n * n];
    for (int y = -h.origin(1); y < h.size(1) - h.origin(1); y++) {
      for (int x = -h.origin(0); x < h.size(0) - h.origin(0); x++) {
        data[2 * (Math.floorMod(y, n) * n + Math.floorMod(x, n))] += h.at(x, y);
      }
    }
    DoubleFft.of(n, n).forward(data);
    double[] real = new double[n * n];
    java.util.Arrays.setAll(real, i -> data[2 * i]);
    return real;
  }

  /** The largest errors where the wanted gain is above and below one half. */
  static double[] errors(Kernel h, int n, Wanted wanted) {
    double[] real = real(h, n);
    double[] errors = new double[2];
    for (int i = 0; i < real.length; i++) {
      double gain = wanted.at(frequency(i % n, n), frequency(i / n, n));
      if (!Double.isNaN(gain)) {
        int band = gain > 0.5 ? 0 : 1;
        errors[band] = Math.max(errors[band], Math.abs(real[i] - gain));
      }
    }
    return errors;
  }

  static double worst(Kernel h, int n, Wanted wanted) {
    double[] errors = errors(h, n, wanted);
    return Math.max(errors[0], errors[1]);
  }

  /** Round bands: the gain starts at the first value and flips at each cutoff. */
  static Wanted rings(double first, double transition, double... cutoffs) {
    return (fx, fy) -> {
      double gain = first;
      for (double cutoff : cutoffs) {
        double beyond = Math.hypot(fx, fy) - cutoff;
        gain = Math.abs(beyond) < transition / 2 ? Double.NaN : beyond > 0 ? 1 - gain : gain;
      }
      return gain;
    };
  }

  private static double frequency(int k, int n) {
    return (2 * k > n ? k - n : k) / (double) n;
  }
}
