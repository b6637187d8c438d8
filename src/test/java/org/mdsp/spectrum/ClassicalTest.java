package org.mdsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.fourier.Window;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class ClassicalTest {
  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"PERIODOGRAM", "BARTLETT", "WELCH", "SMOOTHED"})
  void integratesToTheVarianceOnAnyGrid(SpectrumMethod method) {
    for (Grid image : List.of(Images.noise(1, 75, 50), Images.noise(2, 20, 17, 9))) {
      for (int grid : new int[] {0, 12, 33, 80}) {
        SpectrumEstimator estimator = SpectrumEstimator.of(method).spacing(0.3);
        PowerSpectrum spectrum = (grid == 0 ? estimator : estimator.grid(grid)).estimate(image);
        Grid density = Grid.of(spectrum.density());
        double integral = density.sum();
        for (int d = 0; d < image.numDimensions(); d++) {
          integral /= 0.3 * density.size(d);
          assertThat(grid).isIn(0, density.size(d));
        }
        assertThat(integral).isCloseTo(variance(Images.samples(image)), within(1e-5));
      }
    }
  }

  /** A plane goes by strips and a volume block by block; this one is wider than two chunks. */
  @Test
  void stripsAndSingleBlocksAgree() {
    Grid image = Images.noise(4, 701, 90);
    Grid strips =
        new Periodograms(
                Samples.of(image, null), new int[] {50, 14}, 0.4, Window.hann(), new int[] {53, 17})
            .density();
    Grid blocks =
        new Periodograms(
                Samples.of(image.reshape(701, 90, 1), null),
                new int[] {50, 14, 1},
                0.4,
                Window.hann(),
                new int[] {53, 17, 1})
            .density();
    Images.assertClose(strips, blocks, 1e-5);
  }

  @Test
  void welchIsTheMeanOfWindowedBlockPeriodograms() {
    Grid image = Images.noise(3, 17, 13);
    double mean = image.mean();
    Grid expected =
        Images.plane(
            8,
            9,
            (u, v) -> {
              double sum = 0;
              for (int block = 0; block < 9; block++) {
                Complex bin = Complex.ZERO;
                for (int i = 0; i < 48; i++) {
                  int x = i % 8;
                  int y = i / 8;
                  double taper = Math.pow(Math.sin(Math.PI * x / 8) * Math.sin(Math.PI * y / 6), 2);
                  double value = image.get(block % 3 * 4 + x, block / 3 * 3 + y) - mean;
                  double phase = -2 * Math.PI * ((u - 4) * x / 8.0 + (v - 4) * y / 9.0);
                  bin = bin.add(new Complex(0, phase).exp().multiply(taper * value));
                }
                sum += bin.abs() * bin.abs();
              }
              return sum;
            });
    Densities.times(expected, variance(Images.samples(image)) / expected.mean());
    Images.assertClose(
        SpectrumEstimator.of(SpectrumMethod.WELCH)
            .blocks(8, 6)
            .grid(8, 9)
            .estimate(image)
            .density(),
        expected,
        1e-5);
  }

  @Test
  void allLagsWithoutAWindowGiveThePeriodogram() {
    Grid image = Images.noise(4, 9, 7, 5);
    SpectrumEstimator smoothed = SpectrumEstimator.of(SpectrumMethod.SMOOTHED).grid(18);
    Images.assertClose(
        smoothed.order(8).window(Window.rectangular()).estimate(image).density(),
        SpectrumEstimator.of(SpectrumMethod.PERIODOGRAM).grid(18).estimate(image).density(),
        1e-5);
  }

  @ParameterizedTest
  @EnumSource
  void placesCalibratedPeaksBetweenBinsStrongestFirst(SpectrumMethod method) {
    Grid noise = Images.noise(5, 96, 80);
    Grid image =
        Images.plane(
            96,
            80,
            (x, y) ->
                100
                    + 4 * Math.cos(2 * Math.PI * (0.1234 * x - 0.2171 * y))
                    + Math.cos(2 * Math.PI * (0.31 * x + 0.07 * y))
                    + noise.get(x, y));
    List<Peak> peaks =
        SpectrumEstimator.of(method).order(6).spacing(0.5, 0.25).estimate(image).peaks(2);
    assertThat(peaks.get(0).frequency(0)).isCloseTo(-0.2468, within(0.002));
    assertThat(peaks.get(0).frequency(1)).isCloseTo(0.8684, within(0.004));
    assertThat(peaks.get(0).period()).isCloseTo(1.1077, within(0.005));
    assertThat(peaks.get(0).angle()).isCloseTo(74.13, within(0.2));
    assertThat(peaks.get(1).frequency(0)).isCloseTo(0.62, within(0.01));
    assertThat(peaks.get(1).angle()).isCloseTo(155.7, within(1.0));
  }

  @Test
  void aSelectionOfAnyShapeHidesTheRest() {
    Grid disk = Images.plane(64, 64, (x, y) -> Math.hypot(x - 40, y - 30) < 15 ? 1 : 0);
    Grid noise = Images.noise(6, 64, 64);
    Grid image =
        Images.plane(
            64,
            64,
            (x, y) ->
                0.1 * noise.get(x, y) + (disk.get(x, y) > 0 ? Math.cos(x) : 50 * Math.cos(y)));
    for (SpectrumMethod method : SpectrumMethod.values()) {
      PowerSpectrum spectrum = SpectrumEstimator.of(method).grid(128).estimate(image, disk);
      assertThat(spectrum.details().number("variance")).isCloseTo(0.51, within(0.03));
      assertThat(spectrum.peaks(1).get(0).period()).isCloseTo(2 * Math.PI, within(0.05));
    }
  }

  @Test
  void profilesPeakAtTheWavesPeriodAndAngleAndKeepItsPower() {
    Grid image = Images.plane(100, 100, (x, y) -> Math.cos(2 * Math.PI * (0.16 * x - 0.12 * y)));
    PowerSpectrum spectrum = SpectrumEstimator.of(SpectrumMethod.PERIODOGRAM).estimate(image);
    assertThat(atTop(spectrum.radialProfile(), "density", "period")).isCloseTo(5, within(1e-9));
    assertThat(atTop(spectrum.angularProfile(), "power", "angle")).isEqualTo(37);
    assertThat(Arrays.stream(spectrum.angularProfile().column("power")).sum())
        .isCloseTo(0.5, within(1e-5));
    assertThat(spectrum.peaks(5)).hasSize(1);
  }

  private static double atTop(Table table, String height, String place) {
    double[] values = table.column(height);
    int top =
        IntStream.range(0, values.length).reduce((a, b) -> values[b] > values[a] ? b : a).orElse(0);
    return table.column(place)[top];
  }
}
