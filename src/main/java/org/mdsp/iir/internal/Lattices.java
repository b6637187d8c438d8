package org.mdsp.iir.internal;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.StateSpace;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Shapes;

/** The structures that carry states instead of past outputs: two lattices and Roesser's model. */
final class Lattices {
  private Lattices() {}

  private static Orientation orient(Mask b, Predicate<int[]> allowed, String name, String shape) {
    Orientation found =
        b.spans(2) ? null : Orientation.find(b, m -> Arrays.stream(m.lags).allMatch(allowed));
    if (found == null) {
      throw new InputException(
          "structure=%s needs a 2-D denominator on %s; use structure=auto.", name, shape);
    }
    return found;
  }

  /** A / B as a state space. A numerator outside the quadrant is delayed into it, and back. */
  static UnaryOperator<Field> stateSpace(Mask a, Mask b) {
    Orientation orientation = orient(b, n -> n[0] >= 0 && n[1] >= 0, "state-space", "one quadrant");
    Mask turned = orientation.turn(a);
    int[] lead = {turned.lowest(0), turned.lowest(1), 0};
    Kernel delayed = turned.moved(n -> Shapes.of(Mask.AXES, d -> n[d] - lead[d]));
    StateSpace model = StateSpace.of(IirFilter.of(delayed, orientation.turn(b).toKernel()));
    Mask advance = Mask.of(Mask.kernel(new int[][] {lead}, new double[] {1}));
    double[][] system = model.system();
    return orientation.around(
        field -> {
          for (int z = 0; z < field.depth; z++) {
            propagate(system, model.horizontalStates(), field, z);
          }
          return field.through(advance);
        });
  }

  private static void propagate(double[][] system, int horizontal, Field field, int z) {
    int n = system.length - 1;
    double[][] vertical = new double[field.width][n - horizontal];
    double[] next = new double[n + 1];
    for (int y = 0; y < field.height; y++) {
      Job.current().checkCancelled();
      double[] row = field.rows[z * field.height + y];
      double[] state = new double[n + 1];
      for (int x = 0; x < row.length; x++) {
        System.arraycopy(vertical[x], 0, state, horizontal, n - horizontal);
        state[n] = row[x];
        for (int i = 0; i <= n; i++) {
          double sum = 0;
          for (int j = 0; j <= n; j++) {
            sum += system[i][j] * state[j];
          }
          next[i] = sum;
        }
        System.arraycopy(next, 0, state, 0, horizontal);
        System.arraycopy(next, horizontal, vertical[x], 0, n - horizontal);
        row[x] = next[n];
      }
    }
  }

  /**
   * 1 / B as Marzetta's lattice. With the rows laid end to end, his half-plane order becomes that
   * of one long line, so the 1-D step-down finds the coefficients. The field's margins keep the end
   * of one row from the start of the next.
   */
  static UnaryOperator<Field> marzetta(Mask b) {
    Orientation orientation =
        orient(
            b, n -> n[1] > 0 || n[1] == 0 && n[0] >= 0, "marzetta", "a non-symmetric half-plane");
    Mask mask = orientation.turn(b);
    return orientation.around(
        field -> {
          double[] k = new double[mask.highest(1) * field.width + mask.highest(0) + 1];
          for (int t = 0; t < mask.size(); t++) {
            k[mask.lags[t][1] * field.width + mask.lags[t][0]] += mask.values[t];
          }
          stepDown(k);
          int[] lags = IntStream.range(0, k.length).filter(p -> k[p] != 0).toArray();
          runLattice(lags, Arrays.stream(lags).mapToDouble(p -> k[p]).toArray(), field);
          return field;
        });
  }

  /** Replaces a polynomial by its reflection coefficients; those lost in rounding become zero. */
  private static void stepDown(double[] b) {
    for (int p = b.length - 1; p > 0; p--) {
      double k = Math.abs(b[p]) < 1e-13 ? 0 : b[p];
      b[p] = k;
      for (int i = 1, j = p - 1; i <= j && k != 0; i++, j--) {
        double low = b[i];
        b[i] = (low - k * b[j]) / (1 - k * k);
        b[j] = i == j ? b[i] : (b[j] - k * low) / (1 - k * k);
      }
    }
  }

