package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Outline;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Spectra;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;

/** The frequencies at which a design is fitted, with the response wanted there and its weight. */
final class Target {
  final List<double[]> points = new ArrayList<>();

  /** The real and imaginary part at each point. */
  final List<double[]> desired = new ArrayList<>();

  /** Zero where any gain up to the peak will do. */
  final List<Double> weights = new ArrayList<>();

  /** The wanted magnitude at any frequency, with no gaps, from which to make a first guess. */
  final ToDoubleFunction<double[]> ideal;

  /** Whether the phase is that of a given impulse response. */
  final boolean phased;

  double peak;
  private double stopWeight = 1;
  private final Map<Integer, double[]> waves = new HashMap<>();

  private Target(ToDoubleFunction<double[]> ideal, boolean phased) {
    this.ideal = ideal;
    this.phased = phased;
  }

  /** A grid that is finer about a narrow band, with the edges of the bands and their middles. */
  static Target of(Bands bands, IirDesigner.Settings settings) {
    boolean even = bands.symmetry() != Symmetry.POINT;
    if (settings.method == IirMethod.HARRIS && !even) {
      throw new InputException(
          "method=harris needs bands that are symmetric about both axes; use angle=0 or 90, or method=magnitude.");
    }
    boolean quadrant =
        even && (settings.method == IirMethod.HARRIS || settings.method == IirMethod.MINIMAX);
    // Reflection coefficients make a denominator much wider than their own order.
    boolean wide = settings.method == IirMethod.HARRIS || settings.method == IirMethod.REFLECTION;
    int steps =
        wide
            ? 40
            : Math.max(quadrant ? 32 : 24, 6 * Math.max(settings.order, settings.numeratorOrder));
    Outline outline = bands.outline();
    double[][] grids = new double[2][];
    for (int d = 0; d < 2; d++) {
      double inner =
          outline.type.isRadial()
              ? 2 * outline.extent(d, outline.high + bands.transition() / 2)
              : 1;
      grids[d] = grid(steps, inner, d == 0 && !quadrant);
    }
    Target target =
        new Target(
            f -> Math.abs(bands.ideal(f, Math.max(1e-9, bands.transition()), t -> t)), false);
    target.peak = bands.gain();
    target.stopWeight = settings.stopWeight;
    for (int axis = 0; axis < 2; axis++) {
      for (double other : grids[1 - axis]) {
        double[] edges =
            bands.line(axis, new double[] {other, other}, grids[axis], true).frequencies();
        for (double along :
            DoubleStream.concat(
                    Arrays.stream(edges), Arrays.stream(axis == 0 ? grids[0] : new double[0]))
                .toArray()) {
          target.add(bands, axis == 0 ? new double[] {along, other} : new double[] {other, along});
        }
      }
    }
    bands.landmarks().forEach(f -> target.add(bands, f));
    return target;
  }

  /** The spectrum of an impulse response. */
  static Target of(Kernel response, IirDesigner.Settings settings) {
    Target target = new Target(f -> Math.sqrt(Doubles.energy(response.response(f))), true);
    int steps = Math.max(24, 6 * Math.max(settings.order, settings.numeratorOrder));
    for (double fy : grid(steps, 1, false)) {
      for (double fx : grid(steps, 1, true)) {
        double[] h = response.response(fx, fy);
        target.points.add(new double[] {fx, fy});
        target.desired.add(h);
        target.weights.add(1.0);
        target.peak = Math.max(target.peak, Math.hypot(h[0], h[1]));
      }
    }
    return target;
  }

  /** Half of the steps go to the inner part, if that is small. */
  private static double[] grid(int steps, double inner, boolean signed) {
    double middle = Math.min(0.25, inner);
    return IntStream.rangeClosed(signed ? -steps : 0, steps)
        .mapToDouble(
            i -> {
              double t = 2.0 * Math.abs(i) / steps;
              return Math.signum(i)
                  * (t <= 1 ? t * middle : middle * Math.pow(0.5 / middle, t - 1));
            })
        .toArray();
  }

  void add(Bands bands, double[] f) {
    double gain = bands.desired(f);
    points.add(f);
    desired.add(new double[] {Double.isNaN(gain) ? 0 : gain, 0});
    weights.add(Double.isNaN(gain) ? 0 : weight(bands, f));
    waves.clear();
  }

  private double weight(Bands bands, double[] f) {
    return bands.weight(f) * (bands.band(f) == Bands.Band.STOP ? stopWeight : 1);
  }

  /** Adds the local peaks of a filter's error that the points so far have missed; false if none. */
  boolean watch(IirFilter filter, Bands bands) {
    ToDoubleBiFunction<double[], Double> error =
        (f, magnitude) -> {
          double gain = bands.desired(f);
          return Double.isNaN(gain)
              ? magnitude - peak
              : weight(bands, f) * Math.abs(magnitude - Math.abs(gain));
        };
    double seen =
        points.stream()
            .mapToDouble(f -> error.applyAsDouble(f, Math.sqrt(Doubles.energy(filter.response(f)))))
            .max()
            .getAsDouble();
    int side = 384;
    double[] h = Spectra.of(filter, side, side);
    IntFunction<double[]> frequency =
        i ->
            new double[] {
              Math.IEEEremainder((double) (i % side) / side, 1), (double) (i / side) / side
            };
    double[] errors = new double[side * (side / 2 + 1)];
    Arrays.setAll(
        errors,
        i ->
            error.applyAsDouble(
                frequency.apply(i), Math.sqrt(h[2 * i] * h[2 * i] + h[2 * i + 1] * h[2 * i + 1])));
    int before = size();
    double[] sharpest = Arrays.copyOf(filter.stability().frequency(), 2);
    if (error.applyAsDouble(sharpest, Math.sqrt(Doubles.energy(filter.response(sharpest))))
        > 1.2 * seen + 1e-6 * peak) {
      add(bands, sharpest);
    }
    IntStream.range(1, errors.length - 1)
        .filter(
            i ->
                errors[i] > 1.2 * seen + 1e-6 * peak
                    && errors[i] >= Math.max(errors[i - 1], errors[i + 1]))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -errors[i]))
        .limit(300)
        .forEach(i -> add(bands, frequency.apply(i)));
    return size() > before;
  }

  int size() {
    return points.size();
  }

  /** A polynomial's response at every point, interleaved. */
  double[] response(Mask mask) {
    double[] sum = new double[2 * size()];
    for (int t = 0; t < mask.size(); t++) {
      int[] lag = mask.lags[t];
      Doubles.add(
          sum, mask.values[t], waves.computeIfAbsent((lag[0] << 16) + lag[1], key -> wave(lag)));
    }
    return sum;
  }

  private double[] wave(int[] lag) {
    double[] wave = new double[2 * size()];
    for (int i = 0; i < size(); i++) {
      double phase = -2 * Math.PI * (points.get(i)[0] * lag[0] + points.get(i)[1] * lag[1]);
      wave[2 * i] = Math.cos(phase);
      wave[2 * i + 1] = Math.sin(phase);
    }
    return wave;
  }
}
