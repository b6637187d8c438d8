package org.mdsp.fourier;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Parallel;

/**
 * The fraction of a shift, by Gauss-Newton steps on r(n) = gain x(n + s) + offset over the overlap.
 *
 * <p>A curve through the correlation's peak is off by a tenth of a pixel or more, and plain
 * interpolation smooths noise more between pixels than on them. So both images are seen through one
 * B-spline, which blurs alike at every s and has an exact derivative.
 */
final class ShiftFit {
  /** The spline reaches so many samples to each side, unless the overlap is too small for that. */
  private static final int REACH = 4;

  private static final int CHUNK = 4096;

  private final int[] size;
  private final int[] reach;

  /** The axes along which the overlap is long enough to fit. */
  private final int[] free;

  private final float[] image;
  private final float[] target;

  /** Arrays that earlier steps are done with. */
  private final Deque<float[]> spare = new ArrayDeque<>();

  private ShiftFit(Lags lags, int[] lag) {
    size = new int[lag.length];
    Arrays.setAll(size, d -> lags.overlap(d, lag[d]));
    reach = Arrays.stream(size).map(n -> Math.min(REACH, (n - 1) / 4)).toArray();
    free = IntStream.range(0, size.length).filter(d -> reach[d] > 0).toArray();
    float[][] parts = lags.cut(lag);
    image = parts[0];
    float[] smooth = parts[1];
    for (int d : free) {
      smooth = blur(smooth, d, 0);
    }
    target = smooth;
  }

  /** The shift near a whole lag. Without a lag, or for an image and itself, that is zero. */
  static Shift refine(Lags lags, int[] start) {
    double[] shift = new double[lags.shape.length];
    if (start == null || lags.image == lags.reference) {
      return new Shift(shift, start == null ? 0 : 1);
    }
    // On a broad peak the start may be some pixels off; each round moves the window after the fit.
    int[] lag = start.clone();
    for (int round = 0; round < 8; round++) {
      double[] fraction = new ShiftFit(lags, lag).fit();
      int[] nearest = new int[lag.length];
      for (int d = 0; d < lag.length; d++) {
        shift[d] = lag[d] + fraction[d];
        nearest[d] = (int) Math.round(shift[d]);
      }
      if (lags.overlap(nearest) == 0) {
        break;
      }
      lag = nearest;
      if (Arrays.stream(fraction).allMatch(f -> Math.abs(f) < 1)) {
        double[] rounded = Arrays.stream(shift).map(s -> Math.round(s * 1e4) / 1e4).toArray();
        return new Shift(rounded, lags.coefficient(lag));
      }
    }
    Job.current()
        .warn("The images match too poorly for a fraction of a pixel; the shift is whole.");
    return new Shift(Arrays.stream(start).asDoubleStream().toArray(), lags.coefficient(start));
  }

  /** The shift from -1 to 1 along each axis; at one of those ends if it lies beyond. */
  private double[] fit() {
    double[] shift = new double[size.length];
    for (int round = 0; round < 20 && free.length > 0; round++) {
      double[] step = step(shift);
      double largest = 0;
      for (int i = 0; i < free.length; i++) {
        double next = Math.max(-1, Math.min(1, shift[free[i]] + step[i]));
        largest = Math.max(largest, Math.abs(next - shift[free[i]]));
        shift[free[i]] = next;
      }
      if (largest < 1e-3) {
        break;
      }
    }
    return shift;
  }

  /**
   * Regresses the reference on the image's slopes and values; a slope's factor is gain times step.
   */
  private double[] step(double[] shift) {
    int n = free.length;
    float[][] columns = new float[n + 2][];
    columns[n] = image;
    columns[n + 1] = target;
    for (int i = 0; i < n; i++) {
      int axis = free[i];
      for (int earlier = 0; earlier < i; earlier++) {
        columns[earlier] = blur(columns[earlier], axis, shift[axis]);
      }
      columns[i] = filter(columns[n], axis, shift[axis], true);
      columns[n] = blur(columns[n], axis, shift[axis]);
    }
    DMatrixRMaj covariance = covariance(columns);
    spare.addAll(Arrays.asList(columns).subList(0, n + 1));
    DMatrixRMaj normal = CommonOps_DDRM.extract(covariance, 0, n + 1, 0, n + 1);
    DMatrixRMaj factors = new DMatrixRMaj(n + 1, 1);
    // The ridge holds the shift still along an axis in which the images do not vary.
    double variance = normal.get(n, n);
    double ridge = 1e-4 * (CommonOps_DDRM.trace(normal) - variance) + 1e-10 * variance;
    for (int i = 0; i < n; i++) {
      normal.add(i, i, ridge);
    }
    DMatrixRMaj right = CommonOps_DDRM.extract(covariance, 0, n + 1, n + 1, n + 2);
    double[] step = new double[n];
    if (variance > 1e-12 && CommonOps_DDRM.solve(normal, right, factors) && factors.get(n) > 0) {
      Arrays.setAll(step, i -> factors.get(i) / factors.get(n));
    }
    return step;
  }

