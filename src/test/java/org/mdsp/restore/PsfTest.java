package org.mdsp.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.internal.Blur;
import org.mdsp.restore.internal.Canvas;
import org.mdsp.restore.internal.Sensor;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.testing.Images;

class PsfTest {
  @Test
  void motionRunsCounterClockwiseAndHasItsFirstZeroAtOneOverItsLength() {
    Images.assertClose(
        Psf.motion(4, 0).kernel().times(8).taps(), new double[] {1, 2, 2, 2, 1}, 1e-12);
    assertThat(Psf.motion(5, 90).kernel().shape()).containsExactly(1, 5);
    Kernel h = Psf.motion(20, 30).kernel();
    assertThat(h.at(7, -4)).isPositive();
    assertThat(h.response(Math.sqrt(0.75) / 20, -0.5 / 20)[0]).isCloseTo(0, within(0.01));
  }

  @Test
  void aDiskWeighsPixelsByArea() {
    Kernel h = Psf.disk(5).kernel();
    assertThat(h.at(0, 0)).isCloseTo(1 / (25 * Math.PI), within(1e-12));
    assertThat(h.response(0.6098 / 5, 0)[0]).isCloseTo(0, within(0.002));
  }

  @Test
  void diffractionPatternsAreDarkWhereTheoryHasIt() {
    Kernel airy = Psf.airy(6).kernel();
    assertThat(airy.at(6, 0) / airy.at(0, 0)).isLessThan(1e-12);
    // The first dark ring lies at 0.61 wavelengths over NA, and the first axial zero where the
    // paths through the centre and the rim of the pupil differ by a wavelength.
    double axial = 0.5 / (1 - Math.sqrt(1 - 0.2 * 0.2));
    Kernel h = Widefield.of(0.2, 0.5, 1).sample(0.6098 * 0.5 / 0.2 / 6, axial / 4, 21, 11).kernel();
    for (int x = 0; x <= 10; x++) {
      assertThat(h.at(x, 0, 0) / h.at(0)).isCloseTo(airy.at(x, 0) / airy.at(0), within(2e-3));
    }
    assertThat(h.at(0, 0, 4) / h.at(0)).isLessThan(1e-3);
    assertThat(h.at(0, 0, 2) / h.at(0)).isCloseTo(4 / (Math.PI * Math.PI), within(0.01));
  }

  @Test
  void anIndexMismatchMakesThePsfLopsidedInZ() {
    Kernel h = Widefield.of(1.2, 0.5, 1.515).inSample(1.33, 10).sample(0.1, 0.2, 5, 21).kernel();
    assertThat(h.at(0)).isEqualTo(Arrays.stream(h.taps()).max().getAsDouble());
    assertThat(Math.abs(Math.log(h.at(0, 0, 8) / h.at(0, 0, -8)))).isGreaterThan(1);
  }

  @Test
  void aGridInterpolatesTheResponseToEachPoint() {
    Psf left = Psf.motion(5, 45);
    Psf right = Psf.disk(2);
    Grid point = Images.plane(40, 12, (x, y) -> x == 14 && y == 6 ? 1 : 0);
    double share = (14 - 9.5) / 20;
    Kernel mixed = left.kernel().times(1 - share).plus(right.kernel().times(share));
    Images.assertClose(
        Psf.grid(List.of(left, right), 2).blur(point, Boundary.ZERO),
        Images.plane(40, 12, (x, y) -> mixed.at(x - 14, y - 6)),
        1e-5);
  }

  @Test
  void blursMatchTheirAdjointsAndPlainConvolution() {
    Psf one = Psf.of(Kernel.of(new double[][] {{1, 2, 0, 3}, {0, 1, 5, 1}}));
    Psf grid = Psf.grid(List.of(one, Psf.disk(2), Psf.motion(6, 20), one, one, Psf.disk(1)), 3);
    Grid y = Images.noise(1, 19, 14);
    Grid image = Images.noise(2, 19, 14);
    for (Psf psf : List.of(one, grid)) {
      for (Boundary boundary : Arrays.copyOf(Boundary.values(), Boundary.values().length + 1)) {
        Canvas canvas = new Canvas(y.shape(), psf, boundary);
        Blur blur = new Blur(psf, canvas, null);
        Grid x = Images.noise(3, canvas.shape());
        if (boundary != null) {
          Images.assertClose(blur.apply(canvas.extend(image, x)), psf.blur(image, boundary), 1e-5);
        }
        assertThat(Vectors.dot(blur.apply(x), y))
            .isCloseTo(Vectors.dot(x, blur.adjoint(y)), within(1e-4));
      }
    }
  }

