package org.mdsp.lattice.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Names;

/**
 * The hexagonal lattice through measured points z = x + j y.
 *
 * <p>With w = n0 + n1 exp(j 120 degrees), the model is z = c + p w + q conj(w): p holds spacing and
 * rotation, and q a slight stretch. Points are numbered outwards from the middle, and the model is
 * fitted again each time their count doubles, so that its errors never add up to half a cell.
 */
public final class LatticeFit {
  private static final double ROW = Math.sqrt(0.75);
  private static final Complex THIRD = new Complex(-0.5, ROW);

  /** The points near the middle from which the first guess is made. */
  private static final int SEED = 400;

  /** The largest |q / p| that still counts as hexagonal. */
  private static final double STRETCH = 0.02;

  private final double[] x;
  private final double[] y;
  private final int[] order;
  private final int[][] index;
  private Complex c;
  private Complex p;
  private Complex q = Complex.ZERO;

  /**
   * Fits finite points, which may miss their places by a part of the spacing, and on average half.
   */
  public LatticeFit(double[] x, double[] y, double tolerance, String source) {
    this.x = x;
    this.y = y;
    index = new int[2][x.length];
    int middle = byDistance(new Median().evaluate(x), new Median().evaluate(y))[0];
    order = byDistance(x[middle], y[middle]);
    c = new Complex(x[middle], y[middle]);
    p = guess(source);
    int count = 0;
    while (count < x.length) {
      Job.current().checkCancelled();
      count = (int) Math.min(x.length, Math.max(19, 2L * count));
      number(count);
      fit(count, count > 60);
    }
    settle();
    // A few points of any pattern can be brought near a lattice, but then all of them miss.
    double[] misfit = misfit();
    double worst = misfit[1] / p.abs();
    boolean near = worst <= tolerance && misfit[0] / p.abs() <= tolerance / 2;
    if (!(near && q.abs() <= STRETCH * p.abs())) {
      throw new InputException(
          "The points of %s lie on no hexagonal lattice: %s; check the columns x and y%s.",
          source,
          near
              ? "it would have to be stretched"
              : "the best misses one by " + Names.rounded(worst, 2) + " of its spacing",
          near || worst > 0.45 || misfit[0] / p.abs() > 0.15 ? "" : ", or raise tolerance");
    }
  }

