package org.mdsp.fourier.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * The transform of a real plane whose odd rows are displaced along x by s samples: X(k, l) = sum of
 * x(i, j) exp(-j 2 pi (k (i + s (j mod 2)) / W + l j / H)). The displacement is a phase between the
 * transforms of the rows and those of the columns.
 *
 * <p>A spectrum is a real and an imaginary grid of the bins k from 0 to W / 2 and l from 0 to H -
 * 1, in that order.
 */
public final class StaggeredFft {
  private final RealFft rows;
  private final ComplexFft columns;
  private final int width;
  private final int height;
  private final float[] cos;
  private final float[] sin;

  /** A plan for planes of one size, which threads may share. */
  public StaggeredFft(int width, int height, double displacement) {
    this.width = width;
    this.height = height;
    cos = new float[width / 2 + 1];
    sin = new float[cos.length];
    rows = RealFft.of(new int[] {width, height}, new boolean[] {true, false});
    columns = ComplexFft.of(new int[] {cos.length, height}, new boolean[] {false, true});
    for (int k = 0; k < cos.length; k++) {
      cos[k] = (float) Math.cos(2 * Math.PI * k * displacement / width);
      sin[k] = (float) -Math.sin(2 * Math.PI * k * displacement / width);
    }
  }

  /** A spectrum of zeros, whose one part is laid out as described above. */
  public HalfSpectrum newSpectrum() {
    return rows.newSpectrum();
  }

  /** The unscaled forward transform, written into a spectrum. */
  public void forward(Grid image, HalfSpectrum into) {
    rows.forward(image, into);
    displace(into, 1);
    columns.forward(into.re, into.im);
  }

  /** The real part of the inverse transform. It <em>destroys</em> the spectrum. */
  public Grid inverse(HalfSpectrum spectrum) {
    columns.inverse(spectrum.re, spectrum.im);
    displace(spectrum, -1);
    for (int j = 0; j < height; j++) {
      spectrum.im(0)[j * cos.length] = 0;
      if (width % 2 == 0) {
        spectrum.im(0)[j * cos.length + width / 2] = 0;
      }
    }
    return rows.inverse(spectrum);
  }

  private void displace(HalfSpectrum spectrum, float sign) {
    int count = cos.length;
    float[] re = spectrum.re(0);
    float[] im = spectrum.im(0);
    Parallel.ranges(
        height / 2,
        Math.max(1, (1 << 16) / count),
        (from, to) -> {
          // The loop is vectorised only if all its arrays share one index.
          float[] a = new float[count];
          float[] b = new float[count];
          for (int j = 2 * from + 1; j < 2 * to; j += 2) {
            System.arraycopy(re, j * count, a, 0, count);
            System.arraycopy(im, j * count, b, 0, count);
            rotate(a, b, cos, sin, sign);
            System.arraycopy(a, 0, re, j * count, count);
            System.arraycopy(b, 0, im, j * count, count);
          }
        });
  }

  private static void rotate(float[] re, float[] im, float[] cos, float[] sin, float sign) {
    for (int k = 0; k < re.length; k++) {
      float a = re[k];
      float b = im[k];
      float s = sign * sin[k];
      re[k] = a * cos[k] - b * s;
      im[k] = a * s + b * cos[k];
    }
  }
}
