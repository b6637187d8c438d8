package org.mdsp.iir;

import java.util.function.Function;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Outline;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Spectra;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Shapes;

/**
 * A stable all-pass filter F = sign z^-m D(1 / z) / D(z). Put in place of a delay, it moves a
 * filter's bands and keeps its ripples and its stability. Immutable.
 */
public final class AllPass {
  private final Kernel denominator;

  /** The numerator, sign z^-m D(1 / z). */
  private final Kernel numerator;

  private AllPass(Kernel denominator, int sign, int x, int y) {
    this.denominator = denominator;
    Kernel reversed = denominator.flipped().times(sign);
    numerator = reversed.withOrigin(reversed.origin(0) - x, reversed.origin(1) - y);
  }

  /** The shift z1^-x z2^-y, which lays a 1-D filter along that direction. */
  public static AllPass delay(int x, int y) {
    if (x == 0 && y == 0 || Math.max(Math.abs((long) x), Math.abs((long) y)) > 32) {
      throw new InputException("direction is %d,%d; give steps of up to 32, not both zero.", x, y);
    }
    return new AllPass(Kernel.of(1), 1, x, y);
  }

  /** From a stable 2-D denominator, read from its first entry, and a sign of 1 or -1. */
  public static AllPass of(Kernel denominator, int sign) {
    Kernel d = denominator.withOrigin(0, 0);
    if (Math.abs(sign) != 1
        || d.size(2) > 1
        || d.taps().length == 1
        || !Stability.of(d).isStable()) {
      throw new InputException(
          "An all-pass needs a stable denominator of several taps in one plane, and a sign of 1 or -1; give such a one.");
    }
    return new AllPass(d, sign, d.size(0) - 1, d.size(1) - 1);
  }

  /**
   * Turns a low-pass with one cutoff into the bands of a specification along an axis, 0 for x.
   * Frequencies are in cycles per pixel.
   */
  public static AllPass bands(int axis, double from, FilterSpec to) {
    if (!to.type().isRadial() || !(from > 0 && from < 0.5)) {
      throw new InputException(
          "A change of cutoff needs from_cutoff between 0 and 0.5 and a low-, high- or band-pass or a band-stop; give those.");
    }
    Outline outline = Bands.of(to).outline();
    double old = Math.PI * from;
    double low = Math.PI * outline.extent(axis, outline.low);
    double high = Math.PI * outline.extent(axis, outline.high);
    double centre = Math.cos(high + low) / Math.cos(high - low);
    double k =
        Math.tan(old) * Math.pow(Math.tan(high - low), to.type() == FilterType.BANDPASS ? -1 : 1);
    switch (to.type()) {
      case LOWPASS:
        return of(Mask.line(axis, 1, -Math.sin(old - low) / Math.sin(old + low)), 1);
      case HIGHPASS:
        return of(Mask.line(axis, 1, -Math.cos(old + low) / Math.cos(old - low)), -1);
      case BANDPASS:
        return of(Mask.line(axis, 1, -2 * centre * k / (k + 1), (k - 1) / (k + 1)), -1);
      default:
        return of(Mask.line(axis, 1, -2 * centre / (1 + k), (1 - k) / (1 + k)), 1);
    }
  }

  /** The frequency at which the prototype has the response that the new filter has at f. */
  public double map(double... f) {
    double[] value = numerator.response(f);
    Spectra.divide(value, denominator.response(f));
    return -Math.atan2(value[1], value[0]) / (2 * Math.PI);
  }

  /** The 1-D or 2-D prototype with one all-pass in place of 1 / z1 and another for 1 / z2. */
  public static IirFilter substitute(IirFilter prototype, AllPass x, AllPass y) {
    if (prototype.numDimensions() > 2) {
      throw new InputException("The prototype has three axes; give a 1-D or 2-D filter.");
    }
    return prototype.map(
        ratio -> {
          Mask a = Mask.of(ratio.numerator());
          Mask b = Mask.of(ratio.denominator());
          int[] low = Shapes.of(2, d -> Math.min(a.lowest(d), b.lowest(d)));
          int[] high = Shapes.of(2, d -> Math.max(a.highest(d), b.highest(d)));
          if (high[0] - low[0] + high[1] - low[1] > 64) {
            throw new InputException(
                "The prototype's order is over 64; give it as a cascade of smaller sections.");
          }
          Function<Mask, Kernel> replaced =
              mask -> {
                Kernel sum = Kernel.of(0);
                for (int t = 0; t < mask.size(); t++) {
                  Kernel term =
                      x.power(mask.lags[t][0], low[0], high[0])
                          .convolve(y.power(mask.lags[t][1], low[1], high[1]));
                  sum = sum.plus(term.times(mask.values[t]));
                }
                return sum;
              };
          return IirFilter.of(replaced.apply(a), replaced.apply(b));
        });
  }

  /** The largest difference, on a grid, between a transformed filter and its mapped prototype. */
  public static double mismatch(IirFilter prototype, AllPass x, AllPass y, IirFilter transformed) {
    double worst = 0;
    for (int i = 0; i < 64 * 33; i++) {
      double[] f = {i % 64 / 64.0 - 0.5, i / 64 / 64.0};
      double[] wanted = prototype.response(x.map(f), y.map(f));
      double[] found = transformed.response(f);
      worst = Math.max(worst, Math.hypot(found[0] - wanted[0], found[1] - wanted[1]));
    }
    return worst;
  }

  /**
   * F^k, times the D(z)^high D(1 / z)^-low that clears the fractions of all powers in that range.
   */
  private Kernel power(int k, int low, int high) {
    Kernel product = Kernel.of(1);
    for (int i = 1; i <= high; i++) {
      product = product.convolve(i <= k ? numerator : denominator);
    }
    for (int i = -1; i >= low; i--) {
      product = product.convolve((i >= k ? numerator : denominator).flipped());
    }
    return product;
  }
}
