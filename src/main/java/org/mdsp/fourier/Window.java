package org.mdsp.fourier;

import java.util.function.DoubleUnaryOperator;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/** A taper: an even function that is 1 at zero and 0 outside [-1, 1]. Immutable. */
public final class Window {
  private final WindowType type;
  private final double parameter;
  private final DoubleUnaryOperator shape;
  private final boolean tunable;

  private Window(WindowType type, double parameter, DoubleUnaryOperator shape) {
    this(type, parameter, shape, false);
  }

  private Window(WindowType type, double parameter, DoubleUnaryOperator shape, boolean tunable) {
    this.tunable = tunable;
    this.type = type;
    this.parameter = parameter;
    this.shape = shape;
  }

  /** 1 throughout. */
  public static Window rectangular() {
    return cosines(WindowType.RECTANGULAR, 0, 0);
  }

  /** 0.5 + 0.5 cos(pi t). */
  public static Window hann() {
    return cosines(WindowType.HANN, 0.5, 0);
  }

  /** 0.54 + 0.46 cos(pi t). */
  public static Window hamming() {
    return cosines(WindowType.HAMMING, 0.46, 0);
  }

  /** 0.42 + 0.5 cos(pi t) + 0.08 cos(2 pi t). */
  public static Window blackman() {
    return cosines(WindowType.BLACKMAN, 0.5, 0.08);
  }

  private static Window cosines(WindowType type, double first, double second) {
    return new Window(
        type,
        Double.NaN,
        t -> 1 - first * (1 - Math.cos(Math.PI * t)) - second * (1 - Math.cos(2 * Math.PI * t)));
  }

  /** The Gaussian window that ends at 2.5 standard deviations, unless a design tunes it. */
  public static Window gaussian() {
    return gaussian(2.5).tunable();
  }

  /** exp(-(alpha t)^2 / 2), which ends at {@code alpha} standard deviations, from 0 to 100. */
  public static Window gaussian(double alpha) {
    check("Gaussian window's alpha", alpha);
    return new Window(WindowType.GAUSSIAN, alpha, t -> Math.exp(-0.5 * alpha * alpha * t * t));
  }

  /** The Kaiser window with beta 6 (side lobes 44 dB down), unless a design tunes it. */
  public static Window kaiser() {
    return kaiser(6).tunable();
  }

  /** I0(beta sqrt(1 - t^2)) / I0(beta), for {@code beta} from 0 to 100. */
  public static Window kaiser(double beta) {
    check("Kaiser window's beta", beta);
    double peak = besselI0(beta);
    return new Window(WindowType.KAISER, beta, t -> besselI0(beta * Math.sqrt(1 - t * t)) / peak);
  }

  private Window tunable() {
    return new Window(type, parameter, shape, true);
  }

  private static void check(String name, double value) {
    if (!(value >= 0 && value <= 100)) {
      throw new InputException("The %s is %s; give one from 0 to 100.", name, Names.of(value));
    }
  }

  /**
   * The defining series, the sum of ((x/2)^k / k!)^2, since Commons Math has only Bessel's J. Its
   * terms are all positive, so it is exact to rounding.
   */
  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /** The family. */
  public WindowType type() {
    return type;
  }

  /** Whether the window has a parameter that was not given, which a filter design may choose. */
  public boolean isTunable() {
    return tunable;
  }

  /** The value at {@code t}, where the window's ends are -1 and 1. */
  public double at(double t) {
    return Math.abs(t) > 1 ? 0 : Math.max(0, shape.applyAsDouble(t));
  }

  /** Samples from end to end, as filters use them: t = 2i / (n - 1) - 1. */
  public double[] symmetric(int n) {
    return sample(n, (n - 1) / 2.0);
  }

  /** Samples of one period, as spectra use them: t = 2i / n - 1. */
  public double[] periodic(int n) {
    return sample(n, n / 2.0);
  }

  private double[] sample(int n, double half) {
    if (n < 1) {
      throw new InputException("A window of %d samples is empty; give it at least one.", n);
    }
    double[] samples = new double[n];
    for (int i = 0; i < n; i++) {
      samples[i] = n == 1 ? 1 : at((i - half) / half);
    }
    return samples;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Window && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return Names.of(type)
        + (tunable || Double.isNaN(parameter) ? "" : "(" + Names.of(parameter) + ")");
  }
}
