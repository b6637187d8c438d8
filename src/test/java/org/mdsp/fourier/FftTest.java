package org.mdsp.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.plane;
import static org.mdsp.testing.Images.row;
import static org.mdsp.testing.Images.samples;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;

class FftTest {
  private static final double EXACT = 2e-6;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "8",
        "31",
        "1x1",
        "1x9",
        "10x1",
        "5x4",
        "2x2",
        "40x37",
        "53x70",
        "9x1x14",
        "6x5x4",
        "1x1x6",
        "5x4x3x2",
        "4x3x1x13"
      })
  void spectraAreTheCentredDefiningSumAlongAnyAxes(String size) {
    int[] shape = Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
    Grid re = noise(1, shape);
    Grid im = noise(2, shape);
    Grid zeros = Grid.create(shape);
    for (int mask = 1; mask < 1 << shape.length; mask++) {
      boolean[] axes = new boolean[shape.length];
      for (int d = 0; d < axes.length; d++) {
        axes[d] = (mask >> d & 1) == 1;
      }
      Fft fft = Fft.along(IntStream.range(0, axes.length).filter(d -> axes[d]).toArray());
      Spectrum real = fft.forward(re);
      // First from the half spectrum, and then from the whole one that reading its parts makes.
      assertClose(real.inverse(), re, EXACT);
      double[] magnitude = samples(real.magnitude());
      double[] sines = Arrays.stream(samples(real.phase())).map(a -> 2 + Math.sin(a)).toArray();
      assertClose(values(real), centre(Dft.of(re, zeros, axes), shape, axes), EXACT);
      assertClose(real.inverse(), re, EXACT);
      assertClose(samples(real.magnitude()), magnitude, 0);
      assertClose(
          Arrays.stream(samples(real.phase())).map(a -> 2 + Math.sin(a)).toArray(), sines, EXACT);
      Spectrum complex = fft.forward(re, im);
      assertClose(values(complex), centre(Dft.of(re, im, axes), shape, axes), EXACT);
      assertClose(values(complex.inverseComplex()), Dft.interleave(re, im), EXACT);
      assertClose(complex.inverse(), re, 2 * EXACT);
    }
  }

  private static double[] values(ComplexImage image) {
    return Dft.interleave(Grid.of(image.real()), Grid.of(image.imaginary()));
  }

  private static double[] centre(double[] data, int[] shape, boolean[] axes) {
    double[] centred = new double[data.length];
    for (int i = 0; 2 * i < data.length; i++) {
      int at = 0;
      for (int d = 0, step = 1; d < shape.length; step *= shape[d++]) {
        at += step * ((i / step + (axes[d] ? shape[d] / 2 : 0)) % shape[d]);
      }
      System.arraycopy(data, 2 * i, centred, 2 * at, 2);
    }
    return centred;
  }

  @Test
  void viewsOfAnImpulse() {
    Spectrum spectrum = Fft.of(ArrayImgs.unsignedBytes(new byte[] {0, 3, 0, 0}, 4));
    assertClose(spectrum.magnitude(), row(3, 3, 3, 3), EXACT);
    assertClose(spectrum.power(), row(9, 9, 9, 9), EXACT);
    assertClose(spectrum.logMagnitude(), plane(4, 1, (x, y) -> Math.log(4)), EXACT);
    assertClose(spectrum.phase(), row(Math.PI, Math.PI / 2, 0, -Math.PI / 2), EXACT);
    assertThat(spectrum.frequency(0, 0)).isEqualTo(-0.5);
  }

  @Test
  void aHannWindowSpreadsAConstantOverThreeBins() {
    Spectrum spectrum = Fft.along(0).window(Window.hann()).forward(plane(8, 2, (x, y) -> 1));
    assertClose(
        spectrum.real(), plane(8, 2, (x, y) -> x == 4 ? 4 : Math.abs(x - 4) == 1 ? -2 : 0), EXACT);
  }

  @Test
  void aMissingSampleIsFilled() {
    Grid image = plane(9, 9, (x, y) -> x == 3 && y == 4 ? Double.NaN : 1);
    assertClose(Fft.of(image).inverse(), plane(9, 9, (x, y) -> 1), EXACT);
    assertThat(samples(image)[39]).isNaN();
  }

  @Test
  void mismatchesAreRefused() {
    Grid image = noise(1, 4, 3);
    assertThatThrownBy(() -> Fft.along(2).forward(image)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Fft.allAxes().forward(image, row(1))).hasMessageContaining("4x3");
    assertThatThrownBy(() -> Fft.of(image).multiply(row(1))).hasMessageContaining("mask is 1x1");
  }
}