  /** In turn: direct sums, separable sums, tiles, and one transform for a wide or a deep PSF. */
  @ParameterizedTest
  @CsvSource({
    "3, 2, 1, 1, false",
    "9, 8, 1, 1, true",
    "24, 31, 1, 1, false",
    "110, 21, 1, 1, false",
    "9, 8, 7, 12, false"
  })
  void everyWayOfBlurringIsTheDefiningSum(
      int width, int height, int depth, int planes, boolean separable) {
    Random random = new Random(4);
    Kernel taps =
        Kernel.sample(
            n -> separable ? (n[0] + 6.0) * (7 - n[1]) : random.nextDouble(), width, height, depth);
    Psf psf = Psf.of(taps);
    Grid y = Images.noise(1, 420 / planes, 390, planes);
    Blur blur = new Blur(psf, new Canvas(y.shape(), psf, null), null);
    Grid x = Images.noise(2, blur.domain());
    Grid blurred = blur.apply(x);
    Grid gathered = blur.adjoint(y);
    for (int trial = 0; trial < 20; trial++) {
      int[] at = trial == 0 ? new int[3] : Shapes.of(3, d -> random.nextInt(y.size(d)));
      double sum = 0;
      double back = 0;
      int[] tap = new int[3];
      do {
        int[] m = Shapes.of(3, d -> tap[d] - taps.origin(d));
        sum +=
            psf.kernel().at(m)
                * sample(x, Shapes.of(3, d -> Math.floorMod(at[d] - m[d], x.size(d))));
        int[] n = Shapes.of(3, d -> at[d] + m[d]);
        if (IntStream.range(0, 3).allMatch(d -> n[d] >= 0 && n[d] < y.size(d))) {
          back += psf.kernel().at(m) * sample(y, n);
        }
      } while (Shapes.next(tap, taps.shape()));
      assertThat((double) sample(blurred, at)).isCloseTo(sum, within(2e-6));
      assertThat((double) sample(gathered, at)).isCloseTo(back, within(2e-6));
    }
  }

  private static float sample(Grid grid, int[] at) {
    return grid.plane(at[2])[at[1] * grid.width() + at[0]];
  }

  @Test
  void aBeadLosesItsBackgroundAndOffset() {
    Kernel spot = Psf.gaussian(2).kernel();
    Grid bead = Images.plane(48, 40, (x, y) -> 100 + 1e5 * spot.at(x - 27, y - 15));
    bead.add(5, Images.noise(1, 48, 40));
    MeasuredPsf cleaned = MeasuredPsf.of(Kernel.of(bead)).withoutBackground().recentered();
    assertThat(cleaned.background()).isCloseTo(100, within(1.5));
    assertThat(new int[] {cleaned.offset(0), cleaned.offset(1)}).containsExactly(3, -5);
    Images.assertClose(
        Kernel.sample(cleaned.psf().kernel()::at, spot.shape()).taps(), spot.taps(), 0.01);
  }

  @Test
  void exactKernelsPassUnchanged() {
    List<Kernel> kernels =
        List.of(
            Kernel.sample(Psf.gaussian(4).kernel()::at, 15, 15),
            Kernel.sample(Psf.airy(3).kernel()::at, 21, 21),
            Kernel.sample(Psf.ghost(6, 2, 0.8).kernel()::at, 17, 17),
            Kernel.sample(n -> Math.exp(-Math.hypot(n[0] + 0.5, n[1] + 0.5)), 12, 12),
            Kernel.sample(n -> 1, 11, 11),
            Scenes.line(15, 30),
            Kernel.of(1, 2, 3));
    for (Kernel h : kernels) {
      Kernel kept = MeasuredPsf.of(h).withoutBackground().recentered().psf().kernel();
      Images.assertClose(Kernel.sample(kept::at, h.shape()).taps(), h.normalized().taps(), 1e-12);
    }
  }

  @Test
  void noiseHasTheVarianceAskedForAndFollowsItsSeed() {
    Grid noisy = Sensor.addNoise(Grid.create(200, 200).fill(8), 2, 3, 1, 0);
    assertThat(noisy.mean()).isCloseTo(8, within(0.06));
    assertThat(Math.pow(Vectors.rms(noisy), 2) - Math.pow(noisy.mean(), 2))
        .isCloseTo(8 / 2.0 + 9, within(0.3));
    Grid other = Sensor.addNoise(Grid.create(200, 200).fill(8), 2, 3, 1, 1);
    assertThat(Vectors.rms(other.add(-1, noisy))).isCloseTo(Math.sqrt(26), within(0.1));
  }
}
