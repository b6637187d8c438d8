package org.mdsp.fourier;

import java.util.Arrays;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.fourier.internal.Centred;
import org.mdsp.fourier.internal.Classical;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.Taper;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;

/**
 * The discrete Fourier transform, X(k) = sum of w(n) x(n) exp(-j 2 pi k n / N), of an image of any
 * size, without padding. NaN and infinite samples are filled from their neighbours. Immutable.
 *
 * <pre>{@code
 * Spectrum spectrum = Fft.of(image);
 * Img<FloatType> rows = Fft.along(0).window(Window.hann()).forward(image).power();
 * }</pre>
 */
public final class Fft {
  /** The chosen axes; null for all. */
  private final int[] chosen;

  private final Window window;
  private final FftAlgorithm algorithm;

  private Fft(int[] chosen, Window window, FftAlgorithm algorithm) {
    this.algorithm = algorithm;
    this.chosen = chosen;
    this.window = window;
  }

  /** The spectrum of a real image along all its axes. */
  public static Spectrum of(RandomAccessibleInterval<? extends RealType<?>> image) {
    return allAxes().forward(image);
  }

  /** The transform along every axis. */
  public static Fft allAxes() {
    return new Fft(null, Window.rectangular(), FftAlgorithm.AUTO);
  }

  /** The transform along some axes, counted from zero. */
  public static Fft along(int... axes) {
    if (axes.length == 0) {
      throw new InputException("A transform needs an axis; name one, such as 0 for x.");
    }
    return new Fft(axes.clone(), Window.rectangular(), FftAlgorithm.AUTO);
  }

  /** With the image first multiplied, along each transformed axis, by a periodic window. */
  public Fft window(Window taper) {
    return new Fft(chosen, Objects.requireNonNull(taper), algorithm);
  }

  /** With the forward transform computed by another algorithm. */
  public Fft algorithm(FftAlgorithm method) {
    return new Fft(chosen, window, Objects.requireNonNull(method));
  }

  /** The spectrum of a real image. */
  public Spectrum forward(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Grid.of(image);
    boolean[] axes = axes(grid);
    if (!algorithm.isRowColumn()) {
      return new Spectrum(Classical.forward(algorithm, prepare(grid, axes), null, axes), axes);
    }
    Centred centred = new Centred(grid.shape(), axes);
    return new Spectrum(grid.shape(), axes, centred.forwardReal(prepare(grid, axes)));
  }

  /** The spectrum of a complex image. */
  public Spectrum forward(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    Grid re = Grid.of(real);
    Grid im = matching(Grid.of(imaginary), re);
    boolean[] axes = axes(re);
    Grid a = prepare(re, axes);
    Grid b = prepare(im, axes);
    Grid[] parts =
        algorithm.isRowColumn()
            ? new Centred(re.shape(), axes).forward(a, b)
            : Classical.forward(algorithm, a, b, axes);
    return new Spectrum(parts, axes);
  }

  /** Two images, such as those of a saved or edited spectrum, as a spectrum along these axes. */
  public Spectrum asSpectrum(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    Grid re = Grid.of(real);
    Grid im = matching(Grid.of(imaginary), re);
    boolean[] axes = axes(re);
    Grid[] parts = {Missing.of(re, axes).filled(), Missing.of(im, axes).filled()};
    return new Spectrum(parts, axes);
  }

  static Grid matching(Grid im, Grid re) {
    if (!Arrays.equals(re.shape(), im.shape())) {
      throw new InputException(
          "The real part is %s and the imaginary part %s; give them one size.",
          Names.size(re.shape()), Names.size(im.shape()));
    }
    return im;
  }

  private Grid prepare(Grid grid, boolean[] axes) {
    Grid filled = Missing.of(grid, axes).filled();
    return window.type() == WindowType.RECTANGULAR
        ? filled
        : Taper.apply(filled, axes, window::periodic);
  }

  private boolean[] axes(Grid grid) {
    int count = grid.numDimensions();
    if (chosen == null) {
      return ComplexFft.allAxes(count);
    }
    boolean[] axes = new boolean[count];
    for (int axis : chosen) {
      if (axis < 0 || axis >= count) {
        throw new InputException("The image has no axis %d; choose from 0 to %d.", axis, count - 1);
      }
      axes[axis] = true;
    }
    return axes;
  }
}
