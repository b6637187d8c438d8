package org.mdsp.fir;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Bands.Band;
import org.mdsp.signal.internal.Shapes;

/** Sets the gain of a zero-phase kernel exactly. */
final class Gain {
  /** Below this share of the wanted gain, scaling would only magnify the errors. */
  private static final double LEAST = 0.05;

  private Gain() {}

  /**
   * Makes the gain exact at zero frequency, and for a filter that stops that, also in mid-band.
   *
   * @param taper a kernel of the same shape with a narrow response, through which a leak at zero
   *     frequency is cancelled without touching the passband
   */
  static Kernel normalize(Kernel h, Kernel taper, Bands bands) {
    double[] zero = new double[bands.dimensions()];
    double[] reference = bands.reference();
    boolean leaks = bands.band(zero) == Band.STOP && Shapes.count(h.shape()) > 1;
    return normalize(
        h,
        taper,
        leaks ? zero : null,
        bands.desired(zero),
        reference,
        bands.band(reference) == Band.PASS ? bands.desired(reference) : Double.NaN);
  }

  /** Cancels the error at one frequency, if that is not null, and scales at another, unless NaN. */
  static Kernel normalize(
      Kernel h, Kernel taper, double[] stop, double stopGain, double[] pass, double passGain) {
    Kernel result = h;
    if (stop != null) {
      double leak = (h.response(stop)[0] - stopGain) / taper.response(stop)[0];
      double[] taps = h.taps();
      double[] correction = taper.taps();
      Arrays.setAll(taps, i -> taps[i] - leak * correction[i]);
      result = Kernel.of(taps, h.shape());
    }
    double share = result.response(pass)[0] / passGain;
    return share > LEAST ? result.times(1 / share) : result;
  }
}
