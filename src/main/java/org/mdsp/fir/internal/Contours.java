package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterType;
import org.mdsp.signal.internal.Shapes;

/**
 * How the contours of a transformation F lie over the bands of a specification. Through F = cos(2
 * pi v), each region of the spectrum becomes an interval of the prototype's frequency v.
 */
public final class Contours {
  private final Kernel transformation;
  private final double[] starts;
  private final double[] ends;
  private final double[] gains;

  private Contours(Kernel transformation, double[] starts, double[] ends, double[] gains) {
    this.transformation = transformation;
    this.starts = starts;
    this.ends = ends;
    this.gains = gains;
  }

  /** The intervals that cover the bands in all directions. */
  public static Contours covering(Bands bands, Kernel f) {
    Symmetry symmetry = Symmetry.of(f).and(bands.symmetry());
    Samples samples = samples(bands, symmetry, bands.dimensions() > 2 ? 24 : 96);
    double[][] points = samples.points();
    TapBasis basis = new TapBasis(Shapes.of(bands.dimensions(), f::origin), symmetry);
    double[] values = basis.at(points).times(basis.coefficients(f));
    int count = regions(bands);
    double[] starts = new double[count];
    double[] ends = new double[count];
    Arrays.fill(starts, 0.5);
    for (int p = 0; p < points.length; p++) {
      int region = region(bands, points[p]);
      double v = frequency(values[p]);
      starts[region] = Math.min(starts[region], v);
      ends[region] = Math.max(ends[region], v);
    }
    Integer[] order = IntStream.range(0, count).boxed().toArray(Integer[]::new);
    Arrays.sort(order, (a, b) -> Double.compare(starts[a] + ends[a], starts[b] + ends[b]));
    return new Contours(
        f,
        Arrays.stream(order).mapToDouble(r -> starts[r]).toArray(),
        Arrays.stream(order).mapToDouble(r -> ends[r]).toArray(),
        Arrays.stream(order).mapToDouble(r -> gain(bands, r)).toArray());
  }

  /** The bands of a round specification as they are along an axis, where circular F is cos. */
  public static Contours alongAxis(Bands bands, Kernel f) {
    double half = bands.transition() / 2;
    double low = bands.outline().low;
    double high = bands.outline().high;
    boolean two = regions(bands) == 3;
    double last = Math.min(0.5, high + half);
    return new Contours(
        f,
        two ? new double[] {0, low + half, last} : new double[] {0, last},
        two ? new double[] {low - half, high - half, 0.5} : new double[] {low - half, 0.5},
        IntStream.range(0, regions(bands)).mapToDouble(r -> gain(bands, r)).toArray());
  }

  /**
   * The transformation of this order that parts the bands most widely. For given levels between the
   * bands, keeping F within [-1, 1] and away from those levels is a minimax problem; the levels are
   * scanned.
   */
  public static Contours fitted(Bands bands, int order) {
    int n = bands.dimensions();
    Outline outline = bands.outline();
    TapBasis basis =
        new TapBasis(
            Shapes.of(n, d -> (int) Math.ceil(order / outline.scale(d) - 1e-9)), bands.symmetry());
    Samples samples = samples(bands, bands.symmetry(), n > 2 ? 12 : 32);
    int[] regions = Arrays.stream(samples.points()).mapToInt(p -> region(bands, p)).toArray();
    double[] cuts =
        outline.type == FilterType.FAN
            ? new double[] {bands.spec().spread() / 360 / order}
            : outline.type == FilterType.NOTCH
                ? new double[] {outline.width / 2}
                : regions(bands) == 3
                    ? new double[] {outline.low, outline.high}
                    : new double[] {outline.low};
    Contours best = null;
    for (double stretch = 0.6; stretch < 1.6 * order; stretch *= 1.3) {
      double[] levels = new double[cuts.length + 2];
      levels[0] = 1;
      levels[cuts.length + 1] = -1;
      double factor = Math.min(stretch, 0.46 / cuts[cuts.length - 1]);
      for (int k = 0; k < cuts.length; k++) {
        levels[k + 1] = Math.cos(2 * Math.PI * factor * cuts[k]);
      }
      double[] middles =
          Arrays.stream(regions).mapToDouble(r -> (levels[r] + levels[r + 1]) / 2).toArray();
      double[] weights =
          Arrays.stream(regions).mapToDouble(r -> 2 / (levels[r] - levels[r + 1])).toArray();
      double[] taps = Minimax.solve(basis, samples.with(middles, weights), new Equalities());
      Contours trial = covering(bands, scaled(basis.kernel(taps)));
      best = best == null || trial.gap() > best.gap() ? trial : best;
    }
    return best;
  }

