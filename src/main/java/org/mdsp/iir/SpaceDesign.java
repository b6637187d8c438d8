package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdsp.cepstrum.SpectralFactors;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.iir.internal.Feedback;
import org.mdsp.iir.internal.Field;
import org.mdsp.iir.internal.Fit;
import org.mdsp.iir.internal.Mask;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Shapes;

/**
 * Fits an impulse response in space. One that surrounds its origin is cut into quadrants or
 * half-planes, each is fitted by a filter that runs away from the origin, and these are added.
 */
final class SpaceDesign implements Fit.Model {
  /** The most samples in one part of the response. */
  private static final int MAX_SAMPLES = 1 << 17;

  private final IirDesigner.Settings settings;
  private final Field desired;
  private final double[] target;
  private final int left;
  private final int[][] zeros;
  private final int[][] poles;
  private final List<Factor> factors = new ArrayList<>();
  private final List<Double> history = new ArrayList<>();
  private boolean stabilized;

  private SpaceDesign(Kernel part, int left, int width, int height, IirDesigner.Settings settings) {
    if ((long) width * height > MAX_SAMPLES) {
      throw new InputException(
          "The response to fit is %dx%d, over %d samples; crop it, widen the transition, or use method=parallel.",
          width, height, MAX_SAMPLES);
    }
    this.settings = settings;
    this.left = left;
    desired = new Field(width, height, 1);
    for (int y = 0; y < height; y++) {
      int row = y;
      Arrays.setAll(desired.rows[y], x -> part.at(x - left, row));
    }
    target = flat(desired);
    zeros = settings.support.lags(settings.numeratorOrder);
    poles = settings.support.lags(settings.order);
  }

  /** If the response is complete, it is known to be zero beyond its taps. */
  static IirDesign design(
      Kernel response, boolean complete, IirDesigner.Settings settings, FilterSpec spec) {
    IirSupport support = settings.support;
    List<int[]> sides = sides(Mask.of(response), support);
    Map<Kernel, IirFilter> fitted = new HashMap<>();
    List<IirFilter> parts = new ArrayList<>();
    SpaceDesign worst = null;
    for (int[] side : sides) {
      Kernel part =
          Mask.of(response)
              .where(n -> support.holds(turned(n, side)))
              .weighted(n -> 1.0 / sides.stream().filter(s -> support.holds(turned(n, s))).count())
              .moved(n -> turned(n, side));
      int[] ahead =
          Shapes.of(
              2, d -> side[d] > 0 ? response.size(d) - response.origin(d) : response.origin(d) + 1);
      int extra = complete ? Math.max(ahead[0], ahead[1]) / 2 + 2 * settings.order + 4 : 0;
      int left =
          support == IirSupport.QUADRANT ? 0 : Math.max(0, response.size(0) - ahead[0]) + extra;
      if (!fitted.containsKey(part)) {
        SpaceDesign design =
            new SpaceDesign(part, left, left + ahead[0] + extra, ahead[1] + extra, settings);
        fitted.put(part, design.fit());
        worst = worst == null || design.error() > worst.error() ? design : worst;
      }
      parts.add(fitted.get(part).moved(n -> turned(n, side)));
    }
    return new IirDesign(
        IirFilter.parallel(parts).withSpec(spec), settings.order, worst.history, worst.stabilized);
  }

  private static int[] turned(int[] n, int[] side) {
    return new int[] {n[0] * side[0], n[1] * side[1], 0};
  }

  /** The mirror images of the support that are needed to cover all taps. */
  private static List<int[]> sides(Mask response, IirSupport support) {
    List<int[]> all =
        Arrays.asList(new int[] {1, 1}, new int[] {-1, -1}, new int[] {-1, 1}, new int[] {1, -1});
    List<int[]> needed = new ArrayList<>();
    // Taps that only one part can hold come first.
    for (boolean shared : new boolean[] {false, true}) {
      for (int[] n : response.lags) {
        Predicate<int[]> holds = side -> support.holds(turned(n, side));
        if (shared == (n[0] * n[1] == 0) && needed.stream().noneMatch(holds)) {
          needed.add(all.stream().filter(holds).findFirst().get());
        }
      }
    }
    return needed;
  }

