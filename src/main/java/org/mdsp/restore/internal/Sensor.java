package org.mdsp.restore.internal;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/** The noise of a camera: photon counting, then Gaussian read noise. */
public final class Sensor {
  /** Beyond this mean a Poisson count cannot be told from a Gaussian one. */
  private static final double MANY = 1000;

  private Sensor() {}

  /**
   * Adds noise to an image in place, with so many photons to a unit of intensity (0 for none) and
   * read noise of this standard deviation. Each stream of one seed has noise of its own.
   */
  public static Grid addNoise(Grid image, double photons, double sigma, long seed, int stream) {
    if (photons == 0 && sigma == 0) {
      return image;
    }
    long base = new SplittableRandom(seed).nextLong() + ((long) stream << 32);
    Vectors.forEach(
        image,
        (p, from, to) -> {
          long start = new SplittableRandom(base + p).nextLong() + from;
          RandomGenerator random = new Well19937c(new SplittableRandom(start).nextLong());
          float[] samples = image.plane(p);
          for (int i = from; i < to; i++) {
            double light = photons > 0 ? count(samples[i] * photons, random) / photons : samples[i];
            samples[i] = (float) (light + (sigma > 0 ? sigma * random.nextGaussian() : 0));
          }
        });
    return image;
  }

  private static double count(double mean, RandomGenerator random) {
    if (mean > MANY) {
      return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    return mean > 0
        ? new PoissonDistribution(
                random,
                mean,
                PoissonDistribution.DEFAULT_EPSILON,
                PoissonDistribution.DEFAULT_MAX_ITERATIONS)
            .sample()
        : 0;
  }
}
