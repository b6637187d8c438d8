package org.mdsp.restore.internal;

import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.restore.Constraints;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Vectors;

/**
 * The constraint operator C for grids of one shape: band limit, then bounds, then support. Bounds
 * and support therefore hold exactly, and a band limit beside them only as the iteration converges.
 * It keeps scratch space, so each thread needs its own.
 */
public final class Projection {
  private final boolean none;
  private final float lower;
  private final float upper;
  private final Grid support;
  private final RealFft fft;
  private final HalfSpectrum band;
  private final HalfSpectrum work;

  /** Refuses a support that has neither this shape nor that of one plane of it. */
  public Projection(Constraints constraints, int... shape) {
    none = constraints.isNone();
    lower = (float) constraints.lower();
    upper = (float) constraints.upper();
    support = supportFor(constraints, shape);
    double limit = constraints.bandLimit();
    fft = Double.isFinite(limit) ? RealFft.of(shape) : null;
    work = fft == null ? null : fft.newSpectrum();
    band = fft == null ? null : fft.newSpectrum();
    if (band != null) {
      band.forEach((part, from, to) -> Arrays.fill(band.re(part), from, to, 1));
      band.multiply(f -> radius(f) <= limit + 1e-12 ? 1 : 0);
    }
  }

  /** The constraints' mask, or null; refused unless it fits grids of this shape. */
  public static Grid supportFor(Constraints constraints, int[] shape) {
    Img<FloatType> image = constraints.support();
    if (image == null) {
      return null;
    }
    Grid mask = Grid.of(image);
    boolean fits = true;
    for (int d = 0; d < Math.max(shape.length, mask.numDimensions()); d++) {
      int length = d < shape.length ? shape[d] : 1;
      fits &= mask.size(d) == length || d >= 2 && mask.planeCount() == 1;
    }
    if (!fits) {
      throw new InputException(
          "support is %s and the result %s; give a mask of the result's size.",
          Names.size(mask.shape()), Names.size(shape));
    }
    return mask;
  }

  private static double radius(double[] frequency) {
    double sum = 0;
    for (double f : frequency) {
      sum += f * f;
    }
    return Math.sqrt(sum);
  }

  /** Whether C changes nothing. */
  public boolean isIdentity() {
    return none;
  }

  /** Sets x = C x, and returns x. */
  public Grid apply(Grid x) {
    limitBand(x);
    if (lower > Float.NEGATIVE_INFINITY || upper < Float.POSITIVE_INFINITY) {
      Vectors.forEach(x, (p, from, to) -> clip(x.plane(p), lower, upper, from, to));
    }
    return mask(x);
  }

  /** Removes from a direction of search whatever would lead from x out of the constraints. */
  public void restrict(Grid direction, Grid x) {
    if (none) {
      return;
    }
    Vectors.forEach(
        x,
        (p, from, to) -> {
          float[] at = x.plane(p);
          float[] way = direction.plane(p);
          for (int i = from; i < to; i++) {
            if (way[i] < 0 ? at[i] <= lower : at[i] >= upper) {
              way[i] = 0;
            }
          }
        });
    limitBand(mask(direction));
  }

  private void limitBand(Grid x) {
    if (fft != null) {
      fft.inverse(fft.forward(x, work).multiply(band), x);
    }
  }

  private static void clip(float[] samples, float lower, float upper, int from, int to) {
    for (int i = from; i < to; i++) {
      samples[i] = Math.min(upper, Math.max(lower, samples[i]));
    }
  }

  private Grid mask(Grid x) {
    if (support != null) {
      Vectors.forEach(
          x,
          (p, from, to) -> {
            float[] inside = support.plane(p % support.planeCount());
            float[] samples = x.plane(p);
            for (int i = from; i < to; i++) {
              samples[i] *= inside[i];
            }
          });
    }
    return x;
  }
}
