package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.WindowMethod;
import org.mdsp.fourier.Window;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Parallel;

/**
 * Estimates straight stripes: what is smooth along a direction and fine across it.
 *
 * <p>The rows are shifted so that the stripes stand upright. The differences between neighbouring
 * columns are then averaged down each column, robustly, because there the edges of objects are
 * outliers; a linear filter would smear every bright object into new stripes. Summed up again, they
 * give a profile at each knot of a spline along the stripes, and the slow part of that is dropped.
 */
public final class StripeLayer {
  /** The radius of the interpolator that shifts rows. */
  private static final int REACH = 8;

  private static final Window TAPER = Window.kaiser(5.5);
  private static final int ROUNDS = 5;

  /** Cauchy's weight halves at this many times the median residual. */
  private static final double OUTLIER = 2;

  private final int width;
  private final int height;
  private final int columns;
  private final double slope;
  private final double spacing;
  private final int knots;

  /** Row y holds the differences from column {@code start(y)} of the upright image on. */
  private final float[][] differences;

  private StripeLayer(Grid image, double slope, double length) {
    width = image.width();
    height = image.height();
    this.slope = slope;
    columns = width + (int) Math.ceil(Math.abs(slope) * (height - 1)) + 2;
    int intervals = (int) Math.max(1, Math.round(2 * height / length));
    spacing = height / (double) intervals;
    knots = intervals + 2;
    Memory.require(16.0 * width * height + 24.0 * knots * columns, "Removing stripes");
    differences = new float[height][width - 1];
    Parallel.forEach(
        height,
        y -> {
          double[] row = new double[width];
          Arrays.setAll(row, x -> image.get(x, y));
          double fraction = start(y) - shift(y);
          if (fraction != 0) {
            row = interpolate(Prediction.extend(row, REACH, 48, 8), REACH + fraction, width);
          }
          for (int x = 0; x < width - 1; x++) {
            differences[y][x] = (float) (row[x + 1] - row[x]);
          }
        });
  }

  /**
   * The stripes of a plane.
   *
   * @param angle the direction in which they run, in degrees
   * @param size the period across them, in pixels, of which half is taken for stripes
   * @param length the distance along them, in pixels, over which they are averaged
   */
  public static Grid of(Grid image, double angle, double size, double length) {
    double cos = Math.cos(Math.toRadians(angle));
    double sin = Math.sin(Math.toRadians(angle));
    boolean upright = Math.abs(sin) >= Math.abs(cos);
    double steep = Math.max(Math.abs(sin), Math.abs(cos));
    double slope = Math.rint(1e12 * (upright ? cos / sin : sin / cos)) / 1e12;
    Grid turned = upright ? image : transposed(image);
    if (turned.width() < 2) {
      return Grid.create(image.shape());
    }
    double along = Double.isNaN(length) ? Math.max(64, turned.height() / 2.0) : length * steep;
    Grid layer = new StripeLayer(turned, slope, along).layer(steep / size);
    return upright ? layer : transposed(layer);
  }

  private static Grid transposed(Grid image) {
    int w = image.width();
    int h = image.height();
    Grid result = Grid.create(h, w);
    float[] from = image.plane(0);
    float[] to = result.plane(0);
    Parallel.ranges(
        h,
        32,
        (first, last) -> {
          for (int x = 0; x < w; x++) {
            for (int y = first; y < last; y++) {
              to[x * h + y] = from[y * w + x];
            }
          }
        });
    return result;
  }

  /** Pixel x of row y lies at x + shift(y) in the upright image. */
  private double shift(int y) {
    return 1 + slope * (slope >= 0 ? y : y - (height - 1));
  }

  private int start(int y) {
    return (int) Math.round(shift(y));
  }

  /** So many values of a band-limited line, one sample apart from this position on. */
  private static double[] interpolate(double[] line, double position, int count) {
    int whole = (int) Math.round(position);
    if (position == whole) {
      return Arrays.copyOfRange(line, whole, whole + count);
    }
    double[] taps = new double[2 * REACH + 1];
    for (int k = -REACH; k <= REACH; k++) {
      double t = whole + k - position;
      taps[k + REACH] = Math.sin(Math.PI * t) / t * TAPER.at(t / (REACH + 0.5));
    }
    double sum = Arrays.stream(taps).sum();
    double[] result = new double[count];
    double[] shifted = new double[count];
    for (int k = 0; k < taps.length; k++) {
      System.arraycopy(line, whole + k - REACH, shifted, 0, count);
      Doubles.add(result, taps[k] / sum, shifted);
    }
    return result;
  }

