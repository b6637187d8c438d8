package org.mdsp.fir;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Contours;
import org.mdsp.fir.internal.HexPlane;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * The small zero-phase filter F that McClellan's method puts in place of cos(w). Its contours
 * become those of the design. Immutable.
 */
public final class Transformation {
  /** The largest radius of a fitted transformation. */
  public static final int MAX_ORDER = 6;

  private static final int MAX_SIDE = 31;

  /** From the bands, and a radius that the order must divide or 0. */
  private final BiFunction<Bands, Integer, Kernel> kernel;

  private Transformation(BiFunction<Bands, Integer, Kernel> kernel) {
    this.kernel = kernel;
  }

  /** Circular or fan where that suits the bands, and otherwise fitted. */
  public static Transformation automatic() {
    return new Transformation(
        (bands, radius) -> {
          FilterSpec spec = bands.spec();
          boolean right =
              spec.type() == FilterType.FAN && spec.spread() == 90 && spec.angle() % 45 == 0;
          if (bands.custom() != null
              || bands.symmetry() == Symmetry.OCTAL
              || bands.symmetry() == Symmetry.HEXAGONAL) {
            Kernel round = circular().kernel(bands, radius);
            if (bands.custom() != null
                || Contours.covering(bands, round).gap() >= bands.transition() / 3 - 1e-3) {
              return round;
            }
          } else if (right
              && bands.outline().hex == null
              && bands.dimensions() == 2
              && bands.outline().scale(0) == bands.outline().scale(1)) {
            return fan().kernel(bands, radius);
          }
          return fitted(0).kernel(bands, radius);
        });
  }

  /**
   * McClellan's own: F = 2 cos^2(w1 / 2) cos^2(w2 / 2) - 1, with a third factor in a volume. Along
   * the axes it is cos(w), and its contours are round near zero frequency. On a hexagonal lattice
   * it is -1/3 plus 4/9 of the cosines along the three axes.
   */
  public static Transformation circular() {
    return new Transformation(
        (bands, radius) ->
            bands.outline().hex == null ? circle(bands.dimensions()) : HexPlane.transformation());
  }

  static Kernel circle(int dimensions) {
    return Kernel.sample(
        n -> {
          int steps = Arrays.stream(n).map(Math::abs).sum();
          return Math.pow(0.5, n.length + steps - 1) - (steps == 0 ? 1 : 0);
        },
        Shapes.of(dimensions, d -> 3));
  }

  /**
   * For a fan of 90 degrees: F = (cos w2 - cos w1) / 2 about the x axis, sin w1 sin w2 about a
   * diagonal, and a blend of the two between.
   */
  public static Transformation fan() {
    return new Transformation(
        (bands, radius) -> {
          if (bands.dimensions() != 2 || bands.outline().hex != null) {
            throw new InputException(
                "transformation=fan is for dims=xy on square pixels; use transformation=fitted.");
          }
          double twice = Math.toRadians(2 * bands.spec().angle());
          double axial = Math.rint(1e12 * Math.cos(twice)) / 4e12;
          double diagonal = Math.rint(1e12 * Math.sin(twice)) / 4e12;
          return within(
              Kernel.of(
                  new double[][] {
                    {diagonal, axial, -diagonal}, {-axial, 0, -axial}, {-diagonal, axial, diagonal}
                  }));
        });
  }

  /**
   * The one whose contours part the wanted bands most widely.
   *
   * @param order its radius, so 1 for 3x3; 0 takes the one that gives the smallest filter
   */
  public static Transformation fitted(int order) {
    if (order < 0 || order > MAX_ORDER) {
      throw new InputException("order is %d; it must be from 1 to %d, or 0.", order, MAX_ORDER);
    }
    return new Transformation(
        (bands, radius) -> {
          if (bands.custom() != null) {
            throw new InputException(
                "A custom response has no contour to fit; give a transformation.");
          } else if (order > 0) {
            return Contours.fitted(bands, order).transformation();
          }
          Contours best = null;
          double merit = Double.NEGATIVE_INFINITY;
          int last = bands.dimensions() > 2 ? 2 : 4;
          // Once the transition is nearly as wide as it could be, a higher order gains little.
          for (int k = 1; k <= last && merit < 0.6 * bands.steepest(); k++) {
            Contours trial = radius % k == 0 ? Contours.fitted(bands, k) : null;
            if (trial != null && trial.gap() / k > merit) {
              best = trial;
              merit = trial.gap() / k;
            }
          }
          return best.transformation();
        });
  }

  /** The user's own. If its response leaves [-1, 1], it is scaled into that, with a warning. */
  public static Transformation of(Kernel f) {
    double[] taps = f.taps();
    double largest = Doubles.peak(taps);
    boolean zeroPhase = taps.length > 1 && taps.length <= MAX_SIDE * MAX_SIDE;
    for (int d = 0; d < f.numDimensions(); d++) {
      zeroPhase &= f.size(d) == 2 * f.origin(d) + 1 && f.size(d) <= MAX_SIDE;
    }
    for (int i = 0; i < taps.length; i++) {
      zeroPhase &= Math.abs(taps[i] - taps[taps.length - 1 - i]) <= 1e-6 * largest;
    }
    if (!zeroPhase || largest == 0) {
      throw new InputException(
          "The transformation, of %s, must be a small kernel that is symmetric about its centre;"
              + " give one from 3 to %d taps a side, such as [1 2 1; 2 -4 2; 1 2 1].",
          Names.size(f.shape()), MAX_SIDE);
    }
    Kernel scaled = within(f);
    if (scaled != f) {
      Job.current().warn("The transformation was scaled so that its response spans -1 to 1.");
    }
    return new Transformation(
        (bands, radius) -> {
          int[] shape = Shapes.of(bands.dimensions(), scaled::size);
          if (Shapes.count(shape) != taps.length) {
            throw new InputException(
                "The transformation has more axes than dims names; change dims.");
          }
          return Kernel.of(scaled.taps(), shape);
        });
  }

  private static Kernel within(Kernel f) {
    double[] range = Contours.range(f);
    return range[0] < -1 - 1e-6 || range[1] > 1 + 1e-6 ? Contours.scaled(f) : f;
  }

  Kernel kernel(Bands bands, int radius) {
    return kernel.apply(bands, radius);
  }
}
