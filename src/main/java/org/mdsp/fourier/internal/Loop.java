package org.mdsp.fourier.internal;

/**
 * The inner loops of the FFT, each over the first {@code n} lanes of up to four rows.
 *
 * <p>HotSpot vectorises a loop only if all its arrays share one index and its body is small. So a
 * butterfly of radix p is cut up: a "fold" takes the real DFT of the p real rows, and again of the
 * imaginary rows, leaving cosine sums in rows k and sine sums in rows p - k; a "cross" then joins
 * those two into outputs k and p - k, and applies their twiddle factors.
 *
 * <p>JDK 17 also leaves some loops scalar, ten times slower, if their factors are constants or if
 * it inlines them into a caller. Hence the factors are arguments, and all loops share one signature
 * and one virtual call, which has too many targets to be inlined.
 */
enum Loop {
  /** (a, b) becomes (u (a + b), v (a - b)). */
  FOLD2 {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        float x = a[i];
        float y = b[i];
        a[i] = u * (x + y);
        b[i] = v * (x - y);
      }
    }
  },

  /** The fold of three rows; u and v are the cosine and sine of a third of a turn. */
  FOLD3 {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        float x = a[i];
        float sum = b[i] + c[i];
        float difference = b[i] - c[i];
        a[i] = x + sum;
        b[i] = x + u * sum;
        c[i] = v * difference;
      }
    }
  },

  /** The fold of four rows. */
  FOLD4 {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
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
  },

  /** The cosine sums of five rows, b and c being sums of two; the cosines are u + v and u - v. */
  COSINES5 {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        float x = a[i];
        float sum = b[i] + c[i];
        float spread = v * (b[i] - c[i]);
        float middle = x + u * sum;
        a[i] = x + sum;
        b[i] = middle + spread;
        c[i] = middle - spread;
      }
    }
  },

  /** The complex rows p = a + jb and q = c + jd become p - jq and p + jq. */
  CROSS {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        float pr = a[i];
        float pi = b[i];
        float qr = c[i];
        float qi = d[i];
        a[i] = pr + qi;
        b[i] = pi - qr;
        c[i] = pr - qi;
        d[i] = pi + qr;
      }
    }
  },

  /** The same, with the results multiplied by u + jv and by w + jz. */
  CROSS_AND_ROTATE {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        float pr = a[i] + d[i];
        float pi = b[i] - c[i];
        float qr = a[i] - d[i];
        float qi = b[i] + c[i];
        a[i] = u * pr - v * pi;
        b[i] = u * pi + v * pr;
        c[i] = w * qr - z * qi;
        d[i] = w * qi + z * qr;
      }
    }
  },

  /** Multiplies a + jb by u + jv. */
  ROTATE {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        float x = a[i];
        float y = b[i];
        a[i] = u * x - v * y;
        b[i] = u * y + v * x;
      }
    }
  },

  /** Adds u b to a. */
  ADD_ONE {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        a[i] += u * b[i];
      }
    }
  },

  /** Adds u b + v c + w d to a. */
  ADD_THREE {
    @Override
    void loop(
        float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
      for (int i = 0; i < n; i++) {
        a[i] += u * b[i] + v * c[i] + w * d[i];
      }
    }
  };

  private static final Loop[] ALL = values();

  abstract void loop(
      float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n);

  /** Runs a loop over two rows. */
  final void run(float[] a, float[] b, float u, float v, int n) {
    run(a, b, null, null, u, v, 0, 0, n);
  }

  /** Runs a loop that has at most two factors. */
  final void run(float[] a, float[] b, float[] c, float[] d, float u, float v, int n) {
    run(a, b, c, d, u, v, 0, 0, n);
  }

  /** Runs any loop. The look-up hides from the compiler which one this is. */
  final void run(
      float[] a, float[] b, float[] c, float[] d, float u, float v, float w, float z, int n) {
    ALL[ordinal()].loop(a, b, c, d, u, v, w, z, n);
  }
}
