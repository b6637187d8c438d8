package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.IirFilter;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * A 1-D filter that is a direct term plus second-order sections running forwards and backwards. It
 * works on many lines at once, so that each step is a vectorised loop across them, and starts each
 * section in the state that the endlessly extended line would have left it in.
 */
public final class LineFilter {
  /** The lines in a strip. Shorter loops lose time at their ends; longer strips leave the cache. */
  private static final int LANES = 128;

  /** Keeps decaying states from becoming denormal, which is slow; it vanishes in 32 bits. */
  private static final double FLOOR = 1e-200;

  /** The longest impulse response that is followed when the start-up states are worked out. */
  private static final int MAX_MEMORY = 4_000_000;

  private final int length;
  private final double direct;
  private final List<Section> sections = new ArrayList<>();

  /** (b1 / z + b2 / z^2) / (1 - a1 / z - a2 / z^2), with z reversed if the step is -1. */
  private static final class Section {
    int step;
    double b1;
    double b2;
    double a1;
    double a2;

    /** The weight of each sample in the states one and two steps before the line. */
    double[][] start;
  }

  /** Prepares a filter that passed {@link #axisOf} for lines of one length. */
  LineFilter(IirFilter filter, int length, Boundary boundary) {
    this.length = length;
    int axis = axisOf(filter);
    double sum = 0;
    for (IirFilter ratio : filter.sections()) {
      Kernel a = ratio.numerator();
      Kernel b = ratio.denominator();
      Section s = new Section();
      s.step = a.origin(axis) + b.origin(axis) > 0 ? -1 : 1;
      int[] one = Shapes.of(Mask.AXES, d -> d == axis ? s.step : 0);
      int[] two = Shapes.of(Mask.AXES, d -> 2 * one[d]);
      s.a1 = -b.at(one);
      s.a2 = -b.at(two);
      s.b1 = a.at(one) + a.at(0) * s.a1;
      s.b2 = a.at(two) + a.at(0) * s.a2;
      sum += a.at(0);
      if (s.b1 != 0 || s.b2 != 0) {
        s.start = start(s, boundary);
        sections.add(s);
      }
    }
    direct = sum;
  }

  /** The axis of a sum of one-sided sections of at most second order; -1 for any other filter. */
  static int axisOf(IirFilter filter) {
    if (filter.form() == IirFilter.Form.CASCADE) {
      return -1;
    }
    int axis = -1;
    for (IirFilter ratio : filter.parts().isEmpty() ? filter.sections() : filter.parts()) {
      if (ratio.form() != IirFilter.Form.RATIO) {
        return -1;
      }
      for (int d = 0; d < Mask.AXES; d++) {
        Mask a = Mask.of(ratio.numerator());
        Mask b = Mask.of(ratio.denominator());
        int back = -Math.min(a.lowest(d), b.lowest(d));
        int ahead = Math.max(a.highest(d), b.highest(d));
        if (back + ahead > 0) {
          double rest = 1 - radius(b, d);
          if (back * ahead > 0
              || back + ahead > 2
              || axis >= 0 && axis != d
              || rest < 40.0 / MAX_MEMORY) {
            return -1;
          }
          axis = d;
        }
      }
    }
    return axis;
  }

  private static double radius(Mask b, int axis) {
    double[] c = (b.lowest(axis) < 0 ? b.toKernel().flipped() : b.toKernel()).taps();
    double c1 = c.length > 1 ? c[1] : 0;
    double c2 = c.length > 2 ? c[2] : 0;
    double square = c1 * c1 - 4 * c2;
    return square < 0 ? Math.sqrt(c2) : (Math.abs(c1) + Math.sqrt(square)) / 2;
  }

  /**
   * The sum of a direct term and of sections {b1, b2, a1, a2}, each once forwards and once, times a
   * sign, backwards.
   */
  public static IirFilter twoSided(int axis, double direct, List<double[]> sections, int sign) {
    List<IirFilter> parts = new ArrayList<>();
    parts.add(IirFilter.gain(direct));
    for (double[] s : sections) {
      Kernel a = Mask.line(axis, 0, s[0], s[1]);
      Kernel b = Mask.line(axis, 1, -s[2], -s[3]);
      parts.add(IirFilter.of(a, b));
      parts.add(IirFilter.of(a.flipped().times(sign), b.flipped()));
    }
    return IirFilter.parallel(parts);
  }

