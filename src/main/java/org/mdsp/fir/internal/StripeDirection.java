package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Finds the direction of stripes, whose spectrum is a ray at right angles to them. The spectrum is
 * that of the gradient, clipped so that strong edges do not outvote faint stripes, and is divided
 * by its median at each radius.
 */
public final class StripeDirection {
  /** Of a larger image, the middle is enough. */
  private static final int MAX_SIDE = 2048;

  /** How many bins to each side of the ray count for its exact angle. */
  private static final double MARGIN = 3;

  private static final double RINGS_PER_OCTAVE = 3;

  private final int width;
  private final int height;
  private final double lowest;
  private final float[] power;
  private double angle;
  private double prominence;

  /** Looks at the periods under this size, in pixels. */
  public StripeDirection(Grid image, double size) {
    width = Math.min(MAX_SIDE, image.width());
    height = Math.min(MAX_SIDE, image.height());
    lowest = Math.max(1 / size, 2.0 / Math.max(width, height));
    int[] corner = {(image.width() - width) / 2, (image.height() - height) / 2};
    power = gradientPower(Padding.cut(image, corner, new int[] {width, height}).plane(0));
    if (Math.min(width, height) < 4) {
      angle = width > height ? 90 : 0;
    } else if (whiten()) {
      search();
    }
  }

  /** The direction in which the stripes run, from 0 up to 180 degrees. */
  public double angle() {
    return angle;
  }

  /** The power along the stripes' ray, over that along a typical one; 0 for a blank image. */
  public double prominence() {
    return prominence;
  }

  private float[] gradientPower(float[] pixels) {
    Grid gx = Grid.create(width, height);
    Grid gy = Grid.create(width, height);
    float[] re = gx.plane(0);
    float[] im = gy.plane(0);
    for (int y = 0; y < height; y++) {
      for (int x = 0, i = y * width; x < width; x++, i++) {
        re[i] = x + 1 < width ? pixels[i + 1] - pixels[i] : x > 0 ? re[i - 1] : 0;
        im[i] = y + 1 < height ? pixels[i + width] - pixels[i] : y > 0 ? im[i - width] : 0;
      }
    }
    float meanX = (float) gx.mean();
    float meanY = (float) gy.mean();
    float[] sizes = pixels;
    for (int i = 0; i < sizes.length; i++) {
      re[i] -= meanX;
      im[i] -= meanY;
      sizes[i] = (float) Math.sqrt((double) re[i] * re[i] + (double) im[i] * im[i]);
    }
    double limit = 3 * Spread.typical(sizes) + Float.MIN_NORMAL;
    double[] across = Window.hann().periodic(width);
    double[] down = Window.hann().periodic(height);
    for (int i = 0; i < sizes.length; i++) {
      double factor = across[i % width] * down[i / width] / Math.max(limit, sizes[i]);
      re[i] = (float) (re[i] * factor);
      im[i] = (float) (im[i] * factor);
    }
    ComplexFft.of(width, height).forward(gx, gy);
    for (int i = 0; i < sizes.length; i++) {
      int j = bin(-(i % width), -(i / width));
      sizes[i] = re[i] * re[i] + im[i] * im[i] + re[j] * re[j] + im[j] * im[j];
    }
    return sizes;
  }

  private int bin(int kx, int ky) {
    return wrapped(ky, height) * width + wrapped(kx, width);
  }

  private static int wrapped(int k, int n) {
    return k >= 0 && k < n ? k : k < 0 && k >= -n ? k + n : Math.floorMod(k, n);
  }

  /** The power at a frequency, interpolated. */
  private double at(double fx, double fy) {
    int kx = (int) Math.floor(fx * width);
    int ky = (int) Math.floor(fy * height);
    double a = fx * width - kx;
    double b = fy * height - ky;
    return (1 - b) * ((1 - a) * power[bin(kx, ky)] + a * power[bin(kx + 1, ky)])
        + b * ((1 - a) * power[bin(kx, ky + 1)] + a * power[bin(kx + 1, ky + 1)]);
  }

