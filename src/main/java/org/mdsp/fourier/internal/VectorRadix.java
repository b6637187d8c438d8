package org.mdsp.fourier.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mdsp.signal.internal.Parallel;

/**
 * The vector-radix FFT, by decimation in time, in any number of dimensions. A stage joins p1 x p2 x
 * ... smaller transforms at once, where each p is a prime factor of its axis, so a sample meets one
 * twiddle factor in a stage and not one for each axis. For powers of two it is radix 2 x 2.
 */
final class VectorRadix implements Classical.Dft {
  /** A butterfly with a longer side than this is left to an FFT. */
  private static final int LONGEST_SUM = 13;

  private final int[] shape;
  private final int[] strides;
  private final double[][][] roots;
  private final List<int[]> radices = new ArrayList<>();
  private final int[] reversed;

  VectorRadix(int[] shape) {
    this.shape = shape.clone();
    strides = new int[shape.length];
    roots = new double[shape.length][][];
    for (int d = 0; d < shape.length; d++) {
      strides[d] = d == 0 ? 1 : strides[d - 1] * shape[d - 1];
      roots[d] = Classical.roots(shape[d]);
    }
    int[] rest = shape.clone();
    while (ComplexFft.size(rest) > 1) {
      int[] radix = Arrays.stream(rest).map(Classical::leastFactor).toArray();
      radices.add(radix);
      Arrays.setAll(rest, d -> rest[d] / radix[d]);
    }
    int[][] offsets = new int[shape.length][];
    Arrays.setAll(offsets, d -> IntStream.range(0, shape[d]).map(i -> reverse(d, i)).toArray());
    reversed = Classical.sums(offsets);
  }

  /** The offset of the sample that starts at index i: the one with i's digits in reverse. */
  private int reverse(int axis, int i) {
    int digits = i;
    int result = 0;
    for (int[] radix : radices) {
      result = result * radix[axis] + digits % radix[axis];
      digits /= radix[axis];
    }
    return result * strides[axis];
  }

  @Override
  public void forward(double[] re, double[] im) {
    for (double[] part : new double[][] {re, im}) {
      double[] natural = part.clone();
      Arrays.setAll(part, i -> natural[reversed[i]]);
    }
    int[] joined = new int[shape.length];
    Arrays.fill(joined, 1);
    for (int[] radix : radices) {
      Stage stage = new Stage(radix, joined.clone());
      Parallel.ranges(
          re.length / stage.legs.length,
          Math.max(1, (1 << 15) / stage.legs.length),
          (from, to) -> stage.run(re, im, from, to));
      Arrays.setAll(joined, d -> joined[d] * radix[d]);
    }
  }

  /** Makes transforms of size {@code radix x joined} from those of size {@code joined}. */
  private final class Stage {
    private final int[] radix;
    private final int[] joined;
    private final int[] legs;
    private final DoubleFft large;

    Stage(int[] radix, int[] joined) {
      this.radix = radix;
      this.joined = joined;
      int[][] offsets = new int[shape.length][];
      Arrays.setAll(
          offsets,
          d -> IntStream.range(0, radix[d]).map(i -> i * joined[d] * strides[d]).toArray());
      legs = Classical.sums(offsets);
      large = Arrays.stream(radix).anyMatch(p -> p > LONGEST_SUM) ? DoubleFft.of(radix) : null;
    }

    void run(double[] re, double[] im, int from, int to) {
      double[] values = new double[2 * legs.length];
      double[] spare = new double[2 * LONGEST_SUM];
      for (int butterfly = from; butterfly < to; butterfly++) {
        int base = twiddles(butterfly, values);
        for (int i = 0; i < legs.length; i++) {
          multiply(values, i, re[base + legs[i]], im[base + legs[i]], i);
        }
        if (large != null) {
          large.forward(values);
        }
        for (int d = 0, step = 1; large == null && d < radix.length; step *= radix[d++]) {
          for (int outer = 0; radix[d] > 1 && outer < legs.length; outer += step * radix[d]) {
            for (int first = outer; first < outer + step; first++) {
              sum(values, 2 * first, 2 * step, d, spare);
            }
          }
        }
        for (int i = 0; i < legs.length; i++) {
          re[base + legs[i]] = values[2 * i];
          im[base + legs[i]] = values[2 * i + 1];
        }
      }
    }

    /** Writes the twiddle factor of each leg, and returns the offset of the first leg. */
    private int twiddles(int butterfly, double[] factors) {
      int rest = butterfly;
      int base = 0;
      factors[0] = 1;
      factors[1] = 0;
      for (int d = 0, made = 1; d < radix.length; made *= radix[d++]) {
        int count = shape[d] / radix[d];
        int index = rest % count;
        int k = index % joined[d];
        rest /= count;
        base += ((index - k) * radix[d] + k) * strides[d];
        for (int leg = 1, turn = k * (count / joined[d]); leg < radix[d]; leg++) {
          for (int i = 0; i < made; i++) {
            multiply(factors, i, roots[d][0][leg * turn], roots[d][1][leg * turn], leg * made + i);
          }
        }
      }
      return base;
    }

    /** The DFT along one side of the butterfly; for two points it needs no multiplication. */
    private void sum(double[] values, int first, int step, int axis, double[] spare) {
      int p = radix[axis];
      if (p == 2) {
        for (int i = first; i < first + 2; i++) {
          double other = values[i + step];
          values[i + step] = values[i] - other;
          values[i] += other;
        }
        return;
      }
      int turn = shape[axis] / p;
      Arrays.fill(spare, 0, 2 * p, 0);
      for (int n = 0; n < p; n++) {
        double a = values[first + n * step];
        double b = values[first + n * step + 1];
        for (int k = 0, at = 0; k < p; k++, at += at + n < p ? n : n - p) {
          spare[2 * k] += a * roots[axis][0][at * turn] - b * roots[axis][1][at * turn];
          spare[2 * k + 1] += a * roots[axis][1][at * turn] + b * roots[axis][0][at * turn];
        }
      }
      for (int k = 0; k < p; k++) {
        values[first + k * step] = spare[2 * k];
        values[first + k * step + 1] = spare[2 * k + 1];
      }
    }
  }

  private static void multiply(double[] values, int from, double c, double s, int to) {
    double a = values[2 * from];
    double b = values[2 * from + 1];
    values[2 * to] = a * c - b * s;
    values[2 * to + 1] = a * s + b * c;
  }
}
