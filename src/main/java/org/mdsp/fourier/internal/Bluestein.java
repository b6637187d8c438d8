package org.mdsp.fourier.internal;

import java.util.Arrays;

/**
 * A DFT of any length n as a convolution of a fast length. With the chirp c(k) = exp(-j pi k^2 /
 * n), X(k) = c(k) times the sum of x(q) c(q) conj(c(k - q)).
 */
final class Bluestein {
  private final int size;
  private final int padded;
  private final ColumnFft fast;
  private final float[] chirp;
  private final float[] response;

  Bluestein(int size) {
    this.size = size;
    padded = FastLength.atLeast(2L * size - 1);
    fast = new ColumnFft(padded);
    chirp = new float[2 * size];
    double[] kernel = new double[2 * padded];
    for (int k = 0; k < size; k++) {
      double angle = Math.PI * ((long) k * k % (2L * size)) / size;
      chirp[2 * k] = (float) Math.cos(angle);
      chirp[2 * k + 1] = (float) -Math.sin(angle);
      for (int at : new int[] {k, (padded - k) % padded}) {
        kernel[2 * at] = Math.cos(angle) / padded;
        kernel[2 * at + 1] = Math.sin(angle) / padded;
      }
    }
    DoubleFft.of(padded).forward(kernel);
    response = new float[2 * padded];
    for (int i = 0; i < response.length; i++) {
      response[i] = (float) kernel[i];
    }
  }

  int spareRows() {
    return padded;
  }

  /** Transforms the rows {@code first + k stride}, working in the rows from {@code spare} on. */
  void transform(float[][] re, float[][] im, int first, int stride, int spare, int lanes) {
    exchange(re, im, first, stride, spare);
    multiply(re, im, spare, chirp, lanes);
    for (int k = spare + size; k < spare + padded; k++) {
      Arrays.fill(re[k], 0, lanes, 0);
      Arrays.fill(im[k], 0, lanes, 0);
    }
    fast.transform(re, im, spare, lanes);
    multiply(re, im, spare, response, lanes);
    fast.transform(im, re, spare, lanes);
    multiply(re, im, spare, chirp, lanes);
    exchange(re, im, first, stride, spare);
  }

  private void exchange(float[][] re, float[][] im, int first, int stride, int spare) {
    for (int k = 0; k < size; k++) {
      ColumnFft.swap(re, first + k * stride, spare + k);
      ColumnFft.swap(im, first + k * stride, spare + k);
    }
  }

  private static void multiply(float[][] re, float[][] im, int base, float[] factors, int lanes) {
    for (int k = 0; 2 * k < factors.length; k++) {
      Loop.ROTATE.run(re[base + k], im[base + k], factors[2 * k], factors[2 * k + 1], lanes);
    }
  }
}
