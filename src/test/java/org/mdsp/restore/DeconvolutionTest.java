package org.mdsp.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.restore.Convergence.Stop;
import org.mdsp.restore.Deconvolution.Method;
import org.mdsp.restore.Scenes.Shot;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class DeconvolutionTest {
  private static final Grid CAMERA = Scenes.photo("camera");
  private static final Grid FACE = Padding.cut(CAMERA, new int[] {180, 90}, new int[] {110, 100});

  /** Lopsided, and with a response that is nowhere near zero. */
  private static final Psf SKEW =
      Psf.of(Kernel.of(new double[][] {{1, 0, 0}, {0, 9, 2}, {0, 1, 0}}));

  private static Grid restore(Deconvolution plan, Grid image) {
    return Grid.of(plan.run(image).image());
  }

  @Test
  void defaultsRestoreTheCameraUpToItsEdges() {
    Kernel line = Scenes.line(15, 30);
    Shot motion = Scenes.shoot(CAMERA, line, 1);
    Restoration result = Deconvolution.with(Psf.of(line)).run(motion.blurred());
    assertThat(motion.psnr(result)).isGreaterThan(28.5);
    assertThat(result.noise()).isCloseTo(1, within(0.05));
    Shot defocus = Scenes.shoot(CAMERA, Scenes.disk(5), 1);
    assertThat(defocus.psnr(Deconvolution.with(Psf.of(Scenes.disk(5))).run(defocus.blurred())))
        .isGreaterThan(27.8);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodSharpensAndStopsByItself(Method method) {
    Psf psf = Psf.gaussian(1.2);
    Shot shot = Scenes.shoot(FACE, psf.kernel(), 1);
    Restoration result = Deconvolution.with(psf).method(method).run(shot.blurred());
    assertThat(shot.psnr(result)).isGreaterThan(Images.psnr(shot.blurred(), shot.sharp(), 0) + 2);
    assertThat(result.convergence().iterations()).isLessThan(300);
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void everyMethodInvertsAMildBlurUnderItsBoundaryRule(Boundary boundary) {
    Grid scene = Images.noise(1, 13, 10).add(1, Grid.create(13, 10).fill(6));
    Grid blurred = Grid.of(SKEW.blur(scene, boundary));
    for (Method method : Method.values()) {
      Deconvolution plan = Deconvolution.with(SKEW).method(method).boundary(boundary);
      Images.assertClose(restore(plan.regularization(1e-5).iterations(150), blurred), scene, 1e-3);
    }
  }

  @Test
  void richardsonLucyFollowsItsFormula() {
    Grid y = Padding.cut(FACE, new int[] {30, 30}, new int[] {21, 16});
    Grid x = y.copy();
    for (int round = 0; round < 5; round++) {
      Grid blurred = Grid.of(SKEW.blur(x, Boundary.PERIODIC));
      Grid ratio = Images.plane(21, 16, (i, j) -> y.get(i, j) / blurred.get(i, j));
      Grid factor =
          Grid.of(
              Convolution.with(SKEW.kernel().flipped()).boundary(Boundary.PERIODIC).apply(ratio));
      Grid before = x;
      x = Images.plane(21, 16, (i, j) -> before.get(i, j) * factor.get(i, j));
    }
    Deconvolution plan = Deconvolution.with(SKEW).boundary(Boundary.PERIODIC).iterations(5);
    Images.assertClose(restore(plan.method(Method.RICHARDSON_LUCY), y), x, 1e-5);
  }

  @Test
  void linearMethodsHaveTheirGains() {
    Grid wave = Images.plane(16, 6, (x, y) -> Math.cos(Math.PI * x / 3 * 0.75));
    double h = 0.5 + 0.5 * Math.cos(Math.PI / 4);
    Deconvolution plan = Deconvolution.with(Psf.of(Kernel.of(1, 2, 1))).boundary(Boundary.PERIODIC);
    assertThat((double) restore(plan.method(Method.WIENER).regularization(0.1), wave).get(0, 0))
        .isCloseTo(h / (h * h + 0.1), within(1e-5));
    assertThat((double) restore(plan.method(Method.TIKHONOV).regularization(0.1), wave).get(0, 0))
        .isCloseTo(h / (h * h + 0.1 * (2 - Math.sqrt(2))), within(1e-5));
    assertThat((double) restore(plan.method(Method.VAN_CITTERT).iterations(2), wave).get(0, 0))
        .isCloseTo((1 - Math.pow(1 - h, 3)) / h, within(1e-5));
  }

  /** Figure 7.1 of Dudgeon and Mersereau. */
  @Test
  void positivityResolvesTwoImpulses() {
    Psf psf = Psf.of(Kernel.sample(n -> Math.exp(-(n[0] * n[0] + n[1] * n[1]) / 100.0), 63, 63));
    Grid pair = Images.plane(64, 64, (x, y) -> y == 32 && (x == 24 || x == 34) ? 1 : 0);
    Grid blurred = Grid.of(psf.blur(pair, Boundary.ZERO));
    Deconvolution plan =
        Deconvolution.with(psf)
            .method(Method.VAN_CITTERT)
            .relaxation(2)
            .subjectTo(Constraints.none().positive());
    assertThat(peaks(blurred)).containsExactly(29);
    assertThat(peaks(restore(plan.iterations(65), blurred))).containsExactly(25, 33);
    assertThat(peaks(restore(plan.iterations(200), blurred))).containsExactly(24, 34);
  }

  private static int[] peaks(Grid image) {
    return IntStream.range(1, 63)
        .filter(x -> image.get(x, 32) > Math.max(image.get(x - 1, 32), image.get(x + 1, 32)) + 1e-7)
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void constantsStayAndZerosGiveNoNan(Method method) {
    Deconvolution plan = Deconvolution.with(Psf.gaussian(1.5)).method(method);
    Grid constant = Grid.create(40, 33).fill(100);
    Images.assertClose(restore(plan, constant), constant, 1e-4);
    Images.assertClose(restore(plan.iterations(200), constant), constant, 1e-4);
    assertThat(Images.samples(restore(plan, Grid.create(40, 33)))).containsOnly(0);
    Grid block = Images.plane(40, 33, (x, y) -> x / 10 == 1 && y / 10 == 1 ? 50 : 0);
    assertThat(restore(plan.iterations(200), block).sum()).isFinite();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void constraintsHold(Method method) {
    Grid mask = Images.plane(30, 30, (x, y) -> x > 5 && x < 25 && y > 8 ? 1 : 0);
    Grid blurred = Grid.of(SKEW.blur(mask, Boundary.REPLICATE)).add(0.1, Images.noise(2, 30, 30));
    Constraints known = Constraints.none().between(0, 1).within(mask);
    Grid result = restore(Deconvolution.with(SKEW).method(method).subjectTo(known), blurred);
    double[] samples = Images.samples(result);
    for (int i = 0; i < samples.length; i++) {
      assertThat(samples[i]).isBetween(0.4 * mask.plane(0)[i], 1.0 * mask.plane(0)[i]);
    }
  }

  @Test
  void vanCittertStopsOnMotionAndSaysWhy() {
    Psf psf = Psf.motion(9, 0);
    List<String> warnings = new ArrayList<>();
    Deconvolution plan = Deconvolution.with(psf).method(Method.VAN_CITTERT).iterations(500);
    Grid blurred = Scenes.shoot(FACE, psf.kernel(), 1).blurred();
    Restoration result = Job.current().onWarning(warnings::add).run(() -> plan.run(blurred));
    assertThat(result.convergence().stop()).isEqualTo(Stop.DIVERGED);
    assertThat(warnings).singleElement().asString().contains("frequency response");
    Deconvolution automatic = Deconvolution.with(psf).method(Method.VAN_CITTERT);
    assertThat(
            Job.current()
                .onWarning(warnings::add)
                .run(() -> automatic.run(blurred))
                .convergence()
                .stop())
        .isEqualTo(Stop.DIVERGED);
  }

  @Test
  void theResultScalesWithTheImage() {
    Shot shot = Scenes.shoot(FACE, Scenes.disk(3), 1);
    Deconvolution plan = Deconvolution.with(Psf.of(Scenes.disk(3)));
    Grid plain = restore(plan, shot.blurred());
    for (double scale : new double[] {1e-15, 1e15}) {
      Grid scaled = Grid.create(plain.shape()).add(scale, shot.blurred());
      Images.assertClose(
          Grid.create(plain.shape()).add(1 / scale, restore(plan, scaled)), plain, 1e-3);
    }
  }

  @Test
  void missingPixelsLeaveNoRings() {
    Shot shot = Scenes.shoot(FACE, Scenes.disk(3), 1);
    Deconvolution plan = Deconvolution.with(Psf.of(Scenes.disk(3)));
    double whole = shot.psnr(plan.run(shot.blurred()));
    for (int i = 17; i < shot.blurred().size(); i += 101) {
      shot.blurred().plane(0)[i] = Float.NaN;
    }
    Grid result = restore(plan, shot.blurred());
    for (int i = 17; i < result.size(); i += 101) {
      assertThat(result.plane(0)[i]).isNaN();
      result.plane(0)[i] = shot.sharp().plane(0)[i];
    }
    assertThat(Images.psnr(result, shot.sharp(), 0)).isGreaterThan(whole - 0.3);
  }

  @ParameterizedTest
  @EnumSource(names = {"TV", "WIENER", "RICHARDSON_LUCY"})
  void beadsInAVolumeBrightenWhereTheyAre(Method method) {
    Grid beads = Grid.create(32, 28, 20).fill(1);
    beads.plane(6)[9 * 32 + 20] = 5000;
    beads.plane(13)[19 * 32 + 8] = 5000;
    Psf psf = Psf.gaussian(1, 1, 1.5);
    Grid blurred = Grid.of(psf.blur(beads, Boundary.MIRROR)).add(0.2, Images.noise(3, 32, 28, 20));
    Grid result = restore(Deconvolution.with(psf).method(method).iterations(30), blurred);
    float peak = Math.max(result.plane(6)[9 * 32 + 20], result.plane(13)[19 * 32 + 8]);
    assertThat(Arrays.stream(Images.samples(result)).max().getAsDouble()).isEqualTo(peak);
    assertThat(peak).isGreaterThan(2 * blurred.plane(6)[9 * 32 + 20]);
  }

  @ParameterizedTest
  @EnumSource(names = {"TV", "TIKHONOV", "RICHARDSON_LUCY"})
  void aGridOfPsfsBeatsAnyOneOfThem(Method method) {
    Psf grid =
        Psf.grid(List.of(Psf.motion(7, 0), Psf.disk(1.5), Psf.disk(3), Psf.motion(7, 70)), 2);
    Grid blurred = Grid.of(grid.blur(FACE, Boundary.MIRROR)).add(1, Images.noise(4, 110, 100));
    Shot shot = new Shot(blurred, FACE);
    double one = shot.psnr(Deconvolution.with(Psf.disk(1.5)).method(method).run(blurred));
    assertThat(shot.psnr(Deconvolution.with(grid).method(method).run(blurred)))
        .isGreaterThan(Math.max(one, Images.psnr(blurred, FACE, 0)) + 4);
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> Psf.of(Kernel.of(0, 0, 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("psf sums to zero");
    assertThatThrownBy(() -> Deconvolution.with(Psf.gaussian(1, 1, 1)).run(FACE))
        .hasMessageContaining("volume");
    assertThatThrownBy(
            () -> Deconvolution.with(SKEW).subjectTo(Constraints.none().within(CAMERA)).run(FACE))
        .hasMessageContainingAll("512x512", "110x100");
  }
}
