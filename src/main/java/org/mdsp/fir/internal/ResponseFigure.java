package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;
import org.mdsp.signal.internal.Parallel;

/** Draws a filter: magnitude, phase, cuts against the specification, and the impulse response. */
public final class ResponseFigure {
  /** The side of a map; odd, so that it is symmetric about zero frequency. */
  public static final int SIDE = 257;

  private final Inspection filter;
  private final Bands bands;
  private final HexViews hex;
  private final String unit;
  private final double span;
  private final double floor;

  private ResponseFigure(Inspection filter) {
    this.filter = filter;
    bands = filter.bands();
    // A narrow band would be a dot in the whole spectrum.
    boolean narrow =
        bands != null && bands.outline().type.isRadial() && bands.outline().high < 0.04;
    hex = filter.hexagonal() == null ? null : new HexViews(filter.hexagonal());
    unit = hex == null || hex.spacing() == 1 ? "cycles/pixel" : "cycles/row";
    span = narrow ? 6 * bands.outline().high : hex == null ? 0.5 : HexViews.SPAN;
    double asked = bands == null ? Double.NaN : bands.spec().attenuation();
    floor = decibels(filter.gain()) - (Double.isNaN(asked) ? 80 : Math.max(60, asked + 30));
  }

  /** The figure, which is computed when it is looked at. */
  public static Figure of(Inspection filter) {
    return new Figure("Filter response", figure -> new ResponseFigure(filter).draw(figure));
  }

  /** |H| in the plane of x and y, centred like a spectrum, with calibrated axes. */
  public static Signal magnitude(Inspection filter) {
    HexViews hex = filter.hexagonal() == null ? null : new HexViews(filter.hexagonal());
    double span = hex == null ? 0.5 : HexViews.SPAN;
    Sampling frequency =
        new Sampling(2 * span / SIDE / (hex == null ? 1 : hex.spacing()), "1/pixel", SIDE / 2);
    Signal image =
        Signal.of(map(response(filter, hex, span), Math::hypot)).withSampling(Axis.X, frequency);
    return image.height() > 1 ? image.withSampling(Axis.Y, frequency) : image;
  }

  private static double[] frequencies(double span) {
    return IntStream.range(0, SIDE).mapToDouble(i -> 2 * span * (i - SIDE / 2) / SIDE).toArray();
  }

  private static double[][][] response(Inspection filter, HexViews hex, double span) {
    double[] f = frequencies(span);
    double[][][] rows = new double[filter.axes() == 1 ? 1 : SIDE][][];
    Parallel.forEach(
        rows.length,
        y -> rows[y] = hex != null ? hex.row(f[y], f) : filter.row(rows.length == 1 ? 0 : f[y], f));
    return rows;
  }

  private static Grid map(double[][][] rows, DoubleBinaryOperator value) {
    Grid grid = Grid.create(SIDE, rows.length);
    for (int i = 0; i < SIDE * rows.length; i++) {
      grid.plane(0)[i] =
          (float) value.applyAsDouble(rows[i / SIDE][0][i % SIDE], rows[i / SIDE][1][i % SIDE]);
    }
    return grid;
  }

  private static double decibels(double gain) {
    return 20 * Math.log10(gain);
  }

  private double clipped(double gain) {
    return Math.max(floor, decibels(gain));
  }

  private void draw(Figure figure) {
    double[][][] h = response(filter, hex, span);
    double gain = filter.gain();
    // Rounding would make a real, negative response flicker between -180 and 180 degrees.
    // Deep in a stopband the phase flips with every ripple, and would hide that of the passband.
    Grid phase =
        map(
            h,
            (re, im) ->
                Math.hypot(re, im) < 0.01 * gain
                    ? Double.NaN
                    : Math.toDegrees(Math.atan2(Math.abs(im) < 1e-5 * Math.abs(re) ? 0 : im, re)));
    if (filter.axes() > 1) {
      double top = decibels(gain);
      plane(figure, "Magnitude")
          .map(map(h, Math::hypot), Panel.Colors.HEAT)
          .contours(0.1 * gain, 0.5 * gain, 0.9 * gain);
      plane(figure, "Magnitude (dB)")
          .map(map(h, (re, im) -> clipped(Math.hypot(re, im))), Panel.Colors.HEAT)
          .contours(top - 20, top - 6);
      plane(figure, "Phase (degrees)").map(phase, Panel.Colors.DIVERGING).valueRange(-180, 180);
    } else {
      double[] degrees = IntStream.range(0, SIDE).mapToDouble(i -> phase.get(i, 0)).toArray();
      figure.panel("Phase", unit, "degrees").line("", frequencies(span), degrees).yRange(-190, 190);
    }
    cuts(figure.panel("Radial cuts", unit, "gain"), value -> value);
    cuts(figure.panel("Radial cuts (dB)", unit, "dB"), this::clipped);
    impulseResponse(figure, filter.isFinite() ? filter.kernel() : visible(filter.kernel()));
  }

