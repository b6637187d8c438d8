package org.mdsp.signal;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.internal.Grid;

/** Images whose spectra are known, of any number of dimensions. */
public final class Patterns {
  private Patterns() {}

  /** One at index floor(n/2) of every axis, and zero elsewhere. */
  public static Img<FloatType> impulse(int... size) {
    return of(size, n -> offsetSquared(n, size) == 0 ? 1 : 0);
  }

  /** {@code cos(2 pi f.n + phase)}, with f in cycles per sample and the phase in degrees. */
  public static Img<FloatType> wave(double[] frequency, double phase, int... size) {
    if (frequency.length != size.length) {
      throw new InputException("A wave needs a frequency for each of the %d axes.", size.length);
    }
    return of(
        size,
        n -> {
          double cycles = phase / 360;
          for (int d = 0; d < n.length; d++) {
            cycles += frequency[d] * n[d];
          }
          return Math.cos(2 * Math.PI * (cycles - Math.rint(cycles)));
        });
  }

  /**
   * {@code cos(pi r^2 / N)} for the longest side N. The frequency grows with the distance r from
   * the centre and reaches Nyquist at the edge, so a filtered zone plate shows the filter's
   * response.
   */
  public static Img<FloatType> zonePlate(int... size) {
    int longest = Arrays.stream(size).max().orElse(1);
    return of(size, n -> Math.cos(Math.PI * offsetSquared(n, size) / longest));
  }

  /** White Gaussian noise of unit variance; one seed always gives the same image. */
  public static Img<FloatType> noise(long seed, int... size) {
    Random random = new Random(seed);
    return of(size, n -> random.nextGaussian());
  }

  private static double offsetSquared(int[] n, int[] size) {
    double sum = 0;
    for (int d = 0; d < n.length; d++) {
      double offset = n[d] - size[d] / 2;
      sum += offset * offset;
    }
    return sum;
  }

  private static Grid of(int[] size, ToDoubleFunction<int[]> value) {
    Grid grid = Grid.create(size);
    int[] n = new int[size.length];
    for (int p = 0; p < grid.planeCount(); p++) {
      Job.current().progress(p / (double) grid.planeCount());
      float[] plane = grid.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) value.applyAsDouble(n);
        for (int d = 0; d < n.length && ++n[d] == size[d]; d++) {
          n[d] = 0;
        }
      }
    }
    return grid;
  }
}
