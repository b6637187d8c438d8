package org.mdsp.tomo;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** Shepp and Logan's head of ten ellipses, in the higher contrast that MATLAB also uses. */
public final class Phantom {
  /** Density, the two half axes, the centre, and the tilt in degrees, in a square from -1 to 1. */
  private static final double[][] ELLIPSES = {
    {1, 0.69, 0.92, 0, 0, 0},
    {-0.8, 0.6624, 0.874, 0, -0.0184, 0},
    {-0.2, 0.11, 0.31, 0.22, 0, -18},
    {-0.2, 0.16, 0.41, -0.22, 0, 18},
    {0.1, 0.21, 0.25, 0, 0.35, 0},
    {0.1, 0.046, 0.046, 0, 0.1, 0},
    {0.1, 0.046, 0.046, 0, -0.1, 0},
    {0.1, 0.046, 0.023, -0.08, -0.605, 0},
    {0.1, 0.023, 0.023, 0, -0.606, 0},
    {0.1, 0.023, 0.046, 0.06, -0.605, 0}
  };

  private static final int SUBPIXELS = 4;

  private Phantom() {}

  /** The head, filling the shorter side. A pixel is the mean of 4 by 4 points. */
  public static Img<FloatType> image(int width, int height) {
    Grid image = Grid.create(width, height);
    double scale = 2.0 / Math.min(width, height);
    Parallel.forEach(
        height,
        row -> {
          double[] sums = new double[width];
          for (double[] e : ELLIPSES) {
            double cos = Math.cos(Math.toRadians(e[5]));
            double sin = Math.sin(Math.toRadians(e[5]));
            for (int j = 0; j < SUBPIXELS; j++) {
              double y = (height / 2.0 - row - (j + 0.5) / SUBPIXELS) * scale - e[4];
              for (long i = 0;
                  Math.abs(y) < Math.max(e[1], e[2]) && i < (long) SUBPIXELS * width;
                  i++) {
                double x = ((i + 0.5) / SUBPIXELS - width / 2.0) * scale - e[3];
                double u = (x * cos + y * sin) / e[1];
                double v = (y * cos - x * sin) / e[2];
                sums[(int) (i / SUBPIXELS)] += u * u + v * v <= 1 ? e[0] : 0;
              }
            }
          }
          for (int x = 0; x < width; x++) {
            // Densities that cancel leave a rounding error below zero.
            image.plane(0)[row * width + x] =
                Math.abs(sums[x]) < 1e-9 ? 0 : (float) (sums[x] / SUBPIXELS / SUBPIXELS);
          }
        });
    return image;
  }

  /** The exact line integrals, in pixels, through the head of an image of this size. */
  public static Img<FloatType> sinogram(Scan scan, int size) {
    Grid sinogram = Grid.create(scan.bins(), scan.views());
    Parallel.forEach(
        scan.views(),
        view -> {
          for (int bin = 0; bin < scan.bins(); bin++) {
            double integral =
                integral(scan.radians(view) - scan.fanAngle(bin), 2 * scan.offset(bin) / size);
            sinogram.plane(0)[view * scan.bins() + bin] = (float) (integral * size / 2);
          }
        });
    return sinogram;
  }

  private static double integral(double angle, double offset) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double sum = 0;
    for (double[] e : ELLIPSES) {
      double along = e[5] == 0 ? cos : Math.cos(angle - Math.toRadians(e[5]));
      double shadow = e[1] * e[1] * along * along + e[2] * e[2] * (1 - along * along);
      double t = offset - e[3] * cos - e[4] * sin;
      sum += 2 * e[0] * e[1] * e[2] * Math.sqrt(Math.max(0, shadow - t * t)) / shadow;
    }
    return sum;
  }
}
