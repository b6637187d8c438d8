package org.mdsp.command.wave;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;
import org.mdsp.wave.BeamMap;
import org.mdsp.wave.Sweep;

/** Shows maps over direction, slowness or position. */
final class Maps {
  static final String ANGLES =
      " angle points from the array to the source, in degrees counter-clockwise from +x with y"
          + " upwards, so 90 is broadside to a line along x; elevation rises towards +z. Slowness"
          + " points where the wave goes: positive slowness_x reaches larger x later.";
  static final String SENSORS_HELP =
      "A table with one row for each sensor: x, y, z and perhaps weight. Without it they stand on"
          + " the x axis, dx apart.";
  static final String WINDOW_HELP = "Tapers the weights: lower side lobes for a wider beam.";
  static final String ANGLE_HELP =
      "Where the source lies, counter-clockwise from +x; 90 is broadside to a line.";
  static final String ELEVATION_HELP = "How far the source lies above the xy plane.";
  static final String GRID_HELP =
      "The map's number of columns, and perhaps of rows. auto is fine enough for most arrays.";

  private Maps() {}

  /** Calibrates a map's axes. */
  static Signal calibrated(Signal map, Sweep sweep, String unit) {
    Signal result = map;
    for (int d = 0; d < 2; d++) {
      double step = sweep.size(d) > 1 ? sweep.coordinate(d, 1) - sweep.coordinate(d, 0) : 1;
      result =
          result.withSampling(
              Axis.values()[d], new Sampling(step, unit, 0 - sweep.coordinate(d, 0) / step));
    }
    return result;
  }

  static Report row(Sweep sweep, BeamMap.Lobe lobe) {
    double x = lobe.coordinate(0);
    double y = lobe.coordinate(1);
    Report row = new Report().put(sweep.name(0), x).put(sweep.name(1), y);
    if (sweep.name(0).equals("slowness_x")) {
      row.put("speed", 1 / Math.hypot(x, y));
      // A line hears only the slowness along itself, which gives no bearing.
      if (sweep.size(0) > 1 && sweep.size(1) > 1) {
        row.put("angle", (Math.toDegrees(Math.atan2(y, x)) + 180) % 360);
      }
    }
    return row;
  }

  /** Adds a beam over the first trace of its recording. */
  static void drawSignal(Figure figure, Grid recording, Grid beam, Sampling time) {
    Function<IntToDoubleFunction, double[]> rows =
        f -> IntStream.range(0, beam.height()).mapToDouble(f).toArray();
    double[] times = rows.apply(t -> t * time.spacing());
    figure
        .panel("Steered signal", "Time (" + time.unit() + ")", "Value")
        .line("first sensor", times, rows.apply(t -> recording.get(0, t)))
        .line("beam", times, rows.apply(t -> beam.get(0, t)));
  }

  /** Adds a map of power in decibels below its peak: a curve, or a picture with y upwards. */
  static void draw(
      Figure figure,
      String heading,
      Sweep sweep,
      Grid power,
      String unit,
      List<BeamMap.Lobe> marks) {
    Grid levels = Views.decibels(power, 60);
    double[][] places = new double[2][];
    String[] labels = new String[2];
    for (int d = 0; d < 2; d++) {
      int axis = d;
      places[d] = marks.stream().mapToDouble(lobe -> lobe.coordinate(axis)).toArray();
      labels[d] = sweep.name(d).replace('_', ' ') + " (" + unit + ")";
    }
    if (sweep.size(0) == 1 || sweep.size(1) == 1) {
      int axis = sweep.size(0) == 1 ? 1 : 0;
      double[] x =
          IntStream.range(0, sweep.size(axis))
              .mapToDouble(i -> sweep.coordinate(axis, i))
              .toArray();
      double[] y = IntStream.range(0, x.length).mapToDouble(i -> levels.plane(0)[i]).toArray();
      double[] heights =
          Arrays.stream(places[axis])
              .map(at -> y[(int) Math.round((at - x[0]) / (x[1] - x[0]))])
              .toArray();
      figure
          .panel(heading, labels[axis], "dB")
          .line("", x, y)
          .add(Panel.Style.RINGS, "", places[axis], heights)
          .xRange(x[0], x[x.length - 1]);
      return;
    }
    int width = levels.width();
    Grid upright = Grid.create(width, levels.height());
    for (int y = 0; y < levels.height(); y++) {
      System.arraycopy(
          levels.plane(0), y * width, upright.plane(0), (levels.height() - 1 - y) * width, width);
    }
    Panel panel =
        figure
            .panel(heading + " (dB)", labels[0], labels[1])
            .map(upright, Panel.Colors.HEAT)
            .add(Panel.Style.RINGS, "", places[0], places[1])
            .xRange(sweep.coordinate(0, -0.5), sweep.coordinate(0, width - 0.5))
            .yRange(sweep.coordinate(1, -0.5), sweep.coordinate(1, levels.height() - 0.5));
    if (!sweep.name(0).equals("angle")) {
      panel.equalScales();
    }
  }
}
