package org.mdsp.iir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.iir.Plain.tap;
import static org.mdsp.iir.Plain.taps;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.internal.Mask;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class RecursionTest {
  private static final Kernel A =
      taps(tap(0, 0, 1), tap(1, 0, 0.5), tap(-1, 2, -0.7), tap(0, -1, 0.2));
  private static final Kernel QUADRANT =
      taps(tap(0, 0, 1), tap(1, 0, -0.2), tap(0, 1, 0.15), tap(2, 1, -0.1), tap(3, 0, 0.05));
  private static final Kernel HALF_PLANE =
      taps(tap(0, 0, 1), tap(1, 0, -0.2), tap(-2, 1, -0.2), tap(0, 1, 0.1));
  private static final Kernel WEDGE = taps(tap(0, 0, 1), tap(2, -1, -0.3), tap(-1, 2, 0.2));
  private static final Kernel CROSS =
      taps(tap(0, 0, 1), tap(1, 0, -0.12), tap(-1, 0, -0.12), tap(0, 1, -0.13), tap(0, -1, -0.13));
  private static final Grid IMAGE = Images.noise(1, 13, 9);

  private static void check(Recursion recursion, Kernel h, Grid image) {
    for (Boundary boundary : Boundary.values()) {
      Images.assertClose(
          Images.samples(recursion.boundary(boundary).apply(image)),
          Plain.convolve(image, h, boundary),
          1e-6);
    }
  }

  private static Kernel turned(Kernel kernel, int code) {
    return Mask.of(kernel)
        .moved(
            n ->
                new int[] {
                  n[code / 4] * (1 - code % 2 * 2), n[1 - code / 4] * (1 - (code & 2)), 0
                });
  }

  @Test
  void everyMaskInEveryOrientationConvolvesWithItsImpulseResponse() {
    for (Kernel b : List.of(QUADRANT, HALF_PLANE, WEDGE, CROSS)) {
      Kernel h = Plain.series(A, b, 26);
      for (int code = 0; code < 8; code++) {
        check(
            Recursion.with(IirFilter.of(turned(A, code), turned(b, code))), turned(h, code), IMAGE);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(IirStructure.class)
  void structuresAgree(IirStructure structure) {
    Kernel separable = Mask.line(0, 1, -0.3, 0.1, 0.02).convolve(Mask.line(1, 1, 0.2, 0.01));
    Map<Kernel, String> refusals =
        Map.of(
            separable, "",
            QUADRANT, "CASCADE|PARALLEL|SEPARABLE",
            HALF_PLANE, "CASCADE|PARALLEL|SEPARABLE|STATE_SPACE",
            CROSS, "(?!AUTO|ITERATIVE|FOURIER).*");
    refusals.forEach(
        (b, refused) -> {
          Kernel h = Plain.series(A, b, 30);
          for (int code : new int[] {0, 3, 5}) {
            Recursion run =
                Recursion.with(IirFilter.of(turned(A, code), turned(b, code))).structure(structure);
            if (structure.name().matches(refused)) {
              assertThatThrownBy(() -> run.apply(IMAGE)).hasMessageContaining("structure=");
            } else {
              check(run, turned(h, code), IMAGE);
            }
          }
        });
  }

  @Test
  void octantMaskRunsOnVolumes() {
    Kernel b =
        taps(
            tap(0, 0, 0, 1),
            tap(1, 0, 0, -0.1),
            tap(0, 1, 0, 0.1),
            tap(0, 0, 1, -0.15),
            tap(1, 1, 1, 0.05));
    IirFilter filter = IirFilter.of(Kernel.of(1), b);
    Kernel h = Plain.series(Kernel.of(1), b, 17);
    check(Recursion.with(filter), h, Images.noise(2, 5, 4, 6));
    check(Recursion.with(filter.mirrored(0, 1, 2)), h.flipped(), Images.noise(2, 5, 4, 6));
  }

  @Test
  void zeroPhaseByCascadeAndBySum() {
    IirFilter filter = IirFilter.of(A, HALF_PLANE);
    Kernel h = Plain.series(A, HALF_PLANE, 24);
    check(Recursion.with(filter.zeroPhaseSum()), h.plus(h.flipped()), IMAGE);
    check(Recursion.with(filter.zeroPhaseCascade()), h.convolve(h.flipped()), IMAGE);
    check(Recursion.with(filter.zeroPhaseSum().expanded()), h.plus(h.flipped()), IMAGE);
  }

  @Test
  void tilesLeaveNoSeamsAndThreadsChangeNothing() {
    Grid image = Images.noise(3, 1700, 520);
    IirFilter filter = IirFilter.of(A, HALF_PLANE);
    Img<FloatType> tiled = filter.apply(image, Boundary.PERIODIC);
    Grid left = Grid.of(Convolution.with(HALF_PLANE).boundary(Boundary.PERIODIC).apply(tiled));
    Images.assertClose(left, Convolution.with(A).boundary(Boundary.PERIODIC).apply(image), 2e-6);
    Images.assertClose(
        Job.current().withThreads(1).run(() -> filter.apply(image, Boundary.PERIODIC)), tiled, 0);
  }

  @Test
  void slowFilterLeavesNoTransient() {
    IirFilter filter = IirFilter.of(Kernel.of(1e-6), Plain.firstOrder(0.5, 0.5 - 1e-6));
    Grid flat = Images.plane(20, 10, (x, y) -> 100);
    Images.assertClose(filter.apply(flat, Boundary.MIRROR), flat, 1e-6);
  }

  @Test
  void unstableFilterRunsOnlyWhenForced() {
    Kernel b = taps(tap(0, 0, 1), tap(1, 0, -0.7), tap(-1, 1, -0.6));
    Recursion run = Recursion.with(IirFilter.of(A, b)).boundary(Boundary.ZERO);
    assertThatThrownBy(() -> run.apply(IMAGE))
        .hasMessageContaining("unstable")
        .hasMessageContaining("force");
    Images.assertClose(
        Images.samples(run.force(true).apply(IMAGE)),
        Plain.convolve(IMAGE, Plain.series(A, b, 40), Boundary.ZERO),
        1e-6);
    IirFilter integral = IirFilter.of(new double[][] {{1}}, new double[][] {{1, -1}, {-1, 1}});
    Images.assertClose(
        Recursion.with(integral).force(true).apply(Images.plane(5, 4, (x, y) -> 1)),
        Images.plane(5, 4, (x, y) -> (x + 1) * (y + 1)),
        0);
  }

  @Test
  void randomWedgesAreExactOutsideTheImageStableOrNot() {
    Random random = new Random(9);
    for (int trial = 0; trial < 40; trial++) {
      int depth = trial % 4 == 0 ? 1 : 0;
      int[] v = {random.nextInt(5) - 2, random.nextInt(5) - 2, depth};
      v[0] += Mask.isZero(v) ? 1 : 0;
      int[][] lags =
          Stream.generate(
                  () ->
                      new int[] {
                        random.nextInt(5) - 2, random.nextInt(5) - 2, depth * random.nextInt(2)
                      })
              .filter(n -> Mask.dot(n, v) > 0)
              .limit(3)
              .toArray(int[][]::new);
      Kernel b = Kernel.of(1).plus(Mask.kernel(lags, random.doubles(3, -0.6, 0.6).toArray()));
      Grid image = Images.noise(trial, 5, 4, 1 + depth);
      Recursion run =
          Recursion.with(IirFilter.of(Kernel.of(1), b)).boundary(Boundary.ZERO).force(true);
      // Each term of the series moves on by at least 1 along v, so 16 of them cross the image.
      Images.assertClose(
          Images.samples(run.apply(image)),
          Plain.convolve(image, Plain.series(Kernel.of(1), b, 16), Boundary.ZERO),
          1e-6);
    }
  }

  @Test
  void boundaryConditionsUndoTruncation() {
    IirFilter filter = IirFilter.of(Kernel.of(0.6), Kernel.of(-0.4, 1, -0.4));
    Recursion run = Recursion.with(filter).boundary(Boundary.ZERO);
    IterativeForm exact = IterativeForm.toTolerance(1e-9);
    Grid impulse = Images.row(0, 0, 0, 1, 0, 0, 0);
    Grid truth = Images.plane(7, 1, (x, y) -> Math.pow(0.5, Math.abs(x - 3)));
    Images.assertClose(run.iterate(exact.outside(0.0625)).apply(impulse), truth, 1e-6);
    assertThat(Images.samples(run.iterate(exact.outside(0)).apply(impulse))[0])
        .isCloseTo(0.0934, within(1e-4));
    double free = Double.NaN;
    IterativeForm ends =
        exact.outside(0).known(Images.row(0.125, free, free, free, free, free, 0.125));
    Images.assertClose(run.iterate(ends).apply(impulse), truth, 1e-6);
  }

  @Test
  void boundsHoldAndTheRestStillObeysTheEquation() {
    Grid y =
        Grid.of(
            Recursion.with(IirFilter.of(Kernel.of(1), CROSS))
                .iterate(IterativeForm.toTolerance(1e-8).between(0, 1e9))
                .apply(IMAGE));
    double[] left = Plain.convolve(y, CROSS, Boundary.MIRROR);
    for (int i = 0; i < left.length; i++) {
      assertThat(Math.min(y.plane(0)[i], left[i] - IMAGE.plane(0)[i])).isCloseTo(0, within(1e-5));
    }
  }

  @Test
  void stateSpaceGoesThereAndBack() {
    IirFilter filter = IirFilter.of(taps(tap(0, 0, 2), tap(1, 2, 0.5), tap(0, 1, -1)), QUADRANT);
    IirFilter back = StateSpace.of(filter).toFilter();
    Images.assertClose(back.numerator().taps(), filter.numerator().taps(), 1e-12);
    Images.assertClose(back.denominator().taps(), filter.denominator().taps(), 1e-12);
    IirFilter kung =
        StateSpace.of(new double[][] {{0.2, 0.5, 1}, {0.4, 0.3, 1}, {2, 3, 0}}, 1).toFilter();
    Images.assertClose(kung.denominator().taps(), new double[] {1, -0.2, -0.3, -0.14}, 1e-12);
    Images.assertClose(kung.numerator().taps(), new double[] {0, 2, 3, 1}, 1e-12);
  }

  @Test
  void marzettaGivesTheKnownPolynomial() {
    Kernel b =
        Reflection.marzetta(taps(tap(1, 0, 0.8), tap(-1, 1, -0.6), tap(0, 1, 0.2), tap(1, 1, 0.1)));
    double[] found = {
      b.at(0, 0),
      b.at(1, 0),
      b.at(2, 0),
      b.at(3, 0),
      b.at(-2, 1),
      b.at(-1, 1),
      b.at(0, 1),
      b.at(1, 1)
    };
    Images.assertClose(
        found, new double[] {1, 0.7, -0.14, -0.048, -0.48, -0.4496, 0.268, 0.1}, 1e-12);
    assertThat(Stability.of(b).isStable()).isTrue();
  }
}
