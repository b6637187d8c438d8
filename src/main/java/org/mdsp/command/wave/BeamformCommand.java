package org.mdsp.command.wave;

import java.util.List;
import java.util.stream.Collectors;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.fourier.WindowType;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.wave.Beam;
import org.mdsp.wave.BeamMap;
import org.mdsp.wave.Beamformer;
import org.mdsp.wave.SensorArray;
import org.mdsp.wave.Steering;
import org.mdsp.wave.Sweep;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Steers an array of sensors, or maps what it hears. */
@Plugin(
    type = Command.class,
    label = "MDSP Beamform...",
    visible = false,
    headless = true,
    description =
        "Listens in one direction with an array of sensors, or maps where sources lie. Each column"
            + " is a sensor, and time runs down. The signal is the wave as it passes the first"
            + " sensor."
            + Maps.ANGLES
            + " Reports array_gain, array_gain_db and power (for a map, at its highest peak), and a"
            + " map's peaks.")
public final class BeamformCommand extends Operation {
  /** How the traces are combined. */
  public enum Method {
    DELAY_AND_SUM,
    FILTER_AND_SUM,
    FREQUENCY_DOMAIN,
    OPTIMUM,
    CAPON
  }

  /** What comes out. */
  public enum Result {
    SIGNAL,
    DIRECTION,
    SLOWNESS,
    POSITION
  }

  /** How a delay between two samples is made. */
  public enum Delays {
    INTERPOLATED,
    WHOLE
  }

  @Parameter(label = "Recording")
  private Signal input;

  @Parameter(
      label = "Method",
      description =
          "Capon and optimum adapt to cancel other sources; Capon also gives the sharpest maps.")
  private Method method = Method.DELAY_AND_SUM;

  @Parameter(
      label = "Result",
      description =
          "The steered signal, or a map of power over direction, slowness or (near field) position.")
  private Result result = Result.SIGNAL;

  @Parameter(label = "Sensors (table)", required = false, description = Maps.SENSORS_HELP)
  private Table sensors;

  @When("sensors=")
  @Parameter(label = "Sensor spacing (dx)", min = "0", description = Scales.DX_HELP)
  private Double dx;

  @Parameter(label = "Sample interval (dt)", min = "0", description = Scales.DT_HELP)
  private Double dt;

  @When({"result=direction|position", "focus!=", "slowness=", "result=slowness & max_slowness="})
  @Parameter(
      label = "Velocity",
      style = BLANK,
      min = "0",
      description = "The speed of the waves, in units of dx per unit of dt.")
  private Double velocity;

  @When("result=signal & focus= & slowness=")
  @Parameter(label = "Angle (degrees)", description = Maps.ANGLE_HELP)
  private double angle = 90;

  @When("result=signal & focus= & slowness=")
  @Parameter(
      label = "Elevation (degrees)",
      min = "-90",
      max = "90",
      description = Maps.ELEVATION_HELP)
  private double elevation;

  @When("result=signal")
  @Parameter(
      label = "Or a near focus (x,y,z)",
      required = false,
      description = "The place of a source in the near field.")
  private double[] focus;

  @When("result=signal & focus=")
  @Parameter(
      label = "Or a slowness (x,y,z)",
      required = false,
      description = "How much later the wave arrives per unit of x, y and z.")
  private double[] slowness;

  @When("result=slowness")
  @Parameter(
      label = "Largest slowness",
      min = "0",
      description = "Where the map ends; auto is 1.5 / velocity.")
  private Double max_slowness;

  @When("result=position")
  @Parameter(
      label = "Region (x0,x1,y0,y1,z)",
      style = AUTO,
      required = false,
      description =
          "The rectangle to map, and perhaps its height. auto is twice the array's width.")
  private double[] region;

  @When("result!=signal")
  @Parameter(
      label = "Grid",
      style = AUTO,
      required = false,
      min = "1",
      max = "100001",
      description = Maps.GRID_HELP)
  private int[] grid;

  @When("method=delay-and-sum|filter-and-sum")
  @Parameter(label = "Delays", description = "interpolated, or rounded to whole samples.")
  private Delays delays = Delays.INTERPOLATED;

  @When("method=delay-and-sum|filter-and-sum|frequency-domain")
  @Parameter(label = "Window", description = Maps.WINDOW_HELP)
  private WindowType window = WindowType.RECTANGULAR;

  @When("method=filter-and-sum")
  @Parameter(
      label = "Filters",
      description =
          "A column of taps for each sensor, or one for all; the middle row is time zero.")
  private Signal filters;

  @When("method=optimum")
  @Parameter(
      label = "Noise",
      description = "A recording of the noise and interference alone, by the same sensors.")
  private Signal noise;

  @When("method=frequency-domain|optimum|capon")
  @Parameter(
      label = "Band (low,high)",
      required = false,
      min = "0",
      description = "The frequencies to use, in cycles per unit of dt. Empty is all.")
  private double[] band;

  @When("method=optimum|capon")
  @Parameter(
      label = "Diagonal loading",
      min = "0",
      max = "1000000",
      description =
          "Added white noise, as a fraction of a sensor's power: more forgives errors, less resolves more. auto is 0.01, or 0.1 for Capon's signal.")
  private Double loading;

