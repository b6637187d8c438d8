package org.mdsp.fourier;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.fourier.internal.Taper;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;

/** An image and a reference, and the sums of their products at every lag at which they overlap. */
final class Lags {
  /** The fewest peaks of a phase correlation that are compared by their coefficients. */
  private static final int CANDIDATES = 8;

  final Operand image;
  final Operand reference;

  /** The number of lags along each axis. */
  final int[] shape;

  private final int[] padded;

  Lags(Grid x, Grid r) {
    shape = new int[x.numDimensions()];
    padded = new int[shape.length];
    double samples = 1;
    for (int d = 0; d < shape.length; d++) {
      padded[d] = FastLength.atLeast((long) x.size(d) + r.size(d) - 1);
      shape[d] = x.size(d) + r.size(d) - 1;
      samples *= padded[d];
    }
    Grid.checkSize(padded);
    Memory.require(
        12 * samples + 20.0 * (x.size() + r.size()), "A correlation of " + Names.size(shape));
    image = new Operand(x);
    reference = r == x ? image : new Operand(r);
  }

  int[] origin() {
    return Arrays.stream(reference.shape).map(n -> n - 1).toArray();
  }

  /** The first index of the image that the reference covers at a lag. */
  int start(int lag) {
    return Math.max(0, lag);
  }

  /** The length of the overlap along an axis. */
  int overlap(int axis, int lag) {
    return Math.min(image.shape[axis], reference.shape[axis] + lag) - start(lag);
  }

  /** The sums of products of the standardised images. */
  Grid products() {
    return correlate(grid -> grid, spectrum -> spectrum);
  }

  /** The same, with the borders tapered and all frequencies given one amplitude. */
  Grid whitenedProducts() {
    boolean[] all = ComplexFft.allAxes(shape.length);
    return correlate(grid -> Taper.apply(grid, all, Lags::softEdges), Lags::whiten);
  }

  private Grid correlate(UnaryOperator<Grid> before, UnaryOperator<HalfSpectrum> after) {
    RealFft fft = RealFft.of(padded);
    Grid work = Grid.create(padded);
    HalfSpectrum product = spectra(fft, work, before);
    fft.inverse(after.apply(product), work);
    Job.current().progress(0.6);
    Grid result = Grid.create(shape);
    int[] origin = origin();
    for (int row = 0; row < rows(shape); row++) {
      int source = 0;
      for (int d = 1, step = 1, rest = row;
          d < shape.length;
          step *= padded[d], rest /= shape[d++]) {
        source += step * Math.floorMod(rest % shape[d] - origin[d], padded[d]);
      }
      copy(work, source, padded[0] - origin[0], result, row, 0, origin[0]);
      copy(work, source, 0, result, row, origin[0], shape[0] - origin[0]);
    }
    return result;
  }

  private HalfSpectrum spectra(RealFft fft, Grid work, UnaryOperator<Grid> before) {
    HalfSpectrum x = fft.forward(place(before.apply(image.grid()), work));
    Job.current().progress(0.2);
    if (reference == image) {
      return x.multiplyConjugate(x);
    }
    return x.multiplyConjugate(fft.forward(place(before.apply(reference.grid()), work)));
  }

  /** Writes a grid into the corner of zeros. */
  private Grid place(Grid grid, Grid work) {
    for (int p = 0; p < work.planeCount(); p++) {
      Arrays.fill(work.plane(p), 0);
    }
    int[] size = grid.shape();
    for (int row = 0; row < rows(size); row++) {
      int target = 0;
      for (int d = 1, step = 1, rest = row; d < size.length; step *= padded[d], rest /= size[d++]) {
        target += step * (rest % size[d]);
      }
      copy(grid, row, 0, work, target, 0, size[0]);
    }
    return work;
  }

  /** The number of lines along x. */
  static int rows(int[] shape) {
    return Arrays.stream(shape).skip(1).reduce(1, Math::multiplyExact);
  }

  private static void copy(Grid from, int row, int x, Grid to, int toRow, int toX, int count) {
    System.arraycopy(
        from.plane(row / from.height()),
        row % from.height() * from.width() + x,
        to.plane(toRow / to.height()),
        toRow % to.height() * to.width() + toX,
        count);
  }

