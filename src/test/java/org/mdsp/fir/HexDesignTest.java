package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.command.internal.Operation;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.Fft;
import org.mdsp.fourier.Window;
import org.mdsp.io.FilterFiles;
import org.mdsp.io.ImageFiles;
import org.mdsp.lattice.HexImages;
import org.mdsp.lattice.HexKernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.lattice.Resampling;
import org.mdsp.lattice.Samples;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class HexDesignTest {
  private static final Lattice HEX = Lattice.hexagonal();

  /** The response by the defining sum over the taps' true positions. */
  private static double gain(Kernel h, double fx, double fy) {
    double[] taps = h.taps();
    double sum = 0;
    for (int t = 0; t < taps.length; t++) {
      int n1 = t % h.size(0) - h.origin(0);
      int n2 = t / h.size(0) - h.origin(1);
      sum +=
          taps[t] == 0
              ? 0
              : taps[t] * Math.cos(2 * Math.PI * (fx * (2 * n1 - n2) / Math.sqrt(3) + fy * n2));
    }
    return sum;
  }

  /** The largest error of a low-pass, on rings through a twelfth of the baseband or all of it. */
  private static double peakError(Kernel h, double pass, double stop, int degrees) {
    double worst = 0;
    for (double angle = 0; angle <= degrees; angle += degrees / 24.0) {
      for (int i = 0; i <= 120; i++) {
        double r = i <= 40 ? pass * i / 40 : stop + (Math.sqrt(1 / 3.0) - stop) * (i - 41) / 79;
        double[] f = {r * Math.cos(Math.toRadians(angle)), r * Math.sin(Math.toRadians(angle))};
        worst =
            HEX.inBaseband(f)
                ? Math.max(worst, Math.abs(gain(h, f[0], f[1]) - (i <= 40 ? 1 : 0)))
                : worst;
      }
    }
    return worst;
  }

  @ParameterizedTest
  @CsvSource({
    "square,0,1,1,0.8037", "square,1,9,3,0.2000", "square,2,25,6,0.1580", "square,3,49,10,0.0982",
        "square,4,81,15,0.0835",
    "hex,0,1,1,0.7733", "hex,1,7,2,0.2136", "hex,2,19,4,0.1660", "hex,3,37,6,0.1022",
        "hex,4,61,9,0.0903"
  })
  void flatWindowsGiveTheTextbooksTable(
      String lattice, int radius, int taps, int distinct, double error) {
    String options =
        "cutoff=0.25 window=rectangular form=outer-product normalize=false lattice="
            + lattice
            + " size="
            + (2 * radius + 1);
    Report report = Commands.run("design-fir", options, null).report();
    assertThat(report.number("taps")).isEqualTo(taps);
    assertThat(report.number("distinct_taps")).isEqualTo(distinct);
    assertThat(report.number("squared_error")).isCloseTo(error, within(6e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "form=rotated",
        "form=outer-product",
        "method=equiripple",
        "method=equiripple support=round",
        "method=least-squares",
        "method=mcclellan",
        "method=mcclellan prototype=window",
        "method=frequency-sampling"
      })
  void everyMethodMeetsTheSpecificationThatItReports(String method) {
    Operation design =
        Commands.run(
            "design-fir", "lattice=hex cutoff=0.2 transition=0.16 attenuation=36 " + method, null);
    Kernel h = FilterFiles.toFilter(Commands.output(design)).kernel();
    double reported =
        Math.max(
            design.report().number("passband_ripple"), design.report().number("stopband_ripple"));
    assertThat(reported).isLessThan(Math.pow(10, -36 / 20.0));
    assertThat(peakError(h, 0.12, 0.28, 180) / reported).isBetween(0.95, 1.005);
  }

  @Test
  void theEquirippleDesignIsTwelvefoldAndLosesNothingByThat() {
    FilterSpec spec = FilterSpec.lowpass(0.25).transition(0.1).size(11).lattice(HEX);
    Kernel h = OptimalMethod.equiripple().design(spec).kernel();
    Kernel free = OptimalMethod.equiripple().symmetry(TapSymmetry.POINT).design(spec).kernel();
    assertThat(Arrays.stream(h.taps()).filter(tap -> tap != 0).count()).isEqualTo(91);
    assertThat(Arrays.stream(h.taps()).filter(tap -> tap != 0).distinct().count()).isEqualTo(12);
    assertThat(peakError(h, 0.2, 0.3, 30) / peakError(free, 0.2, 0.3, 180))
        .isCloseTo(1, within(0.01));
    assertThat(peakError(h, 0.2, 0.3, 30))
        .isLessThan(
            peakError(
                WindowMethod.outerProduct(Window.kaiser()).design(spec).kernel(), 0.2, 0.3, 30));
  }

  @Test
  void theTransformationSpansMinusOneToOne() {
    FilterSpec spec = FilterSpec.lowpass(0.2).lattice(HEX);
    FirFilter f =
        McClellanMethod.transform(new double[] {0.5, 0, 0.5}, Transformation.circular(), spec);
    assertThat(f.response(0, 0)[0]).isCloseTo(1, within(1e-12));
    assertThat(f.response(Math.sqrt(1 / 3.0), 0)[0]).isCloseTo(-1, within(1e-12));
    assertThat(f.response(0.1, 0)[0]).isCloseTo(f.response(0, 0.1)[0], within(1e-4));
  }

  @Test
  void constraintsHoldAtTrueFrequencies() {
    Signal kernel =
        Commands.apply(
            "design-fir",
            "lattice=hex method=least-squares size=9 cutoff=0.2 constraints=[H(0.4,0.1)=0]",
            null);
    assertThat(gain(FilterFiles.toFilter(kernel).kernel(), 0.4, 0.1)).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.1547 | cutoff=0.12 transition=0.08", "0.8 | cutoff=0.12 transition=0.08",
            "2 | cutoff=0.12 transition=0.08",
        "1.1547 | type=highpass cutoff=0.12 transition=0.08",
            "2 | unit=units cutoff=4 transition=2.5",
            "1.1547 | type=bandstop cutoff=0.1 cutoff2=0.25 transition=0.08",
        "1.1547 | type=notch cutoff=0.18 angle=30 width=0.12",
            "1.1547 | type=fan angle=110 spread=70",
            "1.1547 | cutoff=0.12 aspect=2 angle=25 transition=0.06"
      })
  void filteringOnTheLatticeIsFilteringOnSquarePixels(double spacing, String options) {
    Sampling half = new Sampling(0.5, "mm", 0);
    Signal image =
        Samples.of(
                p ->
                    Math.cos(2 * Math.PI * 0.18 * (p[0] * Math.sqrt(0.75) - p[1] / 2))
                        + Math.cos(0.1 * p[0] + 0.29 * p[1]),
                120,
                110)
            .withSampling(Axis.X, half)
            .withSampling(Axis.Y, half);
    Signal square = Commands.apply("filter", options, image);
    Signal hex =
        Commands.apply("filter", options, Resampling.to(Lattice.hexagonal(spacing)).apply(image));
    assertThat(
            Images.psnr(Grid.of(Resampling.toSquare().apply(hex)), Grid.of(square), 40)
                - 20 * Math.log10(255))
        .isGreaterThan(40);
  }

  @ParameterizedTest
  @EnumSource(Stagger.class)
  void aFanKeepsItsDirectionOnRowsAndColumns(Stagger stagger) {
    ToDoubleFunction<double[]> kept = p -> Math.cos(1.2 * (p[0] * 0.94 - p[1] * 0.34));
    Signal image =
        Samples.of(
            p -> {
              double[] at = Samples.position(stagger, (int) p[0], (int) p[1]);
              return kept.applyAsDouble(at) + Math.cos(1.2 * (at[0] * 0.94 + at[1] * 0.34));
            },
            80,
            80);
    Sampling one = new Sampling(1, "mm", 0);
    Signal hex =
        HexImages.staggered(image.withSampling(Axis.X, one).withSampling(Axis.Y, one), stagger);
    assertThat(
            Samples.error(
                Commands.apply("filter", "type=fan angle=20 spread=40", hex), kept, 28, 70, 70))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "chebyshev", "cascade", "sgk", "parallel"})
  void aSavedFilterRunsInItsOwnStructure(String structure, @TempDir Path folder) {
    Signal designed =
        Commands.apply(
            "design-fir",
            "lattice=hex method=mcclellan cutoff=0.2 size=9 structure=" + structure,
            null);
    for (String name : List.of("f.json", "f.tif")) {
      File file = folder.resolve(name).toFile();
      ImageFiles.write(designed, file);
      for (Stagger stagger : List.of(Stagger.EVEN_ROWS, Stagger.ODD_COLUMNS)) {
        Signal hex = HexImages.staggered(Images.noise(1, 23, 150), stagger);
        Operation run = Commands.run("apply-filter", "filter=[" + file + "]", hex);
        assertThat(run.report().get("structure")).isEqualTo(structure);
        Images.assertClose(
            Commands.output(run), Commands.apply("convolve", "kernel=[" + file + "]", hex), 2e-5);
      }
    }
  }

  @Test
  void inspectionFindsTheBandsOfBareTaps() {
    FilterSpec spec = FilterSpec.lowpass(0.2).transition(0.1).attenuation(40).lattice(HEX);
    Signal taps =
        HexKernel.of(WindowMethod.rotated(Window.kaiser()).design(spec).kernel()).toSignal();
    Operation inspection = Commands.run("inspect-filter", "", taps);
    assertThat(inspection.report().get("type")).isEqualTo("lowpass");
    assertThat(inspection.report().number("cutoff")).isCloseTo(0.2, within(0.003));
    Signal magnitude = Commands.output(inspection);
    assertThat(
            Samples.error(
                magnitude, f -> Math.abs(gain(HexKernel.of(taps).taps(), f[0], f[1])), 0, 1, 1))
        .isLessThan(1e-6);
  }

  @Test
  void squareAndHexagonalNeverMix(@TempDir Path folder) {
    Signal square = Signal.of(Images.noise(1, 9, 9, 3));
    Signal hex = HexImages.staggered(square, Stagger.ODD_ROWS);
    ImageFiles.write(
        Commands.apply("design-fir", "size=9 cutoff=0.2", null), folder.resolve("s.json").toFile());
    ImageFiles.write(
        Commands.apply("design-fir", "size=9 cutoff=0.2 lattice=hex", null),
        folder.resolve("h.json").toFile());
    List<Runnable> mixes =
        List.of(
            () -> Commands.run("apply-filter", "filter=[" + folder.resolve("s.json") + "]", hex),
            () -> Commands.run("apply-filter", "filter=[" + folder.resolve("h.json") + "]", square),
            () -> Commands.run("apply-filter", "filter=[1 2 1]", hex),
            () -> Commands.run("filter", "dims=xyz", hex),
            () -> Commands.run("filter", "method=iir", hex),
            () -> Commands.run("filter", "type=custom desired=[0 1 0; 1 1 1; 0 1 0]", hex),
            () -> Commands.run("filter", "", Resampling.to(Lattice.quincunx()).apply(square)),
            () -> FirFilter.of(Kernel.of(1, 2, 1)).apply(hex, Boundary.MIRROR),
            () -> Convolution.with(Kernel.of(1, 2, 1)).apply(hex),
            () -> Kernel.of(hex),
            () -> Fft.of(hex));
    for (Runnable mix : mixes) {
      assertThatThrownBy(mix::run)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("from-hex");
    }
    Signal plane = HexImages.staggered(Images.noise(1, 9, 9), Stagger.ODD_ROWS);
    assertThat(Samples.warnings(() -> ImageFiles.write(plane, folder.resolve("a.txt").toFile())))
        .singleElement()
        .asString()
        .contains("lattice");
  }
}