  @When("method=optimum|capon")
  @Parameter(
      label = "Segment size",
      min = "4",
      max = "65536",
      description =
          "The samples in each segment over which the covariance is averaged; a multiple of 4.")
  private Integer size;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Beam")
  private Figure plot;

  @Override
  protected void compute() {
    Scales scales = Scales.ofSection(input, dx, dt).warningOfLengths(dt);
    SensorArray array =
        sensors == null
            ? SensorArray.line(input.width(), scales.required(0, "dx"))
            : SensorArray.of(sensors);
    Beamformer former = configured(array.tapered(window.window()), scales.required(1, "dt"));
    // Along y, so that a missing sample is filled from its own sensor.
    Blocks blocks = each(input, Dims.Y).newGeometry();
    if (result == Result.SIGNAL) {
      Steering wave = steering();
      output = blocks.map(block -> signal(block, former.steer(block.grid(), wave), scales));
      output = output.withSampling(Axis.Y, scales.sampling(1));
    } else {
      Sweep sweep = grid == null ? sweep(array) : sweep(array).sized(grid);
      String length = sensors == null ? scales.unit(0) : "unit";
      String unit =
          result == Result.DIRECTION
              ? "degree"
              : result == Result.POSITION ? length : scales.unit(1) + "/" + length;
      output = Maps.calibrated(blocks.map(block -> map(block, former, sweep, unit)), sweep, unit);
    }
    report.put("sensors", array.count());
  }

  private Beamformer configured(SensorArray array, double interval) {
    if (band != null && band.length > 2) {
      throw new InputException(
          "band has %d numbers; give low,high, or one frequency.", band.length);
    }
    Beamformer former = former(array, interval);
    former = loading == null ? former : former.loading(loading);
    former = delays == Delays.WHOLE ? former.wholeSamples() : former;
    former = size == null ? former : former.segments(size);
    return band == null ? former : former.band(band[0], band[band.length - 1]);
  }

  private Beamformer former(SensorArray array, double interval) {
    switch (method) {
      case FILTER_AND_SUM:
        // Numbers typed in a row are one filter, unless they are one tap for each sensor.
        boolean row =
            filters.planeCount() == 1 && filters.height() == 1 && filters.width() != array.count();
        return Beamformer.filterAndSum(
            array, interval, row ? Grid.wrap(filters.plane(0), 1, filters.width()) : filters);
      case FREQUENCY_DOMAIN:
        return Beamformer.frequencyDomain(array, interval);
      case OPTIMUM:
        return Beamformer.optimum(array, interval, noise);
      case CAPON:
        return Beamformer.capon(array, interval);
      default:
        return Beamformer.delayAndSum(array, interval);
    }
  }

  private double speed() {
    if (velocity == null) {
      throw new InputException(
          "beamform needs velocity, the speed of the waves in units of dx per dt.");
    }
    return Checks.positive("velocity", velocity);
  }

  private Steering steering() {
    if (slowness != null) {
      return Steering.slowness(slowness);
    }
    return focus != null
        ? Steering.focus(speed(), focus)
        : Steering.from(angle, elevation, speed());
  }

  private Sweep sweep(SensorArray array) {
    if (result == Result.POSITION) {
      return region == null
          ? Sweep.positionsNear(array, speed())
          : Sweep.positions(speed(), region);
    }
    return result == Result.DIRECTION
        ? Sweep.directions(array, speed())
        : Sweep.slownesses(array, max_slowness != null ? max_slowness : 1.5 / speed());
  }

  private static void describe(Beam beam, Report row) {
    row.put("array_gain", beam.gain())
        .put("array_gain_db", 10 * Math.log10(beam.gain()))
        .put("power", beam.power());
  }

  private Grid signal(Block block, Beam beam, Scales scales) {
    describe(beam, block.report());
    Grid signal = Grid.of(beam.signal());
    Grid recording = block.grid();
    if (block.index() == 0) {
      plot =
          new Figure(
              "Beam of " + input, f -> Maps.drawSignal(f, recording, signal, scales.sampling(1)));
    }
    return signal;
  }

  private Grid map(Block block, Beamformer former, Sweep sweep, String unit) {
    BeamMap map = former.map(block.grid(), sweep);
    List<BeamMap.Lobe> peaks = map.peaks(8);
    if (!peaks.isEmpty()) {
      Steering best = sweep.at(peaks.get(0).coordinate(0), peaks.get(0).coordinate(1));
      describe(former.steer(block.grid(), best), block.report());
    }
    block
        .report()
        .put(
            "peaks",
            peaks.stream()
                .map(peak -> Maps.row(sweep, peak).put("power", peak.value()))
                .collect(Collectors.toList()));
    Grid power = Grid.of(map.image());
    if (block.index() == 0) {
      double least = peaks.isEmpty() ? 0 : peaks.get(0).value() / 10;
      peaks.removeIf(peak -> peak.value() < least);
      plot =
          new Figure("Sources in " + input, f -> Maps.draw(f, "Power", sweep, power, unit, peaks));
    }
    return power;
  }
}
