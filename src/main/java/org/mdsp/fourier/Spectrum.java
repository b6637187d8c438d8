package org.mdsp.fourier;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.fourier.internal.Centred;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;

/** An unscaled DFT, centred: along each transformed axis of n samples, DC is at floor(n / 2). */
public final class Spectrum extends ComplexImage {
  private final int[] shape;
  private final boolean[] axes;

  /**
   * A real image's spectrum is kept as the half that implies the rest, until its parts are read.
   */
  private HalfSpectrum half;

  private Grid[] whole;

  Spectrum(Grid[] whole, boolean[] axes) {
    this(whole[0].shape(), axes, null);
    this.whole = whole;
  }

  Spectrum(int[] shape, boolean[] axes, HalfSpectrum half) {
    super(null);
    this.shape = shape;
    this.axes = axes;
    this.half = half;
  }

  @Override
  synchronized Grid[] parts() {
    if (whole == null) {
      whole = centred().whole(half);
      half = null;
    }
    return whole;
  }

  @Override
  synchronized Grid map(Centred.Formula formula, int parity) {
    return half == null ? super.map(formula, parity) : centred().view(half, formula, parity);
  }

  private Centred centred() {
    return new Centred(shape, axes);
  }

  /** The frequency at an index along a transformed axis, in cycles per sample. */
  public double frequency(int axis, int index) {
    if (axis < 0 || axis >= axes.length || !axes[axis]) {
      throw new InputException("Axis %d was not transformed, so it has no frequencies.", axis);
    }
    return (index - shape[axis] / 2) / (double) shape[axis];
  }

  /** This spectrum times a centred, real gain of its size, or of the size of one xy plane. */
  public Spectrum multiply(RandomAccessibleInterval<? extends RealType<?>> gain) {
    Grid re = parts()[0];
    Grid factors = Missing.of(Grid.of(gain)).filled();
    boolean onePlane =
        factors.planeCount() == 1
            && factors.width() == re.width()
            && factors.height() == re.height();
    if (!onePlane && !Arrays.equals(factors.shape(), re.shape())) {
      throw new InputException(
          "The mask is %s and the spectrum %s; make the mask from a view of this spectrum.",
          Names.size(factors.shape()), Names.size(re.shape()));
    }
    return new Spectrum(new Grid[] {product(re, factors), product(parts()[1], factors)}, axes);
  }

  private static Grid product(Grid values, Grid factors) {
    Grid result = Grid.create(values.shape());
    for (int p = 0; p < values.planeCount(); p++) {
      float[] a = values.plane(p);
      float[] b = factors.plane(p % factors.planeCount());
      float[] out = result.plane(p);
      for (int i = 0; i < out.length; i++) {
        out[i] = a[i] * b[i];
      }
    }
    return result;
  }

  /** The real part of the inverse transform: the image, if that was real. */
  public synchronized Img<FloatType> inverse() {
    return half == null
        ? centred().inverseReal(whole[0], whole[1], asymmetry -> {})
        : centred().inverseReal(half);
  }

  /** The whole inverse transform. */
  public ComplexImage inverseComplex() {
    return new ComplexImage(centred().inverse(parts()[0], parts()[1]));
  }
}
