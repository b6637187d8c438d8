package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mdsp.fir.Sinusoid;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.fourier.internal.Taper;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;

/**
 * Finds isolated peaks in the spectrum of a plane and notches them.
 *
 * <p>A wave that does not fit the image a whole number of times leaks along a cross in the DFT, and
 * a notch alone would leave it standing at the edges. So each wave is first fitted and subtracted;
 * the notch then takes what its drifts in strength and phase have left.
 */
public final class PeriodicNoise {
  /** The background of a peak lies from so many bins away, outside the window's main lobe. */
  private static final int NEAR = 3;

  private static final int FAR = 7;

  private final int width;
  private final int height;
  private final Grid level;
  private final Grid residual;
  private final List<Sinusoid> waves = new ArrayList<>();
  private final float[] magnitude;

  /**
   * Finds and subtracts the strongest waves.
   *
   * @param size the longest period to look at, in pixels
   * @param threshold how many times the magnitude around it a peak must reach
   */
  public PeriodicNoise(Grid image, double size, double threshold, int most) {
    width = image.width();
    height = image.height();
    Memory.require(24.0 * width * height, "Removing periodic noise");
    level = withoutPlane(image);
    residual = level.copy();
    Grid re = Taper.apply(residual, new boolean[] {true, true}, Window.hann()::periodic);
    Grid im = Grid.create(width, height);
    ComplexFft.of(width, height).forward(re, im);
    magnitude = re.plane(0);
    double floor = 1e-6 * Math.abs(image.mean()) * magnitude.length;
    for (int i = 0; i < magnitude.length; i++) {
      magnitude[i] = (float) Math.sqrt(Math.pow(magnitude[i], 2) + Math.pow(im.plane(0)[i], 2));
      floor = Math.max(floor, 1e-5 * magnitude[i]);
    }
    List<int[]> peaks = new ArrayList<>();
    for (int ky = 0; ky <= height / 2; ky++) {
      Job.current().checkCancelled();
      for (int kx = 2 * ky % height == 0 ? 0 : -(width - 1) / 2; kx <= width / 2; kx++) {
        if (at(kx, ky) > floor
            && isSummit(kx, ky)
            && kx * kx + ky * ky >= NEAR * NEAR
            && Math.hypot(kx / (double) width, ky / (double) height) >= 1 / size
            && standsOut(kx, ky, at(kx, ky) / threshold)) {
          peaks.add(new int[] {kx, ky});
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(k -> -at(k[0], k[1])));
    for (int[] k : peaks.subList(0, Math.min(most, peaks.size()))) {
      Job.current().progress(waves.size() / (double) Math.min(most, peaks.size()));
      subtract(
          (k[0] + offset(k[0], k[1], 1, 0)) / width, (k[1] + offset(k[0], k[1], 0, 1)) / height);
    }
  }

  /** A slope would leak through the window into the peaks on the axes. */
  private static Grid withoutPlane(Grid image) {
    int w = image.width();
    int h = image.height();
    double[] across = Window.hann().periodic(w);
    double[] down = Window.hann().periodic(h);
    // Under the window, 1, x and y about its centre are orthogonal.
    double middleX = w == 1 ? 0 : w / 2.0;
    double middleY = h == 1 ? 0 : h / 2.0;
    double[] products = new double[3];
    double[] norms = {Double.MIN_NORMAL, Double.MIN_NORMAL, Double.MIN_NORMAL};
    for (int y = 0; y < h; y++) {
      for (int x = 0; x < w; x++) {
        for (int k = 0; k < 3; k++) {
          double term = k == 0 ? 1 : k == 1 ? x - middleX : y - middleY;
          products[k] += across[x] * down[y] * term * image.get(x, y);
          norms[k] += across[x] * down[y] * term * term;
        }
      }
    }
    Grid level = Grid.create(w, h);
    double[] c = {products[0] / norms[0], products[1] / norms[1], products[2] / norms[2]};
    for (int y = 0; y < h; y++) {
      for (int x = 0; x < w; x++) {
        level.plane(0)[y * w + x] =
            (float) (image.get(x, y) - c[0] - c[1] * (x - middleX) - c[2] * (y - middleY));
      }
    }
    return level;
  }

  /** The waves, the strongest first. */
  public List<Sinusoid> waves() {
    return waves;
  }

  private double at(int kx, int ky) {
    return magnitude[Math.floorMod(ky, height) * width + Math.floorMod(kx, width)];
  }

  /** Of two equal neighbours, the first counts. */
  private boolean isSummit(int kx, int ky) {
    double value = at(kx, ky);
    for (int i = 0; i < 9; i++) {
      int dx = width > 1 ? i % 3 - 1 : 0;
      int dy = height > 1 ? i / 3 - 1 : 0;
      double other = at(kx + dx, ky + dy);
      boolean twin = (2 * kx + dx) % width == 0 && (2 * ky + dy) % height == 0;
      if ((dx != 0 || dy != 0) && !twin && (other > value || i < 4 && other == value)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether most bins around a peak are below a level, and also most of those on its ray, since a
   * straight edge in the image makes a ridge along that.
   */
  private boolean standsOut(int kx, int ky, double limit) {
    double length = Math.hypot(kx, ky);
    int above = 0;
    for (int r = -FAR; r <= FAR; r++) {
      boolean high =
          at((int) Math.round(kx + r * kx / length), (int) Math.round(ky + r * ky / length))
              > limit;
      above += Math.abs(r) >= NEAR && high ? 1 : 0;
    }
    if (above > FAR - NEAR + 1) {
      return false;
    }
    int balance = 0;
    for (int dy = height > FAR ? -FAR : 0; dy <= (height > FAR ? FAR : 0); dy++) {
      for (int dx = width > FAR ? -FAR : 0; dx <= (width > FAR ? FAR : 0); dx++) {
        balance +=
            Math.max(Math.abs(dx), Math.abs(dy)) < NEAR ? 0 : at(kx + dx, ky + dy) > limit ? 1 : -1;
      }
    }
    return balance < 0;
  }

  /** The fraction of a bin by which a peak is off; exact for one wave under Hann's window. */
  private double offset(int kx, int ky, int dx, int dy) {
    double before = at(kx - dx, ky - dy);
    double after = at(kx + dx, ky + dy);
    return 2 * (after - before) / (before + 2 * at(kx, ky) + after);
  }

  /** Fits Re(c exp(2 pi j f.n)) under the window, and takes it from the residual. */
  private void subtract(double fx, double fy) {
    double[][] x = new double[2][width];
    double[][] y = new double[2][height];
    KernelResponse.harmonics(fx, 0, x[0], x[1]);
    KernelResponse.harmonics(fy, 0, y[0], y[1]);
    double[] across = Window.hann().periodic(width);
    double[] down = Window.hann().periodic(height);
    float[] pixels = residual.plane(0);
    // The normal equations for the cosine and the sine: cc, cs, ss, and the two right sides.
    double[] sums = new double[5];
    for (int row = 0, i = 0; row < height; row++) {
      for (int column = 0; column < width; column++, i++) {
        double weight = across[column] * down[row];
        double cos = x[0][column] * y[0][row] - x[1][column] * y[1][row];
        double sin = x[1][column] * y[0][row] + x[0][column] * y[1][row];
        sums[0] += weight * cos * cos;
        sums[1] += weight * cos * sin;
        sums[2] += weight * sin * sin;
        sums[3] += weight * cos * pixels[i];
        sums[4] += weight * sin * pixels[i];
      }
    }
    // At the Nyquist frequency the sine vanishes.
    double ridge = 1e-6 * (sums[0] + sums[2]);
    double determinant = (sums[0] + ridge) * (sums[2] + ridge) - sums[1] * sums[1];
    double a = (sums[3] * (sums[2] + ridge) - sums[4] * sums[1]) / determinant;
    double b = (sums[4] * (sums[0] + ridge) - sums[3] * sums[1]) / determinant;
    for (int row = 0, i = 0; row < height; row++) {
      double ofCos = a * y[0][row] + b * y[1][row];
      double ofSin = b * y[0][row] - a * y[1][row];
      for (int column = 0; column < width; column++, i++) {
        pixels[i] -= (float) (ofCos * x[0][column] + ofSin * x[1][column]);
      }
    }
    waves.add(new Sinusoid(fx, fy, Math.hypot(a, b)));
  }

  /**
   * The noise: the waves, and what Gaussian notches about them take from the rest.
   *
   * @param length the width at half height of a notch's impulse response, or NaN for half the image
   */
  public Grid layer(double length) {
    if (waves.isEmpty()) {
      return Grid.create(width, height);
    }
    RealFft fft = RealFft.of(width, height);
    HalfSpectrum rest = fft.forward(laplacian());
    double lengthX = Double.isNaN(length) ? Math.max(64, width / 2.0) : length;
    double lengthY = Double.isNaN(length) ? Math.max(64, height / 2.0) : length;
    rest.multiply(
        f -> {
          double kept = 1;
          for (Sinusoid wave : waves) {
            for (int sign = -1; sign <= 1; sign += 2) {
              double u = lengthX * wrapped(f[0] - sign * wave.frequencyX());
              double v = Math.abs(u) < 3 ? lengthY * wrapped(f[1] - sign * wave.frequencyY()) : 3;
              kept *=
                  Math.abs(v) < 3
                      ? 1 - Math.exp(-Math.PI * Math.PI / Math.log(16) * (u * u + v * v))
                      : 1;
            }
          }
          boolean none = kept == 1 || f[0] == 0 && f[1] == 0;
          return none
              ? 0
              : (1 - kept)
                  / (2 * Math.cos(2 * Math.PI * f[0]) + 2 * Math.cos(2 * Math.PI * f[1]) - 4);
        });
    return fft.inverse(rest).add(1, level).add(-1, residual);
  }

  private static double wrapped(double frequency) {
    return frequency - Math.rint(frequency);
  }

  /**
   * The Laplacian of the residual within its edges. Undoing it in the spectrum gives the residual
   * without the jumps between opposite edges (Moisan's periodic component), which notches would
   * turn into ripples.
   */
  private Grid laplacian() {
    Grid result = Grid.create(width, height);
    float[] in = residual.plane(0);
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        result.plane(0)[i] =
            in[x > 0 ? i - 1 : i]
                + in[x + 1 < width ? i + 1 : i]
                + in[y > 0 ? i - width : i]
                + in[y + 1 < height ? i + width : i]
                - 4 * in[i];
      }
    }
    return result;
  }
}
