package org.mdsp.fir;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Shapes;

/**
 * Enhances detail by raising the magnitude of an image's spectrum X to a power alpha and keeping
 * its phase, which is filtering with H = |X|^(alpha - 1). The result is scaled to the mean and the
 * standard deviation of the input. Immutable.
 */
public final class AlphaRoot {
  /** Bins under this share of the root-mean-square magnitude hold only rounding errors. */
  private static final double NOISE = 2e-6;

  /** Zeros of X would be poles of H, so H is that of a spectrum no lower than this share. */
  private static final double FLOOR = 1e-3;

  private static final Window TAPER = Window.gaussian(3);

  private final double alpha;
  private final int radius;

  private AlphaRoot(double alpha, int radius) {
    this.alpha = Checks.between("alpha", alpha, 0, 2);
    this.radius = radius;
  }

  /**
   * Multiplies the DFT by H. That is a circular convolution with a kernel as large as the image,
   * which leaves echoes of every object. Unless the boundary is periodic, the DFT is that of the
   * image extended to twice its size.
   */
  public static AlphaRoot conventional(double alpha) {
    return new AlphaRoot(alpha, 0);
  }

  /**
   * McClellan's form: the kernel is cut to this radius in pixels by a Gaussian window, and applied
   * by linear convolution, so that nothing acts from farther away.
   */
  public static AlphaRoot modified(double alpha, int radius) {
    return new AlphaRoot(alpha, (int) Checks.between("radius", radius, 1, 1000));
  }

  /** The enhanced image; all its axes are treated together. */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, Boundary boundary) {
    return Missing.around(Grid.of(image), finite -> enhance(finite, boundary));
  }

  private Grid enhance(Grid image, Boundary boundary) {
    double deviation = deviation(image);
    if (deviation == 0 || alpha == 1) {
      return image.copy();
    }
    int n = image.numDimensions();
    int[] shape = Shapes.of(n, d -> period(image.size(d), boundary));
    int[] start = Shapes.of(n, d -> (image.size(d) - shape[d]) / 2);
    Memory.require(8 * Shapes.count(shape) + 12.0 * image.size(), "Alpha-rooting");
    // In units of the deviation, so that no power overflows.
    Grid extended = Padding.window(image, start, shape, boundary);
    rescale(extended, 0, 1);
    RealFft fft = RealFft.of(shape);
    HalfSpectrum spectrum = fft.forward(extended);
    double typical = Math.sqrt(Shapes.count(shape));
    Grid result;
    if (radius == 0) {
      root(spectrum, NOISE * typical);
      result =
          Padding.cut(fft.inverse(spectrum, extended), Shapes.of(n, d -> -start[d]), image.shape());
    } else {
      respond(spectrum, FLOOR * typical, typical);
      Kernel h = windowed(fft.inverse(spectrum, extended));
      // Taking the mean off first keeps a large offset from swamping the detail's digits.
      Grid centred =
          boundary == Boundary.ZERO
              ? image
              : Grid.create(image.shape()).fill(-image.mean()).add(1, image);
      result = Grid.of(Convolution.with(h).boundary(boundary).apply(centred));
    }
    rescale(result, image.mean(), deviation);
    return result;
  }

  /** The length after which the extended image repeats, or is taken to. */
  private static int period(int length, Boundary boundary) {
    if (boundary == Boundary.PERIODIC || length == 1) {
      return length;
    }
    return boundary == Boundary.MIRROR_SINGLE ? 2 * length - 2 : 2 * length;
  }

  private void root(HalfSpectrum spectrum, double noise) {
    spectrum.forEach(
        (part, from, to) -> {
          float[] re = spectrum.re(part);
          float[] im = spectrum.im(part);
          for (int i = from; i < to; i++) {
            double power = (double) re[i] * re[i] + (double) im[i] * im[i];
            float gain = power < noise * noise ? 0 : (float) Math.pow(power, (alpha - 1) / 2);
            re[i] *= gain;
            im[i] *= gain;
          }
        });
  }

  /** Replaces X by H. The mean was taken off, so zero frequency is given a full-sized magnitude. */
  private void respond(HalfSpectrum spectrum, double floor, double typical) {
    spectrum.re(0)[0] = (float) (typical * typical);
    spectrum.forEach(
        (part, from, to) -> {
          float[] re = spectrum.re(part);
          float[] im = spectrum.im(part);
          for (int i = from; i < to; i++) {
            double power = (double) re[i] * re[i] + (double) im[i] * im[i] + floor * floor;
            re[i] = (float) Math.pow(power / (typical * typical), (alpha - 1) / 2);
            im[i] = 0;
          }
        });
  }

  private Kernel windowed(Grid periodic) {
    int n = periodic.numDimensions();
    int[] shape = periodic.shape();
    return Kernel.sample(
        at -> {
          int flat = Shapes.wrapped(at, shape);
          double distance = Math.sqrt(Arrays.stream(at).mapToDouble(x -> (double) x * x).sum());
          return periodic.at(flat) * TAPER.at(distance / (radius + 0.5));
        },
        Shapes.of(n, d -> 2 * Math.min(radius, (shape[d] - 1) / 2) + 1));
  }

  private static double deviation(Grid grid) {
    double mean = grid.mean();
    double sum = 0;
    for (int p = 0; p < grid.planeCount(); p++) {
      for (float value : grid.plane(p)) {
        sum += (value - mean) * (value - mean);
      }
    }
    double deviation = Math.sqrt(sum / grid.size());
    return deviation < 1e-10 * Math.abs(mean) ? 0 : deviation;
  }

  private static void rescale(Grid grid, double mean, double deviation) {
    double old = grid.mean();
    double spread = deviation(grid);
    double factor = spread == 0 ? 0 : deviation / spread;
    for (int p = 0; p < grid.planeCount(); p++) {
      float[] plane = grid.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) (mean + factor * (plane[i] - old));
      }
    }
  }
}
