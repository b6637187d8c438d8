package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Shapes;

/**
 * Searches the unit torus for the least magnitude of a trigonometric polynomial B, by branch and
 * bound. Over each box of frequencies a Taylor expansion with a bounded remainder gives a lower
 * bound on |B|, so no zero can hide between samples.
 */
public final class Torus {
  /** Below this fraction of the sum of |b|, rounding could have made or hidden a zero. */
  private static final double NOISE = 8e-15;

  /** The most multiplications that one search may take. */
  private static final double BUDGET = 3e9;

  private final Mask mask;
  private final int[] axes;
  private final int degree;
  private final int[][] powers;
  private final double[][] offsets;
  private final double[][] monomials;
  private final double noise;
  private double least = Double.POSITIVE_INFINITY;
  private double[] where = new double[Mask.AXES];

  private static final class Box {
    double[] centre;
    double[] half;
    double magnitude;
    double bound;
    int widest;
  }

  /** Prepares the expansions of a polynomial. */
  public Torus(Mask mask) {
    this.mask = mask;
    axes = mask.axes();
    degree = axes.length < 3 ? 7 : 5;
    noise = NOISE * mask.norm();
    List<int[]> terms = new ArrayList<>();
    int[] range = Shapes.of(axes.length, d -> degree + 1);
    int[] power = new int[axes.length];
    do {
      if (Arrays.stream(power).sum() <= degree) {
        terms.add(power.clone());
      }
    } while (Shapes.next(power, range));
    terms.sort(Comparator.comparingInt(p -> Arrays.stream(p).sum()));
    powers = terms.toArray(new int[0][]);
    // A linear phase leaves |B| alone, and about the taps' centroid the derivatives are smallest.
    offsets = new double[mask.size()][axes.length];
    for (int d = 0; d < axes.length; d++) {
      double centroid = 0;
      for (int t = 0; t < mask.size(); t++) {
        centroid += Math.abs(mask.values[t]) * mask.lags[t][axes[d]];
      }
      for (int t = 0; t < mask.size(); t++) {
        offsets[t][d] = mask.lags[t][axes[d]] - Math.rint(centroid / mask.norm());
      }
    }
    monomials = new double[mask.size()][powers.length];
    for (int t = 0; t < mask.size(); t++) {
      for (int m = 0; m < powers.length; m++) {
        monomials[t][m] = 1;
        for (int d = 0; d < axes.length; d++) {
          for (int k = 1; k <= powers[m][d]; k++) {
            monomials[t][m] *= offsets[t][d] / k;
          }
        }
      }
    }
  }

