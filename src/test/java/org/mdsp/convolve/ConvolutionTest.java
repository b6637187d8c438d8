package org.mdsp.convolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.row;
import static org.mdsp.testing.Images.samples;

import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;

/** The algebra of convolution, and what the API takes and gives. */
class ConvolutionTest {
  private static final Kernel A = Kernel.of(noise(1, 6, 5, 2)).withOrigin(1, 4, 0);
  private static final Kernel B = Kernel.of(noise(2, 3, 8)).withOrigin(-2, 3);
  private static final Kernel C = Kernel.of(noise(3, 4, 2, 3));

  /** Full convolution of two sequences, by way of an image. */
  private static Kernel full(Kernel x, Kernel h, ConvolutionMethod method) {
    Convolution full =
        Convolution.with(h).extent(Extent.FULL).boundary(Boundary.ZERO).method(method);
    int[] origin = full.resultIndex(x.origin(0), x.origin(1), x.origin(2));
    return Kernel.of(full.apply(x.toImage())).withOrigin(origin);
  }

  private static void assertSame(Kernel actual, Kernel expected) {
    assertThat(actual.shape()).isEqualTo(expected.shape());
    assertThat(actual.origin()).isEqualTo(expected.origin());
    assertClose(actual.taps(), expected.taps(), 1e-5);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SEPARABLE")
  void fullConvolutionIsCommutativeAssociativeAndDistributive(ConvolutionMethod m) {
    assertSame(full(A, B, m), A.convolve(B));
    assertSame(full(A, B, m), full(B, A, m));
    assertSame(full(full(A, B, m), C, m), full(A, full(B, C, m), m));
    assertSame(full(A, B.plus(C), m), full(A, B, m).plus(full(A, C, m)));
  }

  @Test
  void correlationIsTheAdjoint() {
    double[] x = samples(noise(4, 12, 9, 4));
    double[] y = samples(noise(5, 12, 9, 4));
    Convolution forward = Convolution.with(A).boundary(Boundary.ZERO);
    double[] hx = samples(forward.apply(noise(4, 12, 9, 4)));
    double[] hy = samples(forward.correlate(true).apply(noise(5, 12, 9, 4)));
    double[] products = new double[2];
    for (int i = 0; i < x.length; i++) {
      products[0] += hx[i] * y[i];
      products[1] += x[i] * hy[i];
    }
    assertClose(new double[] {products[0]}, new double[] {products[1]}, 1e-5);
  }

  @Test
  void takesAnyRealImage() {
    var image = ArrayImgs.unsignedShorts(new short[] {0, 0, (short) 60000, 0, 0}, 5);
    var result = Convolution.with(Kernel.of(-1, 3, -1)).apply(Views.translate(image, 7));
    assertThat(result.numDimensions()).isEqualTo(1);
    assertThat(samples(result)).containsExactly(0, -60000, 180000, -60000, 0);
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void missingSamplesSpreadNowhere(ConvolutionMethod method) {
    Kernel box = Kernel.sample(n -> 1 / 27.0, 3, 3, 3);
    for (int at : new int[] {0, 333, 40 * 30 - 1}) {
      Grid x = Grid.create(40, 30, 4).fill(7);
      x.plane(3)[at] = Float.NEGATIVE_INFINITY;
      Grid expected = Grid.create(40, 30, 4).fill(7);
      expected.plane(3)[at] = Float.NaN;
      for (Kernel h : new Kernel[] {box, box.withOrigin(9, 9), Kernel.of(0, 0, 1), Kernel.of(1)}) {
        Convolution convolution = Convolution.with(h).method(method);
        assertClose(convolution.apply(x), expected, 1e-6);
        assertThat(samples(convolution.extent(Extent.FULL).apply(x))).containsOnly(7);
      }
    }
  }

  @Test
  void neverMixesChannels() {
    Signal colour = Signal.of(noise(6, 4, 4, 3, 2, 1));
    assertThatThrownBy(() -> Convolution.with(C).apply(colour)).hasMessageContaining("channels");
  }

  @Test
  void padsAndCutsByTheBoundary() {
    Grid x = row(1, 2, 3);
    assertClose(
        Padding.pad(x, new int[] {4}, new int[] {2}, Boundary.MIRROR),
        row(3, 3, 2, 1, 1, 2, 3, 3, 2),
        0);
    assertThat(samples(Padding.cut(x, new int[] {1, -1}, new int[] {3, 2})))
        .containsExactly(0, 0, 0, 2, 3, 0);
  }
}
