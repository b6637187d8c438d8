package org.mdsp.spectrum;

import java.util.Arrays;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/** The data of an estimate: the box around a selection, with the mean wherever it is unselected. */
final class Samples {
  final Grid grid;
  final int[] shape;
  final double mean;
  final double variance;

  /** One plane, non-zero inside, which holds for all planes; null if everything is inside. */
  final float[] mask;

  private final double count;

  private Samples(Grid grid, float[] mask) {
    this.grid = grid;
    this.mask = mask;
    shape = grid.shape();
    int first = 0;
    while (mask != null && mask[first] == 0) {
      first++;
    }
    double shift = grid.plane(0)[first];
    double[] sums = sums(shift);
    count = sums[0];
    mean = shift + sums[1] / count;
    variance = Math.max(0, sums[2] / count - Math.pow(sums[1] / count, 2));
    for (int i = 0; mask != null && i < mask.length; i++) {
      for (int p = 0; mask[i] == 0 && p < grid.planeCount(); p++) {
        grid.plane(p)[i] = (float) mean;
      }
    }
  }

  /** Finite samples, and a selection as large as one plane or null. */
  static Samples of(Grid image, Grid selection) {
    if (selection == null) {
      return new Samples(image, null);
    }
    if (selection.width() != image.width() || selection.height() != image.height()) {
      throw new InputException(
          "The selection must be as large as the image, %dx%d.", image.width(), image.height());
    }
    int[] low = {image.width(), image.height()};
    int[] high = {-1, -1};
    int inside = 0;
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < image.width(); x++) {
        if (selection.get(x, y) != 0) {
          low[0] = Math.min(low[0], x);
          low[1] = Math.min(low[1], y);
          high[0] = Math.max(high[0], x);
          high[1] = y;
          inside++;
        }
      }
    }
    if (inside == 0) {
      throw new InputException("The selection is empty; select an area or nothing.");
    }
    int[] box = Shapes.of(Math.min(2, image.numDimensions()), d -> high[d] - low[d] + 1);
    float[] mask = Padding.cut(selection, low, box).plane(0);
    return new Samples(Padding.cut(image, low, box), inside == mask.length ? null : mask);
  }

  /** The count, sum and sum of squares about a value near the samples. */
  private double[] sums(double shift) {
    int area = grid.plane(0).length;
    int chunk = 1 << 16;
    int chunks = (area - 1) / chunk + 1;
    double[][] parts = new double[chunks * grid.planeCount()][];
    Parallel.forEach(
        parts.length,
        task -> {
          float[] plane = grid.plane(task / chunks);
          int from = task % chunks * chunk;
          int to = from + Math.min(chunk, area - from);
          int n = 0;
          double sum = 0;
          double squares = 0;
          for (int i = from; i < to; i++) {
            if (mask == null || mask[i] != 0) {
              double value = plane[i] - shift;
              n++;
              sum += value;
              squares += value * value;
            }
          }
          parts[task] = new double[] {n, sum, squares};
        });
    double[] total = new double[3];
    for (double[] part : parts) {
      Arrays.setAll(total, k -> total[k] + part[k]);
    }
    return total;
  }

  /** What brings deviations from the mean near 1, where their squares are safe as floats. */
  float normalizer() {
    return variance > 1e-70 ? (float) (1 / Math.sqrt(variance)) : 0;
  }

  /** The autocorrelation about the mean (6.138), or each sum over its own number of terms. */
  Lags lags(int[] order, boolean unbiased) {
    float level = (float) mean;
    float scale = normalizer();
    Lags lags = products(order, (p, i) -> (grid.plane(p)[i] - level) * scale);
    Lags pairs = unbiased ? products(order, (p, i) -> mask == null || mask[i] != 0 ? 1 : 0) : null;
    double factor = lags.variance() > 0 ? variance / lags.variance() : 0;
    for (int i = 0; i < lags.values.length; i++) {
      lags.values[i] *= unbiased ? factor * count / Math.max(1, pairs.values[i]) : factor;
    }
    return lags;
  }

  private interface Source {
    float at(int plane, int index);
  }

  private Lags products(int[] order, Source source) {
    int[] padded = Shapes.of(shape.length, d -> FastLength.atLeast(shape[d] + order[d]));
    Grid work = Grid.create(padded);
    int[] planes = Shapes.of(shape.length, d -> d < 2 ? 1 : shape[d]);
    for (int p = 0; p < grid.planeCount(); p++) {
      int[] index = Shapes.index(p, planes);
      float[] target =
          work.plane(Shapes.flat(index, Shapes.of(shape.length, d -> d < 2 ? 1 : padded[d])));
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < shape[0]; x++) {
          target[y * padded[0] + x] = source.at(p, y * shape[0] + x);
        }
      }
    }
    RealFft fft = RealFft.of(padded);
    HalfSpectrum spectrum = fft.forward(work);
    fft.inverse(spectrum.multiplyConjugate(spectrum), work);
    Lags sums = new Lags(order);
    int[] places = sums.places(padded);
    for (int i = 0; i <= sums.centre; i++) {
      sums.values[i] = work.at(places[i]);
      sums.values[2 * sums.centre - i] = sums.values[i];
    }
    return sums;
  }
}