  private Panel plane(Figure figure, String heading) {
    return figure
        .panel(
            heading + (filter.axes() > 2 ? ", fz = 0" : ""),
            "fx (" + unit + ")",
            "fy (" + unit + ")")
        .xRange(-span, span)
        .yRange(span, -span)
        .equalScales();
  }

  private void cuts(Panel panel, DoubleUnaryOperator scale) {
    double angle = bands == null ? 0 : bands.spec().angle();
    Cut first = null;
    for (int turn = 0; turn < (filter.axes() == 1 ? 1 : 3); turn++) {
      double radians = Math.toRadians(angle + 45 * turn);
      Cut cut =
          filter.cut(
              Math.rint(1e12 * Math.cos(radians)) / 1e12,
              Math.rint(-1e12 * Math.sin(radians)) / 1e12);
      first = first == null ? cut : first;
      String name = filter.axes() == 1 ? "response" : Math.round(angle + 45 * turn) + "\u00b0";
      panel.line(name, cut.distances, Arrays.stream(cut.gains).map(scale).toArray());
    }
    if (filter.axes() > 2) {
      Cut cut = filter.cut(0, 0, 1);
      panel.line("z", cut.distances, Arrays.stream(cut.gains).map(scale).toArray());
    }
    panel.xRange(0, span < 0.5 ? span : first.distances[first.distances.length - 1]);
    if (bands != null) {
      limits(panel, first, scale);
    }
  }

  /** The corridor that the specification allows along a cut, or without one, the desired gain. */
  private void limits(Panel panel, Cut cut, DoubleUnaryOperator scale) {
    double asked = bands.spec().attenuation();
    double tolerance = Double.isNaN(asked) ? 0 : bands.gain() * Math.pow(10, -asked / 20);
    int n = cut.distances.length;
    double[] x = new double[2 * n + 1];
    double[] y = new double[2 * n + 1];
    Arrays.fill(y, Double.NaN);
    for (int i = 0; i < n; i++) {
      double wanted = Math.abs(bands.desired(cut.point(i)));
      x[i] = cut.distances[i];
      x[n + 1 + i] = cut.distances[i];
      y[i] = scale.applyAsDouble(filter.gain() * (wanted + tolerance));
      if (wanted > tolerance && tolerance > 0) {
        y[n + 1 + i] = scale.applyAsDouble(filter.gain() * (wanted - tolerance));
      }
    }
    panel.add(Panel.Style.DASHED, tolerance > 0 ? "specification" : "ideal", x, y);
  }

  /** A recursive filter's response has faint tails, which would shrink the rest to a dot. */
  private static Kernel visible(Kernel h) {
    double floor = 2e-3 * Doubles.peak(h.taps());
    int radius = 8;
    for (int y = -h.origin(1); y < h.size(1) - h.origin(1); y++) {
      for (int x = -h.origin(0); x < h.size(0) - h.origin(0); x++) {
        radius =
            Math.abs(h.at(x, y)) > floor
                ? Math.max(radius, Math.max(Math.abs(x), Math.abs(y)))
                : radius;
      }
    }
    boolean faint = 4 * radius < Math.max(h.size(0), h.size(1));
    return faint ? Kernel.sample(h::at, 2 * radius + 1, h.size(1) == 1 ? 1 : 2 * radius + 1) : h;
  }

  private void impulseResponse(Figure figure, Kernel h) {
    int width = h.size(0);
    int height = h.size(1);
    if (filter.axes() == 1) {
      double[] x = IntStream.range(0, width).mapToDouble(i -> i - h.origin(0)).toArray();
      figure
          .panel("Impulse response", "pixels", "h")
          .line("", x, h.taps())
          .add(Panel.Style.DOTS, "", x, h.taps());
      return;
    }
    Grid taps = Grid.create(width, height);
    double peak = Float.MIN_NORMAL;
    for (int i = 0; i < width * height; i++) {
      taps.plane(0)[i] = (float) h.at(i % width - h.origin(0), i / width - h.origin(1));
      peak = Math.max(peak, Math.abs(taps.plane(0)[i]));
    }
    double[] sizes = Arrays.stream(taps.toDoubles()).map(Math::abs).sorted().toArray();
    // The one large tap of a high-pass would leave all others blank.
    double second = sizes[Math.max(0, sizes.length - 2)];
    double range = second > 0 ? Math.min(peak, 1.5 * second) : peak;
    Panel panel =
        figure
            .panel(
                "Impulse response" + (filter.axes() > 2 ? ", z = 0" : ""),
                "x (pixels)",
                "y (pixels)")
            .map(
                taps,
                Panel.Colors.DIVERGING,
                Sampling.PIXELS.withOrigin(h.origin(0)),
                Sampling.PIXELS.withOrigin(h.origin(1)))
            .valueRange(-range, range)
            .equalScales();
    if (hex != null) {
      hex.draw(panel);
    }
  }
}
