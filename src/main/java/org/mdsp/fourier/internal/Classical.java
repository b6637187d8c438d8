package org.mdsp.fourier.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.fourier.FftAlgorithm;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;

/** Runs the alternatives to the row-column FFT on grids, in double precision. */
public final class Classical {
  private static final int MOST_SAMPLES = 1 << 28;

  /** An unscaled forward DFT of one shape, in place and in natural order, x fastest. */
  interface Dft {
    void forward(double[] re, double[] im);
  }

  private Classical() {}

  /** The centred spectrum along the marked axes; a real image has null for its imaginary part. */
  public static Grid[] forward(FftAlgorithm algorithm, Grid re, Grid im, boolean[] axes) {
    int[] shape = re.shape();
    int[] chosen =
        IntStream.range(0, shape.length).filter(d -> axes[d]).map(d -> shape[d]).toArray();
    int most = algorithm == FftAlgorithm.DIRECT ? DirectDft.MOST_SAMPLES : MOST_SAMPLES;
    if (ComplexFft.size(chosen) > most) {
      throw new InputException(
          "algorithm=%s takes at most %d samples in one transform, and this has %s; use"
              + " algorithm=auto.",
          Names.of(algorithm), most, Names.size(chosen));
    }
    Memory.require(
        8.0 * re.size() + 64.0 * ComplexFft.size(chosen), "An FFT of " + Names.size(shape));
    Dft dft =
        algorithm == FftAlgorithm.DIRECT
            ? new DirectDft(chosen)
            : algorithm == FftAlgorithm.VECTOR_RADIX
                ? new VectorRadix(chosen)
                : new PrimeFactor(chosen);
    long[] samples = offsets(shape, axes, true, false);
    long[] bins = offsets(shape, axes, true, true);
    long[] starts = offsets(shape, axes, false, false);
    Grid[] result = {Grid.create(shape), Grid.create(shape)};
    int area = re.plane(0).length;
    Job job = Job.current();
    Parallel.forEach(
        starts.length,
        s -> {
          double[][] parts = new double[2][samples.length];
          for (int i = 0; i < samples.length; i++) {
            long at = starts[s] + samples[i];
            parts[0][i] = re.plane((int) (at / area))[(int) (at % area)];
            parts[1][i] = im == null ? 0 : im.plane((int) (at / area))[(int) (at % area)];
          }
          dft.forward(parts[0], parts[1]);
          for (int i = 0; i < 2 * bins.length; i++) {
            long at = starts[s] + bins[i / 2];
            result[i % 2].plane((int) (at / area))[(int) (at % area)] = (float) parts[i % 2][i / 2];
          }
          job.progress((s + 1.0) / starts.length);
        });
    return result;
  }

  /** The flat offsets of all indices along the axes that are, or are not, marked. */
  private static long[] offsets(int[] shape, boolean[] axes, boolean marked, boolean centred) {
    long[] offsets = {0};
    long stride = 1;
    for (int d = 0; d < shape.length; stride *= shape[d++]) {
      if (axes[d] == marked) {
        int count = offsets.length;
        long[] inner = offsets;
        offsets = new long[count * shape[d]];
        for (int i = 0; i < offsets.length; i++) {
          int k = (i / count + (centred ? shape[d] / 2 : 0)) % shape[d];
          offsets[i] = inner[i % count] + k * stride;
        }
      }
    }
    return offsets;
  }

  /** All sums of one entry from each list, with the first list running fastest. */
  static int[] sums(int[]... lists) {
    int[] sums = {0};
    for (int[] list : lists) {
      int[] inner = sums;
      sums = new int[inner.length * list.length];
      Arrays.setAll(sums, i -> inner[i % inner.length] + list[i / inner.length]);
    }
    return sums;
  }

  /** The least prime factor; 1 for 1. */
  static int leastFactor(int n) {
    for (int p = 2; p <= n / p; p++) {
      if (n % p == 0) {
        return p;
      }
    }
    return n;
  }

  /** The real and the imaginary parts of exp(-j 2 pi k / n), for k below n. */
  static double[][] roots(int n) {
    double[][] roots = new double[2][n];
    Arrays.setAll(roots[0], k -> Math.cos(2 * Math.PI * k / n));
    Arrays.setAll(roots[1], k -> -Math.sin(2 * Math.PI * k / n));
    return roots;
  }
}
