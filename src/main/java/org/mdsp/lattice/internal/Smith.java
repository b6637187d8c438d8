package org.mdsp.lattice.internal;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The Smith normal form U N V = D of a square integer matrix: U and V are unimodular, and each
 * entry of the diagonal D divides the next. A singular matrix gets a zero there.
 */
public final class Smith {
  private final int size;

  /** The block matrix [N U; V 0], so that U and V record what is done to N's rows and columns. */
  private final BigInteger[][] work;

  /** Reduces a matrix given row by row. */
  public Smith(int[][] matrix) {
    size = matrix.length;
    work = new BigInteger[2 * size][2 * size];
    for (int r = 0; r < 2 * size; r++) {
      for (int c = 0; c < 2 * size; c++) {
        long unit = Math.abs(r - c) == size ? 1 : 0;
        work[r][c] = BigInteger.valueOf(r < size && c < size ? matrix[r][c] : unit);
      }
    }
    int d = 0;
    while (d < size && pivot(d)) {
      d += clear(d) ? 1 : 0;
    }
  }

  /**
   * The sides of the box that holds one of every class of whole vectors modulo the columns of a
   * non-singular matrix: the diagonal of its upper triangular Hermite form. The product of the last
   * m sides is the greatest common divisor of the largest minors of the last m rows.
   */
  public static int[] box(int[][] matrix) {
    int size = matrix.length;
    int[] sides = new int[size];
    BigInteger below = BigInteger.ONE;
    for (int d = size - 1; d >= 0; d--) {
      int[][] rows = new int[size][size];
      System.arraycopy(matrix, d, rows, d, size - d);
      Smith form = new Smith(rows);
      BigInteger product = BigInteger.ONE;
      for (int i = 0; i < size - d; i++) {
        product = product.multiply(form.work[i][i]);
      }
      sides[d] = product.divide(below).intValueExact();
      below = product;
    }
    return sides;
  }

  /** Moves the least entry of the rest to (d, d) and makes it positive; false if all are zero. */
  private boolean pivot(int d) {
    int row = -1;
    int column = -1;
    for (int r = d; r < size; r++) {
      for (int c = d; c < size; c++) {
        if (work[r][c].signum() != 0
            && (row < 0 || work[r][c].abs().compareTo(work[row][column].abs()) < 0)) {
          row = r;
          column = c;
        }
      }
    }
    if (row < 0) {
      return false;
    }
    BigInteger[] moved = work[row];
    work[row] = work[d];
    work[d] = moved;
    for (BigInteger[] entries : work) {
      BigInteger entry = entries[column];
      entries[column] = entries[d];
      entries[d] = entry;
    }
    if (work[d][d].signum() < 0) {
      addRow(d, d, BigInteger.valueOf(-2));
    }
    return true;
  }

  /** One round of Euclid's algorithm; true once the pivot stands alone and divides the rest. */
  private boolean clear(int d) {
    boolean alone = true;
    for (int i = d + 1; i < size; i++) {
      addRow(i, d, work[i][d].divide(work[d][d]).negate());
      BigInteger times = work[d][i].divide(work[d][d]);
      for (BigInteger[] entries : work) {
        entries[i] = entries[i].subtract(times.multiply(entries[d]));
      }
      alone &= work[i][d].signum() == 0 && work[d][i].signum() == 0;
    }
    for (int r = d + 1; alone && r < size; r++) {
      for (int c = d + 1; alone && c < size; c++) {
        if (work[r][c].mod(work[d][d]).signum() != 0) {
          addRow(d, r, BigInteger.ONE);
          alone = false;
        }
      }
    }
    return alone;
  }

  private void addRow(int to, int from, BigInteger times) {
    Arrays.setAll(work[to], c -> work[to][c].add(times.multiply(work[from][c])));
  }

  /** |det N|. */
  public double determinant() {
    double product = 1;
    for (int d = 0; d < size; d++) {
      product *= work[d][d].doubleValue();
    }
    return product;
  }

  /** One entry of D. */
  public int divisor(int d) {
    return work[d][d].intValueExact();
  }

  /** An entry of U, modulo the divisor of its row. */
  public int left(int row, int column) {
    return work[row][size + column].mod(work[row][row]).intValueExact();
  }

  /** An entry of the transpose of V, modulo the divisor of its row. */
  public int right(int row, int column) {
    return work[size + column][row].mod(work[row][row]).intValueExact();
  }
}
