package org.mdsp.fourier;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.fourier.internal.Centred.Formula;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** A complex image, as a real and an imaginary image of one size. */
public class ComplexImage {
  private static final int CHUNK = 1 << 13;

  private final Grid[] parts;

  ComplexImage(Grid[] parts) {
    this.parts = parts;
  }

  /** The real and the imaginary grid. */
  Grid[] parts() {
    return parts;
  }

  /** Two images of one size as one; float images stored by planes are not copied. */
  public static ComplexImage of(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    Grid re = Grid.of(real);
    return new ComplexImage(new Grid[] {re, Fft.matching(Grid.of(imaginary), re)});
  }

  /** The real parts, without a copy. */
  public final Img<FloatType> real() {
    return parts()[0];
  }

  /** The imaginary parts, without a copy. */
  public final Img<FloatType> imaginary() {
    return parts()[1];
  }

  /** |X|. */
  public final Img<FloatType> magnitude() {
    return map(ComplexImage::magnitudes, 1);
  }

  /** ln(1 + |X|). */
  public final Img<FloatType> logMagnitude() {
    return map(ComplexImage::logarithms, 1);
  }

  /** The angle of X in radians, from -pi to pi; 0 where X is 0. */
  public final Img<FloatType> phase() {
    return map(ComplexImage::angles, -1);
  }

  /** |X|^2. */
  public final Img<FloatType> power() {
    return map(ComplexImage::powers, 1);
  }

  private static void magnitudes(float[] re, float[] im, int count) {
    for (int i = 0; i < count; i++) {
      re[i] = (float) Math.sqrt((double) re[i] * re[i] + (double) im[i] * im[i]);
    }
  }

  /** Math.log is several times faster than Math.log1p, and as good as a float from 1e-7 on. */
  private static void logarithms(float[] re, float[] im, int count) {
    magnitudes(re, im, count);
    for (int i = 0; i < count; i++) {
      re[i] = re[i] < 1e-7f ? re[i] : (float) Math.log(1.0 + re[i]);
    }
  }

  /** Adding zero turns -0.0 into 0.0, whose sign would otherwise choose between -pi, 0 and pi. */
  private static void angles(float[] re, float[] im, int count) {
    for (int i = 0; i < count; i++) {
      re[i] = (float) Math.atan2(im[i] + 0f, re[i] + 0f);
    }
  }

  private static void powers(float[] re, float[] im, int count) {
    for (int i = 0; i < count; i++) {
      re[i] = re[i] * re[i] + im[i] * im[i];
    }
  }

  /** A formula's value at every sample; conjugation multiplies that by the parity. */
  Grid map(Formula formula, int parity) {
    Grid[] both = parts();
    Grid result = Grid.create(both[0].shape());
    for (int p = 0; p < result.planeCount(); p++) {
      float[] re = both[0].plane(p);
      float[] im = both[1].plane(p);
      float[] out = result.plane(p);
      Parallel.ranges(
          out.length,
          CHUNK,
          (from, to) -> {
            float[] values = Arrays.copyOfRange(re, from, to);
            formula.apply(values, Arrays.copyOfRange(im, from, to), to - from);
            System.arraycopy(values, 0, out, from, to - from);
          });
    }
    return result;
  }
}
