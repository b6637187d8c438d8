package org.mdsp.fir.internal;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Shapes;

/**
 * H(f) = sum of h(n) exp(-2 pi j f.n), evaluated line by line: the axes across the line are summed
 * away first, which leaves a 1-D polynomial. A kernel that is even along each axis is kept as the
 * real cosine series of one quadrant.
 *
 * <p>The inner loops run over whole rows with one index, which is what HotSpot vectorises.
 */
final class KernelResponse implements Response {
  private final Symmetry symmetry;
  private final int[] shape;
  private final int[] origin;
  private final double[][] re;

  /** Null for a cosine series. */
  private final double[][] im;

  private KernelResponse(
      Symmetry symmetry, int[] shape, int[] origin, double[][] re, double[][] im) {
    this.symmetry = symmetry;
    this.shape = shape;
    this.origin = origin;
    this.re = re;
    this.im = im;
  }

  /** The response of a kernel. Frequencies along further axes are ignored. */
  static KernelResponse of(Kernel h) {
    Symmetry symmetry = Symmetry.of(h);
    boolean even = symmetry != Symmetry.POINT;
    int n = h.numDimensions();
    int[] start = even ? h.origin() : new int[n];
    int[] shape = Shapes.of(n, d -> h.size(d) - start[d]);
    double[] taps = h.taps();
    double[][] rows = new double[(int) (Shapes.count(shape) / shape[0])][];
    for (int r = 0; r < rows.length; r++) {
      int[] index = Shapes.index(r * shape[0], shape);
      int first = Shapes.flat(Shapes.of(n, d -> index[d] + start[d]), h.shape());
      rows[r] = Arrays.copyOfRange(taps, first, first + shape[0]);
    }
    return even
        ? new KernelResponse(symmetry, shape, new int[n], rows, null)
        : new KernelResponse(symmetry, shape, h.origin(), rows, zeros(rows.length, shape[0]));
  }

  /** Rows that are all one array, by which {@link #isZero} knows the taps' imaginary part. */
  private static double[][] zeros(int count, int length) {
    double[][] rows = new double[count][];
    Arrays.fill(rows, new double[length]);
    return rows;
  }

  private static boolean isZero(double[][] rows) {
    return rows.length > 1 && rows[0] == rows[1];
  }

  /** The symmetry of the magnitude along the kernel's own axes. */
  Symmetry symmetry() {
    return symmetry;
  }

  @Override
  public double magnitude(double[] f) {
    return along(0, f, new double[] {f[0]})[0];
  }

  @Override
  public KernelResponse fix(int axis, double frequency) {
    if (axis >= shape.length || shape[axis] == 1 && origin[axis] == 0) {
      return this;
    }
    double[] cos = new double[shape[axis]];
    double[] sin = new double[shape[axis]];
    harmonics(frequency, -origin[axis], cos, sin);
    int[] nextShape = Shapes.of(shape.length, d -> d == axis ? 1 : shape[d]);
    int[] nextOrigin = Shapes.of(shape.length, d -> d == axis ? 0 : origin[d]);
    double[][] nextRe = new double[axis == 0 ? re.length : re.length / shape[axis]][nextShape[0]];
    if (im == null) {
      cos[0] = 0.5;
      accumulate(re, axis, 2, cos, nextRe);
      return new KernelResponse(symmetry, nextShape, nextOrigin, nextRe, null);
    }
    double[][] nextIm = new double[nextRe.length][nextShape[0]];
    accumulate(re, axis, 1, cos, nextRe);
    if (!isZero(im)) {
      accumulate(im, axis, 1, sin, nextRe);
      accumulate(im, axis, 1, cos, nextIm);
    }
    accumulate(re, axis, -1, sin, nextIm);
    return new KernelResponse(symmetry, nextShape, nextOrigin, nextRe, nextIm);
  }

