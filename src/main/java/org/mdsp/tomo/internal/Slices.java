package org.mdsp.tomo.internal;

import java.util.function.IntToDoubleFunction;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.fourier.internal.FastLength;

/**
 * A view's spectrum at evenly spaced frequencies of any spacing, by the chirp-z transform. By the
 * projection-slice theorem it is a line through the spectrum of the slice.
 */
final class Slices {
  private final int bins;
  private final int count;
  private final int length;
  private final DoubleFft fft;

  /** For views of so many bins, and so many frequencies from zero up. */
  Slices(int bins, int count) {
    this.bins = bins;
    this.count = count;
    length = FastLength.atLeast(bins + count);
    fft = DoubleFft.of(length);
  }

  /**
   * The sum over n of p(n) exp(-j2π k step (n - center)) for each k, real and imaginary in turn.
   */
  double[] of(IntToDoubleFunction view, double center, double step) {
    double[] data = new double[2 * length];
    double[] chirp = new double[2 * length];
    for (int n = 0; n < Math.max(bins, count); n++) {
      double cos = Math.cos(Math.PI * step * n * n);
      double sin = Math.sin(Math.PI * step * n * n);
      if (n < bins) {
        double sample = view.applyAsDouble(n);
        set(data, n, sample * cos, -sample * sin);
        set(chirp, (length - n) % length, cos, sin);
      }
      if (n < count) {
        set(chirp, n, cos, sin);
      }
    }
    fft.forward(data);
    fft.forward(chirp);
    for (int k = 0; k < length; k++) {
      multiply(data, k, chirp[2 * k], chirp[2 * k + 1]);
    }
    fft.inverse(data);
    for (int k = 0; k < count; k++) {
      turn(data, k, Math.PI * step * k * (2 * center - k));
    }
    return data;
  }

  /** Multiplies one complex entry by exp(j angle). */
  static void turn(double[] data, int k, double angle) {
    multiply(data, k, Math.cos(angle), Math.sin(angle));
  }

  private static void multiply(double[] data, int k, double re, double im) {
    set(data, k, data[2 * k] * re - data[2 * k + 1] * im, data[2 * k] * im + data[2 * k + 1] * re);
  }

  private static void set(double[] data, int k, double re, double im) {
    data[2 * k] = re;
    data[2 * k + 1] = im;
  }
}
