package org.mdsp.iir.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.mdsp.signal.internal.Doubles;

/**
 * A box of samples in double precision, with zeros all round it. Each row is an array of its own,
 * so that loops over rows share one index, which HotSpot vectorises.
 */
public final class Field {
  public final int width;
  public final int height;
  public final int depth;

  /** Row y of plane z is {@code rows[z * height + y]}. */
  public final double[][] rows;

  /** Released fields of this shape; they belong to one thread. */
  private final Deque<Field> spare;

  private final double[][] shifted;

  /** A field of zeros. */
  public Field(int width, int height, int depth) {
    this(width, height, depth, new ArrayDeque<>(), new double[4][width]);
  }

  private Field(int width, int height, int depth, Deque<Field> spare, double[][] shifted) {
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.spare = spare;
    this.shifted = shifted;
    rows = new double[height * depth][width];
  }

  /** The width, height and depth. */
  public int[] shape() {
    return new int[] {width, height, depth};
  }

  /** A field of this shape with any contents. */
  public Field blank() {
    return spare.isEmpty() ? new Field(width, height, depth, spare, shifted) : spare.pop();
  }

  /** Hands this field back for {@link #blank} to reuse. */
  public void release() {
    spare.push(this);
  }

  /** A field with the same samples. */
  public Field copy() {
    Field copy = blank();
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(rows[r], 0, copy.rows[r], 0, width);
    }
    return copy;
  }

  /** Adds another field to this one. */
  public void add(Field other) {
    for (int r = 0; r < rows.length; r++) {
      Doubles.add(rows[r], 1, other.rows[r]);
    }
  }

  /** The convolution with a mask, as another field. */
  public Field convolve(Mask mask) {
    Field result = blank();
    for (int r = 0; r < rows.length; r++) {
      Arrays.fill(result.rows[r], 0);
      gather(mask, r, result.rows[r]);
    }
    return result;
  }

  /** The convolution with a mask; this field is released. */
  public Field through(Mask mask) {
    if (mask.size() == 1 && mask.values[0] == 1 && Mask.isZero(mask.lags[0])) {
      return this;
    }
    Field result = convolve(mask);
    release();
    return result;
  }

  /** Adds one row of the convolution with a mask to a sum, four taps to a pass. */
  void gather(Mask mask, int row, double[] sum) {
    double[][] sources = new double[4][];
    double[] weights = new double[4];
    int count = 0;
    for (int t = 0; t < mask.size(); t++) {
      int[] lag = mask.lags[t];
      int y = row % height - lag[1];
      int z = row / height - lag[2];
      if (y >= 0 && y < height && z >= 0 && z < depth && Math.abs(lag[0]) < width) {
        sources[count] = shift(rows[z * height + y], lag[0], shifted[count]);
        weights[count++] = mask.values[t];
      }
      if (count == 4) {
        add(sum, weights, sources);
        count = 0;
      }
    }
    if (count >= 2) {
      add(sum, weights[count - 1], sources[count - 1], weights[count - 2], sources[count - 2]);
    }
    if (count % 2 == 1) {
      Doubles.add(sum, weights[0], sources[0]);
    }
  }

  private static double[] shift(double[] row, int lag, double[] into) {
    if (lag == 0) {
      return row;
    }
    int kept = row.length - Math.abs(lag);
    System.arraycopy(row, Math.max(0, -lag), into, Math.max(0, lag), kept);
    Arrays.fill(into, lag > 0 ? 0 : kept, lag > 0 ? lag : row.length, 0);
    return into;
  }

  private static void add(double[] sum, double p, double[] a, double q, double[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += p * a[i] + q * b[i];
    }
  }

  private static void add(double[] sum, double[] weights, double[][] sources) {
    double[] a = sources[0];
    double[] b = sources[1];
    double[] c = sources[2];
    double[] d = sources[3];
    double p = weights[0];
    double q = weights[1];
    double r = weights[2];
    double s = weights[3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
    }
  }

  /** The samples as interleaved complex numbers, x fastest. */
  double[] toComplex() {
    double[] data = new double[2 * width * rows.length];
    for (int r = 0, i = 0; r < rows.length; r++) {
      for (int x = 0; x < width; x++, i += 2) {
        data[i] = rows[r][x];
      }
    }
    return data;
  }

  /** Takes the real parts of interleaved complex numbers. */
  void setReal(double[] data) {
    for (int r = 0, i = 0; r < rows.length; r++) {
      for (int x = 0; x < width; x++, i += 2) {
        rows[r][x] = data[i];
      }
    }
  }
}
