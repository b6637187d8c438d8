package org.mdsp.iir.internal;

/** Copies between lines of 32-bit planes and the double-precision rows of a strip. */
final class Strips {
  private Strips() {}

  /** Row n of the strip is a run of samples from {@code planes[n]} at {@code offsets[n]}. */
  static void load(float[][] planes, int[] offsets, int count, double[][] strip) {
    for (int n = 0; n < strip.length; n++) {
      widen(planes[n], offsets[n], count, strip[n], 0);
    }
  }

  static void store(double[][] strip, float[][] planes, int[] offsets, int count, boolean add) {
    for (int n = 0; n < strip.length; n++) {
      double[] row = strip[n];
      float[] plane = planes[n];
      for (int i = 0; add && i < count; i++) {
        row[i] += plane[offsets[n] + i];
      }
      narrow(row, 0, count, plane, offsets[n]);
    }
  }

  static void widen(float[] from, int offset, int count, double[] to, int start) {
    for (int i = 0; i < count; i++) {
      to[start + i] = from[offset + i];
    }
  }

  static void narrow(double[] from, int start, int count, float[] to, int offset) {
    for (int i = 0; i < count; i++) {
      to[offset + i] = (float) from[start + i];
    }
  }

  /** Lane i of the strip is line i. Eight lanes at a time fill whole cache lines of the strip. */
  static void loadAcross(float[][] planes, int[] offsets, double[][] strip) {
    for (int first = 0; first < planes.length; first += 8) {
      for (int from = 0; from < strip.length; from += 64) {
        int to = Math.min(strip.length, from + 64);
        for (int i = first; i < Math.min(planes.length, first + 8); i++) {
          float[] line = planes[i];
          int offset = offsets[i];
          for (int n = from; n < to; n++) {
            strip[n][i] = line[offset + n];
          }
        }
      }
    }
  }

  static void storeAcross(double[][] strip, float[][] planes, int[] offsets, boolean add) {
    for (int first = 0; first < planes.length; first += 8) {
      for (int from = 0; from < strip.length; from += 64) {
        int to = Math.min(strip.length, from + 64);
        for (int i = first; i < Math.min(planes.length, first + 8); i++) {
          float[] line = planes[i];
          int offset = offsets[i];
          for (int n = from; add && n < to; n++) {
            strip[n][i] += line[offset + n];
          }
          for (int n = from; n < to; n++) {
            line[offset + n] = (float) strip[n][i];
          }
        }
      }
    }
  }
}
