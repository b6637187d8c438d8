package org.mdsp.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class VelocityFilterTest {
  /** Seeded Gaussian spots that move with one velocity through a periodic field. */
  private static Grid spots(long seed, double vx, double vy, int... shape) {
    Random random = new Random(seed);
    Grid grid = Grid.create(shape);
    boolean movie = shape.length == 3;
    for (int spot = 0; spot < 12; spot++) {
      double x0 = (spot + random.nextDouble()) / 12 * shape[0];
      double y0 = random.nextDouble() * shape[1];
      for (int p = 0; p < grid.planeCount(); p++) {
        for (int i = 0; i < grid.plane(p).length; i++) {
          int t = movie ? p : i / shape[0];
          double x = Math.IEEEremainder(i % shape[0] - x0 - vx * t, shape[0]);
          double y = movie ? Math.IEEEremainder(i / shape[0] - y0 - vy * t, shape[1]) : 0;
          grid.plane(p)[i] += (float) Math.exp(-(x * x + y * y) / 8);
        }
      }
    }
    return grid;
  }

  private static Grid wave(double fx, double fy, double ft, int... shape) {
    Grid grid = Grid.create(shape);
    for (int t = 0; t < shape[2]; t++) {
      for (int i = 0; i < grid.plane(t).length; i++) {
        grid.plane(t)[i] =
            (float) Math.cos(2 * Math.PI * (fx * (i % shape[0]) + fy * (i / shape[0]) - ft * t));
      }
    }
    return grid;
  }

  private static double error(RandomAccessibleInterval<FloatType> actual, Grid expected) {
    double[] a = Images.samples(actual);
    double[] b = Images.samples(expected);
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum()
            / Arrays.stream(b).map(v -> v * v).sum());
  }

  @Test
  void splitsTheTwoDirectionsOfAKymographAndDropsTheBackground() {
    Grid right = spots(1, 0.7, 0, 200, 150);
    Grid left = spots(2, -1.2, 0, 200, 150);
    Grid still = spots(3, 0, 0, 200, 150);
    Grid all = right.copy().add(1, left).add(5, still);
    VelocityFilter moving = VelocityFilter.moving();
    Grid rightwards = Grid.of(moving.towards(0, 180).keep(all));
    Grid leftwards = Grid.of(moving.towards(180, 180).keep(all));
    assertThat(error(rightwards, Grid.of(moving.keep(right)))).isLessThan(0.3);
    assertThat(error(leftwards, Grid.of(moving.keep(left)))).isLessThan(0.3);
    Images.assertClose(rightwards.add(1, leftwards).add(1, Grid.of(moving.remove(all))), all, 1e-5);
    Images.assertClose(VelocityFilter.speeds(0, 0.1).keep(still), still, 1e-6);
  }

  @Test
  void picksWavesOfAMovieByCalibratedSpeedAndDirection() {
    Grid up = wave(0, -4 / 24.0, 0.25, 32, 24, 20);
    Grid slowUp = wave(0, -8 / 24.0, 0.1, 32, 24, 20);
    Grid right = wave(5 / 32.0, 0, 0.25, 32, 24, 20);
    Grid all = up.copy().add(1, slowUp).add(1, right);
    VelocityFilter filter =
        VelocityFilter.speeds(5, 12)
            .towards(90, 60)
            .spacing(0.5, 0.5, 0.1)
            .boundary(Boundary.PERIODIC);
    Images.assertClose(filter.keep(all), up, 1e-5);
    Images.assertClose(filter.remove(all), slowUp.add(1, right), 1e-5);
    assertThat(filter.gain(0, 1, 5)).isCloseTo(0.5, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.7, -1.2, -3})
  void findsTheVelocityOfTheStrongerTransport(double velocity) {
    Grid kymograph =
        spots(4, velocity, 0, 160, 128)
            .add(0.6, spots(5, 2, 0, 160, 128))
            .add(0.1, Images.noise(6, 160, 128));
    assertThat(WaveSpectrum.of(kymograph, 0.2, 0.05).velocityX())
        .isCloseTo(4 * velocity, withinPercentage(3));
  }

  @Test
  void findsTheSpeedOfRings() {
    Grid rings = Grid.create(64, 64, 32);
    for (int t = 0; t < 32; t++) {
      for (int i = 0; i < 64 * 64; i++) {
        rings.plane(t)[i] =
            (float) Math.cos(0.9 * (Math.hypot(i % 64 - 30, i / 64 - 35) - 1.3 * t));
      }
    }
    assertThat(WaveSpectrum.of(rings).speed()).isCloseTo(1.3, withinPercentage(2));
  }

  @Test
  void findsTheVelocityOfSpotsAndOfTheStrongerWaveInAMovie() {
    WaveSpectrum drift = WaveSpectrum.of(spots(7, 0.8, -0.5, 48, 40, 32));
    assertThat(drift.velocityX()).isCloseTo(0.8, within(0.03));
    assertThat(drift.velocityY()).isCloseTo(-0.5, within(0.03));

    Grid crossing = wave(-0.12, 0.09, 0.21, 48, 40, 32).add(0.7, wave(0.1, 0.2, 0.1, 48, 40, 32));
    WaveSpectrum waves = WaveSpectrum.of(crossing);
    assertThat(waves.speed()).isCloseTo(1.4, within(0.005));
    assertThat(waves.angle()).isCloseTo(-143.13, within(0.2));
    assertThat(WaveSpectrum.of(spots(8, 0, 0, 30, 20)).speed()).isZero();
  }
}
