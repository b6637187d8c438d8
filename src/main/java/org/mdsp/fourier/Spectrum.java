package org.mdsp.fourier;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.fourier.internal.Centred;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;

/** An unscaled DFT, centred: along each transformed axis of n samples, DC is at floor(n / 2). */
public final class Spectrum extends ComplexImage {
  private final boolean[] axes;

  Spectrum(Grid re, Grid im, boolean[] axes) {
    super(re, im);
    this.axes = axes;
  }

  /** The frequency at an index along a transformed axis, in cycles per sample. */
  public double frequency(int axis, int index) {
    if (axis < 0 || axis >= axes.length || !axes[axis]) {
      throw new InputException("Axis %d was not transformed, so it has no frequencies.", axis);
    }
    return (index - re.size(axis) / 2) / (double) re.size(axis);
  }

  /** This spectrum times a centred, real gain of its size, or of the size of one xy plane. */
  public Spectrum multiply(RandomAccessibleInterval<? extends RealType<?>> gain) {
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
    return new Spectrum(product(re, factors), product(im, factors), axes);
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
  public Img<FloatType> inverse() {
    return new Centred(re.shape(), axes).inverseReal(re, im, asymmetry -> {});
  }

  /** The whole inverse transform. */
  public ComplexImage inverseComplex() {
    Grid[] parts = new Centred(re.shape(), axes).inverse(re, im);
    return new ComplexImage(parts[0], parts[1]);
  }
}
