package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/** The Parks-McClellan algorithm: the minimax 1-D filter, by Remez's multiple exchange. */
public final class Remez {
  private static final int ROUNDS = 40;

  private Remez() {}

  /** The coefficients of a 1-D basis, for samples in ascending order of frequency. */
  public static double[] solve(TapBasis basis, Samples samples) {
    double[][] points = samples.points();
    double[] desired = samples.desired();
    double[] weights = samples.weights();
    BasisMatrix matrix = basis.at(points);
    int n = basis.size();
    // The error of a least-squares fit alternates often enough, and near the right places.
    double[] squared = Arrays.stream(weights).map(w -> w * w).toArray();
    double[] a = LeastPower.squares(matrix, desired, squared, new Equalities());
    double level = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Job.current().checkCancelled();
      double[] error = matrix.times(a);
      Arrays.setAll(error, i -> weights[i] * (error[i] - desired[i]));
      if (Arrays.stream(error).allMatch(e -> Math.abs(e) < 1e-9)) {
        return a;
      }
      List<Integer> extremes = alternation(error, n + 1);
      double peak = Doubles.peak(error);
      if (peak <= level * (1 + 1e-6)) {
        return a;
      } else if (extremes.size() <= n) {
        break;
      }
      DMatrixRMaj system = new DMatrixRMaj(n + 1, n + 1);
      DMatrixRMaj right = new DMatrixRMaj(n + 1, 1);
      for (int i = 0; i <= n; i++) {
        int at = extremes.get(i);
        System.arraycopy(basis.values(points[at]), 0, system.data, i * (n + 1), n);
        system.set(i, n, (i % 2 == 0 ? 1 : -1) / weights[at]);
        right.data[i] = desired[at];
      }
      DMatrixRMaj solution = new DMatrixRMaj(n + 1, 1);
      if (!CommonOps_DDRM.solve(system, right, solution)) {
        break;
      }
      a = Arrays.copyOf(solution.data, n);
      level = Math.abs(solution.data[n]);
    }
    // Rounding has swamped the alternation; the linear program has the same optimum.
    return Minimax.solve(basis, samples, new Equalities());
  }

  /** The peak of each run of one sign, thinned to so many without breaking the alternation. */
  private static List<Integer> alternation(double[] error, int count) {
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < error.length; i++) {
      int last = peaks.size() - 1;
      if (last < 0 || error[i] > 0 != error[peaks.get(last)] > 0) {
        peaks.add(i);
      } else if (Math.abs(error[i]) > Math.abs(error[peaks.get(last)])) {
        peaks.set(last, i);
      }
    }
    while (peaks.size() > count) {
      double[] heights = peaks.stream().mapToDouble(i -> Math.abs(error[i])).toArray();
      int last = heights.length - 1;
      int lowest = heights[0] < heights[last] ? 0 : last;
      for (int k = 1; k < last && heights.length > count + 1; k++) {
        lowest = heights[k] < heights[lowest] ? k : lowest;
      }
      peaks.remove(lowest);
      if (lowest > 0 && lowest < last) {
        peaks.remove(heights[lowest - 1] < heights[lowest + 1] ? lowest - 1 : lowest);
      }
    }
    return peaks;
  }
}