  /** Over the samples whose spline lies wholly in the overlap. */
  private DMatrixRMaj covariance(float[][] columns) {
    int n = columns.length;
    int[] inner = new int[size.length];
    Arrays.setAll(inner, d -> size[d] - 2 * reach[d]);
    int rows = Lags.rows(inner);
    int rowsPerTask = Math.max(1, 8 * CHUNK / inner[0]);
    double[][][] parts = new double[(rows - 1) / rowsPerTask + 1][n][n + 1];
    Parallel.ranges(
        rows,
        rowsPerTask,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int start = reach[0];
            for (int d = 1, rest = row; d < size.length; rest /= inner[d++]) {
              start += stride(d) * (reach[d] + rest % inner[d]);
            }
            accumulate(columns, start, start + inner[0], parts[from / rowsPerTask]);
          }
        });
    DMatrixRMaj sums = new DMatrixRMaj(n, n + 1);
    for (double[][] part : parts) {
      CommonOps_DDRM.addEquals(sums, new DMatrixRMaj(part));
    }
    DMatrixRMaj covariance = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double product = sums.get(Math.max(i, j), Math.min(i, j));
        covariance.set(i, j, product - sums.get(i, n) * sums.get(j, n) / rows / inner[0]);
      }
    }
    return covariance;
  }

  /** Adds the columns' products to a lower triangle, and their sums to the last entries. */
  private static void accumulate(float[][] columns, int from, int to, double[][] sums) {
    for (int i = 0; i < columns.length; i++) {
      float[] a = columns[i];
      for (int j = 0; j <= i; j++) {
        float[] b = columns[j];
        double product = 0;
        double sum = 0;
        for (int k = from; k < to; k++) {
          product += (double) a[k] * b[k];
          sum += a[k];
        }
        sums[i][j] += product;
        sums[i][columns.length] += j == 0 ? sum : 0;
      }
    }
  }

  private int stride(int axis) {
    return Arrays.stream(size).limit(axis).reduce(1, (a, b) -> a * b);
  }

  /** The spline's values, giving up the samples unless they are the image's own. */
  private float[] blur(float[] samples, int axis, double shift) {
    float[] result = filter(samples, axis, shift, false);
    if (samples != image) {
      spare.push(samples);
    }
    return result;
  }

  /**
   * The spline's value or slope at n + shift along an axis. The samples are treated as one long
   * line, which spoils only the margins.
   */
  private float[] filter(float[] samples, int axis, double shift, boolean slope) {
    int order = 2 * reach[axis];
    float[] taps = new float[order + 1];
    for (int t = 0; t <= order; t++) {
      double at = shift - (t - reach[axis]);
      double rise = spline(order - 1, at + 0.5) - spline(order - 1, at - 0.5);
      taps[t] = (float) (slope ? rise : spline(order, at));
    }
    int stride = stride(axis);
    int margin = reach[axis] * stride;
    float[] result = spare.isEmpty() ? new float[samples.length] : spare.pop();
    Parallel.ranges(
        samples.length - 2 * margin,
        16 * CHUNK,
        (from, to) -> {
          float[] shifted = new float[Math.min(CHUNK, to - from)];
          float[] sum = new float[shifted.length];
          for (int first = from; first < to; first += CHUNK) {
            int count = Math.min(CHUNK, to - first);
            Arrays.fill(sum, 0);
            for (int t = 0; t <= order; t++) {
              System.arraycopy(samples, first + t * stride, shifted, 0, count);
              add(sum, taps[t], shifted);
            }
            System.arraycopy(sum, 0, result, first + margin, count);
          }
        });
    return result;
  }

  private static void add(float[] sum, float factor, float[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  /** The centred B-spline that is so many samples wide, by the recurrence of Cox and de Boor. */
  private static double spline(int order, double t) {
    if (order == 1) {
      return t >= -0.5 && t < 0.5 ? 1 : 0;
    }
    double left = (order / 2.0 + t) * spline(order - 1, t + 0.5);
    return (left + (order / 2.0 - t) * spline(order - 1, t - 0.5)) / (order - 1);
  }
}
