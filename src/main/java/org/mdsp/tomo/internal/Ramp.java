package org.mdsp.tomo.internal;

import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.tomo.RampWindow;

/**
 * The filter |f| up to Nyquist. It is sampled in space, h(0) = 1/4 and h(n) = -1/(πn)² for odd n,
 * because samples of |f| itself would give the slice an offset.
 */
final class Ramp {
  private Ramp() {}

  /** The windowed filter's DFT of this length. */
  static double[] response(int length, RampWindow window) {
    double[] data = new double[2 * length];
    for (int i = 0; i < length; i++) {
      int n = Math.min(i, length - i);
      data[2 * i] = n == 0 ? 0.25 : n % 2 == 0 ? 0 : -1 / Math.pow(Math.PI * n, 2);
    }
    DoubleFft.of(length).forward(data);
    double[] response = new double[length];
    for (int k = 0; k < length; k++) {
      response[k] = data[2 * k] * window.gain(ComplexFft.frequency(k, length));
    }
    return response;
  }

  /** The windowed filter's taps from {@code -reach} to {@code reach}. */
  static double[] taps(int reach, RampWindow window) {
    int length = Integer.highestOneBit(reach) * 8;
    double[] response = response(length, window);
    double[] data = new double[2 * length];
    for (int k = 0; k < length; k++) {
      data[2 * k] = response[k];
    }
    DoubleFft.of(length).inverse(data);
    double[] taps = new double[2 * reach + 1];
    for (int n = -reach; n <= reach; n++) {
      taps[n + reach] = data[2 * Math.abs(n)];
    }
    return taps;
  }
}
