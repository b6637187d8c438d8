package org.mdsp.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class MigrationTest {
  /** With dx = dt = 1 a wave crosses half a column in a row of two-way time. */
  private static final Migration UNIFORM = Migration.of(VelocityModel.constant(1), 1, 1);

  private static final VelocityModel LAYERED =
      VelocityModel.byDepth(new double[] {20, 20}, new double[] {0.8, 1.4});

  static double ricker(double t) {
    double squared = Math.pow(Math.PI * 0.1 * t, 2);
    return (1 - 2 * squared) * Math.exp(-squared);
  }

  private static int[] strongest(Grid image) {
    float[] samples = image.plane(0);
    int top = 0;
    for (int i = 0; i < samples.length; i++) {
      top = Math.abs(samples[i]) > Math.abs(samples[top]) ? i : top;
    }
    return new int[] {top % image.width(), top / image.width()};
  }

  private static double energyNear(Grid image, int x0, int y0) {
    double[] sums = new double[2];
    for (int i = 0; i < image.plane(0).length; i++) {
      boolean near = Math.abs(i % image.width() - x0) < 5 && Math.abs(i / image.width() - y0) < 10;
      sums[near ? 0 : 1] += Math.pow(image.plane(0)[i], 2);
    }
    return sums[0] / (sums[0] + sums[1]);
  }

  @ParameterizedTest
  @EnumSource
  void aHyperbolaCollapsesToItsApex(MigrationMethod method) {
    Grid section = Images.plane(101, 160, (x, t) -> ricker(t - Math.hypot(70, 2 * (x - 44))));
    Grid image = Grid.of(UNIFORM.method(method).migrate(section));
    assertThat(strongest(image)[0]).isEqualTo(44);
    assertThat(strongest(image)[1]).isBetween(69, 71);
    assertThat(energyNear(image, 44, 70)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @EnumSource(names = {"PHASE_SHIFT", "ALL_PASS"})
  void aDiffractorBelowALayerFocusesAtItsDepth(MigrationMethod method) {
    // Fermat's principle: the least time over the point where the ray crosses the interface.
    double[] times = new double[101];
    Arrays.setAll(
        times,
        x ->
            IntStream.range(0, 1000)
                .mapToDouble(
                    i ->
                        2
                            * (Math.hypot(20, x - i / 10.0) / 0.8
                                + Math.hypot(28, i / 10.0 - 50) / 1.4))
                .min()
                .orElseThrow());
    Grid section = Images.plane(101, 150, (x, t) -> ricker(t - times[x]));
    Migration migration = Migration.of(LAYERED, 1, 1).method(method);
    Grid deep = Grid.of(migration.inDepth(1).migrate(section));
    assertThat(strongest(deep)[0]).isEqualTo(50);
    assertThat(strongest(deep)[1]).isBetween(47, 49);
    assertThat(energyNear(Grid.of(migration.migrate(section)), 50, 90)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @EnumSource
  void aReflectorTakesItsTrueDipAndKeepsItsAmplitude(MigrationMethod method) {
    for (double degrees : new double[] {0, 40}) {
      double dip = Math.toRadians(degrees);
      // The plane z = 10 + x tan(dip), seen along its normal.
      Grid section =
          Images.plane(
              128, 192, (x, t) -> ricker(t - 2 * (10 * Math.cos(dip) + x * Math.sin(dip))));
      Grid image = Grid.of(UNIFORM.method(method).inDepth(0.5).migrate(section));
      for (int x = 20; x <= 50; x += 10) {
        int row = strongest(Padding.cut(image, new int[] {x, 0}, new int[] {1, 192}))[1];
        assertThat(row / 2.0).isCloseTo(10 + x * Math.tan(dip), within(0.5));
        assertThat(image.get(x, row)).isCloseTo(1, within(0.1f));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void modellingIsTheAdjoint(MigrationMethod method) {
    VelocityModel model = method == MigrationMethod.STOLT ? VelocityModel.constant(1.7) : LAYERED;
    Migration timed = Migration.of(model, 0.9, 1.1).method(method);
    for (Migration migration : List.of(timed, timed.inDepth(0.4).gain(1.5))) {
      Grid section = Images.noise(1, 23, 61);
      Grid migrated = Grid.of(migration.migrate(section));
      Grid image = Images.noise(2, migrated.shape());
      assertThat(dot(Grid.of(migration.model(image)), section))
          .isCloseTo(dot(migrated, image), within(2e-3));
    }
  }

  private static double dot(Grid a, Grid b) {
    assertThat(a.shape()).isEqualTo(b.shape());
    return IntStream.range(0, a.plane(0).length)
        .mapToDouble(i -> a.plane(0)[i] * b.plane(0)[i])
        .sum();
  }

  @Test
  void theMethodsAgreeAndNothingWrapsRound() {
    Grid section =
        Images.plane(64, 128, (x, t) -> ricker(t - 100) * Math.exp(-Math.pow((x - 6) / 2.5, 2)));
    Img<FloatType> exact = UNIFORM.migrate(section);
    Images.assertClose(UNIFORM.method(MigrationMethod.STOLT).migrate(section), exact, 0.02);
    Images.assertClose(UNIFORM.method(MigrationMethod.ALL_PASS).migrate(section), exact, 0.1);
  }

  @Test
  void badVelocitiesAreRefused() {
    assertThatThrownBy(() -> Migration.of(LAYERED, 1, 1).method(MigrationMethod.STOLT))
        .hasMessageContaining("one velocity");
    assertThatThrownBy(() -> VelocityModel.byDepth(new double[] {2, 1}, new double[] {1, 1}))
        .hasMessageContaining("Row 2");
    assertThatThrownBy(() -> VelocityModel.constant(0)).hasMessageContaining("positive");
  }
}