  private static void runLattice(int[] lags, double[] k, Field field) {
    int stages = lags.length - 1;
    double[][] delays = new double[stages][];
    Arrays.setAll(delays, s -> new double[lags[s + 1] - lags[s]]);
    int[] heads = new int[stages];
    for (int r = 0; r < field.rows.length && stages > 0; r++) {
      Job.current().checkCancelled();
      for (int s = 0; s < stages && r % field.height == 0; s++) {
        Arrays.fill(delays[s], 0);
      }
      double[] row = field.rows[r];
      for (int x = 0; x < row.length; x++) {
        double forward = row[x];
        for (int s = stages - 1; s >= -1; s--) {
          double delayed = s < 0 ? 0 : delays[s][heads[s]];
          forward -= k[s + 1] * delayed;
          if (s + 1 < stages) {
            // With k(0) = 1, the lowest stage feeds the output itself back.
            delays[s + 1][heads[s + 1]] = delayed + k[s + 1] * forward;
            heads[s + 1] = heads[s + 1] + 1 == delays[s + 1].length ? 0 : heads[s + 1] + 1;
          }
        }
        row[x] = forward;
      }
    }
  }

  /**
   * 1 / B as Harris's lattice down the rows. Its reflection functions are in general rational, so
   * they act on the spectra of the rows.
   */
  static UnaryOperator<Field> harris(Mask b) {
    Orientation orientation = orient(b, n -> n[1] >= 0, "harris", "a half-plane");
    Mask mask = orientation.turn(b);
    return orientation.around(
        field -> {
          Complex[][] k = new Complex[field.width][];
          Arrays.setAll(k, x -> stepDown(mask, (double) x / field.width));
          DoubleFft fft = DoubleFft.of(field.width);
          double[][] backward = new double[field.width][2 * k[0].length];
          double[] line = new double[2 * field.width];
          for (int r = 0; r < field.rows.length; r++) {
            for (int x = 0; x < field.width; x++) {
              line[2 * x] = field.rows[r][x];
              line[2 * x + 1] = 0;
              if (r % field.height == 0) {
                Arrays.fill(backward[x], 0);
              }
            }
            fft.forward(line);
            for (int x = 0; x < field.width; x++) {
              step(k[x], backward[x], line, 2 * x);
            }
            fft.inverse(line);
            Arrays.setAll(field.rows[r], x -> line[2 * x]);
          }
          return field;
        });
  }

  /** At one horizontal frequency: the reciprocal of the first row, then K_1, K_2, ... */
  private static Complex[] stepDown(Mask mask, double fx) {
    double[] c = mask.slice(1, new double[] {fx, 0, 0});
    Complex[] b = new Complex[c.length / 2];
    Complex gain = new Complex(c[0], c[1]).reciprocal();
    Arrays.setAll(b, i -> i == 0 ? gain : new Complex(c[2 * i], c[2 * i + 1]).multiply(gain));
    for (int p = b.length - 1; p > 0; p--) {
      double rest = 1 - b[p].abs() * b[p].abs();
      if (!(rest > 0)) {
        throw new InputException(
            "structure=harris needs reflection functions below 1, and this filter's are not; use"
                + " structure=auto.");
      }
      Complex[] old = b.clone();
      for (int i = 1; i < p; i++) {
        b[i] = old[i].subtract(old[p].multiply(old[p - i].conjugate())).divide(rest);
      }
    }
    return b;
  }

  private static void step(Complex[] k, double[] g, double[] line, int at) {
    double re = line[at];
    double im = line[at + 1];
    for (int p = k.length - 1; p > 0; p--) {
      double kr = k[p].getReal();
      double ki = k[p].getImaginary();
      re -= kr * g[2 * p - 2] - ki * g[2 * p - 1];
      im -= kr * g[2 * p - 1] + ki * g[2 * p - 2];
      g[2 * p] = g[2 * p - 2] + kr * re + ki * im;
      g[2 * p + 1] = g[2 * p - 1] + kr * im - ki * re;
    }
    g[0] = re;
    g[1] = im;
    line[at] = re * k[0].getReal() - im * k[0].getImaginary();
    line[at + 1] = re * k[0].getImaginary() + im * k[0].getReal();
  }
}
