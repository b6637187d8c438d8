package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Shapes;

/** The non-zero taps of a kernel of up to three axes, each with its lag from the origin. */
public final class Mask {
  /** The axes x, y and z. */
  public static final int AXES = 3;

  /** The lag of each tap, always with three axes. */
  public final int[][] lags;

  /** The value of each tap. */
  public final double[] values;

  private Mask(int[][] lags, double[] values) {
    this.lags = lags;
    this.values = values;
  }

  /** The taps of a kernel. */
  public static Mask of(Kernel kernel) {
    double[] taps = kernel.taps();
    int[] shape = Shapes.of(AXES, kernel::size);
    int[] kept = IntStream.range(0, taps.length).filter(i -> taps[i] != 0).toArray();
    int[][] lags = new int[kept.length][];
    for (int t = 0; t < kept.length; t++) {
      int[] index = Shapes.index(kept[t], shape);
      lags[t] = Shapes.of(AXES, d -> index[d] - kernel.origin(d));
    }
    return new Mask(lags, Arrays.stream(kept).mapToDouble(i -> taps[i]).toArray());
  }

  /** The smallest kernel that holds the origin and these taps; taps at one lag add up. */
  public static Kernel kernel(int[][] lags, double[] values) {
    Mask mask = new Mask(lags, values);
    int axes = mask.spans(2) ? 3 : 2;
    int[] origin = Shapes.of(axes, d -> -mask.lowest(d));
    int[] shape = Shapes.of(axes, d -> mask.highest(d) + origin[d] + 1);
    double[] taps = new double[(int) Shapes.count(shape)];
    for (int t = 0; t < values.length; t++) {
      int[] lag = lags[t];
      taps[Shapes.flat(Shapes.of(axes, d -> lag[d] + origin[d]), shape)] += values[t];
    }
    return Kernel.of(taps, shape).withOrigin(origin);
  }

  /** The polynomial c0 + c1 / z + ... in the variable of one axis. */
  public static Kernel line(int axis, double... coefficients) {
    return Kernel.of(coefficients).withOrigin(0).along(axis);
  }

  /** The same taps, moved to other lags. */
  public Kernel moved(UnaryOperator<int[]> map) {
    return kernel(Arrays.stream(lags).map(map).toArray(int[][]::new), values);
  }

  /** The taps, each times a function of its lag. */
  public Mask weighted(ToDoubleFunction<int[]> weight) {
    double[] weighted = new double[values.length];
    Arrays.setAll(weighted, t -> values[t] * weight.applyAsDouble(lags[t]));
    return new Mask(lags, weighted);
  }

  /** The taps whose lags pass a test. */
  public Mask where(Predicate<int[]> test) {
    int[] kept = IntStream.range(0, size()).filter(t -> test.test(lags[t])).toArray();
    return new Mask(
        Arrays.stream(kept).mapToObj(t -> lags[t]).toArray(int[][]::new),
        Arrays.stream(kept).mapToDouble(t -> values[t]).toArray());
  }

  /** The smallest kernel that holds the origin and the taps. */
  public Kernel toKernel() {
    return kernel(lags, values);
  }

  /** The number of taps. */
  public int size() {
    return values.length;
  }

  /** The tap at lag zero. */
  public double centre() {
    return Arrays.stream(where(Mask::isZero).values).sum();
  }

  /** Whether a lag is the origin. */
  public static boolean isZero(int[] lag) {
    return lag[0] == 0 && lag[1] == 0 && lag[2] == 0;
  }

  /** The scalar product of two lags. */
  public static int dot(int[] u, int[] v) {
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
  }

  /** The lowest lag along an axis, and at most zero. */
  public int lowest(int axis) {
    int lowest = 0;
    for (int[] lag : lags) {
      lowest = Math.min(lowest, lag[axis]);
    }
    return lowest;
  }

  /** The highest lag along an axis, and at least zero. */
  public int highest(int axis) {
    int highest = 0;
    for (int[] lag : lags) {
      highest = Math.max(highest, lag[axis]);
    }
    return highest;
  }

  /** Whether any tap lies off the origin along an axis. */
  public boolean spans(int axis) {
    return highest(axis) > lowest(axis);
  }

