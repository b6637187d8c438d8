package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.IirStructure;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/** Rewrites ratios as products or sums of simpler ones, where the denominator separates. */
public final class Factoring {
  private Factoring() {}

  private static List<Kernel> factors(IirFilter ratio) {
    Mask b = Mask.of(ratio.denominator());
    return b.direction() == null ? null : b.separate();
  }

  private static InputException inseparable(IirStructure structure) {
    return new InputException(
        "structure=%s needs a denominator that is a product of one-sided polynomials in x, y and z,"
            + " and a polynomial in several variables does not factor in general; use"
            + " structure=auto, or design the filter in that form.",
        Names.of(structure));
  }

  /** The numerator, then one all-pole filter for each axis. */
  public static IirFilter separable(IirFilter ratio) {
    List<Kernel> factors = factors(ratio);
    if (factors == null) {
      throw inseparable(IirStructure.SEPARABLE);
    }
    return over(ratio.numerator(), factors);
  }

  private static IirFilter over(Kernel numerator, List<Kernel> factors) {
    List<IirFilter> parts = new ArrayList<>();
    parts.add(IirFilter.of(numerator, Kernel.of(1)));
    factors.forEach(factor -> parts.add(IirFilter.of(Kernel.of(1), factor)));
    return IirFilter.cascade(parts);
  }

  /** The numerator, then sections of first and second order. */
  public static IirFilter cascade(IirFilter ratio, boolean required) {
    List<Kernel> factors = factors(ratio);
    if (factors == null && required) {
      throw inseparable(IirStructure.CASCADE);
    } else if (factors == null) {
      return ratio;
    }
    List<Kernel> sections = new ArrayList<>();
    for (Kernel factor : factors) {
      Roots.sections(causal(factor)).forEach(section -> sections.add(like(factor, section)));
    }
    return over(ratio.numerator(), sections);
  }

  /** The numerator, then along each axis the sum of the partial fractions of 1 / B. */
  public static IirFilter parallel(IirFilter ratio, boolean required) {
    List<Kernel> factors = factors(ratio);
    if (factors == null && required) {
      throw inseparable(IirStructure.PARALLEL);
    } else if (factors == null) {
      return ratio;
    }
    List<IirFilter> parts = new ArrayList<>();
    parts.add(IirFilter.of(ratio.numerator(), Kernel.of(1)));
    factors.stream().filter(f -> f.taps().length > 1).forEach(f -> parts.add(fractions(f)));
    return IirFilter.cascade(parts);
  }

  /** Solves sum of N_k times the other denominators = 1. Repeated poles share one fraction. */
  private static IirFilter fractions(Kernel factor) {
    double[] c = causal(factor);
    List<Kernel> groups = new ArrayList<>();
    for (double[] section : Roots.sections(c)) {
      Complex pole = Roots.ofReal(section).get(0);
      Kernel group = Mask.line(0, section);
      for (Kernel other : new ArrayList<>(groups)) {
        if (Roots.ofReal(other.taps()).stream().anyMatch(z -> z.subtract(pole).abs() < 0.02)) {
          groups.remove(other);
          group = group.convolve(other);
        }
      }
      groups.add(group);
    }
    int order = c.length - 1;
    List<double[]> columns = new ArrayList<>();
    for (int k = 0; k < groups.size(); k++) {
      Kernel others = Kernel.of(1);
      for (int j = 0; j < groups.size(); j++) {
        others = j == k ? others : others.convolve(groups.get(j));
      }
      for (int lag = 0; lag < groups.get(k).size(0) - 1; lag++) {
        double[] column = new double[order];
        System.arraycopy(others.taps(), 0, column, lag, others.size(0));
        columns.add(column);
      }
    }
    double[] unit = new double[order];
    unit[0] = 1;
    double[] weights = Fit.linear(columns, unit);
    List<IirFilter> parts = new ArrayList<>();
    int used = 0;
    for (Kernel group : groups) {
      double[] numerator = Arrays.copyOfRange(weights, used, used + group.size(0) - 1);
      used += numerator.length;
      parts.add(IirFilter.of(like(factor, numerator), like(factor, group.taps())));
    }
    return IirFilter.parallel(parts);
  }

  private static boolean runsBackwards(Kernel line) {
    return Arrays.stream(line.origin()).sum() > 0;
  }

  private static double[] causal(Kernel line) {
    return (runsBackwards(line) ? line.flipped() : line).taps();
  }

  /** Coefficients laid along the axis and in the direction of another polynomial. */
  private static Kernel like(Kernel model, double[] coefficients) {
    Kernel line = Mask.line(Mask.of(model).axes()[0], coefficients);
    return runsBackwards(model) ? line.flipped() : line;
  }
}
