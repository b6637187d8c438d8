package org.mdsp.spectrum;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Shapes;

/**
 * An even sequence r(m) = r(-m) on the box |m| &lt;= order: an autocorrelation, or the coefficients
 * of the real polynomial R(f) = sum of r(m) cos(2 pi f.m).
 *
 * <p>In the flat order, x fastest, lag -m lies as far before the centre as m lies after it.
 */
final class Lags {
  private static final double ASYMMETRY = 1e-3;

  final int[] order;
  final int[] shape;
  final double[] values;
  final int centre;

  /** All zero. */
  Lags(int[] order) {
    this.order = order;
    shape = Shapes.of(order.length, d -> 2 * order[d] + 1);
    Memory.require(8 * Shapes.count(shape), "The autocorrelation");
    values = new double[(int) Shapes.count(shape)];
    centre = values.length / 2;
  }

  /** The lags in an image whose sample floor(n / 2) is lag zero; refused unless they are even. */
  static Lags of(Grid image) {
    if (Missing.any(image)) {
      throw new InputException("The autocorrelation holds NaN or infinity; give every lag.");
    }
    int[] size = image.shape();
    Lags lags = new Lags(Shapes.of(size.length, d -> (size[d] - 1) / 2));
    int middle = Shapes.flat(Shapes.of(size.length, d -> size[d] / 2), size);
    for (int i = 0; i < lags.values.length; i++) {
      int at = middle + Shapes.flat(lags.lag(i), size);
      lags.values[i] = image.at(at);
    }
    double peak = Doubles.peak(lags.values);
    for (int i = 0; i < lags.centre; i++) {
      int mirror = 2 * lags.centre - i;
      if (Math.abs(lags.values[i] - lags.values[mirror]) > ASYMMETRY * peak) {
        throw new InputException(
            "The input is no autocorrelation, since lag %s differs from its mirror image; give"
                + " lags with zero in the middle, such as correlate makes.",
            Arrays.toString(lags.lag(mirror)));
      }
      lags.values[i] = (lags.values[i] + lags.values[mirror]) / 2;
      lags.values[mirror] = lags.values[i];
    }
    return lags;
  }

  /** The value at lag zero. */
  double variance() {
    return values[centre];
  }

  /** The lag at a place in the flat order. */
  int[] lag(int flat) {
    int[] lag = Shapes.index(flat, shape);
    Arrays.setAll(lag, d -> lag[d] - order[d]);
    return lag;
  }

  /** How far from the centre a lag lies in the flat order. Offsets add as lags do. */
  int offset(int[] lag) {
    return Shapes.flat(lag, shape);
  }

  /** The offset of each sample of a patch of order + 1 samples a side from its corner. */
  int[] patchOffsets() {
    return Shapes.offsets(patch(order), shape);
  }

  static int[] patch(int[] order) {
    return Shapes.of(order.length, d -> order[d] + 1);
  }

  /** The lags up to a lower order. */
  Lags cut(int[] lower) {
    Lags cut = new Lags(lower);
    Arrays.setAll(cut.values, i -> values[centre + offset(cut.lag(i))]);
    return cut;
  }

  /** Times a factor, plus white noise. */
  Lags scaled(double factor, double noise) {
    Lags result = new Lags(order);
    Arrays.setAll(result.values, i -> factor * values[i] + (i == centre ? noise : 0));
    return result;
  }

  /** Times w(m / (order + 1)) along each axis. */
  Lags tapered(DoubleUnaryOperator window) {
    double[][] weights = new double[order.length][];
    for (int d = 0; d < order.length; d++) {
      int p = order[d];
      weights[d] = new double[shape[d]];
      Arrays.setAll(weights[d], i -> window.applyAsDouble(Math.abs(i - p) / (p + 1.0)));
    }
    Lags result = scaled(1, 0);
    int[] index = new int[order.length];
    for (int i = 0; i < values.length; i++, Shapes.next(index, shape)) {
      for (int d = 0; d < order.length; d++) {
        result.values[i] *= weights[d][index[d]];
      }
    }
    return result;
  }

