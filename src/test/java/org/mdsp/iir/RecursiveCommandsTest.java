package org.mdsp.iir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.mdsp.testing.Shell;

class RecursiveCommandsTest {
  private static final Signal IMAGE = Signal.of(Images.noise(5, 24, 18));

  @TempDir Path folder;

  private static Report inspect(String options) {
    return Commands.run("inspect-filter", options, null).report();
  }

  @Test
  void typedMasksGiveTheClosedFormResponse() {
    Signal impulse = Signal.of(Images.plane(8, 7, (x, y) -> x + y == 0 ? 1 : 0));
    Images.assertClose(
        Commands.apply("apply-filter", "denominator=[1 -0.5; -0.25 0] boundary=zero", impulse),
        Images.plane(
            8,
            7,
            (x, y) ->
                CombinatoricsUtils.binomialCoefficient(x + y, x)
                    * Math.pow(0.5, x)
                    * Math.pow(0.25, y)),
        1e-7);
  }

  @Test
  void typedDigitsDecideStability() {
    assertThat(inspect("denominator=[1 -0.3; -0.7 0]").get("stability")).isEqualTo("marginal");
    assertThat(inspect("denominator=[1 -0.3; -0.699999999 0]").get("stability"))
        .isEqualTo("stable");
    assertThat(inspect("denominator=[1 -0.3; -0.700000001 0]").get("stability"))
        .isEqualTo("unstable");
    assertThat(inspect("numerator=[1 -1; -1 1] denominator=[1 -0.5; -0.5 0]").get("stability"))
        .isEqualTo("marginal");
    assertThat(inspect("denominator=[-1 1 -1] denominator_origin=1").get("stability"))
        .isEqualTo("unstable");
  }

  @Test
  void whatCannotRunIsRefused() {
    Map.of(
            "denominator=[1 -0.5; -0.5 0]", "marginal",
            "denominator=[0 1; 1 0]", "origin",
            "denominator=[1 -0.5] stages=2 structure=parallel", "stages",
            "filter=[1 2 1] structure=harris", "recursive",
            "denominator=[1 -0.5; 0.1 0] dims=y", "1-D",
            "boundary=zero", "needs a filter")
        .forEach(
            (options, word) ->
                assertThatThrownBy(() -> Commands.run("apply-filter", options, IMAGE))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(word));
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "tif"})
  void aSavedDesignRunsAsTheFilterCommandDoes(String extension) {
    Path file = folder.resolve("f." + extension);
    Shell.run("design-iir", "--type", "highpass", "--cutoff", 0.2, "--attenuation", 35, "-o", file)
        .succeeds();
    Signal direct =
        Commands.apply("filter", "method=iir type=highpass cutoff=0.2 attenuation=35", IMAGE);
    Images.assertClose(Commands.apply("apply-filter", "filter=[" + file + "]", IMAGE), direct, 0);
    Images.assertClose(
        Commands.apply("apply-filter", "structure=direct-2 filter=[" + file + "]", IMAGE),
        direct,
        1e-6);
  }

  @Test
  void filesMayHoldStateSpacesAndReflectionCoefficients() throws Exception {
    Map<String, String> forms =
        Map.of(
            "'state_space': {'horizontal': 1, 'system': [[0.2, 0.5, 1], [0.4, 0.3, 1], [2, 3, 0]]}",
            "numerator=[0 2; 3 1] denominator=[1 -0.2; -0.3 -0.14]",
            "'marzetta': {'size': [3], 'origin': [0], 'taps': [0, 0.5, 0.2]}",
            "denominator=[1 0.6 0.2]",
            "'harris': [{'size': [3], 'origin': [1], 'taps': [0.2, 0.3, 0.2]}]",
            "denominator=[0 1 0; 0.2 0.3 0.2] denominator_origin=1,0");
    for (Map.Entry<String, String> form : forms.entrySet()) {
      String text = "{'format': 'mdsp-filter', 'version': 1, 'kind': 'iir', " + form.getKey() + "}";
      Path file = Files.writeString(folder.resolve("f.json"), text.replace('\'', '"'));
      Images.assertClose(
          Commands.apply("apply-filter", "filter=[" + file + "]", IMAGE),
          Commands.apply("apply-filter", form.getValue(), IMAGE),
          1e-6);
    }
  }

  @Test
  void oneDimensionalFiltersLieAlongEitherAxis() {
    Images.assertClose(
        Commands.apply("apply-filter", "denominator=[1 -0.5] dims=y zero_phase=cascade", IMAGE),
        Commands.apply(
            "apply-filter", "denominator=[-0.5; 1.25; -0.5] denominator_origin=0,1", IMAGE),
        1e-6);
    Signal columns = Signal.of(Images.plane(9, 30, (x, y) -> x * x + Math.cos(Math.PI * y)));
    Images.assertClose(
        Commands.apply(
            "filter", "method=iir dims=y cutoff=0.1 attenuation=80 boundary=periodic", columns),
        Images.plane(9, 30, (x, y) -> x * x),
        1e-5);
  }

  @Test
  void smoothMeasuresSlopesInCalibratedUnits() {
    Signal ramp =
        Signal.of(Images.plane(61, 61, (x, y) -> 1.5 * x + 8 * y))
            .withSampling(Axis.X, new Sampling(0.5, "um", 0))
            .withSampling(Axis.Y, new Sampling(2, "um", 0));
    assertThat(
            Grid.of(Commands.apply("smooth", "sigma=1 unit=units derivative=gradient", ramp))
                .get(30, 30))
        .isCloseTo(5, within(1e-4f));
    Signal bowl =
        Signal.of(Images.plane(61, 61, (x, y) -> (x - 30) * (x - 30) + 2 * (y - 30) * (y - 30)));
    assertThat(Grid.of(Commands.apply("smooth", "derivative=laplacian", bowl)).get(30, 30))
        .isCloseTo(6, within(1e-4f));
  }
}
