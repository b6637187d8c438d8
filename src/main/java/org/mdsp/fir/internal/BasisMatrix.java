package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Parallel;

/** A matrix A with a row for each frequency and a column for each basis function. */
public interface BasisMatrix {
  /** A a: the response to these coefficients. */
  double[] times(double[] coefficients);

  /** A' w. */
  double[] transposeTimes(double[] w);

  /** A' diag(w) A, of which the lower triangle is enough. */
  double[][] gram(double[] w);

  /** The matrix with these rows. */
  static BasisMatrix of(double[][] rows, int columns) {
    return new BasisMatrix() {
      @Override
      public double[] times(double[] coefficients) {
        return Arrays.stream(rows).mapToDouble(row -> Doubles.dot(row, coefficients)).toArray();
      }

      @Override
      public double[] transposeTimes(double[] w) {
        double[] sum = new double[columns];
        for (int p = 0; p < rows.length; p++) {
          Doubles.add(sum, w[p], rows[p]);
        }
        return sum;
      }

      @Override
      public double[][] gram(double[] w) {
        double[][] gram = new double[columns][];
        Arrays.setAll(gram, i -> new double[i + 1]);
        // A few rows of the result stay in the cache while the whole matrix passes by.
        Parallel.ranges(
            columns,
            16,
            (from, to) -> {
              for (int p = 0; p < rows.length; p++) {
                for (int i = from; i < to; i++) {
                  Doubles.add(gram[i], w[p] * rows[p][i], rows[p]);
                }
              }
            });
        return gram;
      }
    };
  }
}
