package org.mdsp.iir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class RecursiveGaussianTest {
  private static Kernel sampled(double sigma, int order) {
    return Kernel.sample(
        n -> {
          double t = n[0] / sigma;
          double hermite = order == 0 ? 1 : order == 1 ? -t : t * t - 1;
          return hermite
              * Math.exp(-t * t / 2)
              / Math.sqrt(2 * Math.PI)
              / Math.pow(sigma, order + 1);
        },
        2 * (int) (7 * sigma) + 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 3, 30, 1000})
  void followsTheSampledGaussianAndItsDerivatives(double sigma) {
    for (int order = 0; order <= 2; order++) {
      Kernel exact = sampled(sigma, order);
      Grid impulse = Images.plane(exact.size(0), 1, (x, y) -> x == exact.origin(0) ? 1 : 0);
      Img<FloatType> h =
          RecursiveGaussian.of(sigma).derivative(order).apply(impulse, Boundary.ZERO);
      Images.assertClose(Images.samples(h), exact.taps(), order == 0 ? 1e-5 : 1e-4);
    }
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void honoursTheBoundaryInVolumes(Boundary boundary) {
    Grid volume = Images.noise(4, 11, 1 + boundary.ordinal() * 2, 5);
    Kernel h = sampled(1.5, 1).convolve(sampled(1.2, 0).along(1)).convolve(sampled(4, 0).along(2));
    Images.assertClose(
        Images.samples(RecursiveGaussian.of(1.5, 1.2, 4).derivative(1).apply(volume, boundary)),
        Plain.convolve(volume, h, boundary),
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, 0.3, 0.5, 2})
  void slopesAndCurvaturesAreExact(double sigma) {
    Grid bowl = Images.plane(151, 141, (x, y) -> 3 * (x - 75) + 0.5 * (y - 70) * (y - 70));
    RecursiveGaussian gaussian = RecursiveGaussian.of(sigma, sigma);
    assertThat(Grid.of(gaussian.derivative(1, 0).apply(bowl, Boundary.MIRROR)).get(75, 70))
        .isCloseTo(3, within(1e-5f));
    assertThat(Grid.of(gaussian.derivative(0, 2).apply(bowl, Boundary.MIRROR)).get(75, 70))
        .isCloseTo(1, within(1e-5f));
  }

  @Test
  void theWidestKeepsAConstant() {
    Grid flat = Images.plane(130, 3, (x, y) -> 100);
    Images.assertClose(RecursiveGaussian.of(10000, 5).apply(flat, Boundary.REPLICATE), flat, 1e-6);
  }
}
