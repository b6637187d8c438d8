package org.mdsp.spectrum;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * Whether any spectrum has the given lags. In one dimension a positive definite covariance matrix
 * is enough for that; in more it is not.
 *
 * <p>Lang and McClellan's test (6.214) finds the margin: the most white noise that can be taken
 * from lag zero with a spectrum left. A spectrum on a grid bounds it from below and a polynomial
 * that is nowhere negative from above. Frequencies where the polynomial dips below zero join the
 * grid until the bounds meet.
 */
public final class Extendibility {
  /** Margins within this part of the variance count as zero. */
  static final double TOLERANCE = 1e-5;

  private static final int ROUNDS = 16;

  private final double variance;
  private final double eigenvalue;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper;

  Extendibility(Lags lags) {
    MomentProblem.checkSize(lags.order);
    variance = lags.variance();
    eigenvalue = Covariances.leastEigenvalue(lags.toeplitz());
    upper = eigenvalue;
    double scale = Doubles.peak(lags.values);
    if (scale == 0 || Arrays.stream(lags.order).filter(p -> p > 0).count() < 2) {
      lower = upper;
      return;
    }
    Lags unit = lags.scaled(1 / scale, 0);
    Frequencies frequencies = new Frequencies(Frequencies.resolving(lags.order));
    // Where the margin is the least eigenvalue, the spectrum lies where its eigenvectors vanish.
    Lags nulls =
        Covariances.capon(
            Covariances.loaded(unit.toeplitz(), 1e-6 - eigenvalue / scale), lags.order);
    frequencies.minima(nulls).forEach(frequencies::add);
    for (int round = 0; round < ROUNDS && !isSettled(scale); round++) {
      Job.current().progress(round / (double) ROUNDS);
      MomentProblem problem = new MomentProblem(unit, frequencies);
      lower = Math.max(lower, scale * problem.maximizeFloor(TOLERANCE / 10));
      double dip = addDips(problem.polynomial(), frequencies);
      upper =
          Math.min(
              upper, scale * (problem.polynomial().dot(unit) + dip * unit.variance()) / (1 + dip));
    }
  }

  /** Tests an autocorrelation whose lag zero is sample floor(n / 2), up to a largest lag. */
  public static Extendibility of(RandomAccessibleInterval<? extends RealType<?>> lags, int order) {
    Checks.atLeast("order", order, 1);
    Lags all = Lags.of(Grid.of(lags));
    return new Extendibility(
        all.cut(Shapes.of(all.order.length, d -> Math.min(order, all.order[d]))));
  }

  private boolean isSettled(double scale) {
    return upper - lower <= Math.max(TOLERANCE * scale / 2, 1e-3 * Math.abs(upper));
  }

  /** Adds the polynomial's negative minima to the frequencies, and returns the deepest's depth. */
  private static double addDips(Lags polynomial, Frequencies frequencies) {
    double dip = 0;
    for (double[] bottom : frequencies.minima(polynomial)) {
      double value = polynomial.at(bottom);
      if (value < 0) {
        frequencies.add(bottom);
        dip = Math.max(dip, -value);
      }
    }
    return dip;
  }

  /** False once the margin is proven to be negative, by more than 1e-5 of lag zero. */
  public boolean isExtendible() {
    return upper >= -TOLERANCE * Math.max(0, variance);
  }

  /** The most white noise that can be taken away; if negative, what must be added. */
  public double margin() {
    return (Math.min(lower, upper) + upper) / 2;
  }

  /** How far the true margin may lie from {@link #margin}. */
  public double uncertainty() {
    return upper - margin();
  }

  /** The least eigenvalue of the covariance matrix, which the margin never exceeds. */
  public double leastEigenvalue() {
    return eigenvalue;
  }
}
