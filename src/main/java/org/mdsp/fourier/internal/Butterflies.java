package org.mdsp.fourier.internal;

/**
 * The inner loops of the FFT, each over the first {@code n} lanes of a few rows.
 *
 * <p>HotSpot vectorises a loop only if all its arrays share one index and its body is small. So a
 * butterfly of radix p is cut up: a "fold" takes the real DFT of the p real rows, and again of the
 * imaginary rows, leaving cosine sums in rows k and sine sums in rows p - k; a "cross" then joins
 * those two into outputs k and p - k, and applies their twiddle factors.
 */
final class Butterflies {
  private static final float SIN_3 = (float) Math.sin(2 * Math.PI / 3);
  private static final float COS_5 = (float) (Math.sqrt(5) / 4);

  private Butterflies() {}

  static void fold2(float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  static void fold3(float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      float x = a[i];
      float sum = b[i] + c[i];
      float difference = b[i] - c[i];
      a[i] = x + sum;
      b[i] = x - 0.5f * sum;
      c[i] = SIN_3 * difference;
    }
  }

  static void fold4(float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      float even = a[i] + c[i];
      float odd = b[i] + d[i];
      float cosine = a[i] - c[i];
      float sine = b[i] - d[i];
      a[i] = even + odd;
      b[i] = cosine;
      c[i] = even - odd;
      d[i] = sine;
    }
  }

  /**
   * The first half of a fold of five rows, which as one loop would be too large. The sines are
   * arguments because JDK 17 leaves the loop scalar if they are constants.
   */
  static void sines5(float[] b, float[] c, float[] d, float[] e, float sin1, float sin2, int n) {
    for (int i = 0; i < n; i++) {
      float x1 = b[i];
      float x2 = c[i];
      float x3 = d[i];
      float x4 = e[i];
      float outer = x1 - x4;
      float inner = x2 - x3;
      b[i] = x1 + x4;
      c[i] = x2 + x3;
      d[i] = sin2 * outer - sin1 * inner;
      e[i] = sin2 * inner + sin1 * outer;
    }
  }

  static void cosines5(float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      float x = a[i];
      float sum = b[i] + c[i];
      float spread = COS_5 * (b[i] - c[i]);
      float middle = x - 0.25f * sum;
      a[i] = x + sum;
      b[i] = middle + spread;
      c[i] = middle - spread;
    }
  }

  /** (a, b) becomes (a - jb, a + jb). */
  static void cross(float[] ar, float[] ai, float[] br, float[] bi, int n) {
    for (int i = 0; i < n; i++) {
      float xr = ar[i];
      float xi = ai[i];
      float yr = br[i];
      float yi = bi[i];
      ar[i] = xr + yi;
      ai[i] = xi - yr;
      br[i] = xr - yi;
      bi[i] = xi + yr;
    }
  }

  /** (a, b) becomes (u (a - jb), v (a + jb)). */
  static void cross(
      float[] ar,
      float[] ai,
      float[] br,
      float[] bi,
      float ur,
      float ui,
      float vr,
      float vi,
      int n) {
    for (int i = 0; i < n; i++) {
      float pr = ar[i] + bi[i];
      float pi = ai[i] - br[i];
      float qr = ar[i] - bi[i];
      float qi = ai[i] + br[i];
      ar[i] = ur * pr - ui * pi;
      ai[i] = ur * pi + ui * pr;
      br[i] = vr * qr - vi * qi;
      bi[i] = vr * qi + vi * qr;
    }
  }

  /** Multiplies a row by the complex number w. */
  static void rotate(float[] re, float[] im, float wr, float wi, int n) {
    for (int i = 0; i < n; i++) {
      float x = re[i];
      float y = im[i];
      re[i] = wr * x - wi * y;
      im[i] = wr * y + wi * x;
    }
  }

  /** (a, b) becomes scale (a + b, a - b). */
  static void fold2(float[] a, float[] b, float scale, int n) {
    for (int i = 0; i < n; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = scale * (x + y);
      b[i] = scale * (x - y);
    }
  }

  static void scale(float[] a, float scale, int n) {
    for (int i = 0; i < n; i++) {
      a[i] *= scale;
    }
  }

  /** Adds u a to the sum. */
  static void add(float[] sum, float u, float[] a, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += u * a[i];
    }
  }

  /** Adds u a + v b + w c to the sum. */
  static void add(float[] sum, float u, float[] a, float v, float[] b, float w, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += u * a[i] + v * b[i] + w * c[i];
    }
  }
}
