package org.mdsp.command.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Commands.apply;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.plane;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.command.internal.Operation;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Origin;
import org.mdsp.testing.Commands;

class FourierCommandsTest {
  private static final double EXACT = 2e-6;

  @TempDir private File folder;
  private int files;

  private File save(Signal signal) {
    File file = new File(folder, files++ + ".tif");
    ImageFiles.write(signal, file);
    return file;
  }

  private Signal reopened(Signal signal) {
    return ImageFiles.read(save(signal));
  }

  private static double wave(int x, int y, int kx, int ky) {
    return Math.cos(2 * Math.PI * (kx * x / 64.0 + ky * y / 45.0) + 1);
  }

  private static Signal stripedSpectrum() {
    return apply(
        "fft",
        "",
        Signal.of(plane(64, 45, (x, y) -> 100 + 10 * wave(x, y, 1, 1) + wave(x, y, 20, -9))));
  }

  private static List<String> warnings(String options, Signal spectrum) {
    List<String> heard = new ArrayList<>();
    Job.current().onWarning(heard::add).run(() -> apply("inverse-fft", options, spectrum));
    return heard;
  }

  @Test
  void nothingIsPadded() {
    Signal image = Signal.of(plane(300, 20, (x, y) -> Math.cos(2 * Math.PI * x / 10)));
    assertClose(
        apply("fft", "view=magnitude", image),
        plane(300, 20, (x, y) -> y == 10 && Math.abs(x - 150) == 30 ? 3000 : 0),
        EXACT);
    assertClose(apply("inverse-fft", "", apply("fft", "", image)), image, EXACT);
  }

  @Test
  void oddSizesAreCentredAndSurviveSaving() {
    Signal ones = Signal.of(plane(5, 4, (x, y) -> 1));
    Signal spectrum = reopened(apply("fft", "", ones));
    assertClose(spectrum.channel(0), plane(5, 4, (x, y) -> x == 2 && y == 2 ? 20 : 0), 1e-7);
    assertThat(spectrum.plane(1)).containsOnly(new float[] {0}, within(1e-6f));
    assertClose(apply("inverse-fft", "", spectrum), ones, 1e-7);
  }

  @Test
  void aMissingBinAnywhereIsFilledAndCounted() {
    for (int i = 0; i < 2 * 6 * 5; i++) {
      Signal spectrum = apply("fft", "", Signal.of(noise(1, 6, 5)));
      spectrum.plane(i % 2)[i / 2] = i % 3 == 0 ? Float.NaN : Float.NEGATIVE_INFINITY;
      Operation inverse =
          Job.current()
              .onWarning(lopsided -> {})
              .run(() -> Commands.run("inverse-fft", "", spectrum));
      assertThat(inverse.report().number("nan_pixels")).isEqualTo(1);
      assertThat(Grid.of(Commands.output(inverse)).sum()).isFinite();
    }
  }

