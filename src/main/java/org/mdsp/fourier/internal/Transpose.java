package org.mdsp.fourier.internal;

/**
 * Transposition, which HotSpot cannot vectorise. Eight rows go at once, so that the scattered side
 * is touched in runs of neighbouring samples.
 */
public final class Transpose {
  private Transpose() {}

  /** {@code to[c][r] = from[r][c]} for the first {@code rows} rows and {@code columns} columns. */
  public static void rows(float[][] from, float[][] to, int rows, int columns) {
    int r = 0;
    for (; r + 8 <= rows; r += 8) {
      eightRows(from, r, to, columns);
    }
    for (; r < rows; r++) {
      float[] row = from[r];
      for (int c = 0; c < columns; c++) {
        to[c][r] = row[c];
      }
    }
  }

  private static void eightRows(float[][] from, int r, float[][] to, int columns) {
    float[] r0 = from[r];
    float[] r1 = from[r + 1];
    float[] r2 = from[r + 2];
    float[] r3 = from[r + 3];
    float[] r4 = from[r + 4];
    float[] r5 = from[r + 5];
    float[] r6 = from[r + 6];
    float[] r7 = from[r + 7];
    for (int c = 0; c < columns; c++) {
      float[] out = to[c];
      out[r] = r0[c];
      out[r + 1] = r1[c];
      out[r + 2] = r2[c];
      out[r + 3] = r3[c];
      out[r + 4] = r4[c];
      out[r + 5] = r5[c];
      out[r + 6] = r6[c];
      out[r + 7] = r7[c];
    }
  }

  /**
   * {@code rows[k][lane + i] = plane[start + i * stride + k]} for k below length and i below count.
   */
  static void gather(
      float[] plane, int start, int stride, float[][] rows, int length, int lane, int count) {
    int k = 0;
    for (; k + 8 <= length; k += 8) {
      gatherEight(plane, start + k, stride, rows, k, lane, lane + count);
    }
    for (; k < length; k++) {
      float[] row = rows[k];
      for (int i = 0; i < count; i++) {
        row[lane + i] = plane[start + i * stride + k];
      }
    }
  }

  private static void gatherEight(
      float[] plane, int start, int stride, float[][] rows, int k, int from, int to) {
    float[] r0 = rows[k];
    float[] r1 = rows[k + 1];
    float[] r2 = rows[k + 2];
    float[] r3 = rows[k + 3];
    float[] r4 = rows[k + 4];
    float[] r5 = rows[k + 5];
    float[] r6 = rows[k + 6];
    float[] r7 = rows[k + 7];
    for (int i = from, at = start; i < to; i++, at += stride) {
      r0[i] = plane[at];
      r1[i] = plane[at + 1];
      r2[i] = plane[at + 2];
      r3[i] = plane[at + 3];
      r4[i] = plane[at + 4];
      r5[i] = plane[at + 5];
      r6[i] = plane[at + 6];
      r7[i] = plane[at + 7];
    }
  }

  /** The reverse of {@link #gather}. */
  static void scatter(
      float[] plane, int start, int stride, float[][] rows, int length, int lane, int count) {
    int k = 0;
    for (; k + 8 <= length; k += 8) {
      scatterEight(plane, start + k, stride, rows, k, lane, lane + count);
    }
    for (; k < length; k++) {
      float[] row = rows[k];
      for (int i = 0; i < count; i++) {
        plane[start + i * stride + k] = row[lane + i];
      }
    }
  }

  private static void scatterEight(
      float[] plane, int start, int stride, float[][] rows, int k, int from, int to) {
    float[] r0 = rows[k];
    float[] r1 = rows[k + 1];
    float[] r2 = rows[k + 2];
    float[] r3 = rows[k + 3];
    float[] r4 = rows[k + 4];
    float[] r5 = rows[k + 5];
    float[] r6 = rows[k + 6];
    float[] r7 = rows[k + 7];
    for (int i = from, at = start; i < to; i++, at += stride) {
      plane[at] = r0[i];
      plane[at + 1] = r1[i];
      plane[at + 2] = r2[i];
      plane[at + 3] = r3[i];
      plane[at + 4] = r4[i];
      plane[at + 5] = r5[i];
      plane[at + 6] = r6[i];
      plane[at + 7] = r7[i];
    }
  }
}
