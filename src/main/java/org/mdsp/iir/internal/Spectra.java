package org.mdsp.iir.internal;

import java.util.List;
import java.util.function.Function;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.iir.IirFilter;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/** Arithmetic, in place, on arrays of interleaved complex numbers. */
public final class Spectra {
  private Spectra() {}

  /** Multiplies a by b. */
  public static void multiply(double[] a, double[] b) {
    for (int i = 0; i < a.length; i += 2) {
      double re = a[i] * b[i] - a[i + 1] * b[i + 1];
      a[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
      a[i] = re;
    }
  }

  /** Divides a by b. */
  public static void divide(double[] a, double[] b) {
    for (int i = 0; i < a.length; i += 2) {
      double power = b[i] * b[i] + b[i + 1] * b[i + 1];
      double re = (a[i] * b[i] + a[i + 1] * b[i + 1]) / power;
      a[i + 1] = (a[i + 1] * b[i] - a[i] * b[i + 1]) / power;
      a[i] = re;
    }
  }

  /** The product, or else the sum, of the spectra of some parts. */
  public static <T> double[] connect(
      boolean product, List<T> parts, Function<T, double[]> spectrum) {
    double[] whole = spectrum.apply(parts.get(0));
    for (T part : parts.subList(1, parts.size())) {
      if (product) {
        multiply(whole, spectrum.apply(part));
      } else {
        Doubles.add(whole, 1, spectrum.apply(part));
      }
    }
    return whole;
  }

  /** A filter's response at the bins of a DFT of this shape. */
  public static double[] of(IirFilter filter, int... shape) {
    Job.current().checkCancelled();
    if (filter.form() != IirFilter.Form.RATIO) {
      return connect(filter.form() == IirFilter.Form.CASCADE, filter.parts(), p -> of(p, shape));
    }
    double[] h = Mask.of(filter.numerator()).spectrum(shape);
    divide(h, Mask.of(filter.denominator()).spectrum(shape));
    return h;
  }

  /**
   * Turns log |B| at the bins of a 1-D or 2-D DFT into the B of minimum phase, whose cepstrum lies
   * in the half-plane y &gt; 0 or y = 0, x &gt;= 0.
   */
  public static void minimumPhase(double[] logMagnitude, int width, int height) {
    DoubleFft fft = DoubleFft.of(width, height);
    fft.inverse(logMagnitude);
    for (int i = 0; i < width * height; i++) {
      int side = 2 * (i / width) % height == 0 ? side(i % width, width) : side(i / width, height);
      logMagnitude[2 * i] *= side;
      logMagnitude[2 * i + 1] *= side;
    }
    fft.forward(logMagnitude);
    for (int i = 0; i < logMagnitude.length; i += 2) {
      double magnitude = Math.exp(logMagnitude[i]);
      logMagnitude[i] = magnitude * Math.cos(logMagnitude[i + 1]);
      logMagnitude[i + 1] = magnitude * Math.sin(logMagnitude[i + 1]);
    }
  }

  private static int side(int index, int length) {
    return 2 * index % length == 0 ? 1 : 2 * index < length ? 2 : 0;
  }
}
