package org.mdsp.fir.internal;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.mdsp.convolve.Kernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.internal.Doubles;

/**
 * The spectrum of a hexagonal lattice, as the designers see it.
 *
 * <p>In lattice coordinates a hexagonal filter is an ordinary one, whose response has period 1 in u
 * = V' f. So the designers work on u unchanged, and only the bands ask which true frequency f a u
 * stands for. Lengths are in row spacings, which puts the baseband's edges 0.5 from zero.
 */
public final class HexPlane {
  private final double rows;
  private final double[][] steps;
  private final double[][] reciprocal;

  /** The six nearest centres of other periods, each of length 1. */
  private final double[][] aliases = new double[6][];

  /** For a lattice whose two vectors make 120 degrees; one that nearly does is made regular. */
  public HexPlane(Lattice lattice) {
    double[][] v = lattice.matrix();
    double length = Math.hypot(v[0][0], v[1][0]);
    rows = Math.rint(1e12 * length / Lattice.HEX_SPACING) / 1e12;
    double[] along = {v[0][0] / length, v[1][0] / length};
    double turn = Math.signum(v[0][0] * v[1][1] - v[1][0] * v[0][1]);
    double[] across = {-turn * along[1], turn * along[0]};
    double a = Lattice.HEX_SPACING;
    steps = new double[][] {sum(a, along, 0, across), sum(-a / 2, along, 1, across)};
    reciprocal = new double[][] {sum(1 / a, along, 0.5, across), across};
    int[][] nearest = {{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}};
    for (int k = 0; k < aliases.length; k++) {
      aliases[k] = sum(nearest[k][0], reciprocal[0], nearest[k][1], reciprocal[1]);
    }
  }

  private static double[] sum(double a, double[] x, double b, double[] y) {
    return new double[] {a * x[0] + b * y[0], a * x[1] + b * y[1]};
  }

  /** How many steps from zero a tap is. */
  public static int steps(int[] n) {
    return Math.max(Math.abs(n[0] - n[1]), Math.max(Math.abs(n[0]), Math.abs(n[1])));
  }

  /** The distance of a tap from zero, in row spacings. */
  public static double distance(int[] n) {
    return 2 * Math.sqrt(((double) n[0] * n[0] + (double) n[1] * n[1] - (double) n[0] * n[1]) / 3);
  }

  /**
   * McClellan's transformation with round contours: F = -1/3 + 4/9 (cos u1 + cos u2 + cos(u1 +
   * u2)), which is 1 at zero and -1 in the baseband's corners.
   */
  public static Kernel transformation() {
    return Kernel.sample(n -> steps(n) == 0 ? -1 / 3.0 : steps(n) == 1 ? 2 / 9.0 : 0, 3, 3);
  }

  /** The distance between rows, in pixels. */
  public double rows() {
    return rows;
  }

  /** Where a tap lies. */
  public double[] position(int[] n) {
    return sum(n[0], steps[0], n[1], steps[1]);
  }

  /** The u of a true frequency. */
  public double[] toLattice(double[] f) {
    return new double[] {Doubles.dot(f, steps[0]), Doubles.dot(f, steps[1])};
  }

  /** The true frequency in the baseband that a u stands for. */
  public double[] toBaseband(double[] u) {
    double u0 = u[0] - Math.rint(u[0]);
    double u1 = u[1] - Math.rint(u[1]);
    // Two corners of the unit square are nearer to other periods.
    if (Math.abs(2 * u0 + u1) > 1 && Math.abs(u0) >= Math.abs(u1)) {
      u0 -= Math.signum(u0);
    } else if (Math.abs(u0 + 2 * u1) > 1) {
      u1 -= Math.signum(u1);
    }
    return sum(u0, reciprocal[0], u1, reciprocal[1]);
  }

  /** How far out a u lies, without its periods taken off: 1 on the baseband's edge. */
  public static double gauge(double[] u) {
    return Math.max(
        Math.abs(u[0] - u[1]), Math.max(Math.abs(2 * u[0] + u[1]), Math.abs(u[0] + 2 * u[1])));
  }

  /** The u just inside one corner of each opposite pair. */
  static double[][] corners() {
    double third = (1 - 1e-12) / 3;
    return new double[][] {{third, third}, {2 * third, -third}, {-third, 2 * third}};
  }

  /**
   * The distance from u to the nearest place where the other band shows across the baseband's edge,
   * or at least {@code reach}.
   *
   * @param margin how far a true frequency lies inside the band of u
   */
  double toJump(double[] u, double reach, ToDoubleFunction<double[]> margin) {
    double[] f = toBaseband(u);
    double least = reach;
    for (double[] alias : aliases) {
      double gap = 0.5 - Doubles.dot(f, alias);
      if (gap < least) {
        double rest = Math.max(0, margin.applyAsDouble(sum(1, f, gap - 1, alias)));
        least = Math.min(least, Math.hypot(gap, rest));
      }
    }
    return least;
  }

  /** A gain at u, blended with those across the baseband's edges by a step from 0 to 1. */
  double blend(double[] u, DoubleUnaryOperator step, ToDoubleFunction<double[]> gain) {
    double[] f = toBaseband(u);
    double sum = gain.applyAsDouble(f);
    double weights = 1;
    for (double[] alias : aliases) {
      double gap = 0.5 - Doubles.dot(f, alias);
      double own = step.applyAsDouble(Math.max(0, gap));
      if (own < 1) {
        sum += (1 - own) / own * gain.applyAsDouble(sum(1, f, gap - 1, alias));
        weights += (1 - own) / own;
      }
    }
    return sum / weights;
  }
}
