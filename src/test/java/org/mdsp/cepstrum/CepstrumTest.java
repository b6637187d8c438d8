package org.mdsp.cepstrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class CepstrumTest {
  private static final Kernel B = Kernel.of(new double[][] {{1, -0.25}, {-0.5, 0}});

  private static Grid image(Kernel kernel) {
    return Grid.of(kernel.toImage());
  }

  /** The cepstrum of 1 - a/z1 - b/z2. */
  private static double closedForm(double a, double b, int n1, int n2) {
    if (n1 < 0 || n2 < 0 || n1 + n2 == 0) {
      return 0;
    }
    double paths = CombinatoricsUtils.binomialCoefficientDouble(n1 + n2, n1);
    return -paths * Math.pow(a, n1) * Math.pow(b, n2) / (n1 + n2);
  }

  @Test
  void everyKindMatchesTheClosedForm() {
    Cepstrum real = Cepstrum.real(image(B), 128, 125);
    Cepstrum unwrapped = Cepstrum.complex(image(B), 125, 128, 1);
    Cepstrum recursive = Cepstrum.recursive(image(B), 21, 21, 1);
    for (int y = -10; y <= 10; y++) {
      for (int x = -10; x <= 10; x++) {
        double exact = closedForm(0.25, 0.5, x, y);
        assertThat(unwrapped.at(x, y)).isCloseTo(exact, within(1e-13));
        assertThat(recursive.at(x, y)).isCloseTo(exact, within(1e-15));
        assertThat(real.at(x, y))
            .isCloseTo((exact + closedForm(0.25, 0.5, -x, -y)) / 2, within(1e-13));
      }
    }
    assertThat(Grid.of(real.power()).get(64, 63)).isCloseTo(0.25f, within(1e-7f));
  }

  @Test
  void convolutionAddsCepstraAndDelaysAndMultipliesSigns() {
    Kernel mixed = Kernel.of(new double[][] {{0, 0.5, 0}, {0.25, -2, 0.5}, {0, -0.25, 0}});
    Cepstrum a = Cepstrum.complex(image(B.flipped()), 96, 96, 1);
    Cepstrum b = Cepstrum.complex(image(mixed), 96, 96, 1);
    Grid both = image(B.flipped().convolve(mixed));
    Cepstrum sum = Cepstrum.complex(both, 96, 96, 1);
    Images.assertClose(sum.image(), Grid.of(a.image()).add(1, Grid.of(b.image())), 1e-6);
    assertThat(List.of(sum.frame().sign(), sum.frame().delayX(), sum.frame().delayY()))
        .containsExactly(-1, 2, 2);
    Images.assertClose(Cepstrum.of(sum.image(), sum.frame()).inverse(), both, 1e-6);
  }

  @Test
  void unwrappingFindsZerosThatHideBetweenItsFrequencies() {
    for (double radius : new double[] {0.9999, 1.0001}) {
      Kernel pair = Kernel.of(1, -2 * radius * Math.cos(1), radius * radius);
      Kernel twice = pair.convolve(Kernel.of(1, -2 * radius * Math.cos(1.1), radius * radius));
      CepstrumFrame frame = Cepstrum.complex(image(twice.convolve(pair.along(1))), 8, 6, 1).frame();
      assertThat(List.of(frame.delayX(), frame.delayY()))
          .isEqualTo(radius < 1 ? List.of(0, 0) : List.of(4, 2));
    }
  }

  @Test
  void zerosAreRefusedWithTheCureAndTheCureWorks() {
    Grid crossing = image(Kernel.of(new double[][] {{1, 0.8}, {0.7, 0}}));
    for (Grid x : List.of(crossing, Images.row(1, 1, 1), Grid.create(4, 4))) {
      assertThatThrownBy(() -> Cepstrum.complex(x, 32, 32, 1))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("does not exist", "kind=real", "weight");
      assertThat(Grid.of(Cepstrum.real(x, 33, 32).image()).sum()).isFinite();
    }
    Images.assertClose(Cepstrum.complex(crossing, 32, 32, 0.6).inverse(), crossing, 1e-6);
    assertThatThrownBy(() -> Cepstrum.recursive(Images.row(1, 2), 16, 1, 1))
        .hasMessageContaining("minimum phase");
  }

  @Test
  void aLifterRemovesAnEcho() {
    Kernel direct = Kernel.of(new double[][] {{1, 0.1}, {-0.2, 0.05}}).withOrigin(0, 0);
    Kernel echo = Kernel.sample(n -> n[0] == 9 && n[1] == 8 ? 0.5 : 0, 19, 17).plus(Kernel.of(1));
    Grid heard = Images.plane(12, 11, (x, y) -> direct.convolve(echo).at(x, y));
    Cepstrum cepstrum = Cepstrum.complex(heard, 250, 243, 1);
    Lifter lowpass = Lifter.lowpass(10, 1);
    Images.assertClose(
        cepstrum.liftered(lowpass).inverse(),
        Images.plane(12, 11, (x, y) -> direct.at(x, y)),
        1e-5);
    Images.assertClose(
        cepstrum.liftered(lowpass.complement()).inverse(),
        Images.plane(12, 11, (x, y) -> echo.at(x, y)),
        1e-5);
  }

  @Test
  void aRealLifterChangesOnlyTheMagnitude() {
    Grid x = Images.noise(1, 15, 12);
    Images.assertClose(Lifter.lowpass(100, 0).applyToMagnitude(x, 15, 12), x, 1e-6);
    Cepstrum wanted = Cepstrum.real(x, 15, 12).liftered(Lifter.lowpass(3, 2));
    Images.assertClose(
        Cepstrum.real(Lifter.lowpass(3, 2).applyToMagnitude(x, 15, 12), 15, 12).image(),
        wanted.image(),
        1e-5);
  }
}
