package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.WindowType;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class WindowMethodTest {
  private static final WindowMethod KAISER = WindowMethod.rotated(Window.kaiser());

  private static WindowMethod method(boolean rotated, Window window) {
    return rotated ? WindowMethod.rotated(window) : WindowMethod.outerProduct(window);
  }

  @ParameterizedTest
  @CsvSource({"false, 0.811166, 1.21045, -0.10369", "true, 0.771878, 1.14856, -0.11058"})
  void flatWindowsGiveTheKnownAnswers(boolean rotated, double sum, double max, double min) {
    FilterSpec spec = FilterSpec.lowpass(0.2).size(11);
    Kernel h = method(rotated, Window.rectangular()).normalize(false).design(spec).kernel();
    DoubleSummaryStatistics response = Arrays.stream(Spectra.real(h, 512)).summaryStatistics();

    assertThat(h.at(0, 0)).isCloseTo(0.125664, within(1e-6));
    assertThat(h.sum()).isCloseTo(sum, within(1e-6));
    assertThat(response.getMax()).isCloseTo(max, within(2e-4));
    assertThat(response.getMin()).isCloseTo(min, within(2e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.8037", "3, 0.2000", "5, 0.1580", "7, 0.0982", "9, 0.0835"})
  void truncationLeavesTheKnownSquaredError(int size, double error) {
    FilterSpec spec = FilterSpec.lowpass(0.25).size(size);
    Kernel h = method(false, Window.rectangular()).normalize(false).design(spec).kernel();
    double energy = Arrays.stream(h.taps()).map(tap -> tap * tap).sum();
    assertThat(1 - energy / (Math.PI / 16)).isCloseTo(error, within(1e-4));
  }

  @Test
  void seededSpecificationsAreMetAndTrulyReported() {
    Random random = new Random(1);
    for (int i = 0; i < 8; i++) {
      double t = 0.05 + 0.05 * random.nextDouble();
      double low = 0.06 + 0.15 * random.nextDouble();
      double high = low + 0.12 + 0.15 * random.nextDouble();
      double decibels = 30 + 50 * random.nextDouble();
      FilterSpec[] specs = {
        FilterSpec.lowpass(low), FilterSpec.highpass(low),
        FilterSpec.bandstop(low, high), FilterSpec.bandpass(low, high)
      };
      WindowMethod method = method(i % 8 < 4, Window.kaiser());
      FilterSpec spec = specs[i % 4].transition(t).attenuation(decibels);
      FirFilter filter = method.design(spec);
      double[] cutoffs = i % 4 < 2 ? new double[] {low} : new double[] {low, high};
      double[] dense = Spectra.errors(filter.kernel(), 512, Spectra.rings(1 - i % 2, t, cutoffs));
      Measurement reported = filter.measurement();

      assertThat(reported.attenuation()).isGreaterThan(decibels);
      assertThatThrownBy(() -> method.design(spec.size(filter.size() - 2)))
          .hasMessageContaining("too small");
      assertThat(dense[0] / reported.passbandRipple()).isBetween(0.8, 1.002);
      assertThat(dense[1] / reported.stopbandRipple()).isBetween(0.8, 1.002);
      assertThat(filter.response(0, low)[0]).isCloseTo(0.5, within(0.06));
    }
  }

  @ParameterizedTest
  @CsvSource({"RECTANGULAR, 20", "HANN, 50", "HAMMING, 45", "BLACKMAN, 70", "GAUSSIAN, 60"})
  void everyWindowGrowsUntilItMeetsTheSpecification(WindowType window, double decibels) {
    for (boolean rotated : new boolean[] {true, false}) {
      FilterSpec spec = FilterSpec.lowpass(0.2).transition(0.1).attenuation(decibels);
      Kernel h = method(rotated, window.window()).design(spec).kernel();
      assertThat(Spectra.worst(h, 256, Spectra.rings(1, 0.1, 0.2)))
          .isLessThan(Math.pow(10, -decibels / 20));
    }
  }

  @Test
  void volumesAreFilteredAlikeInAllDirections() {
    FilterSpec spec = FilterSpec.lowpass(0.25).transition(0.15).attenuation(40).dims(Dims.XYZ);
    FirFilter filter = KAISER.design(spec);
    Random random = new Random(2);
    for (int i = 0; i < 300; i++) {
      double[] f = random.doubles(3, -0.5, 0.5).map(v -> v * random.nextDouble()).toArray();
      double radius = Math.sqrt(f[0] * f[0] + f[1] * f[1] + f[2] * f[2]);
      if (Math.abs(radius - 0.25) >= 0.075) {
        assertThat(filter.response(f)[0]).isCloseTo(radius < 0.25 ? 1 : 0, within(0.01));
      }
    }
  }

  @Test
  void theMeasurementOfAnyFunctionFindsAPeakBetweenItsSamples() {
    Measurement measured =
        Measurement.of(
            FilterSpec.lowpass(0.1).transition(0.05),
            f -> {
              double bump = Math.hypot(Math.abs(f[0]) - 0.3137, Math.abs(f[1]) - 0.2291) / 0.01;
              return Math.hypot(f[0], f[1]) < 0.1 ? 1 - Math.abs(f[0]) : 0.1 / (1 + bump * bump);
            },
            20);
    assertThat(measured.passbandRipple()).isCloseTo(0.075, within(1e-5));
    assertThat(measured.stopbandDb()).isCloseTo(20, within(0.01));
  }

  @Test
  void aLowpassKeepsAConstantExactlyAndAHighpassRemovesIt() {
    FilterSpec spec = FilterSpec.lowpass(0.1).transition(0.05).attenuation(60);
    FirFilter filter = WindowMethod.rotated(Window.kaiser()).design(spec);
    Grid image = Grid.create(31, 20).fill(1234.567f);
    Img<FloatType> smooth = filter.apply(image, Boundary.MIRROR);

    assertThat(filter.kernel().sum()).isCloseTo(1, within(1e-13));
    assertThat(Images.samples(smooth)).containsOnly(1234.567f);
    FirFilter highpass = KAISER.design(FilterSpec.highpass(0.1));
    assertThat(Images.samples(highpass.apply(image, Boundary.MIRROR))).containsOnly(0);
    assertThat(highpass.response(0.5, 0)[0]).isCloseTo(1, within(1e-12));
  }

  @Test
  void aSizeThatIsTooSmallIsRefusedWithOneThatWorks() {
    FilterSpec spec = FilterSpec.lowpass(0.1).transition(0.05).attenuation(60);
    String message = catchThrowable(() -> KAISER.design(spec.size(21))).getMessage();
    int size = Integer.parseInt(message.replaceFirst(".*use size=(\\d+).*", "$1"));

    assertThat(KAISER.design(spec.size(size)).kernel()).isEqualTo(KAISER.design(spec).kernel());
    assertThatThrownBy(() -> KAISER.design(spec.size(size - 2))).isInstanceOf(InputException.class);
  }

  @Test
  void aGivenSizeDecidesTheAutomaticTransition() {
    FirFilter small = KAISER.design(FilterSpec.lowpass(0.2).size(31).attenuation(50));
    FirFilter large = KAISER.design(FilterSpec.lowpass(0.2).size(91).attenuation(50));

    assertThat(small.measurement().attenuation()).isGreaterThan(50);
    assertThat(large.measurement().attenuation()).isGreaterThan(50);
    assertThat(small.spec().get().transition() / large.spec().get().transition())
        .isBetween(2.5, 3.5);
  }
}
