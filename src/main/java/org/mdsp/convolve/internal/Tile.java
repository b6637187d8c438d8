package org.mdsp.convolve.internal;

import java.util.Arrays;
import org.mdsp.fourier.internal.ColumnFft;
import org.mdsp.fourier.internal.Transpose;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Shapes;

/**
 * One thread's space for the circular convolution of two real blocks at once. As the kernel is
 * real, the blocks can be the real and the imaginary part of one complex tile and never meet.
 *
 * <p>Transforms run down columns, so only x needs a transposition. Each plane is multiplied while
 * it is transposed and still in the cache, and the kernel's spectrum is kept that way round.
 */
final class Tile {
  /** The samples, as {@code parts[real or imaginary][plane][y][x]}. Transforms exchange rows. */
  final float[][][][] parts;

  private final int[] size;
  private final ColumnFft[] ffts;
  private final int planes;
  private final float[][] turnedRe;
  private final float[][] turnedIm;

  /** A tile of this size, with a transform for each axis that needs one and null for the others. */
  Tile(int[] size, ColumnFft[] ffts) {
    this.size = size;
    this.ffts = ffts;
    planes = (int) Shapes.count(Shapes.planes(size));
    parts = new float[2][planes][][];
    // Rows that meet in a loop come from one allocation, so that they are aligned alike.
    float[][] rows = Rows.allocate(2 * planes * size[1], size[0]);
    for (int i = 0; i < 2 * planes; i++) {
      parts[i % 2][i / 2] = Arrays.copyOfRange(rows, i * size[1], (i + 1) * size[1]);
    }
    float[][] turned = Rows.allocate(ffts[0] == null ? 0 : 2 * size[0], size[1]);
    turnedRe = Arrays.copyOfRange(turned, 0, turned.length / 2);
    turnedIm = Arrays.copyOfRange(turned, turned.length / 2, turned.length);
  }

  /**
   * The spectrum of a tile that is zero beyond so many columns, laid out as {@link #convolve} wants
   * it. Those columns need not be cleared. The tile is used up.
   */
  float[][][][] intoSpectrum(int columns) {
    acrossPlanes(true, 0, columns);
    for (int p = 0; p < planes; p++) {
      forward(p, columns);
      if (ffts[0] != null) {
        parts[0][p] = copy(turnedRe);
        parts[1][p] = copy(turnedIm);
      }
    }
    return parts;
  }

  private float[][] copy(float[][] turned) {
    float[][] rows = Rows.allocate(size[0], size[1]);
    for (int x = 0; x < size[0]; x++) {
      System.arraycopy(turned[x], 0, rows[x], 0, size[1]);
    }
    return rows;
  }

  /**
   * Convolves a tile that is zero beyond so many columns. The result is computed from one column
   * and one row on, and that column is moved to the start of the rows.
   */
  void convolve(float[][][][] spectrum, int columns, int firstColumn, int firstRow) {
    int kept = size[0] - firstColumn;
    acrossPlanes(true, 0, columns);
    for (int p = 0; p < planes; p++) {
      Job.current().checkCancelled();
      float[][] re = parts[0][p];
      float[][] im = parts[1][p];
      forward(p, columns);
      if (ffts[0] == null) {
        multiply(re, im, spectrum[0][p], spectrum[1][p], size[0]);
      } else {
        multiply(turnedRe, turnedIm, spectrum[0][p], spectrum[1][p], size[1]);
        ffts[0].backward(turnedRe, turnedIm, size[1]);
        turnBack(turnedRe, firstColumn, re);
        turnBack(turnedIm, firstColumn, im);
      }
      if (ffts[1] != null) {
        ffts[1].backward(re, im, kept);
      }
    }
    acrossPlanes(false, firstRow, kept);
  }

  private void forward(int plane, int columns) {
    if (ffts[1] != null) {
      ffts[1].forward(parts[0][plane], parts[1][plane], columns);
    }
    if (ffts[0] != null) {
      turn(parts[0][plane], columns, turnedRe);
      turn(parts[1][plane], columns, turnedIm);
      ffts[0].forward(turnedRe, turnedIm, size[1]);
    }
  }

  private void turn(float[][] rows, int columns, float[][] turned) {
    Transpose.rows(rows, turned, size[1], columns);
    for (int x = columns; x < size[0]; x++) {
      Rows.clear(turned[x], 0, size[1]);
    }
  }

  private void turnBack(float[][] turned, int first, float[][] rows) {
    Transpose.rows(Arrays.copyOfRange(turned, first, size[0]), rows, size[0] - first, size[1]);
  }

  private static void multiply(float[][] re, float[][] im, float[][] hr, float[][] hi, int lanes) {
    for (int k = 0; k < re.length; k++) {
      Rows.multiply(re[k], im[k], hr[k], hi[k], lanes);
    }
  }

  /** Transforms along z and beyond. The rows at one y are columns already, so nothing is copied. */
  private void acrossPlanes(boolean forward, int firstRow, int lanes) {
    for (int d = 2, step = 1; d < size.length; step *= size[d++]) {
      for (int first = 0; ffts[d] != null && first < planes; first++) {
        if (first / step % size[d] == 0) {
          acrossPlanes(ffts[d], first, step, forward ? 0 : 1, firstRow, lanes);
        }
      }
    }
  }

  /** Exchanging the real and the imaginary part turns the forward transform into the backward. */
  private void acrossPlanes(ColumnFft fft, int first, int step, int real, int firstRow, int lanes) {
    float[][] re = new float[fft.length()][];
    float[][] im = new float[fft.length()][];
    for (int y = firstRow; y < size[1]; y++) {
      for (int k = 0; k < re.length; k++) {
        re[k] = parts[real][first + k * step][y];
        im[k] = parts[1 - real][first + k * step][y];
      }
      fft.forward(re, im, lanes);
      for (int k = 0; k < re.length; k++) {
        parts[real][first + k * step][y] = re[k];
        parts[1 - real][first + k * step][y] = im[k];
      }
    }
  }
}
