package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.List;

/** Linear equations C a = c that the coefficients of a design must satisfy exactly. */
public final class Equalities {
  final List<double[]> rows = new ArrayList<>();
  final List<Double> values = new ArrayList<>();

  /** Adds the equation row . a = value. */
  public Equalities add(double[] row, double value) {
    rows.add(row);
    values.add(value);
    return this;
  }
}
