package org.mdsp.convolve;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.mdsp.signal.internal.Shapes;

/**
 * A finite impulse response h(n) in any number of dimensions. Immutable.
 *
 * <p>The tap at index i stands at position n = i - origin. The origin is floor(size / 2) unless it
 * is set, and may lie outside the taps. Along axes beyond its last, a kernel has one tap at zero.
 */
public final class Kernel {
  private final double[] taps;
  private final int[] shape;
  private final int[] origin;

  private Kernel(double[] taps, int[] shape, int[] origin) {
    for (double tap : taps) {
      if (!(Math.abs(tap) <= Float.MAX_VALUE)) {
        throw new InputException(
            "The kernel holds %s; every tap must be a finite 32-bit number.", Names.of(tap));
      }
    }
    this.taps = taps;
    this.shape = shape;
    this.origin = origin;
  }

  /** A 1-D kernel, along x. */
  public static Kernel of(double... taps) {
    return of(taps, new int[] {taps.length});
  }

  /** A 2-D kernel from {@code rows[y][x]}. */
  public static Kernel of(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    if (Arrays.stream(rows).anyMatch(row -> row.length != width)) {
      throw new InputException("The kernel's rows differ in length; give each %d taps.", width);
    }
    return of(Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), width, rows.length);
  }

  /** A kernel of this shape, from taps with x running fastest. */
  public static Kernel of(double[] taps, int... shape) {
    if (count(shape) != taps.length) {
      throw new InputException(
          "A kernel of %s needs %d taps, not %d.", Names.size(shape), count(shape), taps.length);
    }
    return new Kernel(taps.clone(), shape.clone(), centre(shape));
  }

  /** A kernel of this shape whose taps are a function of the position about its centre. */
  public static Kernel sample(ToDoubleFunction<int[]> h, int... shape) {
    return sample(h, shape.clone(), centre(shape));
  }

  private static Kernel sample(ToDoubleFunction<int[]> h, int[] shape, int[] origin) {
    double[] taps = allocate(shape);
    int[] index = new int[shape.length];
    int[] position = new int[shape.length];
    for (int i = 0; i < taps.length; i++, Shapes.next(index, shape)) {
      for (int d = 0; d < index.length; d++) {
        position[d] = index[d] - origin[d];
      }
      taps[i] = h.applyAsDouble(position);
    }
    return new Kernel(taps, shape, origin);
  }

  /** The samples of an image. A {@link Signal} must have one channel, and keeps its origin. */
  public static Kernel of(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid.requireSquare(image);
    int[] stored = null;
    if (image instanceof Signal) {
      int channels = ((Signal) image).channels();
      if (channels > 1) {
        throw new InputException(
            "The kernel %s has %d channels; give a grey image with one.", image, channels);
      }
      stored = Origin.of((Signal) image);
    }
    int[] shape = new int[image.numDimensions()];
    Arrays.setAll(shape, d -> (int) Math.min(image.dimension(d), Integer.MAX_VALUE));
    double[] taps = allocate(shape);
    int i = 0;
    for (RealType<?> sample : Views.flatIterable(image)) {
      taps[i++] = sample.getRealDouble();
    }
    Kernel kernel = new Kernel(taps, shape, centre(shape));
    return stored == null ? kernel : kernel.withOrigin(stored);
  }

  private static int[] centre(int[] shape) {
    return Shapes.of(shape.length, d -> shape[d] / 2);
  }

  private static int count(int[] shape) {
    if (shape.length == 0 || Arrays.stream(shape).anyMatch(length -> length < 1)) {
      throw new InputException("The kernel is empty; give at least one tap along every axis.");
    }
    if (Shapes.count(shape) > Grid.MAX_LENGTH) {
      throw new InputException(
          "A kernel of %s is too large; use at most %d taps.", Names.size(shape), Grid.MAX_LENGTH);
    }
    return (int) Shapes.count(shape);
  }

  private static double[] allocate(int[] shape) {
    int count = count(shape);
    if (count > 1 << 20) {
      Memory.require(8.0 * count, "A kernel of " + Names.size(shape));
    }
    return new double[count];
  }

  /** The same taps with another index at position zero; axes left out keep theirs. */
  public Kernel withOrigin(int... index) {
    if (Arrays.stream(index).anyMatch(i -> Math.abs((long) i) > Shapes.MAX_OFFSET)) {
      throw new InputException(
          "origin is %s; keep it within %d pixels of the kernel's corner.",
          Arrays.toString(index), Shapes.MAX_OFFSET);
    }
    int n = index.length;
    while (n > shape.length && index[n - 1] == 0) {
      n--;
    }
    n = Math.max(n, shape.length);
    return new Kernel(
        taps, Shapes.of(n, this::size), Shapes.of(n, d -> d < index.length ? index[d] : origin(d)));
  }

  /** The number of axes. */
  public int numDimensions() {
    return shape.length;
  }

  /** The number of taps along every axis. */
  public int[] shape() {
    return shape.clone();
  }

  /** The number of taps along an axis; 1 beyond the last. */
  public int size(int axis) {
    return axis < shape.length ? shape[axis] : 1;
  }

  /** The index of position zero along every axis. */
  public int[] origin() {
    return origin.clone();
  }

  /** The index of position zero along an axis; 0 beyond the last. */
  public int origin(int axis) {
    return axis < origin.length ? origin[axis] : 0;
  }

  /** A copy of the taps, x running fastest. */
  public double[] taps() {
    return taps.clone();
  }

  /** h(n) at a position relative to the origin; zero outside the taps. */
  public double at(int... position) {
    int flat = 0;
    for (int d = Math.max(position.length, shape.length) - 1; d >= 0; d--) {
      long index = (d < position.length ? position[d] : 0L) + origin(d);
      if (index < 0 || index >= size(d)) {
        return 0;
      }
      flat = flat * size(d) + (int) index;
    }
    return taps[flat];
  }

  /** The sum of the taps, which is the gain for a constant image. */
  public double sum() {
    double sum = 0;
    for (double tap : taps) {
      sum += tap;
    }
    return sum;
  }

  /** Every tap times a factor. */
  public Kernel times(double factor) {
    double[] scaled = new double[taps.length];
    Arrays.setAll(scaled, i -> factor * taps[i]);
    return new Kernel(scaled, shape, origin);
  }

  /** Scaled to sum 1. Refused if the taps cancel, as a derivative's do. */
  public Kernel normalized() {
    double sum = sum();
    // Taps that passed through 32 bits cancel no better than this.
    if (Math.abs(sum) <= 1e-7 * Doubles.absoluteSum(taps)) {
      throw new InputException(
          "The kernel sums to zero, so normalize cannot scale it to sum 1; turn normalize off.");
    }
    return times(1 / sum);
  }

  /** h(-n): convolving with it correlates with this kernel. */
  public Kernel flipped() {
    double[] reversed = new double[taps.length];
    Arrays.setAll(reversed, i -> taps[taps.length - 1 - i]);
    return new Kernel(reversed, shape, Shapes.of(shape.length, d -> shape[d] - 1 - origin[d]));
  }

  /** h(n) + g(n), on the smallest box that holds both: the two filters in parallel. */
  public Kernel plus(Kernel g) {
    int n = Math.max(shape.length, g.shape.length);
    int[] before = Shapes.of(n, d -> Math.max(origin(d), g.origin(d)));
    int[] box =
        Shapes.of(n, d -> before[d] + Math.max(size(d) - origin(d), g.size(d) - g.origin(d)));
    return sample(position -> at(position) + g.at(position), box, before);
  }

  /** The full convolution with g, in double precision: the two filters in cascade. */
  public Kernel convolve(Kernel g) {
    int n = Math.max(shape.length, g.shape.length);
    int[] box = Shapes.of(n, d -> size(d) + g.size(d) - 1);
    double[] sums = allocate(box);
    int[] ours = Shapes.offsets(Shapes.of(n, this::size), box);
    int[] theirs = Shapes.offsets(Shapes.of(n, g::size), box);
    for (int i = 0; i < ours.length; i++) {
      for (int j = 0; j < theirs.length; j++) {
        sums[ours[i] + theirs[j]] += taps[i] * g.taps[j];
      }
    }
    return new Kernel(sums, box, Shapes.of(n, d -> origin(d) + g.origin(d)));
  }

  /**
   * The kernel with its axis d laid along {@code axes[d]}: {@code along(1)} turns a row into a
   * column, and {@code along(0, 2)} puts a 2-D kernel into the xz plane.
   */
  public Kernel along(int... axes) {
    boolean distinct = Arrays.stream(axes).filter(a -> a >= 0).distinct().count() == axes.length;
    for (int d = axes.length; d < shape.length; d++) {
      distinct &= shape[d] == 1 && origin[d] == 0;
    }
    if (!distinct || axes.length == 0) {
      throw new InputException(
          "A kernel of %s cannot lie along axes %s; name a different axis for each of its own.",
          Names.size(shape), Arrays.toString(axes));
    }
    int[] box = Shapes.of(Arrays.stream(axes).max().getAsInt() + 1, d -> 1);
    int[] zero = new int[box.length];
    for (int d = 0; d < axes.length; d++) {
      box[axes[d]] = size(d);
      zero[axes[d]] = origin(d);
    }
    return sample(position -> at(Shapes.of(axes.length, d -> position[axes[d]])), box, zero);
  }

  /**
   * The real and imaginary part of H(f) = sum of h(n) exp(-2 pi j f.n), for f in cycles per pixel;
   * axes left out are at frequency zero.
   */
  public double[] response(double... frequency) {
    double[] re = taps;
    double[] im = null;
    // The exponential is separable, so each axis in turn is summed away.
    for (int d = 0; d < shape.length; d++) {
      double[] nextRe = new double[re.length / shape[d]];
      double[] nextIm = new double[nextRe.length];
      for (int k = 0; k < shape[d]; k++) {
        double phase = d < frequency.length ? -2 * Math.PI * frequency[d] * (k - origin[d]) : 0;
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        for (int line = 0, i = k; line < nextRe.length; line++, i += shape[d]) {
          double imaginary = im == null ? 0 : im[i];
          nextRe[line] += re[i] * cos - imaginary * sin;
          nextIm[line] += re[i] * sin + imaginary * cos;
        }
      }
      re = nextRe;
      im = nextIm;
    }
    return new double[] {re[0], im[0]};
  }

  /** The taps as a 32-bit image. */
  public Img<FloatType> toImage() {
    return Grid.ofDoubles(taps, shape);
  }

  /** The taps as a 32-bit signal along x, y, z and t that stores the origin. */
  public Signal toSignal() {
    // As an image, a signal of one slice has t for its third axis.
    boolean movie = size(2) == 1 && size(3) > 1;
    int[] stored =
        movie
            ? new int[] {origin(0), origin(1), origin(3)}
            : Shapes.of(Math.max(2, shape.length), this::origin);
    return Origin.set(Signal.of(toImage()), stored).withTitle("Kernel");
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Kernel)) {
      return false;
    }
    Kernel that = (Kernel) other;
    boolean same = Arrays.equals(taps, that.taps);
    for (int d = 0; d < Math.max(shape.length, that.shape.length); d++) {
      same &= size(d) == that.size(d) && origin(d) == that.origin(d);
    }
    return same;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(taps);
  }

  @Override
  public String toString() {
    return "Kernel of " + Names.size(shape) + " with origin " + Arrays.toString(origin);
  }
}
