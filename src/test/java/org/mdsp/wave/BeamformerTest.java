package org.mdsp.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class BeamformerTest {
  private static final int LENGTH = 2048;
  private static final SensorArray LINE = SensorArray.line(8, 1.5);

  /** A seeded sum of tones of unit power, which can be read at any time. */
  private static DoubleUnaryOperator source(long seed, double low, double high) {
    Random random = new Random(seed);
    double[] frequencies = random.doubles(24, low, high).toArray();
    double[] phases = random.doubles(24).toArray();
    return t -> {
      double sum = 0;
      for (int k = 0; k < 24; k++) {
        sum += Phasors.cos(frequencies[k] * t + phases[k]);
      }
      return sum / Math.sqrt(12);
    };
  }

  /** On the line, a source at an angle reaches larger x earlier by x cos(angle). */
  private static Grid heard(DoubleUnaryOperator source, double angle) {
    double lead = 1.5 * Math.cos(Math.toRadians(angle));
    return Images.plane(8, LENGTH, (i, t) -> source.applyAsDouble(t + i * lead));
  }

  private static Beamformer former(String name, SensorArray array) {
    return switch (name) {
      case "filter" -> Beamformer.filterAndSum(array, 1, Images.plane(1, 3, (x, y) -> y % 2));
      case "frequency" -> Beamformer.frequencyDomain(array, 1);
      case "optimum" -> Beamformer.optimum(array, 1, Images.noise(9, array.count(), 16 * LENGTH));
      case "capon" -> Beamformer.capon(array, 1);
      default -> Beamformer.delayAndSum(array, 1);
    };
  }

  private static double error(Beam beam, DoubleUnaryOperator truth) {
    double[] signal = Images.samples(beam.signal());
    return IntStream.range(100, LENGTH - 100)
        .mapToDouble(t -> Math.pow(signal[t] - truth.applyAsDouble(t), 2))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"delay", "filter", "frequency", "optimum", "capon"})
  void passesTheSteeredWaveAndGainsTheNumberOfSensorsInWhiteNoise(String name) {
    DoubleUnaryOperator voice = source(1, 0.03, 0.3);
    Beamformer former = former(name, LINE);
    Steering wave = Steering.from(37, 0, 1);
    assertThat(error(former.steer(heard(voice, 37), wave), voice)).isLessThan(1e-4);

    Beam hiss = former.steer(Images.noise(2, 8, LENGTH), wave);
    assertThat(1 / hiss.power()).isCloseTo(8, withinPercentage(12));
    assertThat(hiss.gain())
        .isCloseTo(8, withinPercentage(name.matches("optimum|capon") ? 10 : 1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"delay", "frequency", "optimum", "capon"})
  void mapsPeakAtTheSourceWithItsPower(String name) {
    Grid recording = heard(source(3, 0.1, 0.3), 112.6).add(0.3, Images.noise(4, 8, LENGTH));
    BeamMap.Lobe peak =
        former(name, LINE).map(recording, Sweep.directions(LINE, 1).sized(181)).peaks(1).get(0);
    assertThat(peak.coordinate(0)).isCloseTo(112.6, within(0.2));
    assertThat(peak.value()).isCloseTo(1, within(0.3));
    BeamMap slow = former(name, LINE).map(recording, Sweep.slownesses(LINE, 1).sized(101));
    assertThat(slow.peaks(1).get(0).coordinate(0)).isCloseTo(0.3843, within(0.004));
  }

  @Test
  void adaptiveBeamsCancelAnInterferer() {
    DoubleUnaryOperator voice = source(5, 0.1, 0.3);
    Grid jammer = heard(source(6, 0.1, 0.3), 62);
    Grid noise = Images.noise(7, 8, LENGTH).add(30, jammer);
    Grid recording = heard(voice, 90).add(0.1, Images.noise(8, 8, LENGTH)).add(3, jammer);
    Steering wave = Steering.from(90, 0, 1);
    assertThat(error(Beamformer.delayAndSum(LINE, 1).steer(recording, wave), voice))
        .isGreaterThan(0.3);
    assertThat(error(Beamformer.capon(LINE, 1).steer(recording, wave), voice)).isLessThan(0.1);
    Beam best = Beamformer.optimum(LINE, 1, noise).steer(recording, wave);
    assertThat(error(best, voice)).isLessThan(0.01);
    assertThat(best.gain()).isGreaterThan(1000);
  }

  @Test
  void caponSeparatesTonesWithinOneBeamAndBetweenBins() {
    Grid recording =
        heard(t -> Math.cos(1.31 * t), 60)
            .add(1, heard(t -> Math.cos(1.32 * t), 74))
            .add(0.05, Images.noise(1, 8, LENGTH));
    Sweep sweep = Sweep.directions(LINE, 1).sized(361);
    List<BeamMap.Lobe> merged = Beamformer.delayAndSum(LINE, 1).map(recording, sweep).peaks(2);
    assertThat(merged.get(1).value()).isLessThan(merged.get(0).value() / 5);
    List<BeamMap.Lobe> peaks = Beamformer.capon(LINE, 1).map(recording, sweep).peaks(2);
    assertThat(peaks.stream().mapToDouble(peak -> peak.coordinate(0)).sorted().toArray())
        .containsExactly(new double[] {60, 74}, within(0.5));
  }

  @Test
  void sensorsAnywhereFindFarAndNearSources() {
    Random random = new Random(1);
    double[][] places = new double[10][];
    Arrays.setAll(places, i -> random.doubles(3, -5, 5).toArray());
    SensorArray cloud = SensorArray.at(places);
    DoubleUnaryOperator voice = source(2, 0.05, 0.25);
    Beamformer former = Beamformer.delayAndSum(cloud, 1);

    Vector3D towards = new Vector3D(Math.toRadians(359), Math.toRadians(-25));
    Grid far =
        Images.plane(
            10,
            400,
            (i, t) -> voice.applyAsDouble(t + towards.dotProduct(new Vector3D(places[i]))));
    BeamMap.Lobe lobe = former.map(far, Sweep.directions(cloud, 1).sized(91)).peaks(1).get(0);
    assertThat(lobe.coordinate(0)).isCloseTo(359, within(0.5));
    assertThat(lobe.coordinate(1)).isCloseTo(-25, within(0.5));

    Vector3D point = new Vector3D(2.2, -3.1, 1);
    Grid near =
        Images.plane(
            10, 400, (i, t) -> voice.applyAsDouble(t - point.distance(new Vector3D(places[i]))));
    lobe = former.map(near, Sweep.positions(1, -8, 8, -8, 8, 1).sized(65)).peaks(1).get(0);
    assertThat(lobe.coordinate(0)).isCloseTo(2.2, within(0.05));
    assertThat(lobe.coordinate(1)).isCloseTo(-3.1, within(0.05));
  }

  @Test
  void filterAndSumConvolvesEachSensorWithItsOwnTaps() {
    Grid impulses = Images.plane(2, 7, (i, t) -> t == 2 + i ? 2 : 0);
    Grid taps = Images.plane(2, 3, (i, k) -> (k + 1) * (i == 0 ? 1 : 10));
    Beam beam =
        Beamformer.filterAndSum(SensorArray.line(2, 1), 1, taps)
            .steer(impulses, Steering.slowness(1));
    Images.assertClose(Images.samples(beam.signal()), new double[] {0, 11, 22, 33, 0, 0, 0}, 1e-6);
  }

  @Test
  void singularCovariancesAndWrongCountsAreNamed() {
    Steering wave = Steering.slowness(0);
    Grid alike = heard(source(1, 0.1, 0.2), 90);
    assertThatThrownBy(() -> Beamformer.capon(LINE, 1).loading(0).steer(alike, wave))
        .hasMessageContainingAll("singular", "loading");
    assertThatThrownBy(() -> Beamformer.capon(LINE, 1).steer(Images.noise(1, 9, 64), wave))
        .hasMessageContainingAll("8 rows", "9 columns");
  }
}
