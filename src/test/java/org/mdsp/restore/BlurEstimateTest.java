package org.mdsp.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.restore.Scenes.Shot;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class BlurEstimateTest {
  private static Grid part(String name) {
    return Padding.cut(Scenes.photo(name), new int[] {100, 0}, new int[] {300, 300});
  }

  private static void assertRestoresLikeTheTruePsf(BlurEstimate found, Shot shot, Kernel h) {
    assertThat(shot.psnr(found.deconvolution(1).run(shot.blurred())))
        .isGreaterThan(shot.psnr(Deconvolution.with(Psf.of(h)).run(shot.blurred())) - 1);
  }

  @ParameterizedTest
  @CsvSource({"camera, 7, 70", "chelsea, 40, 125"})
  void findsMotion(String name, double length, double angle) {
    Kernel h = Scenes.line(length, angle);
    Shot shot = Scenes.shoot(part(name), h, 1);
    BlurEstimate found = BlurEstimate.of(shot.blurred());
    assertThat(found.length()).isCloseTo(length, within(0.5));
    assertThat(found.angle()).isCloseTo(angle, within(2.0));
    assertRestoresLikeTheTruePsf(found, shot, h);
  }

  @ParameterizedTest
  @CsvSource({"brick, 177.5", "chelsea, 137", "camera, 60"})
  void longMotionIsNotReadShort(String name, double angle) {
    Shot shot = Scenes.shoot(Scenes.photo(name), Scenes.line(40, angle), 1);
    assertThat(BlurEstimate.of(shot.blurred()).length()).isCloseTo(40, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({"chelsea, 3", "camera, 10"})
  void findsDefocus(String name, double radius) {
    Shot shot = Scenes.shoot(part(name), Scenes.disk(radius), 1);
    BlurEstimate found = BlurEstimate.of(shot.blurred());
    assertThat(found.radius()).isCloseTo(radius, within(0.3));
    assertRestoresLikeTheTruePsf(found, shot, Scenes.disk(radius));
  }

  @ParameterizedTest
  @CsvSource({"13, -7, 0.4", "-13, 7, -0.3"})
  void findsAGhostAndItsSide(int x, int y, double gain) {
    Kernel h = Kernel.sample(n -> n[0] == x && n[1] == y ? gain : 0, 27, 15).plus(Kernel.of(1));
    BlurEstimate found = BlurEstimate.of(Scenes.shoot(part("camera"), h, 1).blurred());
    assertThat(new double[] {found.offsetX(), found.offsetY()})
        .containsExactly(new double[] {x, y}, within(0.1));
    assertThat(found.gain()).isCloseTo(gain, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(strings = {"camera", "brick", "text", "cell"})
  void aSharpImageHasNone(String name) {
    assertThat(BlurEstimate.of(Scenes.photo(name)).type()).isEqualTo(BlurType.NONE);
  }

  @Test
  void aLatticeIsNoGhost() {
    Grid lattice = Images.plane(200, 200, (x, y) -> x % 12 < 4 && y % 15 < 5 ? 100 : 0);
    assertThat(BlurEstimate.of(lattice.add(1, Images.noise(1, 200, 200))).type())
        .isEqualTo(BlurType.NONE);
  }

  @ParameterizedTest
  @CsvSource({"chessboard, 16", "chessboard, 25", "grid, 20", "dots, 24"})
  void aSharpCalibrationTargetHasNone(String pattern, int pitch) {
    Grid target =
        Images.plane(
            400,
            360,
            (x, y) -> {
              boolean bright =
                  switch (pattern) {
                    case "chessboard" -> (x / pitch + y / pitch) % 2 == 0;
                    case "grid" -> x % pitch < 4 || y % pitch < 4;
                    default -> Math.hypot(x % pitch - pitch / 2, y % pitch - pitch / 2) <= 6;
                  };
              return bright ? 220 : 30;
            });
    assertThat(BlurEstimate.of(target.add(1, Images.noise(1, 400, 360))).type())
        .isEqualTo(BlurType.NONE);
  }

  @Test
  void streakedStarsAreMotionDespiteTheirSteepEdges() {
    Random random = new Random(3);
    Grid sky = Images.plane(400, 400, (x, y) -> random.nextInt(800) == 0 ? 4000 : 20);
    BlurEstimate found = BlurEstimate.of(Scenes.shoot(sky, Scenes.line(18, 25), 1).blurred());
    assertThat(found.length()).isCloseTo(18, within(0.5));
    assertThat(found.angle()).isCloseTo(25, within(2.0));
  }

  @Test
  void theClockComesOutRound() {
    Grid photo = Scenes.photo("clock_motion");
    BlurEstimate found = BlurEstimate.of(photo);
    assertThat(found.length()).isCloseTo(36, within(1.0));
    Grid clock = Grid.of(found.deconvolution(1).run(photo).image());
    assertThat(brightAcross(photo, 1, 0)).isGreaterThan(brightAcross(photo, 0, 1) + 8);
    assertThat(brightAcross(clock, 1, 0)).isCloseTo(brightAcross(clock, 0, 1), within(4));
  }

  /** The distance between the outermost bright pixels on a line through the clock's centre. */
  private static int brightAcross(Grid image, int dx, int dy) {
    int[] bright =
        IntStream.range(-80, 80).filter(k -> image.get(212 + k * dx, 155 + k * dy) > 160).toArray();
    return bright[bright.length - 1] - bright[0];
  }

  @Test
  void anotherPhotographServesAsAReference() {
    Shot shot = Scenes.shoot(part("camera"), Psf.gaussian(2).kernel(), 1);
    Grid reference = Scenes.photo("chelsea");
    BlurEstimate found = BlurEstimate.against(shot.blurred(), reference, 0.5);
    assertThat(shot.psnr(found.deconvolution(1).run(shot.blurred())))
        .isGreaterThan(Images.psnr(shot.blurred(), shot.sharp(), 0) + 2);
    assertThat(BlurEstimate.against(shot.sharp(), reference, 0.5).type()).isEqualTo(BlurType.NONE);
  }
}
