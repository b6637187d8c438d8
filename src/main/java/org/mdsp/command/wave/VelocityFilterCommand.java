package org.mdsp.command.wave;

import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.When;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;
import org.mdsp.wave.VelocityFilter;
import org.mdsp.wave.WaveSpectrum;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Filters a kymograph or movie by speed and direction. */
@Plugin(
    type = Command.class,
    label = "MDSP Velocity Filter...",
    visible = false,
    headless = true,
    description =
        "Keeps or removes what moves with a range of speeds and directions. In a kymograph x is"
            + " position and time runs down; in a movie time is the frame axis. The defaults drop the"
            + " static background. Speeds are calibrated, and measured across a wave's crests."
            + " Reports the input's dominant velocity in speed_unit: velocity (in a kymograph"
            + " positive to the right, in a movie the speed), speed, angle (counter-clockwise from"
            + " the right as displayed), velocity_x, velocity_y (positive downwards), and share,"
            + " how much of the moving power has it.")
public final class VelocityFilterCommand extends ImageOperation {
  /** What becomes of the chosen motion. */
  public enum Action {
    KEEP,
    REMOVE
  }

  /** Where the chosen motion goes, as displayed. */
  public enum Direction {
    ANY(0),
    RIGHT(0),
    LEFT(180),
    UP(90),
    DOWN(-90),
    ANGLE(0);

    private final double degrees;

    Direction(double degrees) {
      this.degrees = degrees;
    }
  }

  /** The axes; the last is time. */
  public enum Layout {
    AUTO,
    XY,
    XYT,
    XYZ
  }

  @Parameter(label = "Action", description = "Whether to keep the chosen motion, or all else.")
  private Action action = Action.KEEP;

  @Parameter(
      label = "Lowest speed",
      min = "0",
      description = "auto is anything that moves; 0 includes the static background.")
  private Double min_speed;

  @Parameter(label = "Highest speed", min = "0", description = "auto is no limit.")
  private Double max_speed;

  @Parameter(
      label = "Direction",
      description = "Where the motion goes, as displayed. A kymograph has only right and left.")
  private Direction direction = Direction.ANY;

  @When("direction=angle")
  @Parameter(
      label = "Angle (degrees)",
      description = "Where the motion goes, counter-clockwise from the right.")
  private double angle;

  @When("direction!=any")
  @Parameter(
      label = "Spread (degrees)",
      min = "1",
      max = "358",
      description =
          "The full opening of the headings that are chosen in a movie, half on each side of"
              + " the direction.")
  private double spread = 180;

  @When({"direction!=any", "min_speed!=", "max_speed!="})
  @Parameter(
      label = "Transition (fraction)",
      min = "0.001",
      max = "1",
      description =
          "The half-width of each soft edge, as a fraction of its speed or of half the"
              + " spread. Sharp edges ring.")
  private double transition = 0.2;

  @When({"direction!=any", "min_speed!=", "max_speed!="})
  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  @Parameter(label = "Pixel size (dx)", min = "0", description = Scales.DX_HELP)
  private Double dx;

  @Parameter(
      label = "Interval (dt)",
      min = "0",
      description =
          "The time between a kymograph's rows or a movie's frames; auto takes the calibration.")
  private Double dt;

  @Parameter(
      label = "Dimensions",
      description =
          "Kymographs (xy), or movies whose time is frames (xyt) or slices (xyz). auto is xyt if"
              + " there are frames.")
  private Layout dims = Layout.AUTO;

  @Parameter(
      label = "Show the spectrum as an image",
      description = "Also gives the input's wavenumber-frequency spectrum, with calibrated axes.")
  private boolean show_spectrum;

  @Parameter(type = ItemIO.OUTPUT, label = "Wavenumber-frequency spectrum")
  private Signal spectrum_image;

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum and pass band")
  private Figure plot;

