package org.mdsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.testing.Images;

class HighResolutionTest {
  private static final Grid TWO_WAVES =
      Images.plane(
          5,
          5,
          (x, y) ->
              (x == 2 && y == 2 ? 1 : 0)
                  + Math.cos(2 * Math.PI * (0.1 * (x - 2) + 0.1 * (y - 2)))
                  + Math.cos(2 * Math.PI * (0.2 * (x - 2) + 0.3125 * (y - 2))));

  private static Grid symmetric(double[][] quadrant) {
    return Images.plane(5, 5, (x, y) -> quadrant[Math.abs(y - 2)][Math.abs(x - 2)]);
  }

  /** Positive definite, yet negative against Motzkin's polynomial. */
  private static final Grid IMPOSSIBLE =
      symmetric(new double[][] {{1.08, -0.06, -0.03}, {-0.06, -0.29, -0.28}, {-0.03, -0.28, 0.9}});

  @ParameterizedTest
  @CsvSource({
    "PERIODOGRAM, COMBINED, 0, 0.168, 0.219",
    "CAPON, COMBINED, 0, 0.168, 0.238",
    "ALL_POLE, FIRST_QUADRANT, 0, -0.203, 0.031",
    "ALL_POLE, FIRST_QUADRANT, 1, 0.141, 0.402",
    "ALL_POLE, COMBINED, 0, 0.195, 0.297",
    "ALL_POLE, COMBINED, 1, 0.141, 0.168",
    "MAX_ENTROPY, COMBINED, 0, 0.203, 0.312",
    "MAX_ENTROPY, COMBINED, 1, 0.102, 0.102"
  })
  void reproducesTheTextbooksExample(
      SpectrumMethod method, AllPoleSupport support, int rank, double fx, double fy) {
    Peak peak =
        SpectrumEstimator.of(method)
            .support(support)
            .fromAutocorrelation(TWO_WAVES)
            .peaks(2)
            .get(rank);
    assertThat(peak.frequency(0)).isCloseTo(fx, within(1 / 256.0));
    assertThat(peak.frequency(1)).isCloseTo(fy, within(1 / 256.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void maximumEntropyHasTheGivenLagsAndAFiniteInverse(int axes) {
    int order = axes == 2 ? 8 : 2;
    Lags lags = new Lags(Shapes.of(axes, d -> order));
    double[] first = lags.phasors(new double[] {0.11, 0.23, -0.3})[0];
    double[] second = lags.phasors(new double[] {0.15, 0.2, 0.1})[0];
    Grid given = Grid.create(lags.shape);
    int i = 0;
    for (FloatType sample : given) {
      sample.setReal(first[i] + 0.5 * second[i] + (i++ == lags.centre ? 0.5 : 0));
    }
    int[] grid = Shapes.of(axes, d -> axes == 2 ? 128 : 24);
    double[] density =
        Images.samples(
            SpectrumEstimator.of(SpectrumMethod.MAX_ENTROPY)
                .grid(grid)
                .fromAutocorrelation(given)
                .density());
    double[] expected = Images.samples(given);
    for (int at = 0; at <= lags.centre; at += 3) {
      assertThat(lag(density, grid, lags.lag(at))).isCloseTo(expected[at], within(1e-6));
    }
    double[] inverse = Arrays.stream(density).map(p -> 1 / p).toArray();
    assertThat(lag(inverse, grid, Shapes.of(axes, d -> d + order))).isCloseTo(0, within(1e-6));
  }

  private static double lag(double[] density, int[] grid, int[] lag) {
    double sum = 0;
    int[] bin = new int[grid.length];
    for (int i = 0; i < density.length; i++, Shapes.next(bin, grid)) {
      double turns = 0;
      for (int d = 0; d < grid.length; d++) {
        turns += (bin[d] - grid[d] / 2) * lag[d] / (double) grid[d];
      }
      sum += density[i] * Math.cos(2 * Math.PI * turns);
    }
    return sum / density.length;
  }

  @ParameterizedTest
  @EnumSource(names = {"CAPON", "ALL_POLE", "MAX_ENTROPY"})
  void separatesTwoPeriodsThatTheFftMerges(SpectrumMethod method) {
    Grid noise = Images.noise(1, 24, 24);
    Grid patch =
        Images.plane(
            24,
            24,
            (x, y) ->
                Math.cos(2 * Math.PI * (0.2 * (x - 11.5) + 0.1 * y))
                    + Math.cos(2 * Math.PI * (0.2375 * (x - 11.5) + 0.1 * y))
                    + 0.2 * noise.get(x, y));
    List<Peak> merged =
        SpectrumEstimator.of(SpectrumMethod.PERIODOGRAM).grid(128).estimate(patch).peaks(2);
    assertThat(merged.get(0).frequency(0)).isCloseTo(0.219, within(0.005));
    assertThat(merged.get(1).power()).isLessThan(merged.get(0).power() / 10);

    List<Peak> peaks = SpectrumEstimator.of(method).grid(128).estimate(patch).peaks(2);
    assertThat(peaks.stream().mapToDouble(peak -> peak.frequency(0)).sorted().toArray())
        .containsExactly(new double[] {0.2, 0.2375}, within(0.006));
  }

  @ParameterizedTest
  @CsvSource({"FIRST_QUADRANT, 1", "SECOND_QUADRANT, -1", "HALF_PLANE, 0"})
  void allPoleRecoversAModelOfItsOwnSupport(AllPoleSupport support, int sense) {
    // The half-plane model has taps on both sides in the row above.
    DoubleBinaryOperator model =
        (fx, fy) -> {
          Complex a = new Complex(0, 2 * Math.PI * fx * (sense == 0 ? 1 : sense)).exp();
          Complex b = new Complex(0, 2 * Math.PI * fy).exp();
          Complex third = sense == 0 ? b.divide(a) : b.multiply(a);
          Complex sum = a.multiply(0.3).add(b.multiply(0.2)).subtract(third.multiply(0.25));
          return 2 / Math.pow(Complex.ONE.subtract(sum).abs(), 2);
        };
    Grid truth =
        Images.plane(48, 48, (u, v) -> model.applyAsDouble(u / 48.0 - 0.5, v / 48.0 - 0.5));
    double[] density = Images.samples(truth);
    Grid lags = Images.plane(5, 5, (x, y) -> lag(density, truth.shape(), new int[] {x - 2, y - 2}));
    SpectrumEstimator estimator = SpectrumEstimator.of(SpectrumMethod.ALL_POLE).grid(48);
    Images.assertClose(estimator.support(support).fromAutocorrelation(lags).density(), truth, 1e-4);
  }

  @Test
  void patchCovarianceAgreesWithPlainLoopsInAMaskedVolume() {
    Grid mask = Images.plane(11, 9, (x, y) -> x == 5 && y == 4 || x + y < 2 ? 0 : 1);
    Samples samples = Samples.of(Images.noise(7, 11, 9, 4), mask);
    int[] patch = {3, 4, 2};
    double[] data = Images.samples(samples.grid);
    int[] offsets = Shapes.offsets(patch, samples.shape);
    double[] expected = new double[24 * 24];
    int count = 0;
    for (int corner : Shapes.offsets(new int[] {9, 6, 3}, samples.shape)) {
      if (Arrays.stream(offsets).allMatch(o -> mask.plane(0)[(corner + o) % 99] != 0)) {
        count++;
        for (int i = 0; i < expected.length; i++) {
          double a = data[corner + offsets[i / 24]] - samples.mean;
          double product = a * (data[corner + offsets[i % 24]] - samples.mean);
          expected[i] += product / 2;
          expected[expected.length - 1 - i] += product / 2;
        }
      }
    }
    DMatrixRMaj matrix = new PatchCovariance(samples, new int[] {2, 3, 1}).matrix();
    CommonOps_DDRM.scale(count, matrix);
    Images.assertClose(matrix.data, expected, 1e-12);
  }

  @Test
  void aPositiveDefiniteMatrixDoesNotMakeLagsExtendible() {
    // Motzkin's polynomial in tan(w / 2), which is nowhere negative and has a mean of 12.
    double[] witness =
        Images.samples(symmetric(new double[][] {{12, 4, 2}, {4, 4, 2}, {2, 2, -1}}));
    double[] lags = Images.samples(IMPOSSIBLE);
    double bound = IntStream.range(0, 25).mapToDouble(i -> witness[i] * lags[i] / 12).sum();
    Extendibility test = Extendibility.of(IMPOSSIBLE, 2);
    assertThat(test.leastEigenvalue()).isPositive();
    assertThat(test.isExtendible()).isFalse();
    assertThat(test.margin()).isLessThan(bound).isLessThan(-0.05);

    SpectrumEstimator entropy = SpectrumEstimator.of(SpectrumMethod.MAX_ENTROPY).grid(64);
    assertThatThrownBy(() -> entropy.fromAutocorrelation(IMPOSSIBLE))
        .hasMessageContaining("not extendible");
    PowerSpectrum cured = entropy.loading(-test.margin()).fromAutocorrelation(IMPOSSIBLE);
    assertThat(cured.details().number("lag_error")).isLessThan(1e-7);
  }

  @Test
  void theMarginOfWavesInNoiseIsTheNoise() {
    assertThat(Extendibility.of(TWO_WAVES, 2).margin()).isCloseTo(1, within(1e-4));
    Grid line = Images.plane(7, 7, (x, y) -> Math.cos(0.77 * (x - 3) + 1.36 * (y - 3)));
    assertThat(Extendibility.of(line, 3).isExtendible()).isTrue();
    assertThat(Extendibility.of(line, 3).margin()).isCloseTo(0, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource(names = {"CAPON", "ALL_POLE", "MAX_ENTROPY"})
  void singularCovariancesAreNamed(SpectrumMethod method) {
    SpectrumEstimator estimator = SpectrumEstimator.of(method).grid(64);
    Grid wave = Images.plane(32, 32, (x, y) -> Math.cos(0.7 * x + 0.3 * y));
    assertThatThrownBy(() -> estimator.loading(0).estimate(wave)).hasMessageContaining("singular");
    assertThatThrownBy(() -> estimator.estimate(Grid.create(9, 9)))
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> estimator.fromAutocorrelation(Grid.create(5, 5).fill(1)))
        .hasMessageContaining("singular");

    List<String> warnings = new ArrayList<>();
    PowerSpectrum loaded =
        Job.current().onWarning(warnings::add).run(() -> estimator.estimate(wave));
    assertThat(warnings).singleElement().asString().contains("singular");
    assertThat(loaded.peaks(1).get(0).frequency(0)).isCloseTo(0.7 / 2 / Math.PI, within(0.003));
  }
}
