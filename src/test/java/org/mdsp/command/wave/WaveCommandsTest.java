package org.mdsp.command.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.command.internal.Operation;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class WaveCommandsTest {
  private static Signal waves(String options) {
    return Commands.apply("test-image", "type=waves " + options, null);
  }

  private static Signal calibrated(Signal image, double dx, Axis time, double dt) {
    return image
        .withSampling(Axis.X, new Sampling(dx, "um", 0))
        .withSampling(Axis.Y, new Sampling(dx, "um", 0))
        .withSampling(time, new Sampling(dt, "s", 0));
  }

  @Test
  void aSpectrumHasCalibratedAxesAndPeaksInThreeDimensions() {
    Signal movie =
        calibrated(waves("width=30 height=25 frames=20 fx=0.2 fy=-0.2 ft=0.25"), 0.5, Axis.T, 0.1);
    Operation command = Commands.run("power-spectrum", "method=periodogram dims=xyt", movie);
    Signal density = Commands.output(command);
    assertThat(density.sampling(Axis.Y)).isEqualTo(new Sampling(1 / 12.5, "1/um", 12));
    assertThat(density.sampling(Axis.T)).isEqualTo(new Sampling(0.5, "1/s", 10));
    assertThat(density.plane(0, 0, 15)[7 * 30 + 21] / 15 / 12.5 * 0.5)
        .isCloseTo(0.25, within(1e-5));
    Report peak = command.report().rows("peaks").get(0);
    assertThat(Stream.of("fx", "fy", "ft", "period", "angle").mapToDouble(peak::number).toArray())
        .containsExactly(new double[] {0.4, -0.4, 2.5, 1.7678, 45}, within(0.01));
  }

  @Test
  void aSpectrumStartsFromCorrelatesLags() {
    Signal lags =
        Commands.apply("correlate", "", waves("width=40 height=40 fx=0.2 fy=0.1 noise=1"));
    Report report =
        Commands.run(
                "power-spectrum", "method=max-entropy source=autocorrelation order=3 grid=64", lags)
            .report();
    assertThat(report.rows("peaks").get(0).number("fx")).isCloseTo(0.2, within(0.003));
    assertThat(Commands.run("test-extendibility", "order=2", lags).report().get("extendible"))
        .isEqualTo(true);
  }

  @Test
  void velocitiesAreCalibratedAndSigned() {
    Signal kymograph = calibrated(waves("width=64 height=64 fx=0.2 fy=0.1"), 0.5, Axis.Y, 0.1);
    Report report = Commands.run("velocity-filter", "", kymograph).report();
    assertThat(report.number("velocity")).isCloseTo(-2.5, within(0.01));
    assertThat(report.get("speed_unit")).isEqualTo("um/s");
    assertThat(Commands.run("velocity-filter", "dx=2", kymograph).report().number("velocity"))
        .isCloseTo(-10, within(0.04));

    Signal movie = waves("width=20 height=20 frames=20 fx=0 fy=0.2 ft=0.1");
    Operation up = Commands.run("velocity-filter", "direction=up boundary=periodic", movie);
    assertThat(up.report().number("angle")).isCloseTo(90, within(0.01));
    Images.assertClose(Commands.output(up), movie, 1e-5);
  }

  @Test
  void tablesGiveSensorsAndVelocities(@TempDir Path folder) throws Exception {
    Path sensors = Files.writeString(folder.resolve("s.csv"), "X,Y\n3,0\n2,0\n1,0\n0,0\n");
    String options = "sensors=[" + sensors + "] dt=1 velocity=1 result=direction";
    Operation mirrored =
        Commands.run("beamform", options, waves("width=4 height=500 fx=0.15 fy=0.3"));
    assertThat(mirrored.report().rows("peaks").get(0).number("angle")).isCloseTo(120, within(0.2));
    assertThat(mirrored.report().number("array_gain")).isEqualTo(4);
    assertThatThrownBy(() -> Commands.run("beamform", options, waves("width=5")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("sensors has 4 rows", "5 columns");

    Path layers = Files.writeString(folder.resolve("v.csv"), "time,velocity\n10,1\n10,3\n");
    Operation deep =
        Commands.run(
            "migrate",
            "velocities=[" + layers + "] dx=1 dt=1 vertical=depth",
            waves("width=8 height=20"));
    assertThat(deep.report().number("max_depth")).isCloseTo(20, within(1e-9));
    assertThat(Commands.output(deep).height()).isEqualTo(40);
    assertThat(Commands.output(deep).sampling(Axis.Y).spacing()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"beamform", "migrate"})
  void aMissingCalibrationIsNamed(String command) {
    Signal plain = waves("width=8 height=16");
    assertThatThrownBy(() -> Commands.run(command, "velocity=1", plain))
        .hasMessageContainingAll("no calibration", "dx");
    assertThatThrownBy(() -> Commands.run(command, "velocity=1 dx=1", plain))
        .hasMessageContainingAll("no calibration", "dt");
    assertThatThrownBy(() -> Commands.run(command, "dx=1 dt=1", plain))
        .hasMessageContaining("needs velocity");
  }

  @Test
  void aLengthThatIsReadAsATimeIsWarnedOf() {
    Signal photo = calibrated(waves("width=16 height=16"), 0.5, Axis.T, 1);
    List<String> warnings = new ArrayList<>();
    Job.current().onWarning(warnings::add).run(() -> Commands.run("velocity-filter", "", photo));
    assertThat(warnings).singleElement().asString().contains("0.5", "give dt");
  }

  @Test
  void gratingLobesAreWarnedOf() {
    List<String> warnings = new ArrayList<>();
    Job job = Job.current().onWarning(warnings::add);
    job.run(() -> Commands.run("array-pattern", "angle=50", null));
    assertThat(warnings).isEmpty();
    job.run(() -> Commands.run("array-pattern", "angle=50 dx=0.7", null));
    assertThat(warnings).singleElement().asString().contains("grating lobes");
  }

  @Test
  void phaseShiftAndStoltAgreeOnRealRadar() {
    Grid radar = Grid.of(ImageFiles.read(Images.data("radar/xline00_section.tif")));
    Signal part = Signal.of(Padding.cut(radar, new int[] {100, 0}, new int[] {128, 512}));
    Signal section = Commands.apply("filter", "type=highpass dims=y cutoff=0.01", part);
    String options = "velocity=0.1 dx=0.6096 dt=0.8 gain=2";
    Images.assertClose(
        Commands.apply("migrate", options + " method=stolt", section),
        Commands.apply("migrate", options, section),
        0.03);
  }
}
