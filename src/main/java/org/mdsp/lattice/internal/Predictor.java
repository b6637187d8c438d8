package org.mdsp.lattice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Continues lines beyond their ends by linear prediction, with one Burg model for all of them. A
 * band-limited line stays band-limited, where mirroring would put a kink at the edge. It is the
 * steps between samples that are predicted, so a flat background stays exactly flat.
 */
final class Predictor {
  private static final int ORDER = 16;

  /** The fit stops when its error falls to this part of the power. */
  private static final double FLOOR = 1e-7;

  /** A continuation may at first swing this many times as far as any line near its end. */
  private static final double SWING = 1.5;

  private static final int NEAR = 6;

  /** The weights of the latest samples, for each order from zero. */
  private final List<double[]> weights = new ArrayList<>();

  private final double limit;

  /** Fits the model to the ends of lines, which all have one length. */
  Predictor(float[][] ends) {
    int length = ends[0].length - 1;
    float[][] forward = new float[ends.length][];
    float[][] backward = new float[ends.length][];
    double range = 0;
    for (int s = 0; s < ends.length; s++) {
      for (int i = Math.max(0, length - NEAR); i < length; i++) {
        range = Math.max(range, Math.abs(ends[s][i] - ends[s][length]));
      }
      forward[s] = differences(ends[s]);
      backward[s] = forward[s].clone();
    }
    limit = SWING * range;
    weights.add(new double[0]);
    double error = 1;
    for (int m = 1; m <= Math.min(ORDER, 3 * length / 4) && error > FLOOR; m++) {
      double k = reflect(forward, backward, m);
      double[] last = weights.get(m - 1);
      double[] next = Arrays.copyOf(last, m);
      for (int i = 0; i < m - 1; i++) {
        next[i] -= k * last[m - 2 - i];
      }
      next[m - 1] = k;
      weights.add(next);
      error *= 1 - k * k;
    }
  }

  /** Finds the reflection coefficient of order m, and takes it out of both errors. */
  private static double reflect(float[][] forward, float[][] backward, int m) {
    double cross = 0;
    double power = 0;
    for (int s = 0; s < forward.length; s++) {
      for (int i = m; i < forward[s].length; i++) {
        double f = forward[s][i];
        double b = backward[s][i - m];
        cross += f * b;
        power += f * f + b * b;
      }
    }
    double k = power > 0 ? 2 * cross / power : 0;
    for (int s = 0; s < forward.length; s++) {
      for (int i = m; i < forward[s].length; i++) {
        double f = forward[s][i];
        double b = backward[s][i - m];
        forward[s][i] = (float) (f - k * b);
        backward[s][i - m] = (float) (b - k * f);
      }
    }
    return k;
  }

  private static float[] differences(float[] end) {
    float[] steps = new float[end.length - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = end[i + 1] - end[i];
    }
    return steps;
  }

  /** So many samples that follow the last of {@code end}. */
  double[] follow(float[] end, int count) {
    int known = end.length - 1;
    double[] steps = new double[known + count];
    for (int i = 0; i < known; i++) {
      steps[i] = end[i + 1] - end[i];
    }
    // A line unlike the others, such as one with a hot pixel, gets a more cautious model.
    int order = weights.size() - 1;
    while (!predict(steps, known, weights.get(order), limit) && order > 0) {
      order /= 2;
    }
    double[] following = new double[count];
    double value = end[known];
    for (int i = 0; i < count; i++) {
      value += steps[known + i];
      following[i] = value;
    }
    return following;
  }

  /** False if the line strays beyond a limit, which widens so that a slope can go on. */
  private static boolean predict(double[] steps, int from, double[] w, double limit) {
    double strayed = 0;
    for (int i = from; i < steps.length; i++) {
      double sum = 0;
      for (int m = w.length - 1; m >= 0; m--) {
        sum += w[m] * steps[i - 1 - m];
      }
      steps[i] = sum;
      strayed += sum;
      if (Math.abs(strayed) > limit * (1 + (i - from) / (double) NEAR)) {
        return false;
      }
    }
    return true;
  }
}
