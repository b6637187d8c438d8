package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.plugin.filter.Convolver;
import ij.process.FloatProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.command.internal.Operation;
import org.mdsp.convolve.Kernel;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class DesignCommandsTest {
  private static final String SMALL = "cutoff=0.25 transition=0.12 size=9 ";

  @TempDir private Path folder;

  private static Kernel design(String options) {
    return Kernel.of(Commands.apply("design-fir", options, null));
  }

  private static double gain(Kernel h, double frequency, double degrees) {
    double angle = Math.toRadians(degrees);
    return h.response(frequency * Math.cos(angle), -frequency * Math.sin(angle))[0];
  }

  private Path save(String options, String name) {
    ImageFiles.write(Commands.apply("design-fir", options, null), folder.resolve(name).toFile());
    return folder.resolve(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"window", "frequency-sampling", "least-squares", "equiripple", "mcclellan"})
  void everyMethodMakesFansNotchesAndEllipsesAtTheAngleAsDisplayed(String method) {
    String common = "angle=30 size=" + (method.equals("mcclellan") ? 25 : 17) + " method=" + method;
    Kernel fan = design(common + " type=fan spread=60 transition=0.15");
    Kernel notch = design(common + " type=notch cutoff=0.25 width=0.2 transition=0.15");
    Kernel ellipse = design(common + " cutoff=0.35 aspect=0.5 transition=0.2");

    assertThat(gain(fan, 0.3, 30)).isCloseTo(1, within(0.1));
    assertThat(gain(fan, 0.3, -30)).isCloseTo(0, within(0.1));
    assertThat(gain(notch, 0.25, 30)).isCloseTo(0, within(0.1));
    assertThat(gain(notch, 0.25, -30)).isCloseTo(1, within(0.1));
    assertThat(gain(ellipse, 0.24, 30)).isCloseTo(1, within(0.1));
    assertThat(gain(ellipse, 0.24, 120)).isCloseTo(0, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "method=window, method=frequency-sampling",
    "method=lp, p=6",
    "method=lp, stop_weight=2",
    "method=least-squares, support=round",
    "method=least-squares, constraints=[H(0)=1]",
    "method=least-squares aspect=0.9, symmetry=octal",
    "method=mcclellan, prototype=window",
    "method=mcclellan prototype=window, window=hamming",
    "method=mcclellan prototype=window, normalize=false",
    "method=mcclellan, transformation=fitted",
    "method=mcclellan, stop_weight=2",
    "method=mcclellan transformation=fitted order=1, order=2",
    "aspect=0.9, angle=20",
    "structure=parallel stages=1, stages=2",
    "structure=direct, structure=sgk",
    "dims=xy, dims=xyz"
  })
  void everyOptionChangesTheTaps(String base, String change) {
    String key = change.substring(0, change.indexOf('='));
    String changed = base.replaceFirst("\\b" + key + "=\\S+", "") + " " + change;
    assertThat(design(SMALL + changed)).isNotEqualTo(design(SMALL + base));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=equiripple window=hann",
        "p=3",
        "stop_weight=2",
        "prototype=window",
        "stages=2",
        "spread=40",
        "spacing=2",
        "method=mcclellan order=2"
      })
  void anOptionThatDoesNotApplyIsRefused(String options) {
    assertThatThrownBy(() -> design(SMALL + options)).hasMessageContaining("no effect");
  }

  @Test
  void normalizeSetsTheGainButLeavesAMinimaxDesignAlone() {
    assertThat(design("type=bandpass cutoff=0.1 cutoff2=0.3 size=21").response(0.2)[0])
        .isCloseTo(1, within(1e-6));
    assertThat(design(SMALL + "method=mcclellan prototype=window").sum())
        .isCloseTo(1, within(1e-6));
    assertThat(design(SMALL + "method=equiripple"))
        .isEqualTo(design(SMALL + "method=equiripple normalize=false"));
  }

  @Test
  void frequencySamplingIsExactOnItsGrid() {
    Kernel h = design("method=frequency-sampling cutoff=0.25 transition=0.1 size=15");
    assertThat(h.response(2 / 15.0, 1 / 15.0)[0]).isCloseTo(1, within(1e-6));
    assertThat(h.response(4 / 15.0, -3 / 15.0)[0]).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "type=highpass keep_mean=true, f.json",
    "method=mcclellan structure=chebyshev, f.tif",
    "method=mcclellan structure=cascade, f.json",
    "dims=xyz, f.txt",
    "dims=y, f.json",
    "dims=xyz method=mcclellan structure=sgk, f.json"
  })
  void aSavedFilterDoesWhatFilterDoes(String options, String name) {
    Signal image = Signal.of(Images.noise(1, 20, 15, 4).add(3, Grid.create(20, 15, 4).fill(1)));
    Operation applied =
        Commands.run("apply-filter", "filter=[" + save(SMALL + options, name) + "]", image);
    String structure =
        options.contains("structure") ? options.replaceFirst(".*structure=", "") : "direct";

    assertThat(applied.report().get("structure")).isEqualTo(structure);
    Images.assertClose(
        Commands.output(applied),
        Commands.apply("filter", SMALL + options.replaceFirst("structure=.*", ""), image),
        1e-5);
  }

  @Test
  void aFilterForAMovieMixesFramesAndRefusesOtherAxes() {
    Signal stack = Signal.of(Images.noise(2, 12, 10, 6));
    Signal movie = stack.withPlanes(12, 10, 1, 1, 6, stack::plane);
    String filter = "filter=[" + save(SMALL + "dims=xyt", "t.tif") + "]";

    Images.assertClose(
        Commands.apply("apply-filter", filter, movie),
        Commands.apply("filter", SMALL + "dims=xyt", movie),
        1e-6);
    assertThatThrownBy(() -> Commands.run("apply-filter", filter + " dims=x", movie))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"type=lowpass", "type=highpass", "dims=x"})
  void imageJAppliesTheExportCorrectlyEvenWhenItNormalizes(String options) throws Exception {
    String[] words =
        Files.readString(save(SMALL + options + " export=imagej", "k.txt")).trim().split("\\s+");
    float[] taps = new float[81];
    for (int i = 0; i < words.length; i++) {
      taps[i] = Float.parseFloat(words[i]);
    }
    Grid image = Images.noise(3, 20, 15);
    FloatProcessor theirs = new FloatProcessor(20, 15, image.plane(0).clone());
    new Convolver().convolve(theirs, taps, 9, 9);

    Signal ours =
        Commands.apply("filter", SMALL + options + " boundary=replicate", Signal.of(image));
    Images.assertClose(Grid.wrap((float[]) theirs.getPixels(), 20, 15), ours, 1e-5);
  }

  @Test
  void inspectionFindsTheBandsOfABareMatrix() {
    Path bare = save("method=equiripple cutoff=0.25 transition=0.1 size=11", "k.txt");
    Report report = Commands.run("inspect-filter", "filter=[" + bare + "]", null).report();

    assertThat(report.get("type")).isEqualTo("lowpass");
    assertThat(report.number("cutoff")).isCloseTo(0.25, within(0.003));
    assertThat(report.number("transition")).isCloseTo(0.1, within(0.005));
    assertThat(report.number("passband_ripple")).isCloseTo(0.0569, within(5e-4));
    assertThat(report.number("stopband_db")).isCloseTo(24.9, within(0.1));
    assertThat(report.number("multiplies")).isEqualTo(121);
  }

  @Test
  void inspectionOfABinomialKernelFollowsItsClosedForm() {
    Operation run =
        Commands.run("inspect-filter", "filter=[1 2 1] cutoff=0.25 transition=0.3", null);
    assertThat(run.report().number("dc_gain")).isEqualTo(4);
    assertThat(run.report().number("cutoff")).isCloseTo(0.25, within(1e-6));
    assertThat(run.report().number("stopband_ripple"))
        .isCloseTo(Math.pow(Math.cos(0.4 * Math.PI), 2), within(1e-6));
  }

  @Test
  void inspectionRepeatsTheDesignsReportInItsUnit() {
    Operation design =
        Commands.run(
            "design-fir",
            "type=bandpass unit=units spacing=0.5 cutoff=2 cutoff2=5 attenuation=30",
            null);
    Report report = Commands.run("inspect-filter", "", Commands.output(design)).report();

    assertThat(report.number("stopband_db"))
        .isCloseTo(design.report().number("stopband_db"), within(1e-6));
    assertThat(report.number("cutoff")).isCloseTo(2, within(0.02));
    assertThat(report.number("cutoff2")).isCloseTo(5, within(0.1));
  }
}