  /** Fills in the cosine and sine of 2 pi f k, for k counting up from the first. */
  static void harmonics(double f, int first, double[] cos, double[] sin) {
    double c = FastMath.cos(2 * Math.PI * f);
    double s = FastMath.sin(2 * Math.PI * f);
    cos[0] = FastMath.cos(2 * Math.PI * f * first);
    sin[0] = FastMath.sin(2 * Math.PI * f * first);
    for (int k = 1; k < cos.length; k++) {
      cos[k] = cos[k - 1] * c - sin[k - 1] * s;
      sin[k] = sin[k - 1] * c + cos[k - 1] * s;
    }
  }

  private void accumulate(double[][] rows, int axis, double factor, double[] w, double[][] sums) {
    int stride = 1;
    for (int d = 1; d < axis; d++) {
      stride *= shape[d];
    }
    for (int r = 0; r < rows.length; r++) {
      if (axis == 0) {
        sums[r][0] += factor * Doubles.dot(rows[r], w);
      } else {
        int k = r / stride % w.length;
        Doubles.add(sums[r / stride / w.length * stride + r % stride], factor * w[k], rows[r]);
      }
    }
  }

  @Override
  public double[] along(int axis, double[] through, double[] frequencies) {
    double[][] h = complexAlong(axis, through, frequencies);
    double[] magnitudes = h[0];
    for (int i = 0; i < magnitudes.length; i++) {
      magnitudes[i] = Math.sqrt(h[0][i] * h[0][i] + h[1][i] * h[1][i]);
    }
    return magnitudes;
  }

  /** The real and the imaginary parts on the line through a point along an axis. */
  double[][] complexAlong(int axis, double[] through, double[] frequencies) {
    KernelResponse line = this;
    for (int d = shape.length - 1; d >= 0; d--) {
      line = d == axis ? line : line.fix(d, d < through.length ? through[d] : 0);
    }
    int n = frequencies.length;
    double[] twiceCos = new double[n];
    Arrays.setAll(twiceCos, i -> 2 * FastMath.cos(2 * Math.PI * frequencies[i]));
    double[] a = flatten(line.re);
    double[][] real = clenshaw(a, twiceCos);
    double[][] h = new double[2][n];
    if (im == null) {
      Arrays.setAll(h[0], i -> 2 * real[0][i] - twiceCos[i] * real[1][i] - a[0]);
      return h;
    }
    double[][] imaginary = clenshaw(flatten(line.im), twiceCos);
    int shift = axis < origin.length ? origin[axis] : 0;
    for (int i = 0; i < n; i++) {
      // The sum of a(k) exp(-j w k) is b(0) - exp(j w) b(1).
      double w = 2 * Math.PI * frequencies[i];
      double sin = FastMath.sin(w);
      double x = real[0][i] - twiceCos[i] / 2 * real[1][i] + sin * imaginary[1][i];
      double y = imaginary[0][i] - twiceCos[i] / 2 * imaginary[1][i] - sin * real[1][i];
      double c = FastMath.cos(w * shift);
      double s = FastMath.sin(w * shift);
      h[0][i] = x * c - y * s;
      h[1][i] = x * s + y * c;
    }
    return h;
  }

  private static double[] flatten(double[][] rows) {
    if (rows.length == 1) {
      return rows[0];
    }
    double[] column = new double[rows.length];
    Arrays.setAll(column, r -> rows[r][0]);
    return column;
  }

  /** b(0) and b(1) of the recurrence b(k) = a(k) + 2 cos(w) b(k + 1) - b(k + 2), for every w. */
  private static double[][] clenshaw(double[] a, double[] twiceCos) {
    double[][] b = new double[2][twiceCos.length];
    for (int k = a.length - 1; k >= 0; k--) {
      step(a[k], twiceCos, b[(k + 1) & 1], b[k & 1]);
    }
    return b;
  }

  private static void step(double a, double[] twiceCos, double[] newer, double[] older) {
    for (int i = 0; i < older.length; i++) {
      older[i] = a + twiceCos[i] * newer[i] - older[i];
    }
  }
}
