package org.mdsp.fourier.internal;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/**
 * The complex transform in double precision, by JTransforms, for any shape. Data are interleaved:
 * sample i, with x fastest, is {@code data[2i] + j data[2i + 1]}. Threads may share a plan.
 */
public final class DoubleFft {
  static {
    // JTransforms' own threads would keep the JVM alive, and ignore the job's thread count.
    ConcurrencyUtils.setThreadPool(Parallel.POOL);
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  /** Neighbouring lines are copied together, since they share cache lines. */
  private static final int BATCH = 8;

  private final int[] shape;
  private final int size;
  private final DoubleFFT_1D[] plans;

  private DoubleFft(int[] shape) {
    double samples = Shapes.count(shape);
    if (samples > 1 << 28) {
      throw new InputException(
          "A transform of %s is too large for double precision, which takes %d samples; crop it.",
          Names.size(shape), 1 << 28);
    }
    this.shape = shape.clone();
    size = (int) samples;
    plans = new DoubleFFT_1D[shape.length];
    for (int d = 0; d < shape.length; d++) {
      // At worst Bluestein's method, with tables and scratch of up to four times the length.
      int bytes = FastLength.atLeast(shape[d]) == shape[d] ? 64 : 240;
      Memory.require((double) bytes * shape[d], "The FFT's tables");
      plans[d] = d > 0 && shape[d] == shape[d - 1] ? plans[d - 1] : new DoubleFFT_1D(shape[d]);
    }
  }

  /** A plan for all axes of this shape, x first. */
  public static DoubleFft of(int... shape) {
    return new DoubleFft(shape);
  }

  /** The unscaled forward transform, in place. */
  public void forward(double[] data) {
    transform(data, true);
  }

  /** The inverse transform, divided by the number of samples, in place. */
  public void inverse(double[] data) {
    transform(data, false);
  }

  private void transform(double[] data, boolean forward) {
    if (shape.length == 1) {
      line(0, data, forward);
      return;
    }
    int stride = 1;
    for (int d = 0; d < shape.length; stride *= shape[d++]) {
      if (shape[d] > 1) {
        along(d, stride, data, forward);
      }
    }
  }

  private void along(int axis, int stride, double[] data, boolean forward) {
    int n = shape[axis];
    Parallel.ranges(
        size / n,
        Math.max(BATCH, (1 << 15) / n),
        (from, to) -> {
          double[][] lines = new double[Math.min(Math.min(BATCH, stride), to - from)][2 * n];
          for (int first = from; first < to; ) {
            int count = Math.min(Math.min(lines.length, to - first), stride - first % stride);
            int start = first % stride + first / stride * stride * n;
            copy(data, start, stride, lines, count, true);
            for (int i = 0; i < count; i++) {
              line(axis, lines[i], forward);
            }
            copy(data, start, stride, lines, count, false);
            first += count;
          }
        });
  }

  private static void copy(
      double[] data, int start, int stride, double[][] lines, int count, boolean read) {
    for (int k = 0; k < lines[0].length; k += 2) {
      for (int i = 0, at = 2 * start + k * stride; i < count; i++, at += 2) {
        if (read) {
          lines[i][k] = data[at];
          lines[i][k + 1] = data[at + 1];
        } else {
          data[at] = lines[i][k];
          data[at + 1] = lines[i][k + 1];
        }
      }
    }
  }

  private void line(int axis, double[] line, boolean forward) {
    if (forward) {
      plans[axis].complexForward(line);
    } else {
      plans[axis].complexInverse(line, true);
    }
  }
}