  /** The quadratic B-spline of a knot at a row. */
  private double share(int knot, int y) {
    double t = Math.abs((y + 0.5) / spacing + 0.5 - knot);
    return t < 0.5 ? 0.75 - t * t : t < 1.5 ? (1.5 - t) * (1.5 - t) / 2 : 0;
  }

  /** The spline through these knots on row y, from a column on. */
  private double[] blend(double[][] atKnots, int y, int from, int count) {
    double[] row = new double[count];
    int first = (int) ((y + 0.5) / spacing);
    for (int k = first; k < Math.min(knots, first + 3); k++) {
      double share = share(k, y);
      double[] knot = atKnots[k];
      for (int x = 0; x < count; x++) {
        row[x] += share * knot[from + x];
      }
    }
    return row;
  }

  private Grid layer(double cutoff) {
    double[][] steps = new double[knots][columns];
    float[][] weights = new float[height][width - 1];
    Arrays.stream(weights).forEach(row -> Arrays.fill(row, 1));
    for (int round = 0; round < ROUNDS; round++) {
      Job.current().progress(round / (double) ROUNDS);
      if (round > 0) {
        reweigh(steps, weights);
      }
      Parallel.forEach(knots, k -> steps[k] = average(k, weights));
    }
    FilterSpec slow =
        FilterSpec.lowpass(cutoff).transition(0.8 * cutoff).attenuation(54).dims(Dims.X);
    double[] lowpass = WindowMethod.rotated(Window.kaiser()).design(slow).kernel().taps();
    double[][] profiles = new double[knots][];
    Parallel.forEach(knots, k -> profiles[k] = profile(k, steps[k], lowpass));
    Grid layer = Grid.create(width, height);
    Parallel.forEach(
        height,
        y -> {
          double[] upright = blend(profiles, y, start(y) - 1, width + 2 * REACH + 2);
          double[] row = interpolate(upright, REACH + 1 + shift(y) - start(y), width);
          for (int x = 0; x < width; x++) {
            layer.plane(0)[y * width + x] = (float) row[x];
          }
        });
    return layer;
  }

  private double[] average(int knot, float[][] weights) {
    double[] sums = new double[columns];
    double[] totals = new double[columns];
    for (int y = 0; y < height; y++) {
      double share = share(knot, y);
      for (int x = 0, u = start(y); share > 0 && x < width - 1; x++, u++) {
        double weight = share * weights[y][x];
        sums[u] += weight * differences[y][x];
        totals[u] += weight;
      }
    }
    Arrays.setAll(sums, u -> totals[u] > 0 ? sums[u] / totals[u] : 0);
    return sums;
  }

  private void reweigh(double[][] steps, float[][] weights) {
    Parallel.forEach(
        height,
        y -> {
          double[] expected = blend(steps, y, start(y), width - 1);
          for (int x = 0; x < width - 1; x++) {
            weights[y][x] = (float) Math.abs(differences[y][x] - expected[x]);
          }
        });
    float scale = (float) (OUTLIER * Spread.typical(weights));
    Parallel.forEach(
        height,
        y -> {
          for (int x = 0; x < width - 1; x++) {
            float residual = scale > 0 ? Math.min(1e6f, weights[y][x] / scale) : 0;
            weights[y][x] = 1 / (1 + residual * residual);
          }
        });
  }

  /** The sum of the steps without its slow part; column u is at index u + REACH. */
  private double[] profile(int knot, double[] steps, double[] lowpass) {
    int first = columns;
    int last = 0;
    for (int y = 0; y < height; y++) {
      first = share(knot, y) > 0 ? Math.min(first, start(y)) : first;
      last = share(knot, y) > 0 ? Math.max(last, start(y) + width - 1) : last;
    }
    double[] profile = new double[columns + 2 * REACH + 2];
    double[] sums = new double[Math.max(1, last - first + 1)];
    for (int u = 1; u < sums.length; u++) {
      sums[u] = sums[u - 1] + steps[first + u - 1];
    }
    int radius = lowpass.length / 2;
    double[] extended = Prediction.extend(sums, radius + REACH, Math.max(64, 2 * radius), 24);
    for (int i = 0; first < last && i < sums.length + 2 * REACH; i++) {
      double slow = 0;
      for (int k = 0; k < lowpass.length; k++) {
        slow += lowpass[k] * extended[i + k];
      }
      profile[first + i] = extended[i + radius] - slow;
    }
    return profile;
  }
}
