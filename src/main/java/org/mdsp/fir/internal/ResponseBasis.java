package org.mdsp.fir.internal;

/** Real functions of frequency whose weighted sum is a zero-phase response, on any lattice. */
public interface ResponseBasis {
  /** The number of functions. */
  int size();

  /** Every function at one frequency. */
  double[] values(double[] f);

  /** The functions at many frequencies. A basis that knows its own structure can be faster. */
  default BasisMatrix at(double[][] points) {
    double[][] rows = new double[points.length][];
    for (int p = 0; p < rows.length; p++) {
      rows[p] = values(points[p]);
    }
    return BasisMatrix.of(rows, size());
  }
}
