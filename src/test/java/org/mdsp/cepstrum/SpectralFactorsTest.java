package org.mdsp.cepstrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.InputException;
import org.mdsp.testing.Images;

class SpectralFactorsTest {
  private static final Kernel CROSS = Kernel.of(new double[][] {{0, 1, 0}, {1, 5, 1}, {0, 1, 0}});

  private static void assertSame(Kernel actual, Kernel expected, double tolerance) {
    for (double difference : actual.plus(expected.times(-1)).taps()) {
      assertThat(difference).isCloseTo(0, within(tolerance));
    }
  }

  @Test
  void halfPlaneFactorHasTheKnownTaps() {
    Kernel b = SpectralFactors.ofAutocorrelation(CROSS, 128).halfPlane(30);
    Images.assertClose(
        new double[] {b.at(0, 0), b.at(1, 0), b.at(0, 1), b.at(-1, 1), b.at(-1, 0)},
        new double[] {2.125466, 0.498024, 0.470485, -0.110241, 0},
        3e-7);
    assertSame(b.convolve(b.flipped()), CROSS, 1e-12);
  }

  @Test
  void aWindowOverTheOtherHalfPlaneGivesTheTransposedFactor() {
    Kernel b =
        SpectralFactors.ofAutocorrelation(CROSS, 128)
            .windowed((x, y) -> (1 + Math.signum(x == 0 ? y : x)) / 2, 30);
    assertThat(b.at(1, -1)).isCloseTo(-0.110241, within(1e-6));
    assertSame(b.convolve(b.flipped()), CROSS, 1e-10);
  }

  @Test
  void aFunctionGivesTheSameFactor() {
    SpectralFactors factors =
        SpectralFactors.ofSpectrum(
            (x, y) -> 5 + 2 * Math.cos(2 * Math.PI * x) + 2 * Math.cos(2 * Math.PI * y), 64);
    assertThat(factors.halfPlane(2).at(-1, 1)).isCloseTo(-0.110241, within(1e-6));
    assertThat(factors.depth()).isCloseTo(1 / 9.0, within(1e-12));
  }

  @Test
  void fourQuadrantsMultiplyToTheSpectrum() {
    Kernel product =
        SpectralFactors.ofAutocorrelation(CROSS, 128).quadrants(24).stream()
            .reduce(Kernel::convolve)
            .get();
    assertSame(product, CROSS, 1e-8);
  }

  @Test
  void aReflectedFilterGetsItsMinimumPhaseBack() {
    Kernel b = Kernel.of(new double[][] {{1, -0.4}, {-0.3, 0.1}}).withOrigin(0, 0);
    assertSame(SpectralFactors.ofKernel(b.flipped(), 128).quadrant(3), b, 1e-12);
    Kernel line = SpectralFactors.ofKernel(Kernel.of(1, 2), 128).halfPlane(2);
    assertSame(line, Kernel.of(2, 1).withOrigin(0), 1e-12);
  }

  @Test
  void refusesWhatIsNoAutocorrelation() {
    assertThatThrownBy(() -> SpectralFactors.ofAutocorrelation(Kernel.of(1, 1, 1), 64))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("positive");
    assertThatThrownBy(() -> SpectralFactors.ofAutocorrelation(Kernel.of(1, 5, 2), 64))
        .hasMessageContaining("symmetric");
  }
}