  @Test
  void oneNanRuinsNothing() {
    Signal image = Signal.of(plane(9, 9, (x, y) -> x == 4 && y == 4 ? Double.NaN : 1));
    Operation fft = Commands.run("fft", "", image);
    assertThat(fft.report().number("nan_pixels")).isEqualTo(1);
    assertClose(apply("inverse-fft", "", Commands.output(fft)), plane(9, 9, (x, y) -> 1), EXACT);
    assertThat(apply("correlate", "", image).plane(0)[8 * 17 + 8]).isCloseTo(81, within(1e-4f));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "y", "xy", "xyz", "xyt", "xyzt"})
  void aHyperstackComesBackWithItsCalibrationAndColours(String dims) {
    Signal image =
        Signal.of(noise(1, 7, 6, 2, 5, 3))
            .withSampling(Axis.X, new Sampling(0.2, "µm", 1))
            .withSampling(Axis.Y, new Sampling(0.3, "µm", 0))
            .withSampling(Axis.Z, new Sampling(1.5, "µm", 0))
            .withSampling(Axis.T, new Sampling(0.25, "sec", 0))
            .withDisplay(0, Display.AUTO.withColor(0x00FF00))
            .withDisplay(1, Display.AUTO.withColor(0xFF00FF));
    Signal spectrum = reopened(apply("fft", "dims=" + dims, image));
    assertThat(spectrum.channels()).isEqualTo(4);
    Signal back = apply("inverse-fft", "", spectrum);
    assertClose(back, image, EXACT);
    for (Axis axis : Axis.values()) {
      assertThat(back.sampling(axis).unit()).isEqualTo(image.sampling(axis).unit());
      assertThat(back.sampling(axis).origin()).isEqualTo(image.sampling(axis).origin());
      assertThat(back.sampling(axis).spacing())
          .isCloseTo(image.sampling(axis).spacing(), within(1e-6));
    }
    assertThat(back.display(1).colors()).isEqualTo(image.display(1).colors());
    assertThat(back.properties()).isEmpty();
  }

  @Test
  void axesAreFrequenciesOfTheCurrentScale() {
    Signal image = Signal.of(noise(1, 10, 5)).withSampling(Axis.X, new Sampling(0.2, "mm", 0));
    Signal spectrum = apply("fft", "", image);
    assertThat(spectrum.sampling(Axis.X)).isEqualTo(new Sampling(0.5, "1/mm", 5));
    assertThat(spectrum.sampling(Axis.Y)).isEqualTo(new Sampling(0.2, "1/pixel", 2));
    Signal rescaled = spectrum.withSampling(Axis.X, new Sampling(0.025, "1/nm", 5));
    Signal back = apply("inverse-fft", "", rescaled);
    assertThat(back.sampling(Axis.X)).isEqualTo(new Sampling(4, "nm", 0));
    assertThat(back.sampling(Axis.Y)).isEqualTo(Sampling.PIXELS);
  }

  @Test
  void complexImagesAndSpectraOfSpectraComeBack() {
    Signal pair = Signal.of(noise(1, 9, 8, 2, 1, 1));
    Signal spectrum = apply("fft", "complex=true", pair);
    assertThat(spectrum.channels()).isEqualTo(2);
    assertClose(apply("inverse-fft", "", reopened(spectrum)), pair, EXACT);

    Signal image = Signal.of(noise(2, 9, 8));
    Signal twice = reopened(apply("fft", "dims=y", apply("fft", "dims=x", image)));
    assertClose(twice, apply("fft", "", image), EXACT);
    assertClose(apply("inverse-fft", "", apply("inverse-fft", "", twice)), image, EXACT);

    Signal foreign = Signal.of(9, 8, 2, 1, 1, spectrum::plane);
    assertClose(apply("inverse-fft", "complex=true", foreign), pair, EXACT);
  }

  @Test
  void selectingOnePeakTakesItsTwinAndSparesTheMean() {
    Signal spectrum =
        stripedSpectrum()
            .withSelection(plane(64, 45, (x, y) -> x == 33 && y == 23 ? 1 : 0).plane(0));
    assertClose(
        apply("inverse-fft", "selected=remove", spectrum),
        plane(64, 45, (x, y) -> 100 + wave(x, y, 20, -9)),
        EXACT);
    assertClose(
        apply("inverse-fft", "selected=keep", spectrum),
        plane(64, 45, (x, y) -> 10 * wave(x, y, 1, 1)),
        1e-5);
    assertThat(warnings("selected=keep", spectrum)).isEmpty();
    assertThat(warnings("", spectrum)).singleElement().asString().contains("selected=keep");
  }

  @Test
  void theFeatherFadesOutwards() {
    Signal spectrum =
        stripedSpectrum()
            .withSelection(plane(64, 45, (x, y) -> x == 54 && y == 13 ? 1 : 0).plane(0));
    assertClose(
        apply("inverse-fft", "selected=keep feather=3", spectrum),
        plane(64, 45, (x, y) -> 0.5 * wave(x, y, 20, -9)),
        1e-4);
  }

  @Test
  void anEightBitMaskIsScaledAndMirrored() {
    Signal notch =
        Signal.of(plane(64, 45, (x, y) -> x == 52 && y == 13 ? 51 : 255))
            .withSampleType(SampleType.UINT8);
    assertClose(
        apply("inverse-fft", "mask=[" + save(notch) + "]", stripedSpectrum()),
        plane(64, 45, (x, y) -> 100 + 10 * wave(x, y, 1, 1) + 0.2 * wave(x, y, 20, -9)),
        EXACT);
  }

  @Test
  void paintingOverOneSideIsNoticed() {
    Signal spectrum = stripedSpectrum();
    assertThat(warnings("", spectrum)).isEmpty();
    spectrum.plane(0)[13 * 64 + 52] = 0;
    assertThat(warnings("", spectrum)).singleElement().asString().contains("one side");
  }

  @Test
  void whatCannotBeInvertedIsRefusedWithTheCure() {
    Signal image = Signal.of(noise(1, 8, 6));
    Signal spectrum = apply("fft", "", image);
    Signal cropped = Signal.of(noise(1, 4, 4, 2, 1, 1));
    for (String key : spectrum.properties().keySet()) {
      cropped = cropped.withProperty(key, spectrum.property(key));
    }
    refused("", reopened(apply("fft", "view=log", image)), "view=complex");
    refused("", image, "not a spectrum");
    refused("", cropped, "cropping");
    refused("selected=keep", spectrum, "no selection");
    refused("dims=x", spectrum, "leave dims out");
    refused("mask=[" + save(Signal.of(noise(1, 3, 3))) + "]", spectrum, "mask is 3x3");
    refused("", spectrum.withProperty("content.fft.x", "?"), "run fft");
    assertThatThrownBy(() -> apply("fft", "", Signal.of(plane(40, 40, (x, y) -> 1e37))))
        .hasMessageContaining("scale the image down");
  }

  private static void refused(String options, Signal input, String cure) {
    assertThatThrownBy(() -> apply("inverse-fft", options, input))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cure);
  }

  @ParameterizedTest
  @ValueSource(strings = {"method=cross", "normalize=true", "method=phase"})
  void eachFrameReportsItsDisplacement(String options) {
    Grid scene = noise(1, 80, 70);
    Signal reference = Signal.of(plane(50, 40, (x, y) -> scene.get(x + 10, y + 10)));
    Signal movie =
        Signal.of(
                50,
                40,
                1,
                1,
                2,
                t -> plane(50, 40, (x, y) -> scene.get(x + 7 - t, y + 15)).plane(0))
            .withSampling(Axis.X, new Sampling(0.5, "mm", 0));
    Operation run =
        Commands.run("correlate", options + " reference=[" + save(reference) + "]", movie);
    List<Report> frames = run.report().rows("planes");
    assertThat(frames.stream().map(frame -> frame.number("shift_x"))).containsExactly(3.0, 4.0);
    assertThat(frames.get(0).number("shift_x_calibrated")).isEqualTo(1.5);
    assertThat(run.report().number("shift_y")).isEqualTo(-5);
    Signal surface = Commands.output(run);
    assertThat(Origin.of(surface)).containsExactly(49, 39);
    assertThat(surface.sampling(Axis.X)).isEqualTo(new Sampling(0.5, "mm", 49));
    assertThat(surface.width()).isEqualTo(99);
  }

  @Test
  void linesAreCorrelatedOneByOne() {
    Grid line = noise(1, 60);
    Signal reference = Signal.of(plane(1, 40, (x, y) -> line.get(y + 10, 0)));
    Signal image = Signal.of(plane(3, 40, (x, y) -> line.get(y + 10 - x * x, 0)));
    Operation run = Commands.run("correlate", "dims=y reference=[" + save(reference) + "]", image);
    assertThat(run.report().get("line_shifts")).isEqualTo(List.of(0.0, 1.0, 4.0));
    assertThat(run.report().number("shift_y")).isEqualTo(1);
    assertThat(Commands.output(run).dimensionsAsLongArray()).containsExactly(3, 79);
  }
}
