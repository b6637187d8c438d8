package org.mdsp.fourier.internal;

import java.util.function.ToDoubleFunction;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * The spectrum of a real grid, without the bins that X(-k) = conj X(k) implies. Mutable: the
 * operations work in place and return this spectrum.
 *
 * <p>Bins lie in {@link #parts} pairs of arrays, in an order that is the same for all spectra of
 * one shape and otherwise private. For a formula of your own, loop over {@link #re} and {@link #im}
 * in {@link #forEach}, and ask {@link #frequency} where a bin lies.
 */
public final class HalfSpectrum {
  private static final int CHUNK = 1 << 16;

  final Layout layout;
  final Grid re;
  final Grid im;

  /** Work on the bins {@code from <= i < to} of one part. */
  @FunctionalInterface
  public interface Bins {
    /** Does the work. */
    void run(int part, int from, int to);
  }

  HalfSpectrum(Layout layout) {
    this.layout = layout;
    re = Grid.create(layout.stored);
    im = Grid.create(layout.stored);
  }

  /** The number of arrays that hold the bins. */
  public int parts() {
    return re.planeCount();
  }

  /** The real parts of some bins; every entry is a bin. */
  public float[] re(int part) {
    return re.plane(part);
  }

  /** The imaginary parts of the same bins. */
  public float[] im(int part) {
    return im.plane(part);
  }

  /** A bin's number along an axis, from 0 to n - 1; its position if that is not transformed. */
  public int index(int axis, int part, int i) {
    return layout.index(axis, part, i);
  }

  /** A bin's frequency in cycles per sample, in [-0.5, 0.5); 0 along an axis not transformed. */
  public double frequency(int axis, int part, int i) {
    return axis < layout.axes.length && layout.axes[axis]
        ? ComplexFft.frequency(index(axis, part, i), layout.shape[axis])
        : 0;
  }

  /** How many bins of the full spectrum this one stands for, 1 or 2: its weight in a sum. */
  public int multiplicity(int part, int i) {
    int k = index(layout.halved, part, i);
    return k == 0 || 2 * k == layout.shape[layout.halved] ? 1 : 2;
  }

  /** The real part of any bin of the full spectrum. Bin numbers wrap round. */
  public float realAt(int... bin) {
    return at(re, bin, isImplied(bin));
  }

  /** The imaginary part of any bin of the full spectrum. Bin numbers wrap round. */
  public float imaginaryAt(int... bin) {
    return isImplied(bin) ? -at(im, bin, true) : at(im, bin, false);
  }

  private boolean isImplied(int[] bin) {
    int n = layout.shape[layout.halved];
    return Math.floorMod(bin[layout.halved], n) > n / 2;
  }

  private float at(Grid values, int[] bin, boolean mirrored) {
    int plane = 0;
    int i = 0;
    for (int d = layout.shape.length - 1; d >= 0; d--) {
      int k = Math.floorMod(mirrored && layout.axes[d] ? -bin[d] : bin[d], layout.shape[d]);
      if (d >= 2) {
        plane = plane * layout.stored[d] + k;
      } else {
        i += layout.place(d) == 0 ? k : k * layout.stored[0];
      }
    }
    return values.plane(plane)[i];
  }

  /** Visits all bins, in ranges shared among the threads. */
  public HalfSpectrum forEach(Bins task) {
    int area = re(0).length;
    int chunks = (area - 1) / CHUNK + 1;
    Parallel.ranges(
        parts() * chunks,
        Math.max(1, CHUNK / area),
        (first, last) -> {
          for (int k = first; k < last; k++) {
            int from = k % chunks * CHUNK;
            task.run(k / chunks, from, from + Math.min(CHUNK, area - from));
          }
        });
    return this;
  }

  /** Multiplies by another spectrum: circular convolution. */
  public HalfSpectrum multiply(HalfSpectrum other) {
    return multiply(other, 1);
  }

  /** Multiplies by the conjugate of another spectrum: circular correlation. */
  public HalfSpectrum multiplyConjugate(HalfSpectrum other) {
    return multiply(other, -1);
  }

  private HalfSpectrum multiply(HalfSpectrum other, float sign) {
    layout.check(other.layout);
    return forEach(
        (p, from, to) -> multiply(re(p), im(p), other.re(p), other.im(p), sign, from, to));
  }

  private static void multiply(
      float[] ar, float[] ai, float[] br, float[] bi, float sign, int from, int to) {
    for (int i = from; i < to; i++) {
      float xr = ar[i];
      float xi = ai[i];
      float yr = br[i];
      float yi = sign * bi[i];
      ar[i] = xr * yr - xi * yi;
      ai[i] = xr * yi + xi * yr;
    }
  }

  /**
   * Multiplies by a real, even function of the frequencies along all axes, in cycles per sample.
   * Several threads call it, and reuse its argument.
   */
  public HalfSpectrum multiply(ToDoubleFunction<double[]> gain) {
    return forEach(
        (part, from, to) -> {
          double[] frequencies = new double[layout.shape.length];
          float[] real = re(part);
          float[] imaginary = im(part);
          for (int i = from; i < to; i++) {
            for (int d = 0; d < frequencies.length; d++) {
              frequencies[d] = frequency(d, part, i);
            }
            float factor = (float) gain.applyAsDouble(frequencies);
            real[i] *= factor;
            imaginary[i] *= factor;
          }
        });
  }

  /** Takes the values of another spectrum. */
  public HalfSpectrum set(HalfSpectrum other) {
    layout.check(other.layout);
    return forEach(
        (part, from, to) -> {
          System.arraycopy(other.re(part), from, re(part), from, to - from);
          System.arraycopy(other.im(part), from, im(part), from, to - from);
        });
  }

  /** A new spectrum with the same values. */
  public HalfSpectrum copy() {
    return new HalfSpectrum(layout).set(this);
  }
}