  private double error() {
    return history.get(history.size() - 1);
  }

  private IirFilter fit() {
    if (settings.method == IirMethod.SEPARABLE) {
      Kernel product = Kernel.of(1);
      for (int axis = 0; axis < 2; axis++) {
        int along = axis;
        int[][] line = Arrays.stream(poles).filter(n -> n[1 - along] == 0).toArray(int[][]::new);
        Kernel b = safe(shanks(line, n -> n[along] > settings.numeratorOrder), line);
        factors.add(Factor.denominator(line, b));
        product = product.convolve(b);
      }
      factors.add(0, Factor.numerator(zeros, bestNumerator(product)));
      stabilized = false;
      return Factor.filter(
          factors, Fit.descend(this, Factor.starts(factors), settings.rounds, history));
    }
    int order = settings.numeratorOrder;
    Kernel b = safe(shanks(poles, n -> Math.abs(n[0]) > order || n[1] > order), poles);
    factors.add(Factor.numerator(zeros, bestNumerator(b)));
    factors.add(Factor.denominator(poles, b));
    double[] p = Factor.starts(factors);
    if (settings.method == IirMethod.DESCENT) {
      stabilized = false;
      return Factor.filter(factors, Fit.descend(this, p, settings.rounds, history));
    }
    history.add(Doubles.energy(flatError(Factor.split(factors, p))));
    for (int phase = 0; phase < 2 && settings.method == IirMethod.PREFILTER; phase++) {
      p = prefilter(p, phase == 1);
    }
    return Factor.filter(factors, p);
  }

  /** Beyond the numerator b * d = 0, which is linear in b. */
  private Kernel shanks(int[][] lags, Predicate<int[]> beyond) {
    // A half-plane mask must not reach past the sides, where the response is not known.
    int margin = settings.support == IirSupport.QUADRANT ? 0 : settings.order;
    int width = desired.width;
    int[] used =
        IntStream.range(0, target.length)
            .filter(i -> i % width >= margin && i % width < width - margin)
            .filter(i -> beyond.test(new int[] {i % width - left, i / width}))
            .toArray();
    List<double[]> columns = new ArrayList<>();
    for (double[] column : shifts(desired, lags)) {
      columns.add(Arrays.stream(used).mapToDouble(i -> column[i]).toArray());
    }
    int[][] free = Arrays.copyOfRange(lags, 1, lags.length);
    double[] weights = Fit.linear(columns.subList(1, lags.length), columns.get(0));
    return Kernel.of(1).plus(Mask.kernel(free, weights).times(-1));
  }

  /** The denominator; if unstable, its minimum-phase twin, cut to the lags and damped as needed. */
  private Kernel safe(Kernel b, int[][] lags) {
    if (Factor.isSafe(b)) {
      return b;
    }
    stabilized = true;
    Kernel twin = SpectralFactors.ofKernel(b, 128).halfPlane(settings.order);
    Mask cut =
        Mask.of(
            Mask.kernel(
                lags, Arrays.stream(lags).mapToDouble(n -> twin.at(n) / twin.at(0)).toArray()));
    return Stabilization.damped(cut, Factor::isSafe);
  }

  private Kernel bestNumerator(Kernel b) {
    return Mask.kernel(zeros, Fit.linear(shifts(over(impulse(), b), zeros), target));
  }

