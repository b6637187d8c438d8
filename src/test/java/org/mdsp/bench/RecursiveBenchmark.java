package org.mdsp.bench;

import ij.plugin.filter.GaussianBlur;
import ij.process.FloatProcessor;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.RecursiveGaussian;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Recursive filters on 2048 x 2048 pixels, beside ImageJ's Gaussian Blur and a plain loop. */
public class RecursiveBenchmark extends Timed {
  private static final double[][] A = {{0.1, 0.2, 0.1}, {0.2, 0.3, 0.15}, {0.1, 0.05, 0.02}};
  private static final double[][] B = {{1, -0.4, 0.1}, {-0.3, 0.1, -0.05}, {0.08, -0.04, 0.02}};

  private final Grid image = Images.noise(1, SIDE, SIDE);

  /** The widths of the Gaussian. */
  @State(Scope.Benchmark)
  public static class Width {
    @Param({"3", "30"})
    public double sigma;
  }

  @Benchmark
  public Object smooth(Width width) {
    return RecursiveGaussian.of(width.sigma, width.sigma).apply(image, Boundary.REPLICATE);
  }

  @Benchmark
  public Object imagej(Width width) {
    FloatProcessor copy = new FloatProcessor(SIDE, SIDE, image.plane(0).clone());
    new GaussianBlur().blurGaussian(copy, width.sigma);
    return copy;
  }

  @Benchmark
  public Object mask() {
    return IirFilter.of(A, B).apply(image, Boundary.ZERO);
  }

  @Benchmark
  public Object plainLoop() {
    float[] x = image.plane(0);
    float[] y = new float[x.length];
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        double sum = 0;
        for (int j = 0; j < A.length && j <= row; j++) {
          for (int i = 0; i < A[j].length && i <= column; i++) {
            int at = (row - j) * SIDE + column - i;
            sum += A[j][i] * x[at] - B[j][i] * y[at];
          }
        }
        y[row * SIDE + column] = (float) sum;
      }
    }
    return y;
  }
}
