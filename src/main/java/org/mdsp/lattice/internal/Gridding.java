package org.mdsp.lattice.internal;

import java.util.Arrays;
import org.mdsp.fourier.Window;
import org.mdsp.signal.internal.Grid;

/**
 * Reads an oversampled periodic array between its samples through a Kaiser window. If the array's
 * spectrum was first divided by the window's, the values are the band-limited ones to about 1e-6.
 */
final class Gridding implements Field {
  /** How much wider than the band the array's spectrum must be. */
  static final double OVERSAMPLING = 1.5;

  static final int TAPS = 8;

  private static final double BETA = 16.5;
  private static final int PHASES = 1024;

  /** The weights of the taps for a point so many phases past the fourth. */
  private static final float[] WEIGHTS = new float[(PHASES + 2) * TAPS];

  private static final double AREA;

  static {
    Window window = Window.kaiser(BETA);
    double sum = 0;
    for (int i = 0; i < WEIGHTS.length; i++) {
      double distance = i % TAPS - (TAPS / 2 - 1) - (double) (i / TAPS) / PHASES;
      WEIGHTS[i] = (float) window.at(2 * distance / TAPS);
      sum += i < PHASES * TAPS ? WEIGHTS[i] : 0;
    }
    AREA = sum / PHASES;
  }

  private final Grid array;
  private final double[] scale;
  private final float level;

  /** The array has so many samples for one lattice step along each axis, and lacks a level. */
  Gridding(Grid array, double[] scale, float level) {
    this.array = array;
    this.scale = scale.clone();
    this.level = level;
  }

  /** The window's spectrum, at a frequency in cycles per sample of the array. */
  static double gain(double frequency) {
    double root = Math.sqrt(BETA * BETA - Math.pow(Math.PI * TAPS * frequency, 2));
    return AREA * (Math.sinh(root) / root) / (Math.sinh(BETA) / BETA);
  }

  @Override
  public void read(double[] start, double[] step, float[] to, int offset, int count) {
    float[][] weights = new float[3][TAPS];
    int width = array.width();
    if ((Math.abs(step[1]) + Math.abs(step[2])) * count < 1e-7) {
      // All points lie in one row, which is then made once.
      float[] row = new float[width + TAPS];
      addRows(start[1], start[2], 0, weights, row, width);
      System.arraycopy(row, 0, row, width, TAPS);
      for (int i = 0; i < count; i++) {
        int first = weigh(0, start[0] + i * step[0], weights[0]);
        to[offset + i] = level + dot(weights[0], row, first);
      }
      return;
    }
    float[] near = new float[TAPS];
    for (int i = 0; i < count; i++) {
      int first = weigh(0, start[0] + i * step[0], weights[0]);
      Arrays.fill(near, 0);
      addRows(start[1] + i * step[1], start[2] + i * step[2], first, weights, near, TAPS);
      to[offset + i] = level + dot(weights[0], near, 0);
    }
  }

  /** Adds so many samples of the row at n1 and n2, from a column on. */
  private void addRows(
      double n1, double n2, int column, float[][] weights, float[] sum, int count) {
    boolean flat = array.numDimensions() == 2;
    int width = array.width();
    int top = weigh(1, n1, weights[1]);
    int front = flat ? 0 : weigh(2, n2, weights[2]);
    int head = Math.min(count, width - column);
    for (int c = 0; c < (flat ? 1 : TAPS); c++) {
      float[] plane = array.plane(wrap(front + c, array.size(2)));
      for (int b = 0; b < TAPS; b++) {
        float weight = flat ? weights[1][b] : weights[1][b] * weights[2][c];
        int row = wrap(top + b, array.height()) * width;
        add(sum, 0, head, weight, plane, row + column);
        add(sum, head, count, weight, plane, row - head);
      }
    }
  }

  private static int wrap(int i, int length) {
    return i < length ? i : i - length;
  }

  private static void add(float[] sum, int from, int to, float weight, float[] plane, int offset) {
    for (int i = from; i < to; i++) {
      sum[i] += weight * plane[offset + i];
    }
  }

  private static float dot(float[] w, float[] x, int at) {
    return w[0] * x[at]
        + w[1] * x[at + 1]
        + (w[2] * x[at + 2] + w[3] * x[at + 3])
        + (w[4] * x[at + 4] + w[5] * x[at + 5] + (w[6] * x[at + 6] + w[7] * x[at + 7]));
  }

  /** Sets the weights for a lattice coordinate, and returns the index of the first tap. */
  private int weigh(int axis, double n, float[] weights) {
    double position = n * scale[axis];
    double whole = Math.floor(position);
    double phase = (position - whole) * PHASES;
    int entry = (int) phase * TAPS;
    float rest = (float) (phase - (int) phase);
    for (int t = 0; t < TAPS; t++) {
      float low = WEIGHTS[entry + t];
      weights[t] = low + rest * (WEIGHTS[entry + TAPS + t] - low);
    }
    int first = (int) whole - (TAPS / 2 - 1);
    int length = array.size(axis);
    return first >= 0 && first < length ? first : Math.floorMod(first, length);
  }
}