  @Override
  protected void compute() {
    Dims axes = axes();
    Scales scales = new Scales(input, axes, dx, dt, true).warningOfLengths(dt);
    int time = axes.axes().size() - 1;
    VelocityFilter filter = filter(time == 1).spacing(scales.spacing());
    String tick = scales.isKnown(time) ? scales.unit(time) : time == 1 ? "row" : "frame";
    if ((min_speed != null || max_speed != null) && !(scales.isKnown(0) && scales.isKnown(time))) {
      Job.current()
          .warn(
              input
                  + " lacks a calibration, so speeds are in "
                  + scales.unit(0)
                  + " per "
                  + tick
                  + "; give dx and dt for other units.");
    }
    output =
        each(input, axes)
            .map(
                block -> {
                  WaveSpectrum waves = WaveSpectrum.of(block.grid(), scales.spacing());
                  describe(waves, time, block.report());
                  if (block.index() == 0) {
                    plot =
                        new Figure("Motion in " + input, f -> draw(f, waves, filter, scales, tick));
                  }
                  Grid grid = block.grid();
                  return Grid.of(action == Action.KEEP ? filter.keep(grid) : filter.remove(grid));
                });
    if (show_spectrum) {
      spectrum_image =
          scales.asSpectrum(
              new Blocks(input, axes, new Report())
                  .newGeometry()
                  .map(
                      b ->
                          Grid.of(
                              WaveSpectrum.of(b.grid(), scales.spacing()).spectrum().density())));
    }
    report.put("speed_unit", scales.unit(0) + "/" + tick);
  }

  private Dims axes() {
    if (dims != Layout.AUTO) {
      return Dims.valueOf(dims.name());
    } else if (input.frames() == 1 && input.slices() > 1) {
      Job.current()
          .warn(
              "Each slice of "
                  + input
                  + " is taken as a kymograph; if it is a movie, use dims=xyz.");
    }
    return input.frames() > 1 ? Dims.XYT : Dims.XY;
  }

  private VelocityFilter filter(boolean kymograph) {
    double fastest = max_speed == null ? Double.POSITIVE_INFINITY : max_speed;
    VelocityFilter filter =
        min_speed == null
            ? VelocityFilter.movingUpTo(fastest)
            : VelocityFilter.speeds(min_speed, fastest);
    double heading = direction.degrees + angle;
    if (kymograph && (heading % 180 != 0 || spread != 180)) {
      throw new InputException(
          "A kymograph has only direction=right and left, and no spread; for a movie set dims.");
    }
    return (direction == Direction.ANY ? filter : filter.towards(heading, spread))
        .transition(transition)
        .boundary(boundary);
  }

  private static void describe(WaveSpectrum waves, int time, Report row) {
    row.put("velocity", time == 1 ? waves.velocityX() : waves.speed())
        .put("speed", waves.speed())
        .put("angle", waves.angle())
        .put("velocity_x", waves.velocityX())
        .put("velocity_y", waves.velocityY())
        .put("share", waves.share());
  }

  private void draw(
      Figure figure, WaveSpectrum waves, VelocityFilter filter, Scales scales, String tick) {
    int time = scales.spacing().length - 1;
    String across = "fx (cycles/" + scales.unit(0) + ")";
    String down = "ft (cycles/" + tick + ")";
    Panel map = Views.spectrum(figure, waves.spectrum(), time, across, down);
    double[] x = map.xRange;
    double[] y = map.yRange;
    double slope = -waves.velocityX();
    map.add(Panel.Style.DASHED, "dominant", x, new double[] {slope * x[0], slope * x[1]});
    if (time == 2) {
      Views.spectrum(figure, waves.spectrum(), 1, across, "fy (cycles/" + scales.unit(1) + ")");
    }
    // The cut runs along the chosen direction, where a movie's pass band is.
    double heading = Math.toRadians(time == 1 ? 0 : direction.degrees + angle);
    int n = 256;
    Grid gains = Grid.create(n, n);
    for (int i = 0; i < n * n; i++) {
      double f = x[0] + (i % n + 0.5) / n * (x[1] - x[0]);
      double ft = y[1] + (i / n + 0.5) / n * (y[0] - y[1]);
      double gain = filter.gain(f * Math.cos(heading), -f * Math.sin(heading), ft);
      gains.plane(0)[i] = (float) (action == Action.KEEP ? gain : 1 - gain);
    }
    figure
        .panel("Gain", heading == 0 ? across : "f along the direction", down)
        .map(gains, Panel.Colors.GREY)
        .valueRange(0, 1)
        .xRange(x[0], x[1])
        .yRange(y[0], y[1]);
  }
}
