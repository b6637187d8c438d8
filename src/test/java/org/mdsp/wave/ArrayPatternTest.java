package org.mdsp.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdsp.fourier.Window;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class ArrayPatternTest {
  @Test
  void aUniformLineFollowsTheDirichletKernel() {
    ArrayPattern pattern = ArrayPattern.of(SensorArray.line(11, 0.3), 2, 1.5, 90, 0);
    for (double k = 0.05; k < 30; k += 0.37) {
      double expected = Math.abs(Math.sin(11 * k * 0.15) / (11 * Math.sin(k * 0.15)));
      assertThat(pattern.response(Steering.slowness(k / (4 * Math.PI))))
          .isCloseTo(expected, within(1e-9));
    }
  }

  /** The textbook's Figure 6.9: eight sensors, half a sample of delay each, at a quarter cycle. */
  @Test
  void wholeSampleDelaysGiveTheProductOfPairsAndTheirArray() {
    SensorArray array = SensorArray.line(8, 1);
    ArrayPattern pattern = ArrayPattern.of(array, 0.25, 1, 120, 0).quantized(1);
    Beamformer former = Beamformer.delayAndSum(array, 1).wholeSamples();
    for (double k = -3; k < 3; k += 0.13) {
      double u = k - Math.PI / 4;
      double expected = Math.abs(Math.sin(4 * u) / Math.sin(u) / 4 * Math.cos(k / 2));
      assertThat(pattern.response(Steering.slowness(k / (Math.PI / 2))))
          .isCloseTo(expected, within(1e-9));

      double wavenumber = k;
      Grid wave = Images.plane(8, 32, (x, t) -> Math.cos(Math.PI / 2 * t - wavenumber * x));
      double[] beam = Images.samples(former.steer(wave, Steering.slowness(0.5)).signal());
      assertThat(Math.hypot(beam[10], beam[11])).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void measuresBeamWidthAndSideLobes() {
    SensorArray line = SensorArray.line(64, 0.5);
    ArrayPattern uniform = ArrayPattern.of(line, 1, 1, 90, 0);
    assertThat(uniform.beamWidth(false)).isCloseTo(Math.toDegrees(0.8859 / 32), within(0.001));
    assertThat(20 * Math.log10(uniform.sideLobe())).isCloseTo(-13.254, within(0.01));
    assertThat(uniform.gratingLobes()).isEmpty();

    ArrayPattern hann = ArrayPattern.of(line.tapered(Window.hann()), 1, 1, 90, 0);
    assertThat(hann.beamWidth(false)).isCloseTo(Math.toDegrees(1.4406 / 32.5), within(0.002));
    assertThat(20 * Math.log10(hann.sideLobe())).isCloseTo(-31.47, within(0.02));
  }

  @Test
  void findsGratingLobesWhereTheSpacingAliases() {
    List<BeamMap.Lobe> lobes =
        ArrayPattern.of(SensorArray.line(12, 0.8), 1, 1, 60, 0).gratingLobes();
    assertThat(lobes).hasSize(1);
    assertThat(lobes.get(0).coordinate(0))
        .isCloseTo(Math.toDegrees(Math.acos(-0.75)), within(0.01));
  }

  @Test
  void aSpacingOfOneWavelengthHasGratingLobesAtBothEnds() {
    assertThat(ArrayPattern.of(SensorArray.line(8, 1), 1, 1, 90, 0).gratingLobes())
        .extracting(lobe -> lobe.coordinate(0))
        .containsExactlyInAnyOrder(0.0, 180.0);
  }

  @Test
  void aSquareArrayLookingUpHasTheLobesOfItsRows() {
    SensorArray square =
        SensorArray.at(
            IntStream.range(0, 64)
                .mapToObj(i -> new double[] {i % 8 / 2.0, i / 8 / 2.0})
                .toArray(double[][]::new));
    ArrayPattern pattern = ArrayPattern.of(square, 1, 1, 0, 90);
    ArrayPattern row = ArrayPattern.of(SensorArray.line(8, 0.5), 1, 1, 90, 0);
    assertThat(pattern.beamWidth(true)).isCloseTo(row.beamWidth(false), within(1e-6));
    assertThat(pattern.sideLobe()).isCloseTo(row.sideLobe(), withinPercentage(0.5));
    assertThat(pattern.gratingLobes()).isEmpty();
  }
}
