package org.mdsp.fourier.internal;

import java.util.concurrent.atomic.AtomicInteger;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Parallel;

/** The defining sum: every sample is added to every bin, in N^2 operations. */
final class DirectDft implements Classical.Dft {
  static final int MOST_SAMPLES = 512 * 512;

  /** The rows of bins that share one table of the factors along x. */
  private static final int BAND = 8;

  private final int[] shape;
  private final int width;
  private final int rows;
  private final double[][] alongX;
  private final double[][] acrossRows;

  DirectDft(int[] shape) {
    this.shape = shape.clone();
    width = shape[0];
    rows = (int) ComplexFft.size(shape) / width;
    alongX = Classical.roots(width);
    acrossRows = Classical.roots(rows);
  }

  @Override
  public void forward(double[] re, double[] im) {
    double[][] input = {re.clone(), im.clone()};
    AtomicInteger done = new AtomicInteger();
    Parallel.ranges(
        rows,
        BAND,
        (first, last) -> {
          double[][][] sums = sum(input, first, last);
          for (int k = first; k < last; k++) {
            System.arraycopy(sums[k - first][0], 0, re, k * width, width);
            System.arraycopy(sums[k - first][1], 0, im, k * width, width);
          }
          if (rows > BAND) {
            Job.current().progress((double) done.addAndGet(last - first) / rows);
          }
        });
  }

  private double[][][] sum(double[][] input, int first, int last) {
    double[][][] sums = new double[last - first][2][width];
    int[][] turns = new int[last - first][rows];
    for (int k = first; k < last; k++) {
      for (int row = 0; row < rows; row++) {
        turns[k - first][row] = turn(k, row);
      }
    }
    double[][] factors = new double[2][width];
    for (int x = 0; x < width; x++) {
      Job.current().checkCancelled();
      for (int k = 0, at = 0; k < width; k++, at += at + x < width ? x : x - width) {
        factors[0][k] = alongX[0][at];
        factors[1][k] = alongX[1][at];
      }
      for (int k = 0; k < sums.length; k++) {
        for (int row = 0; row < rows; row++) {
          double a = input[0][row * width + x];
          double b = input[1][row * width + x];
          double c = acrossRows[0][turns[k][row]];
          double s = acrossRows[1][turns[k][row]];
          add(sums[k][0], a * c - b * s, factors[0], -(a * s + b * c), factors[1]);
          add(sums[k][1], a * s + b * c, factors[0], a * c - b * s, factors[1]);
        }
      }
    }
    return sums;
  }

  /** The sum of k n / N over all axes but x, in parts of a turn of which there are {@code rows}. */
  private int turn(int binRow, int sampleRow) {
    long turn = 0;
    for (int d = 1, stride = 1; d < shape.length; stride *= shape[d++]) {
      turn +=
          (long) (binRow / stride % shape[d]) * (sampleRow / stride % shape[d]) * (rows / shape[d]);
    }
    return (int) (turn % rows);
  }

  private static void add(double[] sum, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }
}