  /** The axes that the taps span. */
  public int[] axes() {
    return IntStream.range(0, AXES).filter(this::spans).toArray();
  }

  /** The sum of the magnitudes, which bounds the response. */
  public double norm() {
    return Doubles.absoluteSum(values);
  }

  /** The magnitude of the response at a frequency in cycles per pixel. */
  public double magnitude(double[] f) {
    double[] sum = slice(-1, f);
    return Math.hypot(sum[0], sum[1]);
  }

  /**
   * The polynomial along one axis that remains when the others are held at a frequency: interleaved
   * complex coefficients, from the lowest lag up. With axis -1 all are held.
   */
  public double[] slice(int axis, double[] f) {
    int lowest = axis < 0 ? 0 : lowest(axis);
    double[] slice = new double[axis < 0 ? 2 : 2 * (highest(axis) - lowest + 1)];
    for (int t = 0; t < values.length; t++) {
      double phase = 0;
      for (int d = 0; d < AXES; d++) {
        phase -= d == axis ? 0 : 2 * Math.PI * f[d] * lags[t][d];
      }
      int i = axis < 0 ? 0 : 2 * (lags[t][axis] - lowest);
      slice[i] += values[t] * Math.cos(phase);
      slice[i + 1] += values[t] * Math.sin(phase);
    }
    return slice;
  }

  /** The response at the bins of a DFT of this shape, interleaved. */
  public double[] spectrum(int... shape) {
    double[] data = new double[2 * (int) Shapes.count(shape)];
    for (int t = 0; t < values.length; t++) {
      data[2 * Shapes.wrapped(lags[t], shape)] += values[t];
    }
    DoubleFft.of(shape).forward(data);
    return data;
  }

  /** A direction of recursion for these taps, or null; see {@link #direction(int[][])}. */
  public int[] direction() {
    return centre() == 0 ? null : direction(lags);
  }

  /**
   * The shortest whole vector v with v.n positive for every lag n but zero, or null if the lags fit
   * in no wedge. Outputs can then be computed in the order of v.n.
   */
  public static int[] direction(int[][] all) {
    int[][] lags = Arrays.stream(all).filter(lag -> !isZero(lag)).toArray(int[][]::new);
    Mask mask = new Mask(lags, new double[lags.length]);
    int extent = 0;
    for (int d = 0; d < AXES; d++) {
      extent += mask.highest(d) - mask.lowest(d);
    }
    // The normals of a wedge's two edges sum to such a vector, which bounds the search in 2-D.
    int limit = mask.axes().length < 3 ? 2 * extent : Math.min(extent * extent, 48);
    int hardest = 0;
    for (int radius = 0; radius <= limit; radius++) {
      int r = radius;
      int[] half = Shapes.of(AXES, d -> mask.spans(d) ? r : 0);
      for (int z = -half[2]; z <= half[2]; z++) {
        for (int y = -half[1]; y <= half[1]; y++) {
          boolean onShell = Math.abs(y) == r || Math.abs(z) == r;
          for (int x = -half[0]; x <= half[0]; x += onShell ? 1 : 2 * r) {
            int[] v = {x, y, z};
            int passed = 0;
            while (passed < lags.length && dot(v, lags[hardest]) > 0) {
              hardest = (hardest + 1) % lags.length;
              passed++;
            }
            if (passed == lags.length) {
              return v;
            }
          }
        }
      }
    }
    return null;
  }

  /**
   * The taps as a product of polynomials, one for each axis spanned, or null if they are none. The
   * first factor carries the tap at the origin; the others have 1 there.
   */
  public List<Kernel> separate() {
    double centre = centre();
    if (centre == 0) {
      return null;
    }
    List<Kernel> factors = new ArrayList<>();
    Kernel product = Kernel.of(1);
    for (int axis : axes().length == 0 ? new int[] {0} : axes()) {
      Kernel factor = where(n -> n[(axis + 1) % AXES] == 0 && n[(axis + 2) % AXES] == 0).toKernel();
      factors.add(factors.isEmpty() ? factor : factor.times(1 / centre));
      product = product.convolve(factors.get(factors.size() - 1));
    }
    return of(product.plus(toKernel().times(-1))).norm() <= 2e-15 * norm() ? factors : null;
  }
}
