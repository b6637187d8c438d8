package org.mdsp.tomo.internal;

/**
 * Mitchell and Netravali's cubic, by which filtered views are interpolated. It keeps more detail
 * than a straight line, and unlike sharper cubics does not amplify the detector's aliasing.
 */
final class Cubic {
  private Cubic() {}

  /** The weight of a bin at this distance, which is at most two. */
  static double weight(double offset) {
    double d = Math.abs(offset);
    return (d < 1 ? (21 * d - 36) * d * d + 16 : ((36 - 7 * d) * d - 60) * d + 32) / 18;
  }

  /** From each bin of a view to the next, the four coefficients of the curve, constant first. */
  static float[] pieces(float[] views, int offset, int bins) {
    float[] pieces = new float[4 * bins];
    for (int bin = 1; bin < bins - 2; bin++) {
      float a = views[offset + bin - 1];
      float b = views[offset + bin];
      float c = views[offset + bin + 1];
      float d = views[offset + bin + 2];
      pieces[4 * bin] = (a + 16 * b + c) * (1 / 18f);
      pieces[4 * bin + 1] = (c - a) * 0.5f;
      pieces[4 * bin + 2] = (15 * a - 36 * b + 27 * c - 6 * d) * (1 / 18f);
      pieces[4 * bin + 3] = (7 * (d - a) + 21 * (b - c)) * (1 / 18f);
    }
    return pieces;
  }

  /** Fills a range with the curve at even steps. The position is kept in 32.32 fixed point. */
  static void sample(float[] pieces, double first, double step, float[] out, int from, int to) {
    long position = (long) (first * 0x1p32);
    long stride = (long) (step * 0x1p32);
    for (int i = from; i < to; i++, position += stride) {
      int at = 4 * (int) (position >> 32);
      float t = ((int) position >>> 8) * 0x1p-24f;
      out[i] = pieces[at] + t * (pieces[at + 1] + t * (pieces[at + 2] + t * pieces[at + 3]));
    }
  }
}
