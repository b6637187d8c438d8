package org.mdsp.lattice.internal;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.fourier.ComplexImage;
import org.mdsp.fourier.Fft;
import org.mdsp.fourier.FftAlgorithm;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.StaggeredFft;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;

/** The DFT of grids whose planes are one hexagonal raster, along all their axes. Thread-safe. */
public final class HexDft {
  /** The last call's working spectrum, which a stack's next plane can use again. */
  private static final ThreadLocal<WeakReference<Work>> LAST = new ThreadLocal<>();

  private final Raster raster;
  private final FftAlgorithm algorithm;
  private final StaggeredFft fft;
  private final Baseband baseband;

  private static final class Work {
    private int[] shape;
    private HalfSpectrum half;
  }

  /** The algorithm is that of the forward transform. */
  public HexDft(Raster raster, FftAlgorithm algorithm) {
    this.raster = raster;
    this.algorithm = algorithm;
    fft = new StaggeredFft(raster.size(0), raster.size(1), raster.offset(1));
    baseband = new Baseband(raster);
  }

  /** The width and height of the spectrum. */
  public int[] shape() {
    return new int[] {baseband.shape()[raster.axis(0)], baseband.shape()[raster.axis(1)]};
  }

  /** The centred spectrum of finite samples; a real image has null for its imaginary part. */
  public ComplexImage forward(Grid real, Grid imaginary) {
    Grid[] parts = planes(lines(real, raster.shape(), "image"));
    if (imaginary != null) {
      Grid[] other = planes(lines(imaginary, raster.shape(), "image"));
      parts[0].add(-1, other[1]);
      parts[1].add(1, other[0]);
    }
    Grid re = raster.turn(parts[0]);
    Grid im = raster.turn(parts[1]);
    return re.planeCount() > 1
        ? across(re).algorithm(algorithm).forward(re, im)
        : ComplexImage.of(re, im);
  }

  /** The real part of a spectrum's image, and if asked its imaginary part. */
  public Grid[] inverse(Grid real, Grid imaginary, boolean complex) {
    ComplexImage planes =
        real.planeCount() > 1
            ? across(real).asSpectrum(real, imaginary).inverseComplex()
            : ComplexImage.of(real, imaginary);
    Grid re = lines(Grid.of(planes.real()), baseband.shape(), "spectrum");
    Grid im = lines(Grid.of(planes.imaginary()), baseband.shape(), "spectrum");
    // The imaginary part of x is the real part of -j x.
    return complex
        ? new Grid[] {realPart(re, im, 1), realPart(im, re, -1)}
        : new Grid[] {realPart(re, im, 1)};
  }

  private static Fft across(Grid stack) {
    return Fft.along(IntStream.range(2, stack.numDimensions()).toArray());
  }

  private Grid lines(Grid image, int[] wanted, String what) {
    Grid lines = raster.turn(image);
    if (lines.width() != wanted[0] || lines.height() != wanted[1]) {
      throw new InputException(
          "The %s is %s, but on this lattice it must be %dx%d; do not crop or scale it.",
          what, Names.size(image.shape()), wanted[raster.axis(0)], wanted[raster.axis(1)]);
    }
    return lines;
  }

  private static int[] resized(Grid stack, int[] plane) {
    int[] shape = Arrays.copyOf(stack.shape(), Math.max(2, stack.numDimensions()));
    System.arraycopy(plane, 0, shape, 0, 2);
    return shape;
  }

  private Grid[] planes(Grid image) {
    Memory.require(15.0 * image.size(), "An FFT of " + Names.size(image.shape()));
    Grid[] result = new Grid[2];
    Parallel.forEach(2, part -> result[part] = Grid.create(resized(image, baseband.shape())));
    Work work = work();
    for (int p = 0; p < image.planeCount(); p++) {
      Grid plane = Grid.wrap(image.plane(p), image.width(), image.height());
      if (algorithm.isRowColumn()) {
        fft.forward(plane, work.half);
      } else {
        byAlternateRows(plane, work.half);
      }
      baseband.spread(work.half, result[0].plane(p), result[1].plane(p));
      Job.current().progress((p + 1.0) / image.planeCount());
    }
    return result;
  }

  /** The even rows and the odd rows are each rectangular, so that any algorithm can take them. */
  private void byAlternateRows(Grid plane, HalfSpectrum half) {
    int width = plane.width();
    int height = plane.height();
    int stored = width / 2 + 1;
    Arrays.fill(half.re(0), 0);
    Arrays.fill(half.im(0), 0);
    for (int parity = 0; parity < 2; parity++) {
      Grid rows = Grid.create(width, height);
      for (int j = parity; j < height; j += 2) {
        System.arraycopy(plane.plane(0), j * width, rows.plane(0), j * width, width);
      }
      ComplexImage spectrum = Fft.allAxes().algorithm(algorithm).forward(rows);
      Grid re = Grid.of(spectrum.real());
      Grid im = Grid.of(spectrum.imaginary());
      for (int k = 0; k < stored; k++) {
        double cos = Math.cos(2 * Math.PI * k * raster.offset(parity) / width);
        double sin = -Math.sin(2 * Math.PI * k * raster.offset(parity) / width);
        for (int l = 0; l < height; l++) {
          float a = re.get((k + width / 2) % width, (l + height / 2) % height);
          float b = im.get((k + width / 2) % width, (l + height / 2) % height);
          half.re(0)[l * stored + k] += (float) (a * cos - b * sin);
          half.im(0)[l * stored + k] += (float) (a * sin + b * cos);
        }
      }
    }
  }

  private Grid realPart(Grid re, Grid im, float sign) {
    float[][] planes = new float[re.planeCount()][];
    Work work = work();
    for (int p = 0; p < planes.length; p++) {
      baseband.gather(re.plane(p), im.plane(p), sign, work.half);
      planes[p] = fft.inverse(work.half).plane(0);
      Job.current().progress((p + 1.0) / planes.length);
    }
    return raster.turn(Grid.wrap(planes, resized(re, raster.shape())));
  }

  private Work work() {
    Work work = LAST.get() == null ? null : LAST.get().get();
    if (work == null || !Arrays.equals(work.shape, raster.shape())) {
      work = new Work();
      work.shape = raster.shape();
      work.half = fft.newSpectrum();
      LAST.set(new WeakReference<>(work));
    }
    return work;
  }
}
