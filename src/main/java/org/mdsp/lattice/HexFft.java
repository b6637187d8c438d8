package org.mdsp.lattice;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.fourier.ComplexImage;
import org.mdsp.fourier.FftAlgorithm;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.HexDft;
import org.mdsp.lattice.internal.Raster;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/**
 * The DFT of a hexagonal image of any size, X(f) = sum of x(p) exp(-j 2 pi f.p), where p is a
 * sample's true position from the first one. Immutable.
 *
 * <p>The spectrum has one bin for each sample. They fill the hexagonal baseband, on a plane with
 * zero frequency at its centre and zeros outside the hexagon. Further axes of a stack are
 * transformed too.
 */
public final class HexFft {
  private final Raster raster;
  private final HexDft dft;

  private HexFft(Raster raster) {
    this.raster = raster;
    dft = new HexDft(raster, FftAlgorithm.AUTO);
  }

  /** The transform of images with this one's lattice, width and height. */
  public static HexFft of(Signal hexagonal) {
    return new HexFft(Geometry.hexagonal(hexagonal, "this FFT").raster());
  }

  /** The spectrum of a real image. NaN and infinite samples are filled from their neighbours. */
  public ComplexImage forward(RandomAccessibleInterval<? extends RealType<?>> image) {
    return dft.forward(Missing.of(Grid.stored(image)).filled(), null);
  }

  /** The real part of a spectrum's image, as staggered rows. */
  public Img<FloatType> inverse(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    Grid re = Missing.of(Grid.of(real)).filled();
    return dft.inverse(re, Missing.of(Grid.of(imaginary)).filled(), false)[0];
  }

  /**
   * The frequency of a column (axis 0) or row (axis 1) of the spectrum, in cycles per pixel of the
   * square grid.
   */
  public double frequency(int axis, int index) {
    int d = raster.axis(axis);
    return (index - dft.shape()[axis] / 2) / (raster.size(d) * raster.step(d).getNorm());
  }
}