  /** The points in order of distance, which is only needed to the precision of a float. */
  private int[] byDistance(double fromX, double fromY) {
    long[] keys = new long[x.length];
    Arrays.setAll(
        keys,
        i -> (long) Float.floatToIntBits((float) Math.hypot(x[i] - fromX, y[i] - fromY)) << 32 | i);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private Complex between(int a, int b) {
    return new Complex(x[order[b]] - x[order[a]], y[order[b]] - y[order[a]]);
  }

  /** The mean step to a neighbour; sixth powers make all six directions one. */
  private Complex guess(String source) {
    int count = Math.min(SEED, x.length);
    double[] nearest = new double[count];
    Arrays.setAll(
        nearest,
        a ->
            IntStream.range(0, count)
                .mapToDouble(b -> between(a, b).abs())
                .filter(distance -> distance > 0)
                .min()
                .orElse(0));
    double typical = new Median().evaluate(nearest);
    if (!(typical > 0)) {
      throw new InputException(
          "All points of %s lie in one place; check the columns x and y.", source);
    }
    Complex directions = Complex.ZERO;
    double lengths = 0;
    int pairs = 0;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        Complex step = between(a, b);
        if (step.abs() > 0.5 * typical && step.abs() < 1.4 * typical) {
          directions = directions.add(step.divide(step.abs()).pow(6));
          lengths += step.abs();
          pairs++;
        }
      }
    }
    return turn(directions.getArgument() / 6).multiply(pairs == 0 ? typical : lengths / pairs);
  }

  private static Complex turn(double angle) {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  private static Complex w(double n0, double n1) {
    return new Complex(n0 - n1 / 2, n1 * ROW);
  }

  /** Gives the innermost points the indices of their nearest lattice points. */
  private void number(int count) {
    double determinant = p.abs() * p.abs() - q.abs() * q.abs();
    for (int k = 0; k < count; k++) {
      int i = order[k];
      Complex z = new Complex(x[i], y[i]).subtract(c);
      Complex at =
          p.conjugate().multiply(z).subtract(q.multiply(z.conjugate())).divide(determinant);
      double rows = at.getImaginary() / ROW;
      double least = Double.POSITIVE_INFINITY;
      for (int up = 0; up < 2; up++) {
        double n1 = Math.floor(rows) + up;
        double n0 = Math.rint(at.getReal() + n1 / 2);
        double distance = at.subtract(w(n0, n1)).abs();
        if (distance < least) {
          least = distance;
          index[0][i] = (int) n0;
          index[1][i] = (int) n1;
        }
      }
    }
  }

  /** Least squares on the innermost points. Those in one line cannot show a stretch. */
  private void fit(int count, boolean stretch) {
    Complex meanW = Complex.ZERO;
    Complex meanZ = Complex.ZERO;
    for (int k = 0; k < count; k++) {
      meanW = meanW.add(w(index[0][order[k]], index[1][order[k]]).divide(count));
      meanZ = meanZ.add(between(0, k).divide(count));
    }
    double power = 0;
    Complex square = Complex.ZERO;
    Complex direct = Complex.ZERO;
    Complex mirrored = Complex.ZERO;
    for (int k = 0; k < count; k++) {
      Complex w = w(index[0][order[k]], index[1][order[k]]).subtract(meanW);
      Complex z = between(0, k).subtract(meanZ);
      power += w.getReal() * w.getReal() + w.getImaginary() * w.getImaginary();
      square = square.add(w.multiply(w));
      direct = direct.add(z.multiply(w.conjugate()));
      mirrored = mirrored.add(z.multiply(w));
    }
    double determinant = power * power - square.abs() * square.abs();
    if (stretch && determinant > 1e-9 * power * power) {
      p =
          direct
              .multiply(power)
              .subtract(mirrored.multiply(square.conjugate()))
              .divide(determinant);
      q = mirrored.multiply(power).subtract(direct.multiply(square)).divide(determinant);
    } else if (power > 0) {
      p = direct.divide(power);
      q = Complex.ZERO;
    }
    c = meanZ.add(new Complex(x[order[0]], y[order[0]])).subtract(step(meanW));
  }

  private Complex step(Complex w) {
    return p.multiply(w).add(q.multiply(w.conjugate()));
  }

  /** Takes the plainest model that fits about as well: regular, and with lines along x or y. */
  private void settle() {
    fit(x.length, true);
    double allowed = 1.5 * misfit()[0] + 1e-9 * p.abs();
    fit(x.length, false);
    if (misfit()[0] > allowed && x.length > 12) {
      fit(x.length, true);
    }
    allowed = 1.1 * misfit()[0] + 1e-9 * p.abs();
    Complex[] free = {c, p, q};
    Complex b0 = step(Complex.ONE);
    int twelfths = (int) Math.round(b0.getArgument() / (Math.PI / 6));
    Complex centre =
        w(Arrays.stream(index[0]).average().orElse(0), Arrays.stream(index[1]).average().orElse(0));
    Complex pivot = c.add(step(centre));
    // A lattice along the axes can be stretched only along them.
    Complex phase = turn(twelfths * Math.PI / 6);
    p = phase.multiply(p.abs());
    q = phase.conjugate().multiply(q.multiply(phase).getReal());
    c = pivot.subtract(step(centre));
    if (misfit()[0] > allowed) {
      c = free[0];
      p = free[1];
      q = free[2];
    }
  }

  /** The root mean square and the largest distance of a point from its place. */
  public double[] misfit() {
    double squares = 0;
    double worst = 0;
    for (int i = 0; i < x.length; i++) {
      double miss = place(index[0][i], index[1][i]).subtract(new Complex(x[i], y[i])).abs();
      squares += miss * miss;
      worst = Math.max(worst, miss);
    }
    return new double[] {Math.sqrt(squares / x.length), worst};
  }

  /** Where a lattice point lies. */
  public Complex place(int n0, int n1) {
    return c.add(step(w(n0, n1)));
  }

  /** Where the lattice puts one of the points. */
  public Complex place(int point) {
    return place(index[0][point], index[1][point]);
  }

  /** The step to the neighbour in one of the six directions, which turn from x towards y. */
  public Complex neighbour(int direction) {
    return step(direction % 6 == 0 ? Complex.ONE : THIRD.add(1).pow(direction % 6));
  }

  /** The distance between neighbours. */
  public double spacing() {
    return p.abs();
  }

  /** The direction of the rows, from above -30 to 30 degrees, counter-clockwise if y runs down. */
  public double rotation() {
    double degrees = Math.rint(-Math.toDegrees(p.getArgument()) * 1e9) / 1e9;
    return degrees - 60 * Math.ceil(degrees / 60 - 0.5) + 0.0;
  }
}
