package org.mdsp.restore.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;

/**
 * The mean periodogram of overlapping Hann-windowed tiles, in which white noise reads its variance.
 * A blur multiplies the spectrum of every tile alike, so it stands out as the content averages
 * away. Bins are numbered in the order of a {@link HalfSpectrum}.
 */
final class AveragedSpectrum {
  /** Tiles are summed in so many fixed groups, so that threads do not change the rounding. */
  private static final int GROUPS = 4;

  final int[] tile;
  final RealFft fft;
  final double[] power;

  /** About how many independent periodograms the mean is worth. */
  final double independent;

  private final HalfSpectrum layout;
  private final Grid window;
  private final Grid lagWindow;

  /** From tiles of this shape, spread evenly, that hold at most about so many samples together. */
  AveragedSpectrum(Grid image, int[] tile, double budget) {
    this.tile = tile.clone();
    fft = RealFft.of(tile);
    layout = fft.newSpectrum();
    double[][] tapers = new double[tile.length][];
    Arrays.setAll(tapers, d -> taper(tile[d]));
    window = outerProduct(tapers);
    Arrays.setAll(tapers, d -> autocorrelation(tapers[d]));
    lagWindow = outerProduct(tapers);
    int[] counts =
        Shapes.of(tile.length, d -> 1 + (4 * (image.size(d) - tile[d]) + tile[d] - 1) / tile[d]);
    while (Shapes.count(counts) > Math.max(1, budget / Shapes.count(tile))) {
      counts[largest(counts)]--;
    }
    int total = (int) Shapes.count(counts);
    double[][] sums = new double[GROUPS][layout.parts() * layout.re(0).length];
    Parallel.forEach(
        Math.min(GROUPS, total),
        group -> {
          HalfSpectrum work = fft.newSpectrum();
          for (int k = group; k < total; k += GROUPS) {
            addPower(fft.forward(cut(image, Shapes.index(k, counts), counts), work), sums[group]);
          }
        });
    power = new double[sums[0].length];
    for (double[] sum : sums) {
      Arrays.setAll(power, i -> power[i] + sum[i] / total);
    }
    double worth = 1;
    for (int d = 0; d < tile.length; d++) {
      worth *= Math.min(counts[d], 2.0 * image.size(d) / tile[d] - 1);
    }
    independent = worth;
  }

  private static int largest(int[] values) {
    int best = 0;
    for (int d = 1; d < values.length; d++) {
      best = values[d] > values[best] ? d : best;
    }
    return best;
  }

  /** A Hann window of unit energy, without its zero ends. */
  private static double[] taper(int n) {
    double[] w = new double[n];
    Arrays.setAll(w, i -> Window.hann().at((2 * i + 1.0) / n - 1));
    double norm = Math.sqrt(Doubles.energy(w));
    return Arrays.stream(w).map(v -> v / norm).toArray();
  }

  /** At the lags nearest to zero of one period. */
  private static double[] autocorrelation(double[] w) {
    double[] r = new double[w.length];
    for (int k = 0; k < w.length; k++) {
      for (int lag = Math.min(k, w.length - k), i = lag; i < w.length; i++) {
        r[k] += w[i] * w[i - lag];
      }
    }
    return r;
  }

  private Grid outerProduct(double[][] factors) {
    Grid grid = Grid.create(tile);
    Boxes.forEachRow(
        tile,
        at -> {
          double rest = 1;
          for (int d = 1; d < at.length; d++) {
            rest *= factors[d][at[d]];
          }
          float[] samples = Boxes.plane(grid, at);
          for (int x = 0; x < tile[0]; x++) {
            samples[at[1] * tile[0] + x] = (float) (rest * factors[0][x]);
          }
        });
    return grid;
  }

  private Grid cut(Grid image, int[] place, int[] counts) {
    int[] start = new int[tile.length];
    for (int d = 0; d < start.length; d++) {
      double share = counts[d] == 1 ? 0.5 : place[d] / (counts[d] - 1.0);
      start[d] = (int) Math.round(share * (image.size(d) - tile[d]));
    }
    Grid part = Padding.cut(image, start, tile);
    float mean = (float) part.mean();
    for (int p = 0; p < part.planeCount(); p++) {
      float[] samples = part.plane(p);
      float[] weights = window.plane(p);
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (samples[i] - mean) * weights[i];
      }
    }
    return part;
  }

  private static void addPower(HalfSpectrum spectrum, double[] sum) {
    for (int p = 0, bin = 0; p < spectrum.parts(); p++) {
      float[] re = spectrum.re(p);
      float[] im = spectrum.im(p);
      for (int i = 0; i < re.length; i++, bin++) {
        sum[bin] += (double) re[i] * re[i] + (double) im[i] * im[i];
      }
    }
  }

  /** The logarithm of the power, whose zeros are raised to the level of 32-bit rounding. */
  double[] logPower() {
    double floor = Math.max(1e-13 * Arrays.stream(power).max().getAsDouble(), 1e-100);
    return Arrays.stream(power).map(p -> Math.log(p + floor)).toArray();
  }

  /** A bin's frequency along an axis, in cycles per pixel. */
  double frequency(int axis, int bin) {
    int area = layout.re(0).length;
    return layout.frequency(axis, bin / area, bin % area);
  }

  /** A bin's distance from zero frequency in x and y, in cycles per pixel. */
  double radius(int bin) {
    double x = frequency(0, bin);
    double y = frequency(1, bin);
    return Math.sqrt(x * x + y * y);
  }

  /** Whether a bin lies so near zero frequency that the window and the tile's mean spoil it. */
  boolean isNearZero(int bin) {
    double steps = 0;
    for (int d = 0; d < tile.length; d++) {
      double k = frequency(d, bin) * tile[d];
      steps += k * k;
    }
    return steps < 6;
  }

  /** The power gain |H|^2 as this estimate sees it: smoothed by the window, which fills zeros. */
  double[] gain(Kernel h) {
    Grid lags = Boxes.wrapped(h, tile);
    HalfSpectrum work = fft.forward(lags);
    fft.inverse(work.multiplyConjugate(work), lags);
    fft.forward(Vectors.multiply(lagWindow, lags), work);
    double[] gain = new double[power.length];
    for (int p = 0, bin = 0; p < work.parts(); p++) {
      for (float value : work.re(p)) {
        gain[bin++] = Math.max(0, value);
      }
    }
    return gain;
  }

  /** The inverse transform of real, even values at the bins, with its origin at index zero. */
  Grid inverse(double[] values) {
    HalfSpectrum work = fft.newSpectrum();
    int area = work.re(0).length;
    for (int bin = 0; bin < values.length; bin++) {
      work.re(bin / area)[bin % area] = (float) values[bin];
    }
    return fft.inverse(work);
  }

  /** The correlation at a lag of a plane's {@link #inverse} of powers, less the window's fading. */
  double correlation(Grid lags, int x, int y) {
    int column = Math.floorMod(x, tile[0]);
    int row = Math.floorMod(y, tile[1]);
    return lags.get(column, row) / (double) lags.get(0, 0) / lagWindow.get(column, row);
  }
}