  /** False if there is no power at all. */
  private boolean whiten() {
    double peak = 0;
    for (float value : power) {
      peak = Math.max(peak, value);
    }
    double[] levels = new double[(int) (RINGS_PER_OCTAVE * Math.log(1 / lowest) / Math.log(2)) + 2];
    double[] ring = new double[360];
    for (int k = 0; k < levels.length; k++) {
      double radius = Math.min(0.5, lowest * Math.pow(2, k / RINGS_PER_OCTAVE));
      Arrays.setAll(
          ring,
          i -> at(radius * Math.cos(Math.PI * i / 360), radius * Math.sin(Math.PI * i / 360)));
      levels[k] = Spread.median(ring, ring.length) + 1e-4 * peak;
    }
    double[] byRadius = new double[2048];
    for (int i = 0; i < byRadius.length; i++) {
      double k = RINGS_PER_OCTAVE * Math.log(Math.max(1, i / 2048.0 / lowest)) / Math.log(2);
      byRadius[i] = levels[(int) k] + (k - (int) k) * (levels[(int) k + 1] - levels[(int) k]);
    }
    for (int i = 0; i < power.length && peak > 0; i++) {
      double fx = ComplexFft.frequency(i % width, width);
      double fy = ComplexFft.frequency(i / width, height);
      power[i] = (float) (power[i] / byRadius[(int) (2048 * Math.sqrt(fx * fx + fy * fy))]);
    }
    return peak > 0;
  }

  private void search() {
    int side = Math.max(width, height);
    double[] scores = new double[Math.max(360, 2 * side)];
    Parallel.forEach(
        scores.length,
        i -> {
          double nx = Math.sin(Math.PI * i / scores.length);
          double ny = Math.cos(Math.PI * i / scores.length);
          for (double r = lowest; r <= 0.5 + 1.0 / side; r += 1.0 / side) {
            scores[i] += at(r * nx, r * ny);
          }
        });
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    double radians = Math.PI * best / scores.length;
    prominence =
        scores[best]
            / Math.max(
                1e-3 * scores[best] + Double.MIN_NORMAL,
                Spread.median(scores.clone(), scores.length));
    for (int round = 0; round < 8; round++) {
      radians += correction(radians);
    }
    // Scan lines follow an axis exactly, and then need no interpolation.
    double axis = Math.PI / 2 * Math.rint(radians / (Math.PI / 2));
    double degrees =
        Math.abs(radians - axis) * side < 0.3
            ? Math.rint(Math.toDegrees(axis))
            : Math.toDegrees(radians);
    angle = (degrees + 180) % 180;
  }

  /** The turn that puts the ray through the centroid of the power beside it. */
  private double correction(double radians) {
    double nx = Math.sin(radians);
    double ny = Math.cos(radians);
    boolean alongX = Math.abs(nx) * width > Math.abs(ny) * height;
    double moment = 0;
    double inertia = Double.MIN_NORMAL;
    for (int k = 1; k <= (alongX ? width : height) / 2; k++) {
      double centre = alongX ? k * ny / nx * height / width : k * nx / ny * width / height;
      for (int j = (int) Math.ceil(centre - MARGIN); j <= centre + MARGIN; j++) {
        double fx = (alongX ? k : j) / (double) width;
        double fy = (alongX ? j : k) / (double) height;
        double r = fx * nx + fy * ny;
        double excess = power[alongX ? bin(k, j) : bin(j, k)] - 1;
        if (Math.abs(r) >= lowest && excess > 0 && Math.max(Math.abs(fx), Math.abs(fy)) <= 0.5) {
          moment += excess * r * (fx * ny - fy * nx);
          inertia += excess * r * r;
        }
      }
    }
    return Math.atan2(moment, inertia);
  }
}