  /**
   * Whether B provably has no zero. If so, |B| is everywhere above this fraction of {@link #least}.
   * If not, {@link #frequency} is where it vanishes, or comes closest.
   */
  public boolean isZeroFree(double fraction) {
    PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(b -> b.magnitude));
    double[] centre = new double[axes.length];
    double[] half = new double[axes.length];
    Arrays.fill(half, Math.PI);
    if (axes.length > 0) {
      // Real taps: the other half of the torus holds the conjugates.
      centre[0] = Math.PI / 2;
      half[0] = Math.PI / 2;
    }
    open.add(expand(centre, half));
    double limit = Math.min(2e6, BUDGET / (4.0 * mask.size() * (powers.length + 30)));
    for (int splits = 0; !open.isEmpty() && least > 2 * noise && splits < limit; ) {
      Box box = open.poll();
      if (box.bound > Math.max(noise, fraction * least)) {
        continue;
      }
      if (++splits % 256 == 0) {
        Job.current().checkCancelled();
      }
      double[] halved = box.half.clone();
      halved[box.widest] /= 2;
      for (int side = -1; side <= 1; side += 2) {
        double[] moved = box.centre.clone();
        moved[box.widest] += side * halved[box.widest];
        Box part = expand(moved, halved);
        if (part.bound <= Math.max(noise, fraction * least)) {
          open.add(part);
        }
      }
    }
    return open.isEmpty() && least > 2 * noise;
  }

  private Box expand(double[] centre, double[] half) {
    double[] re = new double[powers.length];
    double[] im = new double[powers.length];
    double[] share = new double[Math.max(1, axes.length)];
    double curved = 0;
    for (int t = 0; t < mask.size(); t++) {
      double phase = 0;
      double turn = 0;
      for (int d = 0; d < axes.length; d++) {
        phase -= offsets[t][d] * centre[d];
        turn += Math.abs(offsets[t][d]) * half[d];
      }
      double cos = mask.values[t] * Math.cos(phase);
      double sin = mask.values[t] * Math.sin(phase);
      double[] monomial = monomials[t];
      for (int m = 0; m < monomial.length; m++) {
        re[m] += cos * monomial[m];
        im[m] += sin * monomial[m];
      }
      double remainder = Math.abs(mask.values[t]) / (degree + 1);
      for (int k = 1; k <= degree; k++) {
        remainder *= turn / k;
      }
      curved += remainder * turn;
      for (int d = 0; d < axes.length; d++) {
        share[d] += remainder * Math.abs(offsets[t][d]) * half[d];
      }
    }
    for (int m = 1; m < powers.length; m++) {
      double scale = 1;
      for (int d = 0; d < axes.length; d++) {
        for (int k = 0; k < powers[m][d]; k++) {
          scale *= half[d];
        }
      }
      re[m] *= scale;
      im[m] *= scale;
      double term = Math.sqrt(re[m] * re[m] + im[m] * im[m]);
      curved += m > axes.length ? term : 0;
      for (int d = 0; d < axes.length; d++) {
        share[d] += powers[m][d] > 0 ? term : 0;
      }
    }
    Box box = new Box();
    box.centre = centre;
    box.half = half;
    box.magnitude = Math.hypot(re[0], im[0]);
    box.bound = linearBound(re, im) - curved;
    for (int d = 1; d < axes.length; d++) {
      box.widest = share[d] > share[box.widest] ? d : box.widest;
    }
    if (box.magnitude < least) {
      least = box.magnitude;
      for (int d = 0; d < axes.length; d++) {
        where[axes[d]] = centre[d] / (2 * Math.PI);
      }
    }
    return box;
  }

  /**
   * The linear part maps the box to a polygon with sides along -j times the first-order terms. Its
   * distance from zero is at least its gap along B itself, or along the normal of any side.
   */
  private double linearBound(double[] re, double[] im) {
    double best = Double.NEGATIVE_INFINITY;
    for (int u = 0; u <= axes.length; u++) {
      double length = Math.sqrt(re[u] * re[u] + im[u] * im[u]);
      double gap = Math.abs(re[u] * re[0] + im[u] * im[0]);
      for (int m = 1; m <= axes.length; m++) {
        gap -= Math.abs(re[u] * im[m] - im[u] * re[m]);
      }
      best = length > 1e-140 ? Math.max(best, gap / length) : best;
    }
    return best;
  }

  /** Walks downhill from the best point of the search, to the bottom of its valley. */
  public void polish() {
    if (axes.length == 0) {
      return;
    }
    double[] start = where;
    int[] calls = {0};
    double side = Math.min(0.01, 0.1 * Math.sqrt(least / mask.norm())) + 1e-12;
    // The simplex stretches itself along a narrow valley, and the function keeps the best point.
    MultivariateFunction magnitude =
        move -> {
          calls[0]++;
          double[] f = start.clone();
          for (int d = 0; d < axes.length; d++) {
            f[axes[d]] += move[d];
          }
          double value = mask.magnitude(f);
          if (value < least - noise / 16) {
            least = value;
            where = f;
          }
          return value;
        };
    new SimplexOptimizer((round, previous, current) -> calls[0] > 120 * axes.length)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(magnitude),
            GoalType.MINIMIZE,
            new InitialGuess(new double[axes.length]),
            new NelderMeadSimplex(axes.length, side));
    // In a flat valley, a round frequency is as good as any.
    double[] round = Arrays.stream(where).map(f -> Math.rint(200 * f) / 200).toArray();
    where = mask.magnitude(round) <= least + noise / 8 ? round : where;
  }

  /** The least |B| found. */
  public double least() {
    return least;
  }

  /** Where |B| is least, in cycles per pixel. */
  public double[] frequency() {
    return where.clone();
  }

  /**
   * How often B circles zero along one axis, with the others held at a frequency; NaN if it comes
   * too close to tell. For a causal polynomial this counts the roots outside the unit circle.
   */
  public double winding(int axis, double[] f) {
    double[] c = mask.slice(axis, f);
    int lowest = mask.lowest(axis);
    int order = 8;
    double total = 0;
    double[] previous = null;
    double step = 1;
    for (double w = 0; ; w = Math.min(2 * Math.PI, w + step)) {
      double[] re = new double[order + 1];
      double[] im = new double[order + 1];
      double remainder = 0;
      for (int i = 0; i < c.length / 2; i++) {
        int n = i + lowest;
        double cos = Math.cos(w * n);
        double sin = Math.sin(w * n);
        double factor = 1;
        for (int k = 0; k <= order; factor *= (double) n / ++k) {
          re[k] += factor * (c[2 * i] * cos + c[2 * i + 1] * sin);
          im[k] += factor * (c[2 * i + 1] * cos - c[2 * i] * sin);
        }
        remainder += Math.abs(factor) * (Math.abs(c[2 * i]) + Math.abs(c[2 * i + 1]));
      }
      double magnitude = Math.hypot(re[0], im[0]);
      if (!(magnitude > noise)) {
        return Double.NaN;
      }
      if (previous != null) {
        total +=
            Math.atan2(
                previous[0] * im[0] - previous[1] * re[0],
                previous[0] * re[0] + previous[1] * im[0]);
      }
      if (w == 2 * Math.PI) {
        return Math.rint(-total / w);
      }
      previous = new double[] {re[0], im[0]};
      // A step over which B moves by less than its magnitude cannot pass round zero.
      step = Math.min(1, 4 * step);
      while (movement(re, im, remainder, step) > 0.7 * magnitude) {
        step /= 2;
      }
      if (w + step == w) {
        return Double.NaN;
      }
    }
  }

  private static double movement(double[] re, double[] im, double remainder, double step) {
    double sum = remainder * step;
    for (int k = re.length - 1; k > 0; k--) {
      sum = (sum + Math.sqrt(re[k] * re[k] + im[k] * im[k])) * step;
    }
    return sum;
  }
}
