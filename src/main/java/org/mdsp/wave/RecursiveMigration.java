package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Migration by a recursive all-pass filter A(k, 1 / z) / A(k, z) that runs backwards in time, with
 * coefficients that depend on the wavenumber k (7.2). Having unit gain, it is stable over any
 * number of steps, and being recursive it has no wrap-round in time.
 *
 * <p>With q = c k, the phase of one step is approximated by Pade's fractions:
 *
 * <pre>
 * sqrt(w^2 - q^2) = w - sum of a q^2 w / (w^2 - b q^2),
 * a = 2 sin^2(t) / (2n + 1), b = cos^2(t), t = i pi / (2n + 1), i = 1..n.
 * </pre>
 *
 * <p>Each fraction is a second-order section with its pole at w = q cos(t). A digital section is
 * periodic in w, and so falls short by a q^2 w / 12. The a add up to 1/2, so a last, first-order
 * section advances by 1 - q^2 / 24 samples instead of 1.
 */
final class RecursiveMigration {
  private static final int STRIP = 96;

  /** The rows kept beyond the end of the shrinking record, for the filter's spread. */
  private static final int SPARE = 16;

  private final Medium medium;
  private final int order;
  private final int width;

  RecursiveMigration(Medium medium, int order) {
    this.medium = medium;
    this.order = order;
    width = medium.paddedWidth();
  }

  Grid apply(Grid source, boolean adjoint) {
    int length = FastLength.atLeast(medium.rows * 3L / 2);
    Grid[] field = Medium.transform(source, new int[] {width, length}, false);
    if (!adjoint) {
      dropEvanescent(field);
    }
    // The filter is real and even in k, so the cosine and sine parts can go through it as their
    // sum.
    float[] hartley = field[0].add(1, field[1]).plane(0);
    Arrays.fill(hartley, medium.rows * width, hartley.length, 0);
    int strips = 2 * ((width - 1) / (2 * STRIP) + 1);
    Job job = Job.current();
    Parallel.forEach(
        strips,
        s -> {
          int first = (int) ((long) s * width / strips);
          Strip strip = new Strip(first, (int) ((s + 1L) * width / strips) - first);
          strip.run(hartley, adjoint, part -> job.progress((s + part) / strips));
        });
    // The real part of the inverse of (1 + j) times the sum is that of the spectrum itself.
    System.arraycopy(hartley, 0, field[1].plane(0), 0, hartley.length);
    if (adjoint) {
      dropEvanescent(field);
    }
    return medium.restore(field, false);
  }

  /** An all-pass filter would keep for ever what cannot propagate. */
  private void dropEvanescent(Grid[] field) {
    ComplexFft fft = ComplexFft.of(field[0].shape(), new boolean[] {false, true});
    fft.forward(field[0], field[1]);
    double speed = medium.speed(0, 1);
    for (int n = 0; n < field[0].height(); n++) {
      double frequency = Math.abs(ComplexFft.frequency(n, field[0].height()));
      for (int k = 1; k < width; k++) {
        double sine = Math.abs(speed * ComplexFft.frequency(k, width)) / frequency;
        float gain = (float) Tapers.edge((0.95 - sine) / 0.05);
        field[0].plane(0)[n * width + k] *= gain;
        field[1].plane(0)[n * width + k] *= gain;
      }
    }
    fft.inverse(field[0], field[1]);
  }

  /** Some wavenumbers, side by side so that the recursion along time vectorises across them. */
  private final class Strip {
    private final int first;
    private final int lanes;

    /** A(z) = 1 + near / z + far / z^2 for each section, and 1 + last / z. */
    private final double[][] near;

    private final double[][] far;
    private final double[] last;
    private double designedFor = Double.NaN;

    /** Row t is at t + 2, between two rows of zeros on each side. */
    private double[][] in;

    private double[][] out;

    Strip(int first, int lanes) {
      this.first = first;
      this.lanes = lanes;
      near = new double[order][lanes];
      far = new double[order][lanes];
      last = new double[lanes];
      in = new double[medium.rows + 4][lanes];
      out = new double[medium.rows + 4][lanes];
    }

    void run(float[] field, boolean adjoint, DoubleConsumer progress) {
      int rows = medium.rows;
      for (int t = 0; !adjoint && t < rows; t++) {
        for (int i = 0; i < lanes; i++) {
          in[t + 2][i] = field[t * width + first + i];
        }
      }
      for (int step = 0; step < rows; step++) {
        progress.accept(step / (double) rows);
        int row = adjoint ? rows - 1 - step : step;
        if (adjoint) {
          extrapolate(row, -1);
        }
        for (int i = 0, at = row * width + first; i < lanes; i++) {
          if (adjoint) {
            in[2][i] += field[at + i];
          } else {
            field[at + i] = (float) in[2][i];
          }
        }
        if (!adjoint) {
          extrapolate(row, 1);
        }
      }
      for (int t = 0; adjoint && t < rows; t++) {
        for (int i = 0; i < lanes; i++) {
          field[t * width + first + i] = (float) in[t + 2][i];
        }
      }
    }

    /** One step; each output depends on the rows after it (sense 1) or before it (sense -1). */
    private void extrapolate(int row, int sense) {
      design(medium.speed(row, row + 1));
      int count = Math.min(medium.rows, medium.rows - row + SPARE);
      for (int t = count + 2; t < count + 4; t++) {
        Arrays.fill(in[t], 0);
        Arrays.fill(out[t], 0);
      }
      for (int section = 0; section <= order; section++) {
        int s = sense > 0 ? section : order - section;
        for (int n = 0, t = sense > 0 ? count + 1 : 2; n < count; n++, t -= sense) {
          if (s < order) {
            int older = t + 2 * sense;
            second(
                far[s],
                near[s],
                in[t],
                in[t + sense],
                in[older],
                out[t],
                out[t + sense],
                out[older]);
          } else {
            first(last, in[t], in[t + sense], out[t], out[t + sense]);
          }
        }
        double[][] result = out;
        out = in;
        in = result;
      }
    }

    private void design(double speed) {
      if (Math.abs(speed / designedFor - 1) < 1e-9) {
        return;
      }
      designedFor = speed;
      for (int s = 0; s < order; s++) {
        double cos = Math.cos((s + 1) * Math.PI / (2 * order + 1));
        double a = 2 * (1 - cos * cos) / (2 * order + 1);
        for (int i = 0; i < lanes; i++) {
          double q =
              2 * Math.PI * Math.min(0.5, Math.abs(speed * ComplexFft.frequency(first + i, width)));
          double damping = a * q * q / 4;
          near[s][i] = -2 * Math.cos(q * cos) / (1 + damping);
          far[s][i] = (1 - damping) / (1 + damping);
          last[i] = q * q / (48 - q * q);
        }
      }
    }
  }

  private static void second(
      double[] far,
      double[] near,
      double[] x0,
      double[] x1,
      double[] x2,
      double[] y0,
      double[] y1,
      double[] y2) {
    for (int i = 0; i < y0.length; i++) {
      y0[i] = far[i] * (x0[i] - y2[i]) + near[i] * (x1[i] - y1[i]) + x2[i];
    }
  }

  private static void first(double[] pole, double[] x0, double[] x1, double[] y0, double[] y1) {
    for (int i = 0; i < y0.length; i++) {
      y0[i] = pole[i] * (x0[i] - y1[i]) + x1[i];
    }
  }
}
