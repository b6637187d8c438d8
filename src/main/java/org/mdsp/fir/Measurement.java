package org.mdsp.fir;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Survey;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Checks;

/** How closely a response follows a specification, over all directions. Immutable. */
public final class Measurement {
  private static final double FLOOR = 1e-15;

  private final double passband;
  private final double stopband;

  private Measurement(double passband, double stopband) {
    this.passband = passband;
    this.stopband = stopband;
  }

  /** From the largest error in the passbands and in the stopbands. */
  public static Measurement of(double passbandError, double stopbandError) {
    return new Measurement(passbandError, stopbandError);
  }

  /**
   * Measures the response of any real filter.
   *
   * @param magnitude |H(f)| for f in cycles per pixel; called from several threads
   * @param reach how many pixels from its centre the impulse response still matters, at most 4096;
   *     the response is taken to have no ripple of a period under 1 / reach
   */
  public static Measurement of(FilterSpec spec, ToDoubleFunction<double[]> magnitude, int reach) {
    Checks.between("reach", reach, 0, 4096);
    Bands bands = Bands.of(spec);
    int[] reaches = new int[bands.dimensions()];
    Arrays.fill(reaches, reach);
    double[] errors =
        new Survey(bands, magnitude::applyAsDouble, Symmetry.POINT, reaches, 0.5).errors();
    return of(errors[0], errors[1]);
  }

  /** The largest distance of the gain from 1 in the passbands. */
  public double passbandRipple() {
    return passband;
  }

  /** The largest gain in the stopbands. */
  public double stopbandRipple() {
    return stopband;
  }

  /** The least attenuation in the stopbands, as a positive number of decibels. */
  public double stopbandDb() {
    return -20 * Math.log10(Math.max(FLOOR, stopband));
  }

  /** The larger error of the two bands, in decibels below the gain. */
  public double attenuation() {
    return -20 * Math.log10(Math.max(FLOOR, Math.max(passband, stopband)));
  }

  /** Writes {@code passband_ripple}, {@code stopband_ripple} and {@code stopband_db}. */
  public void report(Report report) {
    report
        .put("passband_ripple", passband)
        .put("stopband_ripple", stopband)
        .put("stopband_db", stopbandDb());
  }

  @Override
  public String toString() {
    return "passband ripple " + passband + ", stopband " + stopbandDb() + " dB";
  }
}
