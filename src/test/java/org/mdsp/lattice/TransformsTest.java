package org.mdsp.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.fourier.ComplexImage;
import org.mdsp.fourier.Fft;
import org.mdsp.fourier.FftAlgorithm;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class TransformsTest {
  @Test
  void theNyquistFrequencyIsHalfTheShortestReciprocalVector() {
    assertThat(Lattice.square().nyquist()).isCloseTo(0.5, within(1e-9));
    assertThat(Lattice.hexagonal().nyquist()).isCloseTo(0.5, within(1e-9));
    assertThat(Lattice.hexagonal(2).nyquist()).isCloseTo(0.5 / Math.sqrt(3), within(1e-9));
    assertThat(Lattice.quincunx().nyquist()).isCloseTo(Math.sqrt(2) / 4, within(1e-9));
  }

  /** The sum of (re + j im) exp(-j 2 pi turns(x, y, z)). */
  private static double[] sum(Grid re, Grid im, ToDoubleFunction<int[]> turns) {
    double[] sum = new double[2];
    for (int z = 0; z < re.planeCount(); z++) {
      for (int i = 0; i < re.plane(z).length; i++) {
        double phase =
            -2 * Math.PI * turns.applyAsDouble(new int[] {i % re.width(), i / re.width(), z});
        double b = im == null ? 0 : im.plane(z)[i];
        sum[0] += re.plane(z)[i] * Math.cos(phase) - b * Math.sin(phase);
        sum[1] += re.plane(z)[i] * Math.sin(phase) + b * Math.cos(phase);
      }
    }
    return sum;
  }

  private static void assertBins(ComplexImage spectrum, Grid re, Grid im, double[][] perBin) {
    Grid real = Grid.of(spectrum.real());
    double[][] parts = {Images.samples(real), Images.samples(spectrum.imaginary())};
    for (int i = 0; i < parts[0].length; i++) {
      double[] f = new double[3];
      for (int d = 0, rest = i; d < perBin.length; rest /= real.size(d++)) {
        for (int e = 0; e < perBin.length; e++) {
          f[e] += (rest % real.size(d) - real.size(d) / 2) * perBin[d][e];
        }
      }
      assertThat(new double[] {parts[0][i], parts[1][i]})
          .containsExactly(sum(re, im, n -> f[0] * n[0] + f[1] * n[1] + f[2] * n[2]), within(2e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"16,16,1", "30,12,1", "17,19,1", "1,1,1", "60,1,1", "1,9,1", "8,6,5", "34,4,3"})
  void everyAlgorithmGivesTheDefiningSum(int w, int h, int d) {
    Grid re = Images.noise(1, w, h, d);
    Grid im = Images.noise(2, w, h, d);
    ComplexImage direct = Fft.allAxes().algorithm(FftAlgorithm.DIRECT).forward(re, im);
    assertBins(direct, re, im, new double[][] {{1.0 / w, 0, 0}, {0, 1.0 / h, 0}, {0, 0, 1.0 / d}});
    for (FftAlgorithm algorithm : FftAlgorithm.values()) {
      ComplexImage whole = Fft.allAxes().algorithm(algorithm).forward(re, im);
      Images.assertClose(whole.real(), direct.real(), 1e-5);
      Images.assertClose(whole.imaginary(), direct.imaginary(), 1e-5);
      Images.assertClose(
          Fft.along(1, 2).algorithm(algorithm).forward(re).real(),
          Fft.along(1, 2).forward(re).real(),
          1e-5);
    }
  }

  @Test
  void theDirectSumRefusesWhatWouldTakeHours() {
    assertThatThrownBy(
            () -> Commands.run("fft", "algorithm=direct", Signal.of(Grid.create(600, 600))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("algorithm=auto");
  }

  @Test
  void anyPeriodicityMatrixGivesTheDefiningSumAndItsInverse() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      int dims = 2 + trial % 2;
      int[][] n = new int[dims][];
      Arrays.setAll(n, r -> random.ints(dims, -18 / dims + 2, 18 / dims).toArray());
      RealMatrix matrix =
          MatrixUtils.createRealMatrix(
              Arrays.stream(n)
                  .map(r -> Arrays.stream(r).asDoubleStream().toArray())
                  .toArray(double[][]::new));
      long determinant = Math.abs(Math.round(new LUDecomposition(matrix).getDeterminant()));
      if (determinant == 0) {
        assertThatThrownBy(() -> LatticeFft.of(n)).hasMessageContaining("singular");
        continue;
      }
      LatticeFft fft = LatticeFft.of(n);
      Grid re = Images.noise(trial, fft.periodShape());
      Grid im = Images.noise(99, fft.periodShape());
      ComplexImage spectrum = fft.forward(re, im);
      assertThat(spectrum.real().size()).isEqualTo(re.size()).isEqualTo(determinant);
      assertBins(spectrum, re, im, MatrixUtils.inverse(matrix).getData());
      ComplexImage back = fft.inverse(spectrum.real(), spectrum.imaginary(), fft.periodShape());
      Images.assertClose(back.real(), re, 1e-5);
      Images.assertClose(back.imaginary(), im, 1e-5);
    }
  }

  @Test
  void mersereausAndTheSliceDftAreSpecialCases() {
    Grid image = Images.noise(1, 12, 4);
    assertThat(LatticeFft.hexagonal(4).periodShape()).containsExactly(12, 4);
    assertThat(LatticeFft.rectangular(6, 5).spectrumShape()).containsExactly(6, 5);
    assertBins(
        LatticeFft.hexagonal(4).forward(image),
        image,
        null,
        new double[][] {{2 / 12.0, -1 / 12.0}, {-1 / 12.0, 2 / 12.0}});
    Grid columns = Images.plane(48, 1, (i, y) -> image.get(i / 4, i % 4));
    Images.assertClose(
        LatticeFft.slice(12, 4).forward(image).imaginary(), Fft.of(columns).imaginary(), 1e-5);
  }

  @Test
  void theCommandInvertsThroughFilesAndWarnsOfOverlap(@TempDir Path folder) {
    Signal hex = Resampling.to(Lattice.hexagonal()).apply(Images.noise(1, 21, 10));
    for (Signal image : List.of(hex, Signal.of(Images.noise(2, 9, 7)))) {
      File file = folder.resolve("spectrum.tif").toFile();
      ImageFiles.write(Commands.apply("lattice-fft", "", image), file);
      Signal back = Commands.apply("lattice-fft", "inverse=true", ImageFiles.read(file));
      Images.assertClose(back, image, 1e-5);
      assertThat(back.properties()).isEqualTo(image.properties());
      assertThatThrownBy(() -> Commands.run("inverse-fft", "complex=true", ImageFiles.read(file)))
          .hasMessageContaining("lattice-fft");
    }
    assertThat(Samples.warnings(() -> Commands.run("lattice-fft", "matrix=[4 2; 2 4]", hex)))
        .singleElement()
        .asString()
        .contains("6x2");
    assertThatThrownBy(() -> Commands.run("lattice-fft", "matrix=[4 2.5; 2 4]", hex))
        .hasMessageContaining("whole");
    assertThatThrownBy(() -> Commands.run("lattice-fft", "matrix=[4 2; 2 1]", hex))
        .hasMessageContaining("singular");
  }

  @ParameterizedTest
  @CsvSource({"12,12", "13,10", "12,9", "7,7", "1,1", "2,5", "9,1", "1,6"})
  void theHexagonalSpectrumIsTheDefiningSumOverTheBaseband(int length, int lines) {
    for (Stagger stagger : Stagger.values()) {
      int along = stagger.inColumns() ? 1 : 0;
      Grid image = along == 0 ? Images.noise(3, length, lines) : Images.noise(3, lines, length);
      Signal hex = HexImages.staggered(image, stagger);
      HexFft fft = HexFft.of(hex);
      ComplexImage spectrum = fft.forward(hex);
      Grid re = Grid.of(spectrum.real());
      Grid im = Grid.of(spectrum.imaginary());
      int bins = 0;
      for (int i = 0; i < re.size(); i++) {
        int[] at = {i % re.width(), i / re.width()};
        double[] value = {re.plane(0)[i], im.plane(0)[i]};
        if (value[0] != 0 || value[1] != 0) {
          bins++;
          double[] f = {fft.frequency(0, at[0]), fft.frequency(1, at[1])};
          int k = at[along] - re.size(along) / 2;
          if (lines % 2 == 1 && (2 * k > length || -2 * k >= length)) {
            f[1 - along] -= 0.5 * Math.signum(k) / lines;
          }
          assertThat(Lattice.of(hex).inBaseband(f)).isTrue();
          ToDoubleFunction<int[]> turns =
              n -> {
                double[] p = Samples.position(stagger, n[0], n[1]);
                return Lattice.HEX_SPACING * (f[0] * p[0] + f[1] * p[1]);
              };
          assertThat(value).containsExactly(sum(image, null, turns), within(1e-4));
        }
      }
      assertThat(bins).isEqualTo(length * lines);
      Images.assertClose(fft.inverse(re, im), image, 1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"dims=xy", "dims=xyz", "complex=true", "dims=xyz complex=true"})
  void fftAndItsInverseKeepAHexagonalStack(String options, @TempDir Path folder) {
    Signal hex = HexImages.staggered(Images.noise(1, 10, 7, 2, 3, 1), Stagger.EVEN_ROWS);
    Signal spectrum = Commands.apply("fft", options, hex);
    for (String algorithm : List.of("vector-radix", "prime-factor", "direct")) {
      Images.assertClose(
          Commands.apply("fft", options + " algorithm=" + algorithm, hex), spectrum, 1e-5);
    }
    ImageFiles.write(spectrum, folder.resolve("s.tif").toFile());
    Signal back =
        Commands.apply("inverse-fft", "", ImageFiles.read(folder.resolve("s.tif").toFile()));
    Images.assertClose(back, hex, 1e-5);
    assertThat(back.properties()).containsAllEntriesOf(hex.properties());
    assertThat(back.sampling(Axis.X)).isEqualTo(hex.sampling(Axis.X));
  }

  @Test
  void aSelectionOnOnePeakRemovesAWaveFromAHexagonalImage() {
    Signal wave =
        Samples.of(
            p ->
                3
                    + Math.cos(
                        2
                            * Math.PI
                            * 0.6
                            * Samples.position(Stagger.ODD_ROWS, (int) p[0], (int) p[1])[0]),
            40,
            30);
    Signal spectrum = Commands.apply("fft", "", HexImages.staggered(wave, Stagger.ODD_ROWS));
    float[] peak = new float[spectrum.plane(0).length];
    peak[peak.length / 2 + 24] = 1;
    Images.assertClose(
        Commands.apply("inverse-fft", "selected=remove", spectrum.withSelection(peak)),
        Grid.create(40, 30).fill(3),
        1e-5);
  }

  @Test
  void aWaveBeyondTheRowsNyquistPeaksAtItsTrueFrequency() {
    Sampling half = new Sampling(0.5, "mm", 0);
    Signal wave =
        Samples.of(
            p ->
                Math.cos(
                    2
                        * Math.PI
                        * 0.6
                        * Samples.position(Stagger.ODD_ROWS, (int) p[0], (int) p[1])[0]),
            40,
            30);
    Signal hex =
        HexImages.staggered(
            wave.withSampling(Axis.X, half).withSampling(Axis.Y, half), Stagger.ODD_ROWS);
    Table bins = HexImages.toTable(Commands.apply("fft", "view=magnitude", hex));
    double[] magnitude = bins.column("value");
    int[] peaks = IntStream.range(0, magnitude.length).filter(i -> magnitude[i] > 1).toArray();
    assertThat(peaks).hasSize(2);
    assertThat(
            new double[] {
              bins.column("x")[peaks[1]], bins.column("y")[peaks[1]], magnitude[peaks[1]]
            })
        .containsExactly(new double[] {1.2, 0, 600}, within(1e-3));
  }
}
