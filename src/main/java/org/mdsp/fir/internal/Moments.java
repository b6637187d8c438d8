package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * Sums of cos(2 pi f.n) over a set of frequencies f or over a box of positions n, averaged over a
 * symmetry. Neighbours in the set that differ only along x form a line and share most of the work.
 *
 * <p>The work is done on a table with a column for each |x| and a row for each position across x;
 * with mirror symmetry it holds one quadrant, and all sines drop out.
 */
final class Moments {
  private static final int PARTS = 4;

  private final double[][] points;
  private final int[] radii;
  private final int[] box;
  private final int[] table;
  private final int terms;
  private final int[] lineStarts;

  /** For each point, the cosines and the sines along x. */
  private final double[][][] alongX;

  /** For each place in the box, its cell in the table, and the cell that stands for its orbit. */
  private final int[] cells;

  private final int[] orbits;

  Moments(double[][] points, int[] radii, Symmetry symmetry) {
    this.points = points;
    this.radii = radii;
    int n = radii.length;
    terms = symmetry == Symmetry.POINT || symmetry == Symmetry.HEXAGONAL ? 2 : 1;
    box = Shapes.of(n, d -> 2 * radii[d] + 1);
    table = Shapes.of(n, d -> d == 0 || terms == 1 ? radii[d] + 1 : box[d]);
    cells = new int[size()];
    orbits = new int[size()];
    for (int i = 0; i < cells.length; i++) {
      int[] index = Shapes.index(i, box);
      int[] position = Shapes.of(n, d -> index[d] - radii[d]);
      cells[i] =
          Shapes.flat(
              Shapes.of(n, d -> d == 0 || terms == 1 ? Math.abs(position[d]) : index[d]), table);
      symmetry.fold(position);
      orbits[i] = place(position);
    }
    List<Integer> starts = new ArrayList<>();
    Map<Double, double[][]> known = new HashMap<>();
    alongX = new double[points.length][][];
    for (int p = 0; p < points.length; p++) {
      alongX[p] = known.computeIfAbsent(points[p][0], f -> harmonics(f, 0));
      boolean sameLine = p > 0;
      for (int d = 1; sameLine && d < n; d++) {
        sameLine = points[p][d] == points[p - 1][d];
      }
      if (!sameLine) {
        starts.add(p);
      }
    }
    starts.add(points.length);
    lineStarts = starts.stream().mapToInt(Integer::intValue).toArray();
  }

  int size() {
    return (int) Shapes.count(box);
  }

  int place(int[] n) {
    return Shapes.flat(Shapes.of(n.length, d -> n[d] + radii[d]), box);
  }

  private double[][] harmonics(double f, int axis) {
    double[][] waves = new double[2][table[axis]];
    KernelResponse.harmonics(f, radii[axis] + 1 - table[axis], waves[0], waves[1]);
    return waves;
  }

  /** For each row of the table, the cosine and the sine of the phase across x. */
  private double[][] across(double[] f) {
    double[][] all = {{1}, {0}};
    for (int d = 1; d < radii.length; d++) {
      double[][] own = harmonics(f[d], d);
      int count = all[0].length;
      double[][] next = new double[2][count * table[d]];
      for (int k = 0, r = 0; k < table[d]; k++) {
        double cos = own[0][k];
        double sin = terms == 1 ? 0 : own[1][k];
        for (int i = 0; i < count; i++, r++) {
          next[0][r] = all[0][i] * cos - all[1][i] * sin;
          next[1][r] = all[0][i] * sin + all[1][i] * cos;
        }
      }
      all = next;
    }
    return all;
  }

  private double[][][] newTable() {
    return new double[terms][(int) Shapes.count(table) / table[0]][table[0]];
  }

  /** The sign of the product of sines in cos(a + b), where a is the phase along x. */
  private int sign(int term, int place) {
    return term == 0 ? 1 : -Integer.signum(place % box[0] - radii[0]);
  }

  /** For each position in the box, the sum over the frequencies of w cos(2 pi f.n). */
  double[] of(double[] w) {
    double[][][][] parts = new double[PARTS][][][];
    Parallel.forEach(
        PARTS,
        part -> {
          parts[part] = newTable();
          for (int line = part; line + 1 < lineStarts.length; line += PARTS) {
            double[][] across = across(points[lineStarts[line]]);
            for (int term = 0; term < terms; term++) {
              double[] sum = new double[table[0]];
              for (int p = lineStarts[line]; p < lineStarts[line + 1]; p++) {
                Doubles.add(sum, w[p], alongX[p][term]);
              }
              for (int row = 0; row < across[term].length; row++) {
                Doubles.add(parts[part][term][row], across[term][row], sum);
              }
            }
          }
        });
    double[] sums = new double[cells.length];
    int[] counts = new int[cells.length];
    for (int i = 0; i < cells.length; i++) {
      counts[orbits[i]]++;
      for (double[][][] part : parts) {
        for (int term = 0; term < terms; term++) {
          sums[orbits[i]] += sign(term, i) * part[term][cells[i] / table[0]][cells[i] % table[0]];
        }
      }
    }
    double[] moments = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      moments[i] = sums[orbits[i]] / counts[orbits[i]];
    }
    return moments;
  }

  /** For each frequency, the sum over the box of h(n) cos(2 pi f.n); h has the symmetry. */
  double[] response(double[] taps) {
    double[][][] folded = newTable();
    for (int i = 0; i < cells.length; i++) {
      for (int term = 0; term < terms; term++) {
        folded[term][cells[i] / table[0]][cells[i] % table[0]] += sign(term, i) * taps[i];
      }
    }
    double[] response = new double[points.length];
    Parallel.forEach(
        PARTS,
        part -> {
          for (int line = part; line + 1 < lineStarts.length; line += PARTS) {
            double[][] across = across(points[lineStarts[line]]);
            for (int term = 0; term < terms; term++) {
              double[] sum = new double[table[0]];
              for (int row = 0; row < across[term].length; row++) {
                Doubles.add(sum, across[term][row], folded[term][row]);
              }
              for (int p = lineStarts[line]; p < lineStarts[line + 1]; p++) {
                response[p] += Doubles.dot(sum, alongX[p][term]);
              }
            }
          }
        });
    return response;
  }
}
