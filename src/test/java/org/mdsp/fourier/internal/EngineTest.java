package org.mdsp.fourier.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.samples;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.fourier.Dft;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class EngineTest {
  private static final double EXACT = 2e-6;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "2",
        "97",
        "1x1",
        "1x30",
        "30x1",
        "5x4",
        "2x2",
        "64x48",
        "45x35",
        "53x59",
        "300x3",
        "3x301",
        "1201x13",
        "26x212",
        "12x10x9",
        "1x1x40",
        "13x1x14",
        "7x6x5x4",
        "3x4x1x15"
      })
  void everyMaskOfAxesMatchesTheDefiningSum(String size) {
    int[] shape = Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
    for (int mask = 1; mask < 1 << shape.length; mask++) {
      boolean[] axes = new boolean[shape.length];
      for (int d = 0; d < axes.length; d++) {
        axes[d] = (mask >> d & 1) == 1;
      }
      checkComplex(shape, axes);
      checkReal(shape, axes);
    }
  }

  @Test
  void everyShortLengthMatchesTheDefiningSum() {
    for (int n = 1; n <= 130; n++) {
      checkComplex(new int[] {25, n}, new boolean[] {false, true});
      checkReal(new int[] {n, 25}, new boolean[] {true, false});
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1021, 1031, 2000, 2048, 2049, 53 * 59, 7 * 11 * 13, 4096, 6000})
  void longLinesMatchJTransforms(int n) {
    Grid re = noise(1, 14, n);
    Grid im = noise(2, 14, n);
    double[] expected = Dft.interleave(re, im);
    DoubleFft.of(14, n).forward(expected);
    ComplexFft.of(14, n).forward(re, im);
    assertClose(Dft.interleave(re, im), expected, EXACT);
  }

  private static void checkComplex(int[] shape, boolean[] axes) {
    Grid re = noise(1, shape);
    Grid im = noise(2, shape);
    double[] original = Dft.interleave(re, im);
    double[] expected = Dft.of(re, im, axes);
    ComplexFft fft = ComplexFft.of(shape, axes);
    fft.forward(re, im);
    assertClose(Dft.interleave(re, im), expected, EXACT);
    fft.inverse(re, im);
    assertClose(Dft.interleave(re, im), original, EXACT);
  }

  private static void checkReal(int[] shape, boolean[] axes) {
    Grid image = noise(3, shape);
    double[] expected = Dft.of(image, Grid.create(shape), axes);
    RealFft fft = RealFft.of(shape, axes);
    HalfSpectrum spectrum = fft.forward(image);
    double[] actual = new double[expected.length];
    int[] bin = new int[shape.length];
    for (int i = 0; 2 * i < actual.length; i++) {
      for (int d = 0, rest = i; d < bin.length; rest /= shape[d++]) {
        bin[d] = rest % shape[d];
      }
      actual[2 * i] = spectrum.realAt(bin);
      actual[2 * i + 1] = spectrum.imaginaryAt(bin);
    }
    assertClose(actual, expected, EXACT);
    long bins = 0;
    boolean placed = true;
    for (int p = 0; p < spectrum.parts(); p++) {
      for (int i = 0; i < spectrum.re(p).length; i++) {
        for (int d = 0; d < bin.length; d++) {
          bin[d] = spectrum.index(d, p, i);
        }
        placed &= spectrum.realAt(bin) == spectrum.re(p)[i];
        bins += spectrum.multiplicity(p, i);
      }
    }
    assertThat(placed).isTrue();
    assertThat(bins).isEqualTo(image.size());
    assertClose(fft.inverse(spectrum), image, EXACT);
  }

  @Test
  void doublePrecisionMatchesTheDefiningSum() {
    int[] shape = {11, 16, 1, 6};
    Grid re = noise(1, shape);
    Grid im = noise(2, shape);
    double[] data = Dft.interleave(re, im);
    DoubleFft.of(shape).forward(data);
    assertClose(data, Dft.of(re, im, ComplexFft.allAxes(4)), 1e-13);
    DoubleFft.of(shape).inverse(data);
    assertClose(data, Dft.interleave(re, im), 1e-13);
  }

  @Test
  void productsShiftByAnImpulse() {
    Grid image = noise(4, 30, 21);
    RealFft fft = RealFft.of(30, 21);
    HalfSpectrum impulse = fft.forward(Images.plane(30, 21, (x, y) -> x == 2 && y == 5 ? 1 : 0));
    HalfSpectrum spectrum = fft.forward(image);
    assertClose(
        fft.inverse(spectrum.copy().multiply(impulse)),
        Images.plane(30, 21, (x, y) -> image.get((x + 28) % 30, (y + 16) % 21)),
        EXACT);
    assertClose(
        fft.inverse(spectrum.multiplyConjugate(impulse)),
        Images.plane(30, 21, (x, y) -> image.get((x + 2) % 30, (y + 5) % 21)),
        EXACT);
  }

  @Test
  void gainsSeeTheFrequencyOfEachBin() {
    Grid wave = Images.plane(40, 30, (x, y) -> Math.cos(2 * Math.PI * (0.1 * x - 0.2 * y)));
    RealFft fft = RealFft.of(40, 30);
    Grid result = fft.inverse(fft.forward(wave).multiply(f -> f[0] * f[1] + f[0] * f[0]));
    assertThat(result.get(0, 0)).isCloseTo(-0.01f, within(1e-6f));
  }

  @Test
  void theThreadCountChangesNoBit() {
    Grid image = noise(5, 701, 330);
    RealFft fft = RealFft.of(701, 330);
    double[][] results = new double[2][];
    for (int i = 0; i < 2; i++) {
      Job job = Job.current().withThreads(1 + 4 * i);
      results[i] = samples(job.run(() -> fft.inverse(fft.forward(image))));
    }
    assertThat(Arrays.equals(results[0], results[1])).isTrue();
  }

  @Test
  void transposesRows() {
    float[][] from = new float[19][];
    Arrays.setAll(from, r -> noise(r, 11).plane(0));
    float[][] to = new float[11][19];
    Transpose.rows(from, to, 19, 11);
    for (int i = 0; i < 19 * 11; i++) {
      assertThat(to[i % 11][i / 11]).isEqualTo(from[i / 11][i % 11]);
    }
  }

  @Test
  void fastLengthsHaveNoFactorAboveFive() {
    assertThat(Arrays.stream(new int[] {0, 1, 7, 11, 1021, 1025, 2049}).map(FastLength::atLeast))
        .containsExactly(1, 1, 8, 12, 1024, 1080, 2160);
  }
}
