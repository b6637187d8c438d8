package org.mdsp.wave;

import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Stolt's migration: the image's spectrum at vertical frequency v is the section's at w = sqrt(v^2
 * + c^2 k^2), times v / w.
 *
 * <p>The spectrum is interpolated about the middle of the record, which is padded to twice its
 * length, so that the interpolator meets only delays that it passes.
 */
final class Stolt {
  private final Medium medium;
  private final int width;
  private final int length;
  private final int middle;

  Stolt(Medium medium) {
    this.medium = medium;
    width = medium.paddedWidth();
    length = FastLength.atLeast(2L * medium.rows + 2 * Tapers.REACH);
    middle = medium.rows / 2;
  }

  Grid apply(Grid source, boolean adjoint) {
    Grid[] spectrum = Medium.transform(source, new int[] {width, length}, true);
    double speed = medium.speed(0, medium.rows);
    Job job = Job.current();
    Parallel.ranges(
        width,
        16,
        (from, to) -> {
          job.progress(from / (double) width);
          for (int k = from; k < to; k++) {
            double lateral = speed * ComplexFft.frequency(k, width) * length;
            map(spectrum[0].plane(0), spectrum[1].plane(0), k, lateral, adjoint);
          }
        });
    return medium.restore(spectrum, true);
  }

  /** Maps one column in place; frequencies are in bins. */
  private void map(float[] re, float[] im, int column, double lateral, boolean adjoint) {
    double[][] from = new double[2][length];
    double[][] to = new double[2][length];
    for (int n = 0; n < length; n++) {
      from[0][n] = re[n * width + column];
      from[1][n] = im[n * width + column];
    }
    advance(from, adjoint ? 0 : middle);
    for (int v = 0; 2 * v <= length; v++) {
      double w = Math.sqrt((double) v * v + lateral * lateral);
      // The bins of negative frequency are left empty, so the others count twice.
      double weight = (v == 0 || 2 * v == length ? 1 : 2) * (w == 0 ? 1 : v / w);
      if (2 * w <= length) {
        interpolate(from, to, v, w, weight, adjoint);
      }
    }
    advance(to, adjoint ? -middle : 0);
    for (int n = 0; n < length; n++) {
      re[n * width + column] = (float) to[0][n];
      im[n * width + column] = (float) to[1][n];
    }
  }

  private void interpolate(
      double[][] from, double[][] to, int v, double w, double weight, boolean adjoint) {
    double cos = weight * Phasors.cos(w * middle / length);
    double sin = weight * Phasors.sin(w * middle / length);
    double re = adjoint ? from[0][v] * cos - from[1][v] * sin : 0;
    double im = adjoint ? from[0][v] * sin + from[1][v] * cos : 0;
    for (int n = (int) w - Tapers.REACH + 1; n <= (int) w + Tapers.REACH; n++) {
      double tap = Tapers.sinc(n - w);
      int at = n < 0 ? n + length : n;
      if (adjoint) {
        to[0][at] += tap * re;
        to[1][at] += tap * im;
      } else {
        re += tap * from[0][at];
        im += tap * from[1][at];
      }
    }
    if (!adjoint) {
      to[0][v] = re * cos + im * sin;
      to[1][v] = im * cos - re * sin;
    }
  }

  /** Moves the trace of a spectrum up by so many rows. */
  private void advance(double[][] spectrum, int rows) {
    for (int n = 0; rows != 0 && n < length; n++) {
      double cos = Phasors.cos((double) n * rows / length);
      double sin = Phasors.sin((double) n * rows / length);
      double re = spectrum[0][n];
      spectrum[0][n] = re * cos - spectrum[1][n] * sin;
      spectrum[1][n] = re * sin + spectrum[1][n] * cos;
    }
  }
}
