package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Spectra;

/** One polynomial of a design as a function of its parameters. The forms differ only in these. */
final class Factor {
  private static final double STEP = 1e-6;

  /** Designs stay this far inside the stable filters, so that their responses die away. */
  private static final double CLEARANCE = 1.002;

  final double[] start;
  final boolean divides;
  private final Function<double[], Kernel> build;
  private final Predicate<double[]> allowed;
  private final Function<double[], double[]> penalty;

  private Factor(
      double[] start,
      boolean divides,
      Function<double[], Kernel> build,
      Predicate<double[]> allowed,
      Function<double[], double[]> penalty) {
    this.start = start;
    this.divides = divides;
    this.build = build;
    this.allowed = allowed;
    this.penalty = penalty;
  }

  private static double[] none(double[] p) {
    return new double[0];
  }

  private static double[] at(Kernel kernel, int[][] lags) {
    return Arrays.stream(lags).mapToDouble(kernel::at).toArray();
  }

  /** A numerator with a free tap at each lag. */
  static Factor numerator(int[][] lags, Kernel start) {
    return new Factor(at(start, lags), false, p -> Mask.kernel(lags, p), p -> true, Factor::none);
  }

  /** A numerator that is even along both axes. */
  static Factor evenNumerator(int order, Kernel start) {
    Function<double[], Kernel> build =
        p ->
            Kernel.sample(
                n -> p[Math.abs(n[1]) * (order + 1) + Math.abs(n[0])],
                2 * order + 1,
                2 * order + 1);
    return new Factor(
        at(start, IirSupport.QUADRANT.lags(order)), false, build, p -> true, Factor::none);
  }

  /** A denominator with 1 at the first lag and free taps at the others, which must stay stable. */
  static Factor denominator(int[][] lags, Kernel start) {
    int[][] free = Arrays.copyOfRange(lags, 1, lags.length);
    Function<double[], Kernel> build = p -> Kernel.of(1).plus(Mask.kernel(free, p));
    return new Factor(at(start, free), true, build, p -> isSafe(build.apply(p)), Factor::none);
  }

  /** Whether a denominator is stable with room to spare. */
  static boolean isSafe(Kernel denominator) {
    Mask b = Mask.of(denominator);
    return Stability.holds(
            b.weighted(n -> Math.pow(CLEARANCE, Math.abs(n[0]) + Math.abs(n[1]))), true)
        && Stability.holds(b, true);
  }

  /**
   * This denominator, free to become unstable, but paying for its distance from the minimum-phase
   * polynomial of the same magnitude.
   */
  Factor penalised(double weight, double[] from) {
    int side = 32;
    Function<double[], double[]> distance =
        p -> {
          double[] b = Mask.of(build.apply(p)).spectrum(side, side);
          double[] twin = new double[b.length];
          for (int i = 0; i < b.length; i += 2) {
            twin[i] = 0.5 * Math.log(b[i] * b[i] + b[i + 1] * b[i + 1] + 1e-20);
          }
          Spectra.minimumPhase(twin, side, side);
          Arrays.setAll(b, i -> Math.sqrt(weight) / side * (b[i] - twin[i]));
          return b;
        };
    return new Factor(from, true, build, p -> true, distance);
  }

  /**
   * A denominator from Marzetta's coefficients, each a tanh, and so below 1 and loath to near it.
   */
  static Factor reflections(int[][] lags, double reluctance) {
    int[][] free = Arrays.copyOfRange(lags, 1, lags.length);
    Function<double[], Kernel> build =
        p ->
            Reflection.marzetta(
                Mask.kernel(free, Arrays.stream(p).map(t -> 0.98 * Math.tanh(t)).toArray()));
    return new Factor(
        new double[free.length],
        true,
        build,
        p -> true,
        p -> Arrays.stream(p).map(t -> reluctance * t * t * t).toArray());
  }

  /** A denominator from so many even reflection functions, with Harris's barrier before |K| = 1. */
  static Factor reflectionFunctions(int order, double weight) {
    Function<double[], List<Kernel>> functions =
        p ->
            IntStream.range(0, order)
                .mapToObj(
                    k -> Kernel.sample(n -> p[k * (order + 1) + Math.abs(n[0])], 2 * order + 1))
                .collect(Collectors.toList());
    Predicate<double[]> below =
        p ->
            functions.apply(p).stream()
                .flatMap(k -> Stream.of(k, k.times(-1)))
                .allMatch(
                    k ->
                        k.sum() > -0.999
                            && Stability.holds(Mask.of(k.plus(Kernel.of(0.999))), false));
    int count = 16 * order;
    Function<double[], double[]> barrier =
        p -> {
          double[] terms = new double[order * (count + 1)];
          List<Kernel> all = functions.apply(p);
          for (int k = 0; k < order; k++) {
            double[] values = Mask.of(all.get(k)).spectrum(2 * count);
            for (int i = 0; i <= count; i++) {
              terms[k * (count + 1) + i] =
                  Math.sqrt(weight / count / (1 - values[2 * i] * values[2 * i]));
            }
          }
          return terms;
        };
    return new Factor(
        new double[order * (order + 1)],
        true,
        p -> Reflection.harris(functions.apply(p)),
        below,
        barrier);
  }

  Kernel kernel(double[] p) {
    return build.apply(p);
  }

  boolean allows(double[] p) {
    return Arrays.stream(p).allMatch(value -> Math.abs(value) < 1e9) && allowed.test(p);
  }

  /** The errors that this factor adds by itself. */
  double[] penalty(double[] p) {
    return penalty.apply(p);
  }

  private static double[] nudged(double[] p, int k, double step) {
    double[] moved = p.clone();
    moved[k] += step;
    return moved;
  }

  /** The derivative of the taps by one parameter. */
  Mask slope(double[] p, int k) {
    return Mask.of(
        kernel(nudged(p, k, STEP)).plus(kernel(nudged(p, k, -STEP)).times(-1)).times(0.5 / STEP));
  }

  /** The derivative of the penalty, whose present value is given, by one parameter. */
  double[] penaltySlope(double[] p, int k, double[] present) {
    double[] moved = penalty(nudged(p, k, STEP));
    Arrays.setAll(moved, i -> (moved[i] - present[i]) / STEP);
    return moved;
  }

  /** The parameters of all factors in one vector. */
  static double[] starts(List<Factor> factors) {
    return factors.stream().flatMapToDouble(factor -> Arrays.stream(factor.start)).toArray();
  }

  /** Each factor's share of such a vector. */
  static double[][] split(List<Factor> factors, double[] p) {
    double[][] shares = new double[factors.size()][];
    for (int f = 0, used = 0; f < shares.length; used += shares[f++].length) {
      shares[f] = Arrays.copyOfRange(p, used, used + factors.get(f).start.length);
    }
    return shares;
  }

  /** Whether every factor allows its share. */
  static boolean allow(List<Factor> factors, double[][] shares) {
    return IntStream.range(0, shares.length).allMatch(f -> factors.get(f).allows(shares[f]));
  }

  /** The cascade of the factors, in which each numerator starts a section. */
  static IirFilter filter(List<Factor> factors, double[] p) {
    double[][] shares = split(factors, p);
    List<IirFilter> sections = new ArrayList<>();
    for (int f = 0; f < shares.length; f++) {
      boolean paired = !factors.get(f).divides && f + 1 < shares.length;
      Kernel a = paired ? factors.get(f).kernel(shares[f++]) : Kernel.of(1);
      sections.add(IirFilter.of(a, factors.get(f).kernel(shares[f])));
    }
    return IirFilter.cascade(sections);
  }
}