  /** Flat but for the ends, which fall over an eighth of the length or 16 samples. */
  private static double[] softEdges(int n) {
    int ramp = Math.min(16, n / 8);
    double[] weights = new double[n];
    Arrays.setAll(
        weights, i -> Window.hann().at(Math.max(0, 1 - (Math.min(i, n - 1 - i) + 0.5) / ramp)));
    return weights;
  }

  /** Bins that hold only rounding noise are not raised to the others' level. */
  private static HalfSpectrum whiten(HalfSpectrum product) {
    return product.forEach(
        (part, from, to) -> {
          float[] re = product.re(part);
          float[] im = product.im(part);
          for (int i = from; i < to; i++) {
            double size = Math.sqrt((double) re[i] * re[i] + (double) im[i] * im[i]) + 1e-10;
            re[i] = (float) (re[i] / size);
            im[i] = (float) (im[i] / size);
          }
        });
  }

  /**
   * The lag, among a surface's highest peaks, at which the images match best; null if it has none.
   * Whitening raises noise too, so the highest peak alone is not to be trusted.
   */
  int[] bestPeak(Grid surface) {
    // A small reference gives weak peaks, but also cheap comparisons.
    double most = overlap(new int[shape.length]);
    int count = (int) Math.max(CANDIDATES, Math.min(4096, 2 * surface.size() / most));
    PriorityQueue<Peak> peaks = new PriorityQueue<>(Comparator.comparingDouble(p -> p.height));
    float least = 0;
    for (int row = 0; row < rows(shape); row++) {
      float[] plane = surface.plane(row / shape[1]);
      for (int x = 0, at = row % shape[1] * shape[0]; x < shape[0]; x++, at++) {
        if (plane[at] > least) {
          peaks.add(new Peak(plane[at], lag(x, row)));
          least = Math.max(least, plane[at] / 3);
          least = peaks.size() > count ? Math.max(least, peaks.poll().height) : least;
        }
      }
    }
    int[] best = null;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (Peak peak : peaks) {
      double n = overlap(peak.lag);
      if (peak.height >= least && Pearson.significance(1, n) > bestScore) {
        double score = Pearson.significance(Math.max(0, coefficient(peak.lag)), n);
        best = score > bestScore ? peak.lag : best;
        bestScore = Math.max(score, bestScore);
      }
    }
    return best;
  }

  private static final class Peak {
    private final float height;
    private final int[] lag;

    Peak(float height, int[] lag) {
      this.height = height;
      this.lag = lag;
    }
  }

  /** The lag at a place in the correlation. */
  int[] lag(int x, int row) {
    int[] lag = new int[shape.length];
    lag[0] = x - reference.shape[0] + 1;
    for (int d = 1, rest = row; d < lag.length; rest /= shape[d++]) {
      lag[d] = rest % shape[d] - reference.shape[d] + 1;
    }
    return lag;
  }

  /** The number of samples in the overlap; 0 if there is none. */
  double overlap(int[] lag) {
    double count = 1;
    for (int d = 0; d < lag.length; d++) {
      count *= Math.max(0, overlap(d, lag[d]));
    }
    return count;
  }

  /** The parts of the image and of the reference that overlap at a lag, x fastest. */
  float[][] cut(int[] lag) {
    int[] size = new int[lag.length];
    Arrays.setAll(size, d -> overlap(d, lag[d]));
    return new float[][] {
      image.cut(Arrays.stream(lag).map(this::start).toArray(), size),
      reference.cut(Arrays.stream(lag).map(k -> start(-k)).toArray(), size)
    };
  }

  /** Pearson's coefficient at one lag, by its defining sums. */
  double coefficient(int[] lag) {
    float[][] parts = cut(lag);
    double[] sums = new double[5];
    for (int i = 0; i < parts[0].length; i++) {
      double x = parts[0][i];
      double r = parts[1][i];
      sums[0] += x * r;
      sums[1] += x;
      sums[2] += x * x;
      sums[3] += r;
      sums[4] += r * r;
    }
    return Pearson.coefficient(parts[0].length, sums[0], sums[1], sums[2], sums[3], sums[4]);
  }
}
