package org.mdsp.restore.internal;

import java.util.Arrays;
import java.util.Random;
import net.imglib2.RealRandomAccess;
import net.imglib2.interpolation.randomaccess.NLinearInterpolatorFactory;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.mdsp.restore.BlurType;
import org.mdsp.signal.internal.Grid;

/**
 * Recognises sharp patterns whose spectra have a blur's zeros. A chessboard is exactly a row of
 * thin lines smeared by one square, a grid of dots is a defocused grid of points, and any lattice
 * is a ghost of itself. Only what is likely can tell them apart.
 */
final class Lookalikes {
  /** One ghost makes an image correlate with itself by at most 0.5. */
  private static final double REPEATS = 0.7;

  /** The frequency, in cycles per pixel, beyond which noise would hide a repeat. */
  private static final double DETAIL = 0.15;

  /** Over these parts of its size, a blur lets the image change by a third of the scene's range. */
  private static final double MOTION_STEP = 1 / 3.0;

  private static final double DEFOCUS_STEP = 1 / 4.0;

  private static final int SAMPLES = 50_000;

  private final Grid image;
  private final boolean periodic;
  private final double range;

  /** Whether the mean lies well within the range, unlike that of stars, beads or print. */
  private final boolean filled;

  Lookalikes(Grid image, AveragedSpectrum spectrum) {
    this.image = image;
    periodic = strongestRepeat(spectrum) > REPEATS;
    double[] values = samples(0, 0, image::get);
    Arrays.sort(values);
    double low = values[values.length / 1000];
    range = values[values.length - 1 - values.length / 1000] - low;
    filled = Math.abs(Arrays.stream(values).average().getAsDouble() - low - range / 2) < range / 4;
  }

  /** Whether the scene's own pattern is the likelier cause of a blur with these parameters. */
  boolean explains(BlurType type, double[] p) {
    if (type == BlurType.GHOST) {
      return periodic;
    }
    // Steep edges alone prove nothing: a star's streak has them too.
    if (!periodic && !filled) {
      return false;
    }
    if (type == BlurType.MOTION) {
      return steepShare(MOTION_STEP * p[0], MOTION_STEP * p[1]) > 0.5;
    }
    double step = DEFOCUS_STEP * 2 * p[0];
    return steepShare(step, 0) + steepShare(0, step) > 1;
  }

  /** The highest correlation of the edges with themselves at a lag, if it is low at half of it. */
  private static double strongestRepeat(AveragedSpectrum spectrum) {
    double[] edges = new double[spectrum.power.length];
    for (int b = 0; b < edges.length; b++) {
      double square = Math.pow(spectrum.radius(b) / DETAIL, 2);
      edges[b] = spectrum.power[b] * square * Math.exp(-square);
    }
    Grid lags = spectrum.inverse(edges);
    int reachX = (int) (BlurCepstrum.REACH * lags.width());
    double best = 0;
    for (int y = 0; y <= BlurCepstrum.REACH * lags.height(); y++) {
      for (int x = -reachX; x <= reachX; x++) {
        double here = spectrum.correlation(lags, x, y);
        // Two stars alone reach a half, which undoing the window would raise further.
        if (here > best
            && lags.get(Math.floorMod(x, lags.width()), y) > lags.get(0, 0) / 2
            && spectrum.correlation(lags, x / 2, y / 2) < here / 4) {
          best = here;
        }
      }
    }
    return best;
  }

  /** Of the squared changes over a step, the share in those of more than half the range. */
  private double steepShare(double dx, double dy) {
    RealRandomAccess<FloatType> between =
        Views.interpolate(image, new NLinearInterpolatorFactory<FloatType>()).realRandomAccess();
    Pixel change = (x, y) -> between.setPositionAndGet(x + dx, y + dy).get() - image.get(x, y);
    int marginX = (int) Math.abs(Math.floor(dx)) + 1;
    int marginY = (int) Math.abs(Math.floor(dy)) + 1;
    double steep = 0;
    double all = 0;
    for (double value : samples(marginX, marginY, change)) {
      steep += Math.abs(value) > range / 2 ? value * value : 0;
      all += value * value;
    }
    return all > 0 ? steep / all : 0;
  }

  private interface Pixel {
    double at(int x, int y);
  }

  /** Values from within a margin. They are scattered, since a grid could beat with the pattern. */
  private double[] samples(int marginX, int marginY, Pixel pixel) {
    int width = image.width() - 2 * marginX;
    int height = image.height() - 2 * marginY;
    double[] values = new double[width > 0 && height > 0 ? SAMPLES : 0];
    Random random = new Random(1);
    Arrays.setAll(
        values, i -> pixel.at(marginX + random.nextInt(width), marginY + random.nextInt(height)));
    return values;
  }
}
