package org.mdsp.spectrum;

import java.util.Arrays;
import org.mdsp.signal.internal.Doubles;

/** A maximum of a power spectrum: the wave cos(2 pi f.x + phase), with y counting rows. */
public final class Peak {
  private final double[] frequency;
  private final double power;

  Peak(double[] frequency, double power) {
    this.frequency = frequency;
    this.power = power;
  }

  /** Cycles per unit along an axis; 0 along one that the spectrum lacks. */
  public double frequency(int axis) {
    return axis < frequency.length ? frequency[axis] : 0;
  }

  /** The distance between crests, 1 / |f|. */
  public double period() {
    return 1 / Math.sqrt(Doubles.energy(frequency));
  }

  /** The direction across the crests in xy: degrees counter-clockwise as displayed, 0 to 180. */
  public double angle() {
    double degrees = Math.toDegrees(Math.atan2(-frequency(1), frequency(0)));
    double folded = degrees - 180 * Math.floor(degrees / 180);
    return folded > 179.995 ? 0 : folded;
  }

  /** The density at the top. */
  public double power() {
    return power;
  }

  @Override
  public String toString() {
    return power + " at " + Arrays.toString(frequency);
  }
}
