package org.mdsp.convolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.plane;
import static org.mdsp.testing.Images.samples;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;

/** Every method against the defining sum. */
class MethodsTest {
  private static int[] shape(String text) {
    return Arrays.stream(text.split("x")).mapToInt(Integer::parseInt).toArray();
  }

  /** Random taps; for the separable method, a product of such. */
  private static Kernel kernel(ConvolutionMethod method, long seed, int... shape) {
    if (method != ConvolutionMethod.SEPARABLE) {
      return Kernel.of(noise(seed, shape));
    }
    Kernel product = Kernel.of(1);
    for (int d = 0; d < shape.length; d++) {
      product = product.convolve(Kernel.of(noise(seed + d, shape[d])).along(d));
    }
    return product;
  }

  private static void check(
      Grid x, Kernel h, Boundary boundary, Extent extent, ConvolutionMethod... methods) {
    if (extent == Extent.VALID && IntStream.range(0, 4).anyMatch(d -> h.size(d) > x.size(d))) {
      return;
    }
    double[] expected = PlainLoops.convolve(x, h, boundary, extent);
    for (ConvolutionMethod method : methods) {
      Convolution convolution = Convolution.with(h).boundary(boundary).extent(extent);
      try {
        assertClose(samples(convolution.method(method).apply(x)), expected, 1e-5);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            Arrays.toString(x.shape()) + " " + h + " " + boundary + " " + extent + " " + method, e);
      }
    }
  }

  private static void checkAll(Grid x, int[] taps, int[] origin, Boundary boundary, Extent extent) {
    ConvolutionMethod[] general =
        Arrays.stream(ConvolutionMethod.values())
            .filter(m -> m != ConvolutionMethod.SEPARABLE)
            .toArray(ConvolutionMethod[]::new);
    check(
        x, kernel(ConvolutionMethod.DIRECT, 2, taps).withOrigin(origin), boundary, extent, general);
    Kernel product = kernel(ConvolutionMethod.SEPARABLE, 3, taps).withOrigin(origin);
    check(x, product, boundary, extent, ConvolutionMethod.SEPARABLE, ConvolutionMethod.AUTO);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1",
    "1, 4",
    "17, 5",
    "6, 23",
    "1x1, 3x2",
    "1x13, 1x4",
    "1x13, 3x3",
    "13x1, 2x5",
    "9x7, 1x1",
    "16x12, 4x4",
    "31x17, 7x3",
    "23x29, 6",
    "23x29, 1x8",
    "5x4, 13x18",
    "7x5, 3x3x3",
    "11x7x5, 3x4x2",
    "11x7x5, 5x3",
    "6x5x9, 1x1x4",
    "6x5x9, 3x1x4",
    "3x2x2, 5x6x7",
    "5x4x3x4, 2x3x2x3",
    "5x4x3x4, 3x3x2",
    "5x4x3x4, 2x2x1x3"
  })
  void agreeForEveryBoundaryAndExtent(String image, String taps) {
    for (Boundary boundary : Boundary.values()) {
      for (Extent extent : Extent.values()) {
        checkAll(noise(1, shape(image)), shape(taps), new int[0], boundary, extent);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "5003, 40, MIRROR, SAME",
    "1201x331, 5x4, MIRROR_SINGLE, FULL",
    "307x601, 3x9, PERIODIC, VALID",
    "601x307, 1x7, ZERO, SAME",
    "601x307, 12x1, REPLICATE, SAME",
    "67x59, 37x41, MIRROR, SAME",
    "300x37x41, 3x2x4, REPLICATE, FULL",
    "7x5x400, 2x2x9, ZERO, SAME",
    "401x300x3, 3x3, MIRROR, SAME"
  })
  void agreeAcrossTiles(String image, String taps, Boundary boundary, Extent extent) {
    checkAll(noise(4, shape(image)), shape(taps), new int[0], boundary, extent);
  }

  @Test
  void agreeForAnyOrigin() {
    Random random = new Random(5);
    for (int i = 0; i < 100; i++) {
      int axes = 1 + random.nextInt(4);
      Grid x = noise(i, random.ints(axes, 1, 9).toArray());
      int[] taps = random.ints(1 + random.nextInt(4), 1, 5).toArray();
      int[] origin = random.ints(taps.length, -9, 12).toArray();
      Boundary boundary = Boundary.values()[i % 5];
      // With zeros outside, a far origin leaves a result of zeros, which has no peak to compare.
      Extent extent = boundary == Boundary.ZERO ? Extent.FULL : Extent.values()[i % 3];
      checkAll(x, taps, origin, boundary, extent);
    }
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void keepAConstantExactly(ConvolutionMethod method) {
    for (int[] shape : new int[][] {{300, 270}, {19, 17, 11}}) {
      int[] taps = Arrays.copyOf(new int[] {9, 6, 3}, shape.length);
      Convolution mean = Convolution.with(kernel(method, 6, taps).normalized()).method(method);
      Grid constant = Grid.create(shape);
      constant.forEach(sample -> sample.set(-1234.567f));
      for (Boundary boundary : Boundary.values()) {
        if (boundary != Boundary.ZERO) {
          assertClose(mean.boundary(boundary).apply(constant), constant, 0);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void holdValuesWhoseSumOverflows(ConvolutionMethod method) {
    Grid image = noise(1, 90, 70);
    Convolution mean = Convolution.with(Kernel.of(Grid.create(9, 9).fill(1 / 81.0))).method(method);
    Grid huge = Grid.of(mean.apply(Grid.create(90, 70).add(1e37, image)));
    assertClose(Grid.create(90, 70).add(1e-37, huge), mean.apply(image), 1e-5);
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void keepTheDigitsOfDataOnAPedestal(ConvolutionMethod method) {
    Random random = new Random(7);
    Grid x = plane(200, 150, (i, j) -> 60000 + random.nextInt(20));
    Kernel derivative = Kernel.of(0.3, 0.1, 0, -0.1, -0.3).convolve(Kernel.of(0.7, 1.1).along(1));
    check(x, derivative, Boundary.MIRROR, Extent.SAME, method);
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "SEPARABLE"})
  void sumsOfWholeNumbersAreExact(ConvolutionMethod method) {
    Random random = new Random(8);
    Grid x = plane(50, 40, (i, j) -> random.nextInt(65536));
    Kernel scharr = Kernel.of(new double[][] {{3, 0, -3}, {10, 0, -10}, {3, 0, -3}});
    assertThat(samples(Convolution.with(scharr).method(method).apply(x)))
        .isEqualTo(PlainLoops.convolve(x, scharr, Boundary.MIRROR, Extent.SAME));
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void keepABrightPlaneOutOfAFaintOne(ConvolutionMethod method) {
    Grid faint = noise(9, 20, 15);
    Grid bright = plane(20, 15, (x, y) -> 1e9 * faint.get(19 - x, y));
    Grid stack = Grid.wrap(new float[][] {bright.plane(0), faint.plane(0)}, 20, 15, 2);
    Convolution convolution = Convolution.with(kernel(method, 10, 5, 5)).method(method);
    Grid second = Grid.wrap(Grid.of(convolution.apply(stack)).plane(1), 20, 15);
    assertClose(second, convolution.apply(faint), 1e-5);
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void giveTheSameNumbersOnAnyThreads(ConvolutionMethod method) {
    Grid x = noise(11, 700, 500);
    Convolution convolution = Convolution.with(kernel(method, 12, 11, 14)).method(method);
    double[] serial = samples(Job.current().withThreads(1).run(() -> convolution.apply(x)));
    assertThat(samples(Job.current().withThreads(5).run(() -> convolution.apply(x))))
        .isEqualTo(serial);
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void stopWhenAsked(ConvolutionMethod method) {
    Convolution convolution = Convolution.with(kernel(method, 13, 3, 3)).method(method);
    boolean[] started = {false};
    Job job = Job.current().withThreads(1).onProgress(f -> started[0] = true);
    Grid x = Grid.create(900, 700);
    assertThatThrownBy(() -> job.stopWhen(() -> started[0]).run(() -> convolution.apply(x)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void autoPicksByTheKernel() {
    assertThat(Convolution.with(kernel(ConvolutionMethod.AUTO, 1, 3, 3)).methodFor(2048, 2048))
        .isEqualTo(ConvolutionMethod.DIRECT);
    assertThat(Convolution.with(kernel(ConvolutionMethod.AUTO, 1, 31, 31)).methodFor(2048, 2048))
        .isEqualTo(ConvolutionMethod.OVERLAP_SAVE);
    assertThat(
            Convolution.with(kernel(ConvolutionMethod.AUTO, 1, 9, 9, 9)).methodFor(256, 256, 256))
        .isEqualTo(ConvolutionMethod.OVERLAP_SAVE);
    Grid gaussian = plane(15, 15, (x, y) -> Math.exp(-Math.pow(Math.hypot(x - 7, y - 7) / 3, 2)));
    assertThat(Convolution.with(Kernel.of(gaussian)).methodFor(2048, 2048))
        .isEqualTo(ConvolutionMethod.SEPARABLE);
  }
}