  private static Samples samples(Bands bands, Symmetry symmetry, int steps) {
    return Samples.forPeak(bands, symmetry, Shapes.of(bands.dimensions(), d -> steps), 1, 1);
  }

  private static int regions(Bands bands) {
    return bands.outline().type.hasTwoCutoffs() ? 3 : 2;
  }

  /** Regions count outwards: from the centre, the axis of a fan, or a notch. */
  private static int region(Bands bands, double[] f) {
    Outline outline = bands.outline();
    if (outline.type.isRadial()) {
      double radius = outline.radius(f);
      return radius < outline.low ? 0 : radius < outline.high ? 1 : regions(bands) - 1;
    }
    return outline.margin(f) > 0 == (outline.type == FilterType.FAN) ? 0 : 1;
  }

  private static double gain(Bands bands, int region) {
    FilterType type = bands.outline().type;
    boolean first =
        type == FilterType.LOWPASS || type == FilterType.BANDSTOP || type == FilterType.FAN;
    return first == (region % 2 == 0) ? 1 : 0;
  }

  /** The prototype's frequency, in cycles per sample, at which its cosine is this value of F. */
  public static double frequency(double value) {
    return Math.acos(Math.max(-1, Math.min(1, value))) / (2 * Math.PI);
  }

  /** The least and the greatest value of a zero-phase kernel's response. */
  public static double[] range(Kernel f) {
    int n = f.numDimensions();
    TapBasis basis = new TapBasis(f.origin(), Symmetry.POINT);
    int most = n > 2 ? 24 : 128;
    double[][] points =
        Samples.cells(Symmetry.POINT, Shapes.of(n, d -> f.size(d) == 1 ? 1 : most))
            .toArray(new double[0][]);
    double[] values = basis.at(points).times(basis.coefficients(f));
    double[] range = new double[2];
    for (int sign = -1; sign <= 1; sign += 2) {
      int at = 0;
      for (int p = 0; p < values.length; p++) {
        at = sign * values[p] > sign * values[at] ? p : at;
      }
      range[(sign + 1) / 2] = climb(f, points[at].clone(), sign, 0.25 / most);
    }
    return range;
  }

  private static double climb(Kernel f, double[] at, int sign, double first) {
    double best = sign * f.response(at)[0];
    double step = first;
    for (int round = 0; round < 200 && step > 1e-8; round++) {
      boolean moved = false;
      for (int k = 0; k < 2 * at.length; k++) {
        double before = at[k / 2];
        at[k / 2] += k % 2 == 0 ? step : -step;
        double value = sign * f.response(at)[0];
        moved |= value > best;
        at[k / 2] = value > best ? at[k / 2] : before;
        best = Math.max(best, value);
      }
      step /= moved ? 1 : 2;
    }
    return sign * best;
  }

  /** The kernel with the same contours whose response spans [-1, 1]; a flat one is left alone. */
  public static Kernel scaled(Kernel f) {
    double[] range = range(f);
    double span = range[1] - range[0];
    return span < 1e-12 ? f : f.times(2 / span).plus(Kernel.of(-(range[1] + range[0]) / span));
  }

  /** F. */
  public Kernel transformation() {
    return transformation;
  }

  /** The narrowest transition left to the prototype; negative if bands share a contour. */
  public double gap() {
    return IntStream.range(1, gains.length)
        .mapToDouble(r -> starts[r] - ends[r - 1])
        .min()
        .getAsDouble();
  }

  /** The middles of the prototype's transitions. */
  public double[] cutoffs() {
    return IntStream.range(1, gains.length)
        .mapToDouble(r -> (starts[r] + ends[r - 1]) / 2)
        .toArray();
  }

  /** The prototype's gain at zero frequency, from which it flips at each cutoff. */
  public double firstGain() {
    return gains[0];
  }

  /** A grid over the prototype's bands that suits so many harmonics. */
  public Samples prototypeSamples(int harmonics, double stopWeight) {
    Samples samples = new Samples();
    // All transitions are as narrow as the narrowest, for an equiripple filter soars in a wide one.
    double half = Math.max(0, gap()) / 2;
    double[] cuts = cutoffs();
    for (int r = 0; r < gains.length; r++) {
      double from = r == 0 ? 0 : cuts[r - 1] + half;
      double to = Math.max(from, r == cuts.length ? 0.5 : cuts[r] - half);
      int steps = (int) Math.ceil((to - from) * Math.max(1024, 64 * harmonics));
      for (int i = 0; i <= steps; i++) {
        double v = from + (to - from) * i / Math.max(1, steps);
        samples.add(new double[] {v}, gains[r], gains[r] == 0 ? stopWeight : 1, true);
      }
    }
    return samples;
  }
}