  /**
   * With g = 1 / B from the last round, the error g * (a - b * d) is linear. The first phase makes
   * it least; the second makes it orthogonal to the true derivatives.
   */
  private double[] prefilter(double[] start, boolean exact) {
    double[] best = start;
    double[] p = start;
    for (int round = 0, idle = 0; round < settings.rounds && idle < 3; round++) {
      Job.current().progress((double) round / settings.rounds);
      Kernel b = factors.get(1).kernel(Factor.split(factors, p)[1]);
      List<double[]> columns = shifts(over(impulse(), b), zeros);
      List<double[]> outputs = shifts(over(desired.copy(), b), poles);
      outputs.stream().skip(1).forEach(c -> columns.add(Arrays.stream(c).map(v -> -v).toArray()));
      double[] goal = outputs.get(0);
      if (exact) {
        double[][] slopes = derivatives(p);
        UnaryOperator<double[]> project =
            c ->
                Arrays.stream(slopes)
                    .mapToDouble(s -> Doubles.dot(s, c) / Math.sqrt(Doubles.energy(s) + 1e-300))
                    .toArray();
        columns.replaceAll(project);
        goal = project.apply(goal);
      }
      p = Fit.linear(columns, goal);
      b = factors.get(1).kernel(Factor.split(factors, p)[1]);
      if (!Factor.isSafe(b)) {
        b = safe(b, poles);
        p =
            Factor.starts(
                Arrays.asList(
                    Factor.numerator(zeros, bestNumerator(b)), Factor.denominator(poles, b)));
      }
      double error = Doubles.energy(flatError(Factor.split(factors, p)));
      idle = error < 0.999 * error() ? 0 : idle + 1;
      best = error < error() ? p : best;
      history.add(Math.min(error, error()));
    }
    return best;
  }

  private Field impulse() {
    Field impulse = new Field(desired.width, desired.height, 1);
    impulse.rows[0][left] = 1;
    return impulse;
  }

  private static Field over(Field field, Kernel b) {
    return Feedback.of(Mask.of(b)).apply(field);
  }

  private static double[] flat(Field field) {
    double[] flat = new double[field.width * field.height];
    for (int y = 0; y < field.height; y++) {
      System.arraycopy(field.rows[y], 0, flat, y * field.width, field.width);
    }
    return flat;
  }

  private static double[] convolved(Field field, Mask mask) {
    Field result = field.convolve(mask);
    double[] flat = flat(result);
    result.release();
    return flat;
  }

  private static List<double[]> shifts(Field field, int[][] lags) {
    return Arrays.stream(lags)
        .map(lag -> convolved(field, Mask.of(Mask.kernel(new int[][] {lag}, new double[] {1}))))
        .collect(Collectors.toList());
  }

  /** The impulse response of the denominators alone. */
  private Field allPole(double[][] shares) {
    Field g = impulse();
    for (int f = 1; f < shares.length; f++) {
      g = over(g, factors.get(f).kernel(shares[f]));
    }
    return g;
  }

  private double[] flatError(double[][] shares) {
    double[] y = convolved(allPole(shares), Mask.of(factors.get(0).kernel(shares[0])));
    Arrays.setAll(y, i -> y[i] - target[i]);
    return y;
  }

  @Override
  public double[] errors(double[] p) {
    double[][] shares = Factor.split(factors, p);
    return Factor.allow(factors, shares) ? flatError(shares) : null;
  }

  /** By a tap of the numerator, a shifted 1 / B; by one of a factor F of B, a shifted -y / F. */
  @Override
  public double[][] derivatives(double[] p) {
    double[][] shares = Factor.split(factors, p);
    Field g = allPole(shares);
    Field minusY = g.convolve(Mask.of(factors.get(0).kernel(shares[0]).times(-1)));
    List<double[]> columns = new ArrayList<>();
    for (int f = 0; f < shares.length; f++) {
      Field source = f == 0 ? g : over(minusY.copy(), factors.get(f).kernel(shares[f]));
      for (int k = 0; k < shares[f].length; k++) {
        columns.add(convolved(source, factors.get(f).slope(shares[f], k)));
      }
    }
    return columns.toArray(new double[0][]);
  }
}
