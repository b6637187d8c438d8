package org.mdsp.iir;

import java.util.Arrays;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Shapes;

/**
 * Roesser's model of a first-quadrant filter. The state s holds horizontal variables g, then
 * vertical ones v: [g(x + 1, y), v(x, y + 1)] = A s + B u, and the output is C s + D u. Immutable.
 */
public final class StateSpace {
  /** The most state variables. */
  public static final int MAX_STATES = 96;

  /** The block matrix [A B; C D]. */
  private final double[][] system;

  private final int horizontal;

  private StateSpace(double[][] system, int horizontal) {
    this.system = system;
    this.horizontal = horizontal;
  }

  /** From the square block matrix [A B; C D] and the number of horizontal states. */
  public static StateSpace of(double[][] system, int horizontal) {
    checkStates(system.length - 1);
    if (Arrays.stream(system).anyMatch(row -> row.length != system.length)
        || !Arrays.stream(system).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)
        || horizontal < 0
        || horizontal >= system.length) {
      throw new InputException(
          "A state space needs a square matrix [A B; C D] of finite numbers, with more rows than"
              + " its %d horizontal states.",
          horizontal);
    }
    return new StateSpace(copy(system), horizontal);
  }

  /**
   * Realises a 2-D filter whose taps all lie in the first quadrant. The vertical states hold the
   * inputs and outputs of earlier rows; the horizontal ones are a transposed direct form.
   */
  public static StateSpace of(IirFilter filter) {
    IirFilter ratio = filter.expanded();
    Kernel a = ratio.numerator();
    Kernel b = ratio.denominator();
    if (filter.numDimensions() > 2 || a.origin(0) + a.origin(1) + b.origin(0) + b.origin(1) > 0) {
      throw new InputException(
          "A state space needs a 2-D filter with all taps in the first quadrant; mirror it first.");
    }
    int columns = Math.max(a.size(0), b.size(0)) - 1;
    int outputs = columns + a.size(1) - 1;
    int n = checkStates(outputs + b.size(1) - 1);
    // Row i is the part of the output that is known i columns ahead; row 0 is the output.
    double[][] ahead = new double[columns + 1][n + 1];
    for (int i = 0; i <= columns; i++) {
      ahead[i][n] = a.at(i, 0);
      for (int k = columns; k < n; k++) {
        ahead[i][k] = k < outputs ? a.at(i, k - columns + 1) : -b.at(i, k - outputs + 1);
      }
      if (i < columns) {
        ahead[i][i] = 1;
      }
      for (int k = 0; k <= n && i > 0; k++) {
        ahead[i][k] -= b.at(i, 0) * ahead[0][k];
      }
    }
    double[][] system = new double[n + 1][n + 1];
    for (int k = 0; k <= n; k++) {
      if (k < columns) {
        system[k] = ahead[k + 1];
      } else if (k == outputs || k == n) {
        system[k] = ahead[0].clone();
      } else {
        system[k][k == columns ? n : k - 1] = 1;
      }
    }
    return new StateSpace(system, columns);
  }

  private static int checkStates(int count) {
    if (count > MAX_STATES) {
      throw new InputException(
          "The state space has %d states; use at most %d, or a direct form.", count, MAX_STATES);
    }
    return count;
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** The block matrix [A B; C D]. */
  public double[][] system() {
    return copy(system);
  }

  /** The number of horizontal states, which come first. */
  public int horizontalStates() {
    return horizontal;
  }

  /**
   * The transfer function D + C (Z - A)^-1 B. Both of its polynomials are determinants, which are
   * sampled on the unit torus and interpolated by a DFT.
   */
  public IirFilter toFilter() {
    int n = system.length - 1;
    return IirFilter.of(determinant(n + 1).times(-1), determinant(n));
  }

  private Kernel determinant(int size) {
    int n = system.length - 1;
    int[] shape = {horizontal + 1, n - horizontal + 1};
    double[] values = new double[2 * shape[0] * shape[1]];
    for (int bin = 0; bin < values.length / 2; bin++) {
      Job.current().checkCancelled();
      ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);
      int[] k = Shapes.index(bin, shape);
      for (int i = 0; i < size; i++) {
        int axis = i < horizontal ? 0 : 1;
        double phase = i == n ? 0 : -2 * Math.PI * k[axis] / shape[axis];
        for (int j = 0; j < size; j++) {
          double unit = i == j && i < n ? 1 : 0;
          matrix.set(i, j, unit - system[i][j] * Math.cos(phase), -system[i][j] * Math.sin(phase));
        }
      }
      Complex_F64 value = size == 0 ? new Complex_F64(1, 0) : CommonOps_ZDRM.det(matrix);
      values[2 * bin] = value.real;
      values[2 * bin + 1] = value.imaginary;
    }
    DoubleFft.of(shape).inverse(values);
    double noise = 1e-14 * Doubles.absoluteSum(values);
    double[] taps = new double[values.length / 2];
    Arrays.setAll(taps, i -> Math.abs(values[2 * i]) < noise ? 0 : values[2 * i]);
    return Kernel.of(taps, shape).withOrigin(0, 0);
  }
}
