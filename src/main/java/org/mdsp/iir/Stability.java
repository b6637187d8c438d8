package org.mdsp.iir;

import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Torus;
import org.mdsp.signal.internal.Names;

/**
 * Whether 1 / B is stable, proven by the DeCarlo-Strintzis conditions: B has no zero on the unit
 * torus, and along each axis it does not wind round zero. A mask that cannot be recursed has a
 * stable two-sided inverse under the first condition alone.
 *
 * <p>The numerator plays no part. It can only rescue a marginal filter, and no general test says
 * when it does.
 */
public final class Stability {
  /** The answers, from best to worst. */
  public enum Verdict {
    /** Proven: a bounded image gives a bounded result. */
    STABLE,
    /** B touches zero on the torus, or comes within rounding of it. */
    MARGINAL,
    /** Proven: the response grows without bound. */
    UNSTABLE
  }

  /** The margin of a stable filter is proven to at least this fraction of its stated value. */
  static final double PROVEN = 0.9;

  /** Growth by less than this in one step of the recursion counts as touching. */
  private static final double TOUCH = 1e-10;

  private final Mask mask;
  private final Verdict verdict;
  private final double least;
  private final double[] frequency;

  private Stability(Mask mask, Verdict verdict, double least, double[] frequency) {
    this.mask = mask;
    this.verdict = verdict;
    this.least = least;
    this.frequency = frequency;
  }

  /** Tests a denominator of up to three axes, whose origin is the output being computed. */
  public static Stability of(Kernel denominator) {
    Mask mask = Mask.of(IirFilter.checkDenominator(denominator));
    List<Kernel> factors = mask.separate();
    if (factors == null || factors.size() < 2) {
      return whole(mask);
    }
    // Factors are easier: their product can be smaller than rounding when none of them is.
    boolean recursive = mask.direction() != null;
    Stability worst = null;
    double least = 1;
    double[] frequency = new double[Mask.AXES];
    for (Kernel factor : factors) {
      Mask line = Mask.of(factor);
      if (!recursive && line.direction() != null) {
        return whole(mask);
      }
      Stability part = whole(line);
      worst = worst == null ? part : worst.worse(part);
      least *= part.least;
      Arrays.setAll(frequency, d -> frequency[d] + part.frequency[d]);
    }
    return new Stability(worst.isStable() ? mask : worst.mask, worst.verdict, least, frequency);
  }

  private static Stability whole(Mask mask) {
    int[] direction = mask.direction();
    Torus torus = new Torus(mask);
    boolean zeroFree = torus.isZeroFree(PROVEN);
    torus.polish();
    Verdict verdict = judge(mask, torus, zeroFree, direction != null);
    // Touching or crossing? Only a crossing survives when the roots are pulled in a little.
    for (double pull = TOUCH; verdict == Verdict.MARGINAL && pull < 0.1; pull *= 30) {
      Verdict pulled = quick(relaxed(mask, direction, pull), direction != null);
      if (pulled == Verdict.STABLE) {
        break;
      }
      verdict = direction == null ? Verdict.UNSTABLE : pulled;
    }
    double[] frequency = torus.frequency();
    Arrays.setAll(frequency, d -> Math.rint(1e9 * Math.IEEEremainder(frequency[d], 1)) / 1e9 + 0.0);
    return new Stability(mask, verdict, torus.least(), frequency);
  }

  /** Whether a mask is proven stable; quicker than {@link #of}, as it finds no margin. */
  static boolean holds(Mask mask, boolean recursive) {
    Torus torus = new Torus(mask);
    return !(recursive && winds(mask, torus, new double[Mask.AXES], true)) && torus.isZeroFree(0);
  }

  private static Verdict quick(Mask mask, boolean recursive) {
    Torus torus = new Torus(mask);
    return judge(mask, torus, torus.isZeroFree(0), recursive);
  }

  private static Verdict judge(Mask mask, Torus torus, boolean zeroFree, boolean recursive) {
    if (!recursive) {
      return zeroFree ? Verdict.STABLE : Verdict.MARGINAL;
    }
    double[] zero = new double[Mask.AXES];
    if (winds(mask, torus, zero, false)) {
      return Verdict.UNSTABLE;
    } else if (zeroFree) {
      return winds(mask, torus, zero, true) ? Verdict.MARGINAL : Verdict.STABLE;
    }
    // Where a root crosses the unit circle, it is outside on one side, however briefly.
    for (double step = 0.3; step > 1e-9; step /= 2) {
      for (int axis : mask.axes()) {
        for (int side = -1; side <= 1; side += 2) {
          double[] f = torus.frequency();
          f[axis] += side * step;
          if (winds(mask, torus, f, false)) {
            return Verdict.UNSTABLE;
          }
        }
      }
    }
    return Verdict.MARGINAL;
  }

  private static boolean winds(Mask mask, Torus torus, double[] f, boolean ifUnknown) {
    for (int axis : mask.axes()) {
      double winding = torus.winding(axis, f);
      if (Double.isNaN(winding) ? ifUnknown : winding != 0) {
        return true;
      }
    }
    return false;
  }

  /** With every root shrunk by 1 + pull; or, if there is no recursion, with b(0) grown by that. */
  private static Mask relaxed(Mask mask, int[] direction, double pull) {
    return mask.weighted(
        n ->
            direction == null
                ? (Mask.isZero(n) ? 1 + pull : 1)
                : Math.pow(1 + pull, -Mask.dot(direction, n)));
  }

  /** The one with the worse verdict, or else the smaller margin. */
  Stability worse(Stability other) {
    if (verdict != other.verdict) {
      return verdict.compareTo(other.verdict) > 0 ? this : other;
    }
    return margin() <= other.margin() ? this : other;
  }

  /** The answer. */
  public Verdict verdict() {
    return verdict;
  }

  /** Whether the filter is proven stable. */
  public boolean isStable() {
    return verdict == Verdict.STABLE;
  }

  /**
   * If stable, the least |B| over all frequencies for b(0) = 1. If marginal, zero. If unstable,
   * minus the fraction by which the response grows in one step of the recursion. For 1 - a / z1 - b
   * / z2 that is always 1 - |a| - |b|.
   */
  public double margin() {
    if (verdict != Verdict.UNSTABLE) {
      return isStable() ? least / Math.abs(mask.centre()) : 0;
    }
    int[] direction = mask.direction();
    double low = TOUCH;
    double high = 2 * mask.norm() / Math.abs(mask.centre());
    while (high > 1.00002 * low) {
      double pull = Math.sqrt(low * high);
      if (holds(relaxed(mask, direction, pull), direction != null)) {
        high = pull;
      } else {
        low = pull;
      }
    }
    return -Math.sqrt(low * high);
  }

  /** Where B vanishes, or comes closest to it: x, y and z in cycles per pixel. */
  public double[] frequency() {
    return frequency.clone();
  }

  /** The denominator, or the factor of it, that decided the verdict. */
  public Kernel denominator() {
    return mask.toKernel();
  }

  @Override
  public String toString() {
    return Names.of(verdict);
  }
}