  /** The block Toeplitz covariance matrix of a patch (6.159). */
  DMatrixRMaj toeplitz() {
    int[] offsets = patchOffsets();
    DMatrixRMaj matrix = new DMatrixRMaj(offsets.length, offsets.length);
    for (int a = 0; a < offsets.length; a++) {
      for (int b = 0; b < offsets.length; b++) {
        matrix.set(a, b, values[centre + offsets[a] - offsets[b]]);
      }
    }
    return matrix;
  }

  /** The sum of products with another sequence of this order. */
  double dot(Lags other) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * other.values[i];
    }
    return sum;
  }

  /** Where each lag falls in a periodic grid that has lag zero first. */
  int[] places(int[] grid) {
    int[] places = new int[values.length];
    int[] index = new int[order.length];
    for (int i = 0; i < places.length; i++, Shapes.next(index, shape)) {
      for (int d = order.length - 1; d >= 0; d--) {
        places[i] = places[i] * grid[d] + Math.floorMod(index[d] - order[d], grid[d]);
      }
    }
    return places;
  }

  /** cos(2 pi f.m) and sin(2 pi f.m) for every lag m, as products of one phasor an axis. */
  double[][] phasors(double[] frequency) {
    double[] cos = new double[values.length];
    double[] sin = new double[values.length];
    cos[0] = 1;
    for (int d = 0, done = 1; d < order.length; done *= shape[d++]) {
      for (int k = shape[d] - 1; k >= 0; k--) {
        double c = Math.cos(2 * Math.PI * frequency[d] * (k - order[d]));
        double s = Math.sin(2 * Math.PI * frequency[d] * (k - order[d]));
        for (int i = 0; i < done; i++) {
          double real = cos[i] * c - sin[i] * s;
          sin[k * done + i] = cos[i] * s + sin[i] * c;
          cos[k * done + i] = real;
        }
      }
    }
    return new double[][] {cos, sin};
  }

  /** R(f). */
  double at(double[] frequency) {
    double[] cos = phasors(frequency)[0];
    double sum = 0;
    for (int i = 0; i < cos.length; i++) {
      sum += values[i] * cos[i];
    }
    return sum;
  }

  /** The bottom of the valley of R in which a frequency lies, by damped Newton steps. */
  double[] descend(double[] start) {
    int n = order.length;
    double reach = 0.125 / Arrays.stream(shape).max().orElse(1);
    double[] f = start;
    double value = at(f);
    double damping = 1e-9;
    for (int round = 0; round < 100 && damping < 1e4; round++) {
      DMatrixRMaj step = new DMatrixRMaj(n, 1);
      DMatrixRMaj curvature = new DMatrixRMaj(n, n);
      derivatives(f, step, curvature);
      double scale = CommonOps_DDRM.elementMaxAbs(curvature) + Double.MIN_NORMAL;
      CommonOps_DDRM.addEquals(curvature, damping * scale, CommonOps_DDRM.identity(n));
      double length = Covariances.solve(curvature, step) ? NormOps_DDRM.normF(step) : Double.NaN;

      double[] next = f.clone();
      for (int d = 0; d < n; d++) {
        next[d] -= step.get(d) * Math.min(1, reach / length);
      }
      // After so short a step of Newton's, the error is of the order of its square.
      if (length < 1e-3 * reach && damping < 1e-4 || length < 1e-7 * reach) {
        return next;
      }
      double lower = at(next);
      if (lower < value) {
        f = next;
        value = lower;
        damping /= 10;
      } else {
        damping = Math.max(1e-4, 10 * damping);
      }
    }
    return f;
  }

  private void derivatives(double[] frequency, DMatrixRMaj slope, DMatrixRMaj curvature) {
    double[][] phasors = phasors(frequency);
    int[] index = new int[order.length];
    for (int i = 0; i < values.length; i++, Shapes.next(index, shape)) {
      for (int a = 0; a < order.length; a++) {
        double term = -values[i] * 2 * Math.PI * (index[a] - order[a]);
        slope.add(a, 0, term * phasors[1][i]);
        for (int b = 0; b < order.length; b++) {
          curvature.add(a, b, term * 2 * Math.PI * (index[b] - order[b]) * phasors[0][i]);
        }
      }
    }
  }
}
