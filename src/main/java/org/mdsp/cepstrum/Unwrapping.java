package org.mdsp.cepstrum;

import java.util.Arrays;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;

/**
 * The complex logarithm of a real array's transform, with its phase made continuous: first along fy
 * = 0, then along each column. Between two frequencies the phase is taken to change by its
 * principal value only when a bound on the curvature proves that the transform cannot pass round
 * zero there; otherwise the interval is halved.
 */
final class Unwrapping {
  /** A transform below this share of the sum of |x| counts as zero. */
  private static final double ZERO = 1e-10;

  private static final int DEEPEST = 40;

  /** The sign of the array's sum, and the delays along x and y whose linear phase was removed. */
  final int sign;

  final int[] delay = new int[2];

  private final double zero;

  /** Replaces an array that fills so many columns and rows by its logarithm. */
  Unwrapping(Periodic array, int columns, int rows) {
    int w = array.width;
    int h = array.height;
    zero = ZERO * Doubles.absoluteSum(array.data);
    double[] sums = new double[2 * columns];
    double[][] transformed = new double[rows][];
    DoubleFft across = DoubleFft.of(w);
    for (int y = 0; y < rows; y++) {
      transformed[y] = Arrays.copyOfRange(array.data, 2 * y * w, 2 * (y + 1) * w);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += transformed[y][i];
      }
      across.forward(transformed[y]);
    }
    Line base = new Line(sums, across, w, Double.NaN);
    sign = base.values[0] < 0 ? -1 : 1;
    delay[0] = base.delay();
    DoubleFft down = DoubleFft.of(h);
    delay[1] = column(transformed, 0, down, array).delay();
    Parallel.forEach(
        w / 2 + 1,
        k -> {
          Line line = column(transformed, k, down, array);
          if (line.delay() != delay[1]) {
            throw zeroAt("fx = " + Names.rounded(k / (double) w, 3) + " or below");
          }
          for (int m = 0; m < h; m++) {
            double linear = 2 * Math.PI * (delay[0] * k / (double) w + delay[1] * m / (double) h);
            double phase = base.phase[k] + line.phase[m] + linear;
            double log = Math.log(Math.hypot(line.values[2 * m], line.values[2 * m + 1]));
            array.set(-k, -m, log, -phase);
            array.set(k, m, log, phase);
          }
        });
  }

  private Line column(double[][] rows, int k, DoubleFft down, Periodic array) {
    double[] samples = new double[2 * rows.length];
    Arrays.setAll(samples, i -> rows[i / 2][2 * k + i % 2]);
    return new Line(samples, down, array.height, k / (double) array.width);
  }

  private static InputException zeroAt(String place) {
    return new InputException(
        "The complex cepstrum does not exist, because the spectrum has a zero (at %s cycles per"
            + " pixel), as most photographs do; use kind=real, or move the zeros by exponential"
            + " weighting, such as weight=0.9.",
        place);
  }

  /** The transform of one complex sequence, and its phase from zero frequency once round. */
  private final class Line {
    private final double[] values;
    private final double[] phase;
    private final double[] samples;
    private final double fx;
    private final double centre;
    private final double curvature;

    /** A column at this frequency fx, or for NaN the line along it. */
    Line(double[] samples, DoubleFft fft, int n, double fx) {
      this.samples = samples;
      this.fx = fx;
      double[] moments = new double[3];
      for (int i = 0; i < samples.length / 2; i++) {
        double size = Math.hypot(samples[2 * i], samples[2 * i + 1]);
        moments[0] += size;
        moments[1] += size * i;
        moments[2] += size * i * i;
      }
      // About the centroid, the bound on the second derivative is least.
      centre = moments[0] > 0 ? moments[1] / moments[0] : 0;
      curvature = Math.max(0, moments[2] - centre * moments[1]);
      values = Arrays.copyOf(samples, 2 * n);
      fft.forward(values);
      phase = new double[n + 1];
      double step = 2 * Math.PI / n;
      double[] last = turned(values[0], values[1], 0);
      for (int k = 1; k <= n; k++) {
        double[] next = turned(values[2 * (k % n)], values[2 * (k % n) + 1], k * step);
        phase[k] = phase[k - 1] + change((k - 1) * step, last, k * step, next, 0) - centre * step;
        last = next;
      }
    }

    int delay() {
      return (int) -Math.round(phase[phase.length - 1] / (2 * Math.PI));
    }

    /** A value of the transform, referred to the centroid. */
    private double[] turned(double re, double im, double omega) {
      if (re * re + im * im <= zero * zero) {
        throw zeroAt(place(omega));
      }
      double cos = Math.cos(centre * omega);
      double sin = Math.sin(centre * omega);
      return new double[] {re * cos - im * sin, re * sin + im * cos};
    }

    private String place(double omega) {
      String f = Names.rounded(Math.IEEEremainder(omega / (2 * Math.PI), 1), 3);
      return Double.isNaN(fx)
          ? "fx = " + f + ", fy = 0"
          : "fx = " + Names.rounded(fx, 3) + ", fy = " + f;
    }

    /** The change of phase from a to b. A curve strays from its chord by at most c h^2 / 8. */
    private double change(double from, double[] a, double to, double[] b, int depth) {
      double dx = b[0] - a[0];
      double dy = b[1] - a[1];
      double along = -(a[0] * dx + a[1] * dy) / (dx * dx + dy * dy + Double.MIN_NORMAL);
      double t = Math.max(0, Math.min(1, along));
      if (Math.hypot(a[0] + t * dx, a[1] + t * dy)
          > zero + curvature * (to - from) * (to - from) / 8) {
        return Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
      }
      double middle = (from + to) / 2;
      if (depth == DEEPEST) {
        throw zeroAt(place(middle));
      }
      double[] m = at(middle);
      return change(from, a, middle, m, depth + 1) + change(middle, m, to, b, depth + 1);
    }

    /** Horner's rule. */
    private double[] at(double omega) {
      double cos = Math.cos(omega);
      double sin = -Math.sin(omega);
      double re = 0;
      double im = 0;
      for (int i = samples.length - 2; i >= 0; i -= 2) {
        double next = re * cos - im * sin + samples[i];
        im = re * sin + im * cos + samples[i + 1];
        re = next;
      }
      return turned(re, im, omega);
    }
  }
}
