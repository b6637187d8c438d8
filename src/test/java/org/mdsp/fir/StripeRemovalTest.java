package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.command.internal.Operation;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class StripeRemovalTest {
  private static final Grid CELL =
      Padding.cut(
          Grid.of(ImageFiles.read(new File("test-images/cell.png"))),
          new int[] {290, 260},
          new int[] {240, 220});

  /** Waves of many periods under 25 pixels whose crests all run at one angle. */
  private static Grid stripes(double degrees, double rms) {
    Random random = new Random(1);
    double[] f = random.doubles(16, 0.04, 0.4).toArray();
    double sin = Math.sin(Math.toRadians(degrees));
    double cos = Math.cos(Math.toRadians(degrees));
    return Images.plane(
        240,
        220,
        (x, y) -> {
          double sum = 0;
          for (int k = 0; k < 16; k++) {
            sum += Math.cos(2 * Math.PI * f[k] * (x * sin + y * cos) + k * k);
          }
          return rms * sum / Math.sqrt(8);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "0, 8, directional", "5, 8, directional", "-7.7, 5.4, directional", "0, 32, directional",
    "0, 8, periodic", "5, 8, periodic", "-7.7, 5.4, periodic", "0, 32, periodic"
  })
  void aWaveGoesUpToTheEdgesAndMeanAndSlopeStay(double kx, double ky, String mode) {
    Grid ramp = Images.plane(64, 64, (x, y) -> 100 + 0.3 * x + 0.5 * y);
    Grid image =
        Images.plane(
            64,
            64,
            (x, y) -> ramp.get(x, y) + 10 * Math.cos(2 * Math.PI * (kx * x + ky * y) / 64 + 1));
    Operation run = Commands.run("remove-stripes", "mode=" + mode, Signal.of(image));
    Grid result = Grid.of(Commands.output(run));

    assertThat(Images.samples(result)).containsExactly(Images.samples(ramp), within(0.1));
    assertThat(result.mean()).isCloseTo(image.mean(), within(1e-4));
    assertThat(run.report().number("angle"))
        .isCloseTo((Math.toDegrees(Math.atan2(kx, ky)) + 180) % 180, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5, 23.4, 45, 90, 117})
  void irregularStripesOverABrightCellAreFoundAndTheCellIsNotSmeared(double angle) {
    Stripes found = StripeRemoval.directional().apply(stripes(angle, 8).add(1, CELL));
    assertThat(Math.IEEEremainder(found.angle() - angle, 180)).isCloseTo(0, within(0.05));
    assertThat(Images.psnr(Grid.of(found.cleaned()), CELL, 0)).isGreaterThan(42);
    double added =
        255 / Math.pow(10, Images.psnr(stripes(angle, 8), Grid.create(240, 220), 0) / 20);
    assertThat(found.strength()).isCloseTo(added, within(0.3));
  }

  @Test
  void aGivenAngleLeavesOtherDirectionsAlone() {
    Grid both = stripes(90, 5).add(1, stripes(20, 5));
    Stripes found = StripeRemoval.directional().angle(-90).apply(both);
    assertThat(Images.psnr(Grid.of(found.cleaned()), stripes(20, 5), 0)).isGreaterThan(46);
    Images.assertClose(
        Grid.of(found.cleaned()).copy().add(1, Grid.of(found.removed())), both, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"15, 0", "60, 1"})
  void sizeDecidesWhichPeriodsAreKept(double size, double removed) {
    Grid image = Images.plane(200, 30, (x, y) -> Math.sin(2 * Math.PI * x / 30));
    assertThat(StripeRemoval.directional().size(size).apply(image).strength() * Math.sqrt(2))
        .isCloseTo(removed, within(0.02));
  }

  @Test
  void aShortLengthFollowsShadowsThatFade() {
    Grid pattern = stripes(90, 10);
    Grid shadows =
        Images.plane(
            240, 220, (x, y) -> pattern.get(x, y) * Math.exp(-Math.pow((y - 80) / 40.0, 2)));
    Grid blank = Grid.create(240, 220);
    double usual =
        Images.psnr(Grid.of(StripeRemoval.directional().apply(shadows).cleaned()), blank, 0);
    double brief =
        Images.psnr(
            Grid.of(StripeRemoval.directional().length(16).apply(shadows).cleaned()), blank, 0);
    assertThat(brief).isGreaterThan(usual + 15);
  }

  @Test
  void periodicModeMeasuresEachWaveAndLeavesACleanImageAlone() {
    Grid noise =
        Images.plane(
            240, 220, (x, y) -> 15 * Math.cos(0.71 * x + 0.33 * y) + 6 * Math.sin(1.3 * y));
    StripeRemoval removal = StripeRemoval.periodic(8, 50);
    Stripes found = removal.apply(noise.add(1, CELL));

    assertThat(found.waves()).hasSize(2);
    assertThat(found.waves().get(0).amplitude()).isCloseTo(15, within(0.1));
    assertThat(found.waves().get(1).period()).isCloseTo(2 * Math.PI / 1.3, within(1e-3));
    assertThat(Images.psnr(Grid.of(found.cleaned()), CELL, 0)).isGreaterThan(60);
    assertThat(Images.samples(removal.apply(CELL).cleaned())).isEqualTo(Images.samples(CELL));
  }

  @Test
  void theNotchTakesAWaveWhoseStrengthDrifts() {
    Grid drifting =
        Images.plane(
            240, 220, (x, y) -> (10 + 5 * Math.cos(y / 35.0)) * Math.cos(1.1 * x + 0.6 * y));
    Stripes found = StripeRemoval.periodic(8, 50).length(16).apply(drifting.add(1, CELL));
    assertThat(Images.psnr(Grid.of(found.cleaned()), CELL, 16)).isGreaterThan(55);
  }
}
