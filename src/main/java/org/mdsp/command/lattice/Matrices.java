package org.mdsp.command.lattice;

import java.util.Arrays;
import org.mdsp.io.internal.TextMatrix;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;

/** Square matrices as users type them. */
final class Matrices {
  private Matrices() {}

  /** The known name that the text spells, or null if it is meant as numbers. */
  static String name(String text, String... known) {
    return text.chars().anyMatch(Character::isDigit)
        ? null
        : Names.match(text, Arrays.asList(known), "name of a matrix");
  }

  /** The rows of a matrix; 4 or 9 numbers in one list are taken row by row. */
  static double[][] parse(String text) {
    Signal numbers = TextMatrix.parse(text, "matrix");
    float[] entries = numbers.plane(0);
    int size = entries.length == 9 ? 3 : 2;
    if (numbers.size() != size * size || numbers.planeCount() > 1) {
      throw new InputException(
          "matrix is %dx%d; give 2 rows of 2 numbers or 3 of 3, such as [1 1; 1 -1].",
          numbers.width(), numbers.height());
    }
    double[][] rows = new double[size][size];
    for (int i = 0; i < entries.length; i++) {
      // By way of its digits, 1.1 stays 1.1 and does not become 1.10000002.
      rows[i / size][i % size] = Double.parseDouble(Float.toString(entries[i]));
    }
    return rows;
  }

  /** The same, for a matrix that must be whole. */
  static int[][] parseWhole(String text) {
    double[][] rows = parse(text);
    int[][] whole = new int[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      if (!Arrays.stream(rows[r]).allMatch(v -> v == Math.rint(v) && Math.abs(v) < 1 << 24)) {
        throw new InputException(
            "matrix is %s; a periodicity matrix needs whole numbers below %d.", text, 1 << 24);
      }
      whole[r] = Arrays.stream(rows[r]).mapToInt(v -> (int) v).toArray();
    }
    return whole;
  }
}
