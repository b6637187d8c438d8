package org.mdsp.fourier;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** A complex image, as a real and an imaginary image of one size. */
public class ComplexImage {
  final Grid re;
  final Grid im;

  private interface Formula {
    double of(double re, double im);
  }

  ComplexImage(Grid re, Grid im) {
    this.re = re;
    this.im = im;
  }

  /** The real parts, without a copy. */
  public final Img<FloatType> real() {
    return re;
  }

  /** The imaginary parts, without a copy. */
  public final Img<FloatType> imaginary() {
    return im;
  }

  /** |X|. */
  public final Img<FloatType> magnitude() {
    return map((a, b) -> Math.sqrt(a * a + b * b));
  }

  /** ln(1 + |X|). */
  public final Img<FloatType> logMagnitude() {
    return map((a, b) -> logOnePlus(Math.sqrt(a * a + b * b)));
  }

  /** Math.log is several times faster than Math.log1p, and as good as a float from 1e-7 on. */
  private static double logOnePlus(double x) {
    return x < 1e-7 ? x : Math.log(1 + x);
  }

  /** The angle of X in radians, from -pi to pi; 0 where X is 0. */
  public final Img<FloatType> phase() {
    // Adding zero turns -0.0 into 0.0, whose sign would otherwise choose between -pi, 0 and pi.
    return map((a, b) -> Math.atan2(b + 0.0, a + 0.0));
  }

  /** |X|^2. */
  public final Img<FloatType> power() {
    return map((a, b) -> a * a + b * b);
  }

  private Grid map(Formula formula) {
    Grid result = Grid.create(re.shape());
    for (int p = 0; p < re.planeCount(); p++) {
      float[] a = re.plane(p);
      float[] b = im.plane(p);
      float[] out = result.plane(p);
      Parallel.ranges(
          out.length,
          1 << 15,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              out[i] = (float) formula.of(a[i], b[i]);
            }
          });
    }
    return result;
  }
}
