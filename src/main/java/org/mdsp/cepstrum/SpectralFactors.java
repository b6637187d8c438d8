package org.mdsp.cepstrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;

/**
 * The minimum-phase factors of a positive spectrum R, found by cutting its cepstrum into regions.
 * Immutable, in double precision.
 *
 * <p>In two dimensions a factor has infinitely many taps in general, so each method takes the reach
 * at which to cut it. The cepstrum is aliased with the period of the frequency grid; a spectrum
 * that comes close to zero needs a finer grid.
 *
 * <pre>{@code Kernel b = SpectralFactors.ofAutocorrelation(r, 256).halfPlane(8);}</pre>
 */
public final class SpectralFactors {
  /** The finest grid, in frequencies along an axis. */
  public static final int MAX_GRID = 8192;

  /** Zeros of R are raised to this fraction of its peak, so that the logarithm exists. */
  private static final double FLOOR = 1e-14;

  /** What rounding a 32-bit autocorrelation may do to its spectrum, as a fraction of the peak. */
  private static final double ROUNDING = 1e-6;

  private final Periodic cepstrum;
  private final double depth;

  private SpectralFactors(Periodic spectrum) {
    double peak = spectrum.max();
    double least = peak;
    for (int i = 0; i < spectrum.data.length; i += 2) {
      least = Math.min(least, spectrum.data[i]);
    }
    if (!(peak > 0 && least >= -ROUNDING * peak && Double.isFinite(peak))) {
      throw new InputException(
          "The spectrum runs from %s to %s, and only a positive one has factors; raise the"
              + " autocorrelation's central value, or use source=kernel for a filter's taps.",
          Names.rounded(least), Names.rounded(peak));
    }
    depth = Math.max(0, least / peak);
    cepstrum = spectrum.map((r, zero) -> Math.log(Math.max(r, FLOOR * peak))).inverse();
  }

  /** The factors of the transform of a symmetric r(n), on at least so many frequencies an axis. */
  public static SpectralFactors ofAutocorrelation(Kernel r, int grid) {
    Periodic spectrum = transform(r, grid);
    double size = Doubles.absoluteSum(r.taps());
    for (int i = 1; i < spectrum.data.length; i += 2) {
      if (Math.abs(spectrum.data[i]) > 10 * ROUNDING * size) {
        throw new InputException(
            "An autocorrelation is symmetric about its origin, and this array is not; centre it,"
                + " or use source=kernel for a filter's taps.");
      }
    }
    return new SpectralFactors(spectrum);
  }

  /** The factors of R = |B|^2, which have the magnitude response of b and minimum phase. */
  public static SpectralFactors ofKernel(Kernel b, int grid) {
    return new SpectralFactors(transform(b, grid).map((re, im) -> re * re + im * im));
  }

  /** The factors of an even function R(fx, fy) of cycles per pixel, sampled on a square grid. */
  public static SpectralFactors ofSpectrum(DoubleBinaryOperator power, int grid) {
    int n = length(grid, 2);
    Periodic ones = new Periodic(n, n).map((re, im) -> 1);
    return new SpectralFactors(ones.weight((x, y) -> power.applyAsDouble(x / n, y / n)));
  }

  private static Periodic transform(Kernel kernel, int grid) {
    if (kernel.taps().length != kernel.size(0) * kernel.size(1)) {
      throw new InputException("Spectral factors are for 1-D and 2-D arrays; give one plane.");
    }
    return Periodic.of(kernel, length(grid, kernel.size(0)), length(grid, kernel.size(1)))
        .forward();
  }

  private static int length(int grid, int taps) {
    Checks.between("grid", grid, 4, MAX_GRID);
    return taps == 1 ? 1 : FastLength.atLeast(Math.max(grid, 2L * taps));
  }

  /** The least value of R on the grid over its greatest. At zero the factors are marginal. */
  public double depth() {
    return depth;
  }

  /** The largest error of b's autocorrelation, relative to the peak of the one that R has. */
  public double misfit(Kernel b) {
    Periodic wanted = cepstrum.copy().forward().exp().inverse();
    Periodic own =
        Periodic.of(b, wanted.width, wanted.height)
            .forward()
            .map((re, im) -> re * re + im * im)
            .inverse();
    double worst = 0;
    for (int i = 0; i < own.data.length; i += 2) {
      worst = Math.max(worst, Math.abs(own.data[i] - wanted.data[i]));
    }
    return worst / wanted.data[0];
  }

  /**
   * The factor with R = |B|^2 on the non-symmetric half-plane: y > 0, and x >= 0 in the row y = 0.
   * It has the taps with |x| and y up to the reach.
   */
  public Kernel halfPlane(int reach) {
    Periodic b = factor((x, y) -> step(y == 0 ? x : y));
    b.weight((x, y) -> y == 0 && x < 0 ? 0 : 1);
    return b.box(-reachX(reach), 0, reachX(reach), reachY(reach));
  }

  /**
   * The factor on the quadrant x, y >= 0 whose cepstrum is that of R there. R = |B|^2 holds only if
   * R has such a factor, which is when its cepstrum vanishes where x y < 0.
   */
  public Kernel quadrant(int reach) {
    Periodic b = factor((x, y) -> x < 0 || y < 0 ? 0 : step(x + y));
    return b.box(0, 0, reachX(reach), reachY(reach));
  }

  /**
   * The four factors with R = B1 B2 B3 B4, on the quadrants (+x, +y), (-x, +y), (-x, -y) and (+x,
   * -y). They share the axes equally, and the last two are the first two reflected.
   */
  public List<Kernel> quadrants(int reach) {
    List<Kernel> factors = new ArrayList<>();
    factors.add(factor((x, y) -> step(x) * step(y)).box(0, 0, reachX(reach), reachY(reach)));
    factors.add(factor((x, y) -> step(-x) * step(y)).box(-reachX(reach), 0, 0, reachY(reach)));
    factors.add(factors.get(0).flipped());
    factors.add(factors.get(1).flipped());
    return factors;
  }

  /**
   * The factor whose cepstrum is that of R times a window of the position (x, y), for any other
   * region. R = |B|^2 if w(n) + w(-n) = 1. It has the taps with |x| and |y| up to the reach.
   */
  public Kernel windowed(DoubleBinaryOperator window, int reach) {
    return factor(window).box(-reachX(reach), -reachY(reach), reachX(reach), reachY(reach));
  }

  private Periodic factor(DoubleBinaryOperator window) {
    return cepstrum.copy().weight(window).forward().exp().inverse();
  }

  private static double step(double position) {
    return (1 + Math.signum(position)) / 2;
  }

  private int reachX(int reach) {
    return reach(reach, cepstrum.width);
  }

  private int reachY(int reach) {
    return reach(reach, cepstrum.height);
  }

  private static int reach(int reach, int period) {
    if (reach < 0 || period > 1 && reach > (period - 1) / 2) {
      throw new InputException(
          "order is %d; keep it from 0 to %d, or raise grid.", reach, (period - 1) / 2);
    }
    return period == 1 ? 0 : reach;
  }
}
