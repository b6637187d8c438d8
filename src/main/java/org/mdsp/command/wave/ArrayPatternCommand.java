package org.mdsp.command.wave;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.fourier.WindowType;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Panel;
import org.mdsp.wave.ArrayPattern;
import org.mdsp.wave.BeamMap;
import org.mdsp.wave.SensorArray;
import org.mdsp.wave.Steering;
import org.mdsp.wave.Sweep;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Draws the response of an array of sensors. */
@Plugin(
    type = Command.class,
    label = "MDSP Array Pattern...",
    visible = false,
    headless = true,
    description =
        "Draws how strongly an array of sensors hears each direction. The image is the amplitude, 1"
            + " for the steered wave."
            + Maps.ANGLES
            + " Reports beam_width (degrees between the half-power points; beam_width_elevation"
            + " too, unless the array is a level line), side_lobe_db, array_gain, and grating_lobes,"
            + " the number of other directions heard with half the power or more, which are listed"
            + " in grating.")
public final class ArrayPatternCommand extends Operation {
  /** What the pattern is drawn over. */
  public enum Result {
    DIRECTION,
    SLOWNESS
  }

  @Parameter(label = "Sensors (table)", required = false, description = Maps.SENSORS_HELP)
  private Table sensors;

  @When("sensors=")
  @Parameter(
      label = "Number of sensors",
      min = "2",
      max = "16384",
      description = "How many stand on the line.")
  private int count = 16;

  @When("sensors=")
  @Parameter(
      label = "Sensor spacing (dx)",
      min = "0",
      description = "With the default frequency and velocity, in wavelengths.")
  private double dx = 0.5;

  @Parameter(label = "Frequency", min = "0", description = "In cycles per unit of time.")
  private double frequency = 1;

  @Parameter(
      label = "Velocity",
      min = "0",
      description = "The speed of the waves; the wavelength is velocity / frequency.")
  private double velocity = 1;

  @Parameter(label = "Angle (degrees)", description = Maps.ANGLE_HELP)
  private double angle = 90;

  @Parameter(
      label = "Elevation (degrees)",
      min = "-90",
      max = "90",
      description = Maps.ELEVATION_HELP)
  private double elevation;

  @Parameter(label = "Window", description = Maps.WINDOW_HELP)
  private WindowType window = WindowType.RECTANGULAR;

  @Parameter(
      label = "Weights",
      required = false,
      description = "One number for each sensor; they multiply the window.")
  private double[] weights;

  @Parameter(
      label = "Delays",
      description = "Exact, as if interpolated, or rounded to whole samples.")
  private BeamformCommand.Delays delays = BeamformCommand.Delays.INTERPOLATED;

  @When("delays=whole")
  @Parameter(
      label = "Sample interval (dt)",
      min = "0",
      description = "The time to whose multiples the delays are rounded.")
  private double dt = 0.125;

  @Parameter(
      label = "Result",
      description =
          "The pattern over direction, or over slowness, which is wavenumber / frequency.")
  private Result result = Result.DIRECTION;

  @When("result=slowness")
  @Parameter(
      label = "Largest slowness",
      min = "0",
      description = "Where the map ends; auto is 3 / velocity.")
  private Double max_slowness;

  @Parameter(
      label = "Grid",
      style = AUTO,
      required = false,
      min = "1",
      max = "100001",
      description = Maps.GRID_HELP)
  private int[] grid;

  @Parameter(type = ItemIO.OUTPUT, label = "Pattern")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Array pattern")
  private Figure plot;

  @Override
  protected void compute() {
    SensorArray plain = sensors == null ? SensorArray.line(count, dx) : SensorArray.of(sensors);
    SensorArray array =
        (weights == null ? plain : plain.weighted(weights)).tapered(window.window());
    ArrayPattern exact = ArrayPattern.of(array, frequency, velocity, angle, elevation);
    ArrayPattern pattern = delays == BeamformCommand.Delays.WHOLE ? exact.quantized(dt) : exact;
    Sweep directions = Sweep.directions(array, velocity);
    Sweep usual =
        result == Result.DIRECTION
            ? directions
            : Sweep.slownesses(array, max_slowness != null ? max_slowness : 3 / velocity);
    Sweep sweep = grid == null ? usual : usual.sized(grid);
    Grid amplitude = Grid.of(pattern.map(sweep).image());
    String unit = result == Result.DIRECTION ? "degree" : "time/unit";
    output = Maps.calibrated(Signal.of(amplitude), sweep, unit);
    plot =
        new Figure("Array pattern", figure -> draw(figure, array, pattern, sweep, amplitude, unit));

    List<BeamMap.Lobe> grating = pattern.gratingLobes();
    report.put("beam_width", pattern.beamWidth(directions.size(0) == 1));
    if (directions.size(1) > 1) {
      report.put("beam_width_elevation", pattern.beamWidth(true));
    }
    report
        .put("side_lobe_db", 20 * Math.log10(Math.max(1e-15, pattern.sideLobe())))
        .put("array_gain", array.gain())
        .put("array_gain_db", 10 * Math.log10(array.gain()))
        .put("wavelength", velocity / frequency)
        .put("grating_lobes", grating.size())
        .put(
            "grating",
            grating.stream()
                .limit(16)
                .map(
                    lobe ->
                        Maps.row(directions, lobe).put("level_db", 20 * Math.log10(lobe.value())))
                .collect(Collectors.toList()));
    if (!grating.isEmpty()) {
      Job.current()
          .warn(
              "The pattern has grating lobes, one at "
                  + Names.rounded(grating.get(0).coordinate(0))
                  + " degrees; keep sensors closer than half the wavelength, "
                  + Names.rounded(velocity / frequency / 2)
                  + ".");
    }
  }

  private void draw(
      Figure figure,
      SensorArray array,
      ArrayPattern pattern,
      Sweep sweep,
      Grid amplitude,
      String unit) {
    Grid power = amplitude.copy();
    power.forEach(value -> value.mul(value));
    List<BeamMap.Lobe> marks =
        result == Result.DIRECTION ? pattern.gratingLobes() : Collections.emptyList();
    Maps.draw(figure, "Response", sweep, power, unit, marks);
    int n = 2880;
    double[] x = new double[n + 1];
    double[] y = new double[n + 1];
    for (int i = 0; i <= n; i++) {
      double degrees = 360.0 * i / n;
      double radius =
          Math.max(
              0,
              40 + 20 * Math.log10(pattern.response(Steering.from(degrees, elevation, velocity))));
      x[i] = radius * Math.cos(Math.toRadians(degrees));
      y[i] = radius * Math.sin(Math.toRadians(degrees));
    }
    figure
        .panel("Polar view", "dB above -40", "")
        .line("", x, y)
        .xRange(-42, 42)
        .yRange(-42, 42)
        .equalScales();
    if (array.spans(1) || array.spans(2)) {
      int up = array.spans(1) ? 1 : 2;
      figure
          .panel("Sensors", "x", up == 1 ? "y" : "z")
          .add(Panel.Style.DOTS, "", array.coordinates(0), array.coordinates(up))
          .equalScales();
    } else {
      figure
          .panel("Sensors", "x", "Weight")
          .add(Panel.Style.DOTS, "", array.coordinates(0), array.weights());
    }
  }
}
