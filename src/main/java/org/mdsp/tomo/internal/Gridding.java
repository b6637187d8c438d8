package org.mdsp.tomo.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.mdsp.fourier.Window;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.RampWindow;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.internal.Quadrature.View;

/**
 * Radon's formula summed in the frequency domain: each polar sample, weighted by the ramp, is
 * spread over the grid by a Kaiser window, whose transform is divided out afterwards.
 */
public final class Gridding extends FourierMethod {
  private static final int WIDTH = 6;
  private static final int FINE = 2048;
  private static final int BATCH = 32;

  /** The window at {@code FINE} points a cell; this beta suits its width on a twofold grid. */
  private static final double[] KERNEL = Window.kaiser(13.9).symmetric(WIDTH * FINE + 1);

  private final Quadrature quadrature;
  private final double[] ramp;
  private final Slices slices;

  /** For a square slice of this size. */
  public Gridding(Scan scan, int size, RampWindow window) {
    super(scan, size);
    quadrature = new Quadrature(scan);
    // Cutting the ramp off at Nyquist would ring. It fades as back-projection's interpolation does.
    ramp = Arrays.copyOf(Ramp.response(side, window), side * 7 / 8);
    for (int k = 0; k < ramp.length; k++) {
      ramp[k] *= transform(Cubic::weight, 2, k / (double) side);
    }
    slices = new Slices(scan.bins(), ramp.length);
  }

  @Override
  void fill(Grid sinogram, float[] re, float[] im) {
    double[][] lines = new double[BATCH][];
    for (int done = 0; done < scan.views(); done += BATCH) {
      Job.current().progress(done / (double) scan.views());
      int first = done;
      int count = Math.min(BATCH, scan.views() - first);
      Parallel.forEach(count, v -> lines[v] = line(sinogram, quadrature.views.get(first + v)));
      for (int v = 0; v < count; v++) {
        spread(lines[v], quadrature.views.get(first + v).angle, re, im);
      }
    }
  }

  private double[] line(Grid sinogram, View view) {
    double center = scan.center() + shift * (Math.cos(view.angle) - Math.sin(view.angle));
    return slices.of(
        bin -> sinogram.get(bin, view.row) * quadrature.weight(view, bin), center, 1.0 / side);
  }

  /** Only the real part is kept, so a positive frequency also stands for its negative. */
  private void spread(double[] line, double angle, float[] re, float[] im) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    int[] columns = new int[WIDTH];
    int[] rows = new int[WIDTH];
    double[] across = new double[WIDTH];
    double[] down = new double[WIDTH];
    for (int k = 0; k < ramp.length; k++) {
      double weight = ramp[k] * side * (k == 0 ? 1 : 2);
      neighbours(k * cos, columns, across);
      neighbours(-k * sin, rows, down);
      for (int j = 0; j < WIDTH; j++) {
        double real = weight * down[j] * line[2 * k];
        double imaginary = weight * down[j] * line[2 * k + 1];
        for (int i = 0; i < WIDTH; i++) {
          re[rows[j] * side + columns[i]] += (float) (real * across[i]);
          im[rows[j] * side + columns[i]] += (float) (imaginary * across[i]);
        }
      }
    }
  }

  private void neighbours(double position, int[] cells, double[] weights) {
    int first = (int) Math.ceil(position - WIDTH / 2.0);
    for (int i = 0; i < WIDTH; i++) {
      cells[i] = Math.floorMod(first + i, side);
      weights[i] = KERNEL[(int) ((first + i - position + WIDTH / 2.0) * FINE + 0.5)];
    }
  }

  @Override
  double taper(int offset) {
    return transform(
        x -> KERNEL[(int) ((x + WIDTH / 2.0) * FINE)], WIDTH / 2, offset / (double) side);
  }

  /** The Fourier transform of an even function that is zero beyond its reach. */
  private static double transform(DoubleUnaryOperator even, int reach, double frequency) {
    double sum = 0;
    for (double x = 1.0 / 32; x < reach; x += 1.0 / 16) {
      sum += even.applyAsDouble(x) * Math.cos(2 * Math.PI * frequency * x);
    }
    return sum / 8;
  }
}
