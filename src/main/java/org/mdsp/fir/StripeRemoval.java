package org.mdsp.fir;

import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.fir.internal.PeriodicNoise;
import org.mdsp.fir.internal.StripeDirection;
import org.mdsp.fir.internal.StripeLayer;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;

/**
 * Separates stripes that were added to a plane from the plane, keeping its mean and its slow
 * changes of brightness. Immutable.
 *
 * <pre>{@code StripeRemoval.directional().angle(90).size(30).apply(image).cleaned()}</pre>
 */
public final class StripeRemoval {
  /** A direction with less than this many times the typical power may be chance. */
  private static final double CONVINCING = 1.5;

  private final double angle;
  private final double size;
  private final double length;
  private final double threshold;
  private final int peaks;

  private StripeRemoval(double angle, double size, double length, double threshold, int peaks) {
    this.angle = angle;
    this.size = Checks.between("size", size, 4, 1000);
    this.length = Double.isNaN(length) ? length : Checks.between("length", length, 8, 1e6);
    this.threshold = threshold;
    this.peaks = peaks;
  }

  /** For straight stripes of any spacing in one direction, which is found unless it is given. */
  public static StripeRemoval directional() {
    return new StripeRemoval(Double.NaN, 40, Double.NaN, Double.NaN, 0);
  }

  /**
   * For periodic noise in any directions.
   *
   * @param threshold how many times the spectrum around it a peak must reach; 8 suits most images
   * @param peaks the most waves to remove
   */
  public static StripeRemoval periodic(double threshold, int peaks) {
    Checks.between("max_peaks", peaks, 1, 1000);
    return new StripeRemoval(
        Double.NaN, 40, Double.NaN, Checks.between("threshold", threshold, 2, 1e6), peaks);
  }

  /** For stripes that run in this direction: degrees, counter-clockwise as displayed. */
  public StripeRemoval angle(double degrees) {
    if (peaks > 0) {
      throw new InputException("angle has no effect on periodic noise; leave it out.");
    }
    return new StripeRemoval(
        Checks.between("angle", degrees, -360, 360), size, length, threshold, peaks);
  }

  /** Keeping what has a period across the stripes above so many pixels, instead of 40. */
  public StripeRemoval size(double pixels) {
    return new StripeRemoval(angle, pixels, length, threshold, peaks);
  }

  /** For stripes that stay alike over so many pixels, instead of half the image. */
  public StripeRemoval length(double pixels) {
    return new StripeRemoval(angle, size, pixels, threshold, peaks);
  }

  /** Separates one plane. Missing samples are NaN in both parts. */
  public Stripes apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid given = Grid.of(image);
    if (given.planeCount() > 1) {
      throw new InputException("The image has %d planes; give one at a time.", given.planeCount());
    }
    Memory.require(24.0 * given.size(), "Removing stripes");
    Missing missing = Missing.of(given);
    Grid plane = missing.filled().reshape(given.width(), given.height());
    List<Sinusoid> waves = Collections.emptyList();
    double direction = angle;
    Grid layer;
    if (peaks > 0) {
      PeriodicNoise noise = new PeriodicNoise(plane, size, threshold, peaks);
      waves = noise.waves();
      layer = noise.layer(length);
      direction = waves.isEmpty() ? Double.NaN : waves.get(0).angle();
      if (waves.isEmpty()) {
        Job.current()
            .warn(
                "No peak stands out in the spectrum, so nothing was removed; try a lower threshold.");
      }
    } else {
      direction = Double.isNaN(angle) ? findAngle(plane) : angle;
      layer = StripeLayer.of(plane, direction, size, length);
    }
    Grid removed =
        Grid.create(layer.shape()).fill(-layer.mean()).add(1, layer).reshape(given.shape());
    Grid cleaned = missing.filled().copy().add(-1, removed);
    return new Stripes(missing.restore(cleaned), missing.restore(removed), direction, waves);
  }

  private double findAngle(Grid plane) {
    StripeDirection found = new StripeDirection(plane, size);
    if (found.prominence() > 0 && found.prominence() < CONVINCING) {
      Job.current()
          .warn("No direction of stripes stands out; check the result, or give the angle.");
    }
    return found.angle();
  }
}
