package org.mdsp.fir;

import java.util.Collections;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.internal.Grid;

/** What {@link StripeRemoval} found in a plane, and the plane without it. */
public final class Stripes {
  private final Grid cleaned;
  private final Grid removed;
  private final double angle;
  private final List<Sinusoid> waves;

  Stripes(Grid cleaned, Grid removed, double angle, List<Sinusoid> waves) {
    this.cleaned = cleaned;
    this.removed = removed;
    this.angle = angle;
    this.waves = Collections.unmodifiableList(waves);
  }

  /** The image without the stripes. It has the same mean. */
  public Img<FloatType> cleaned() {
    return cleaned;
  }

  /** The stripes alone: the image minus {@link #cleaned}. */
  public Img<FloatType> removed() {
    return removed;
  }

  /** The root mean square of what was removed. */
  public double strength() {
    double sum = 0;
    long count = 0;
    for (float value : removed.plane(0)) {
      if (!Float.isNaN(value)) {
        sum += (double) value * value;
        count++;
      }
    }
    return Math.sqrt(sum / Math.max(1, count));
  }

  /** The direction in degrees in which they, or the strongest wave's crests, run; NaN if none. */
  public double angle() {
    return angle;
  }

  /** The waves of periodic noise, the strongest first. */
  public List<Sinusoid> waves() {
    return waves;
  }
}
