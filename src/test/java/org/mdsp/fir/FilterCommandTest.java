package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class FilterCommandTest {
  private static final Signal NOISE = Signal.of(Images.noise(1, 40, 30));

  private static Signal calibrated(Signal image, double... spacing) {
    Signal result = image;
    for (int d = 0; d < spacing.length; d++) {
      result = result.withSampling(Axis.values()[d], new Sampling(spacing[d], "um", 0));
    }
    return result;
  }

  private static Signal wave(int x, int y, int z) {
    Grid grid = Grid.create(20, 20, 20);
    for (int i = 0; i < 8000; i++) {
      double turns = (x * (i % 20) + y * (i / 20 % 20) + z * (i / 400)) / 20.0;
      grid.plane(i / 400)[i % 400] = (float) Math.cos(2 * Math.PI * turns);
    }
    return Signal.of(grid);
  }

  private static double gain(String options, Signal wave) {
    return Commands.apply("filter", options + " boundary=periodic", wave).plane(0)[0];
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cutoff=0.25 unit=cycles-per-unit", "cutoff=4 unit=units",
        "cutoff=8 unit=pixels", "cutoff=0.25 unit=nyquist"
      })
  void everyUnitGivesOneAndTheSameFilter(String options) {
    Signal image = calibrated(NOISE, 0.5, 0.5);
    assertThat(Images.samples(Commands.apply("filter", options, image)))
        .isEqualTo(Images.samples(Commands.apply("filter", "cutoff=0.125", image)));
  }

  @Test
  void calibratedUnitsRespectUnequalPixelsAndANewScale() {
    // 0.5 cycles per micron is bin 2, 3 and 5 of 20 along x, y and z.
    String options = "cutoff=0.5 unit=cycles-per-unit transition=0.4 attenuation=40 dims=xyz";
    for (Signal wave : new Signal[] {wave(2, 0, 0), wave(0, 3, 0), wave(0, 0, 5)}) {
      assertThat(gain(options, calibrated(wave, 0.2, 0.3, 0.5))).isCloseTo(0.5, within(0.07));
    }
    assertThat(gain(options, calibrated(wave(2, 0, 0), 0.4, 0.3, 0.5))).isCloseTo(1, within(0.01));
    Signal result = Commands.apply("filter", options, calibrated(wave(1, 0, 0), 0.2, 0.3, 1.5));
    assertThat(result.sampling(Axis.Z).spacing()).isEqualTo(1.5);
  }

  @Test
  void aBandThatIsTooWideForACoarseAxisPassesAllOfIt() {
    String options = "cutoff=1 unit=cycles-per-unit transition=0.6 attenuation=40 dims=xyz";
    assertThat(gain(options, calibrated(wave(0, 0, 10), 0.2, 0.2, 1.5))).isCloseTo(1, within(0.01));
    assertThat(gain(options, calibrated(wave(6, 0, 10), 0.2, 0.2, 1.5))).isCloseTo(0, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"x, 0, 1, 1", "y, 1, 0, 1", "xy, 0, 0, 1", "xyz, 0, 0, 0"})
  void onlyTheNamedAxesAreFiltered(String dims, double x, double y, double z) {
    String options = "cutoff=0.2 transition=0.2 attenuation=40 dims=" + dims;
    assertThat(gain(options, wave(8, 0, 0))).isCloseTo(x, within(0.01));
    assertThat(gain(options, wave(0, 8, 0))).isCloseTo(y, within(0.01));
    assertThat(gain(options, wave(0, 0, 8))).isCloseTo(z, within(0.01));
  }

  @Test
  void framesAreFilteredLikeSlices() {
    Signal stack = Signal.of(Images.noise(2, 12, 10, 9));
    Signal movie = stack.withPlanes(12, 10, 1, 1, 9, stack::plane);
    Images.assertClose(
        Commands.apply("filter", "cutoff=0.3 size=15 dims=xyt", movie),
        Commands.apply("filter", "cutoff=0.3 size=15 dims=xyz", stack),
        0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "y", "xy"})
  void keepMeanRestoresTheMeanOfEachLineOrPlane(String dims) {
    Grid image = Images.plane(40, 30, (x, y) -> 100 + x + 2 * y);
    Grid result =
        Grid.of(
            Commands.apply(
                "filter", "type=highpass keep_mean=true dims=" + dims, Signal.of(image)));

    assertThat(result.mean()).isCloseTo(image.mean(), within(1e-4));
    double slope = (dims.equals("y") ? 1 : 0) * 6 + (dims.equals("x") ? 2 : 0) * 4;
    Grid plain = Grid.of(Commands.apply("filter", "type=highpass dims=" + dims, Signal.of(image)));
    double added = result.get(23, 17) - plain.get(23, 17) - result.get(17, 13) + plain.get(17, 13);
    assertThat(added).isCloseTo(slope, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cutoff=0.11", "transition=0.06", "attenuation=49", "size=81", "window=hamming",
        "form=outer-product", "normalize=false", "aspect=0.8", "type=highpass", "unit=nyquist",
        "boundary=zero", "dims=x"
      })
  void everyOptionChangesTheResult(String option) {
    assertThat(Images.samples(Commands.apply("filter", option, NOISE)))
        .isNotEqualTo(Images.samples(Commands.apply("filter", "", NOISE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cutoff=0.7 | Nyquist limit of 0.5",
        "cutoff=1.5 unit=pixels | Nyquist limit of 2",
        "cutoff=0 | positive",
        "cutoff2=0.3 | no effect",
        "keep_mean=true | no effect",
        "angle=30 | no effect",
        "size=20 | use 21",
        "cutoff=0.01 size=3 | too small",
        "cutoff=0.1 transition=0.3 | transition=0.198",
        "type=bandpass cutoff=0.2 cutoff2=0.22 transition=0.1 | overlap",
        "type=bandpass cutoff=0.3 cutoff2=0.1 | cutoff=0.1 and cutoff2=0.3",
        "transition=0.00001 | or more",
        "transition=0 | no size",
        "window=rectangular attenuation=80 dims=x | window=kaiser"
      })
  void anImpossibleSpecificationIsRefusedWithTheCure(String options, String words) {
    assertThatThrownBy(() -> Commands.run("filter", options, NOISE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void periodsMayComeInEitherOrder() {
    double[] first =
        Images.samples(
            Commands.apply("filter", "type=bandpass unit=pixels cutoff=10 cutoff2=4", NOISE));
    Signal second =
        Commands.apply("filter", "type=bandpass unit=pixels cutoff=4 cutoff2=10", NOISE);
    assertThat(Images.samples(second)).isEqualTo(first);
    assertThat(Arrays.stream(first).sum()).isCloseTo(0, within(1e-3));
  }
}
