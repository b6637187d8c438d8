package org.mdsp.fourier.internal;

import java.util.Arrays;

/**
 * One stage of a decimation-in-frequency FFT: p-point butterflies on rows that lie {@code stride}
 * apart, each followed by its twiddle factors.
 */
final class Radix {
  /** Above this prime, a chirp convolution takes fewer passes than the defining sums. */
  private static final int LARGEST_DIRECT = 47;

  private static final float SIN_THIRD = (float) Math.sin(2 * Math.PI / 3);
  private static final float SIN_FIFTH = (float) Math.sin(2 * Math.PI / 5);
  private static final float SIN_TWO_FIFTHS = (float) Math.sin(4 * Math.PI / 5);
  private static final float COS_SPREAD = (float) (Math.sqrt(5) / 4);

  final int size;
  final int stride;
  private final Roots twiddles;
  private final Roots roots;
  private final Bluestein chirp;

  Radix(int size, int stride) {
    this.size = size;
    this.stride = stride;
    twiddles = stride > 1 ? new Roots(size * stride) : null;
    chirp = size > LARGEST_DIRECT ? new Bluestein(size) : null;
    roots = chirp == null && size > 5 ? new Roots(size) : null;
  }

  /** The rows of scratch space that a butterfly needs. */
  int spareRows() {
    return chirp != null ? chirp.spareRows() : size > 5 ? size : 0;
  }

  /** Butterfly {@code j} of the block that starts at row {@code base}. */
  void butterfly(float[][] re, float[][] im, int base, int j, int spare, int lanes) {
    int first = base + j;
    if (chirp != null) {
      chirp.transform(re, im, first, stride, spare, lanes);
      for (int k = 1; j > 0 && k < size; k++) {
        twiddle(re, im, first + k * stride, j * k, lanes);
      }
      return;
    }
    fold(re, first, spare, lanes);
    fold(im, first, spare, lanes);
    for (int k = 1; 2 * k < size; k++) {
      int a = first + k * stride;
      int b = first + (size - k) * stride;
      if (j == 0) {
        Loop.CROSS.run(re[a], im[a], re[b], im[b], 0, 0, lanes);
      } else {
        float[] cos = twiddles.re;
        float[] sin = twiddles.im;
        int u = j * k;
        int v = j * (size - k);
        Loop.CROSS_AND_ROTATE.run(
            re[a], im[a], re[b], im[b], cos[u], sin[u], cos[v], sin[v], lanes);
      }
    }
    if (size % 2 == 0 && j > 0) {
      twiddle(re, im, first + size / 2 * stride, j * size / 2, lanes);
    }
  }

  private void twiddle(float[][] re, float[][] im, int row, int power, int lanes) {
    Loop.ROTATE.run(re[row], im[row], twiddles.re[power], twiddles.im[power], lanes);
  }

  private void fold(float[][] x, int a, int spare, int lanes) {
    int s = stride;
    switch (size) {
      case 2:
        Loop.FOLD2.run(x[a], x[a + s], 1, 1, lanes);
        break;
      case 3:
        Loop.FOLD3.run(x[a], x[a + s], x[a + 2 * s], null, -0.5f, SIN_THIRD, lanes);
        break;
      case 4:
        Loop.FOLD4.run(x[a], x[a + s], x[a + 2 * s], x[a + 3 * s], 0, 0, lanes);
        break;
      case 5:
        Loop.FOLD2.run(x[a + s], x[a + 4 * s], 1, 1, lanes);
        Loop.FOLD2.run(x[a + 2 * s], x[a + 3 * s], 1, -1, lanes);
        Loop.ROTATE.run(x[a + 4 * s], x[a + 3 * s], SIN_FIFTH, SIN_TWO_FIFTHS, lanes);
        Loop.COSINES5.run(x[a], x[a + s], x[a + 2 * s], null, -0.25f, COS_SPREAD, lanes);
        break;
      default:
        foldOdd(x, a, spare, lanes);
    }
  }

  /** The cosine sums need only x(q) + x(p - q), and the sine sums only x(q) - x(p - q). */
  private void foldOdd(float[][] x, int first, int spare, int lanes) {
    int half = size / 2;
    for (int q = 1; q <= half; q++) {
      Loop.FOLD2.run(x[first + q * stride], x[first + (size - q) * stride], 1, 1, lanes);
    }
    for (int k = 0; k <= half; k++) {
      System.arraycopy(x[first], 0, x[spare + k], 0, lanes);
      sum(x[spare + k], x, first, 1, roots.re, k, lanes);
    }
    for (int k = 1; k <= half; k++) {
      Arrays.fill(x[spare + size - k], 0, lanes, 0);
      sum(x[spare + size - k], x, first, half + 1, roots.im, k, lanes);
    }
    for (int k = 0; k < size; k++) {
      ColumnFft.swap(x, first + k * stride, spare + k);
    }
  }

  /** Adds table(qk) x(q) over the half of the rows that starts at {@code from}. */
  private void sum(float[] sum, float[][] x, int first, int from, float[] table, int k, int lanes) {
    int end = from + size / 2;
    int q = from;
    for (; q + 3 <= end; q += 3) {
      int row = first + q * stride;
      float u = table[q * k % size];
      float v = table[(q + 1) * k % size];
      float w = table[(q + 2) * k % size];
      Loop.ADD_THREE.run(sum, x[row], x[row + stride], x[row + 2 * stride], u, v, w, 0, lanes);
    }
    for (; q < end; q++) {
      Loop.ADD_ONE.run(sum, x[first + q * stride], table[q * k % size], 0, lanes);
    }
  }

  /** The powers of exp(-j 2 pi / n). */
  private static final class Roots {
    private final float[] re;
    private final float[] im;

    Roots(int n) {
      re = new float[n];
      im = new float[n];
      re[0] = 1;
      for (int k = 1; 2 * k <= n; k++) {
        re[k] = 4L * k == n ? 0 : (float) Math.cos(2 * Math.PI * k / n);
        im[k] = 2 * k == n ? 0 : (float) -Math.sin(2 * Math.PI * k / n);
        re[n - k] = re[k];
        im[n - k] = -im[k];
      }
    }
  }
}