  /** Folds the section's impulse response onto the samples that the boundary rule repeats. */
  private double[][] start(Section s, Boundary boundary) {
    double[][] weights = new double[2][length];
    double now = 1;
    double before = 0;
    double peak = 1;
    for (int k = 1; boundary != Boundary.ZERO && k < MAX_MEMORY; k++) {
      int n = boundary.index(s.step > 0 ? -k : length - 1 + k, length);
      weights[0][n] += now;
      weights[1][n] += before;
      if (Math.abs(now) + Math.abs(before) < 1e-10 * peak) {
        break;
      }
      double next = s.a1 * now + s.a2 * before;
      before = now;
      now = next;
      peak = Math.max(peak, Math.abs(now));
    }
    return weights;
  }

  /** Filters along an axis into another grid or the same one, or adds the result to that grid. */
  void apply(Grid from, int axis, Grid to, boolean add) {
    int width = from.width();
    int height = from.height();
    // Lines lie side by side in sheets: all rows, the columns of a plane, or a volume's pixels.
    int across = axis == 0 ? height * from.planeCount() : axis == 1 ? width : width * height;
    int sheets = axis == 0 ? 1 : from.planeCount() / (axis == 1 ? 1 : length);
    int most = Math.max(1, Math.min(length < 512 ? 4 * LANES : LANES, (1 << 21) / length));
    int strips = (across - 1) / most + 1;
    int lanes = (across - 1) / strips + 1;
    Parallel.forEach(
        Math.multiplyExact(sheets, strips),
        () -> new double[2][length][lanes],
        (strip, task) -> {
          int first = task % strips * lanes;
          int count = Math.min(lanes, across - first);
          int sheet = task / strips;
          float[][] source = new float[axis == 0 ? Math.max(0, count) : length][];
          float[][] target = new float[source.length][];
          int[] offsets = new int[source.length];
          for (int i = 0; i < source.length; i++) {
            int plane = axis == 0 ? (first + i) / height : axis == 1 ? sheet : sheet * length + i;
            source[i] = from.plane(plane);
            target[i] = to.plane(plane);
            offsets[i] =
                axis == 0 ? (first + i) % height * width : first + (axis == 1 ? i * width : 0);
          }
          if (axis == 0) {
            Strips.loadAcross(source, offsets, strip[0]);
            run(strip[0], strip[1]);
            Strips.storeAcross(strip[1], target, offsets, add);
          } else {
            Strips.load(source, offsets, count, strip[0]);
            run(strip[0], strip[1]);
            Strips.store(strip[1], target, offsets, count, add);
          }
        });
  }

  private void run(double[][] x, double[][] y) {
    int lanes = x[0].length;
    for (int step = 1; step >= -1; step -= 2) {
      int way = step;
      Section[] active = sections.stream().filter(s -> s.step == way).toArray(Section[]::new);
      double[][][] states = new double[2][active.length][lanes];
      for (int n = 0; n < length; n++) {
        for (int s = 0; s < active.length; s++) {
          double[][] start = active[s].start;
          if (start[0][n] != 0 || start[1][n] != 0) {
            prime(x[n], start[0][n], start[1][n], states[0][s], states[1][s]);
          }
        }
      }
      for (int i = 0; i < length; i++) {
        int n = step > 0 ? i : length - 1 - i;
        if (step > 0) {
          scale(x[n], direct, y[n]);
        }
        for (int s = 0; s < active.length; s++) {
          advance(active[s], x[n], states[i & 1][s], states[~i & 1][s], y[n]);
        }
      }
    }
  }

  private static void scale(double[] x, double factor, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double sample = x[i] + FLOOR;
      x[i] = sample;
      y[i] = factor * sample;
    }
  }

  private static void prime(double[] x, double p, double q, double[] last, double[] older) {
    for (int i = 0; i < x.length; i++) {
      double sample = x[i];
      last[i] += p * sample;
      older[i] += q * sample;
    }
  }

  /** The new state overwrites the older one, and the caller swaps their roles. */
  private static void advance(Section s, double[] x, double[] last, double[] older, double[] y) {
    double a1 = s.a1;
    double a2 = s.a2;
    double b1 = s.b1;
    double b2 = s.b2;
    for (int i = 0; i < x.length; i++) {
      double u = last[i];
      double v = older[i];
      older[i] = x[i] + a2 * v + a1 * u;
      y[i] += b1 * u + b2 * v;
    }
  }
}
