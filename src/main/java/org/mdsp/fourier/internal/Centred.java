package org.mdsp.fourier.internal;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;

/**
 * Transforms to and from whole spectra as people see them, with DC at floor(n / 2). Results are new
 * grids, the real one first.
 */
public final class Centred {
  /** The side of the squares in which planes are transposed. */
  private static final int BAND = 64;

  /** A half spectrum that its owner is done with, which a stack's next plane can use again. */
  private static final ThreadLocal<WeakReference<HalfSpectrum>> SPARE = new ThreadLocal<>();

  private final Layout layout;
  private final int width;

  /** Makes values of a row of bins, in place of the real parts. */
  public interface Formula {
    /** Does so for the first {@code count} bins. */
    void apply(float[] re, float[] im, int count);
  }

  /** Work on the rows {@code first <= row < first + count} of a half spectrum's plane. */
  private interface Band {
    void run(int plane, int first, int count, float[][] rows);
  }

  /** For grids of this shape, along the marked axes. */
  public Centred(int[] shape, boolean[] axes) {
    layout = new Layout(shape, axes);
    width = shape[0];
  }

  /** The spectrum of a complex image. */
  public Grid[] forward(Grid re, Grid im) {
    require(2);
    Grid[] result = {Grid.create(layout.shape), Grid.create(layout.shape)};
    ComplexFft.of(layout.shape, layout.axes).centre(re, im, result[0], result[1]);
    return result;
  }

  /** The complex image of a spectrum. */
  public Grid[] inverse(Grid re, Grid im) {
    require(2);
    Grid[] result = {Grid.create(layout.shape), Grid.create(layout.shape)};
    ComplexFft.of(layout.shape, layout.axes).uncentre(re, im, result[0], result[1]);
    return result;
  }

  /** The half of a real image's spectrum that implies the rest. */
  public HalfSpectrum forwardReal(Grid image) {
    return plan().forward(image, borrow());
  }

  /** The whole spectrum. The half must not be used afterwards. */
  public Grid[] whole(HalfSpectrum half) {
    require(2);
    Grid[] result = new Grid[2];
    Parallel.forEach(2, part -> result[part] = Grid.create(layout.shape));
    expand(half.re, null, null, result[0], 1);
    expand(half.im, null, null, result[1], -1);
    SPARE.set(new WeakReference<>(half));
    return result;
  }

  /** A formula's value at every bin, if conjugation multiplies that by the parity, 1 or -1. */
  public Grid view(HalfSpectrum half, Formula formula, int parity) {
    Grid result = Grid.create(layout.shape);
    expand(half.re, half.im, formula, result, parity);
    return result;
  }

  /** The real image of a half spectrum, which stays as it is. */
  public Grid inverseReal(HalfSpectrum half) {
    HalfSpectrum work = borrow();
    Grid result = plan().inverse(half, work, Grid.create(layout.shape));
    SPARE.set(new WeakReference<>(work));
    return result;
  }

  /**
   * The real part of a spectrum's image, which is the image of (X(k) + conj X(-k)) / 2.
   *
   * @param asymmetry hears what share of the spectrum's values that leaves out, from 0 to 1; NaN if
   *     one is missing
   */
  public Grid inverseReal(Grid re, Grid im, DoubleConsumer asymmetry) {
    HalfSpectrum half = borrow();
    double[] real = fold(re, half.re, 1);
    double[] imaginary = fold(im, half.im, -1);
    double lost = real[1] + imaginary[1];
    asymmetry.accept(lost == 0 ? 0 : lost / (lost + real[0] + imaginary[0]));
    Job.current().progress(0.3);
    Grid result = plan().inverse(half);
    SPARE.set(new WeakReference<>(half));
    return result;
  }

  private void require(int grids) {
    double bytes = 4.0 * grids * ComplexFft.size(layout.shape);
    Memory.require(bytes, "An FFT of " + Names.size(layout.shape));
  }

  private RealFft plan() {
    return RealFft.of(layout.shape, layout.axes);
  }

  /** A half spectrum with any contents, if there is room for it and for one result. */
  private HalfSpectrum borrow() {
    HalfSpectrum spare = SPARE.get() == null ? null : SPARE.get().get();
    SPARE.remove();
    if (spare != null && spare.layout.matches(layout)) {
      return spare;
    }
    require(2);
    return new HalfSpectrum(layout);
  }

  private void expand(Grid half, Grid second, Formula formula, Grid whole, float parity) {
    eachBand(
        (plane, first, count, rows) -> {
          copy(half.plane(plane), first, count, rows, true);
          if (formula != null) {
            float[][] others = Arrays.copyOfRange(rows, count, 2 * count);
            copy(second.plane(plane), first, count, others, true);
            for (int r = 0; r < count; r++) {
              formula.apply(rows[r], others[r], layout.stored[layout.place(0)]);
            }
          }
          float[] direct = whole.plane(planeOf(plane, 1));
          float[] mirror = whole.plane(planeOf(plane, -1));
          for (int r = 0; r < count; r++) {
            float[] row = rows[r];
            int start = width * position(1, first + r);
            for (int k = width / 2 + 1; layout.halved == 0 && k < width; k++) {
              row[k] = parity * row[width - k] + 0f;
            }
            int shift = position(0, 0);
            System.arraycopy(row, 0, direct, start + shift, width - shift);
            System.arraycopy(row, width - shift, direct, start, shift);
            if (hasMirror(plane, first + r)) {
              mirror(direct, start, mirror, width * position(1, -first - r), parity);
            }
          }
        });
  }

  /** Returns the sums of the absolute values that were kept, and of those left out. */
  private double[] fold(Grid whole, Grid half, float parity) {
    int bands = bands();
    double[][] sums = new double[2][bands * half.planeCount()];
    eachBand(
        (plane, first, count, rows) -> {
          float[] direct = whole.plane(planeOf(plane, 1));
          float[] mirror = whole.plane(planeOf(plane, -1));
          float[] a = rows[rows.length - 4];
          float[] b = rows[rows.length - 3];
          float[] kept = rows[rows.length - 2];
          float[] lost = rows[rows.length - 1];
          Arrays.fill(kept, 0);
          Arrays.fill(lost, 0);
          for (int r = 0; r < count; r++) {
            System.arraycopy(direct, width * position(1, first + r), a, 0, width);
            mirror(mirror, width * position(1, -first - r), b, 0, parity);
            average(a, b, kept, lost);
            int shift = position(0, 0);
            System.arraycopy(a, shift, rows[r], 0, width - shift);
            System.arraycopy(a, 0, rows[r], width - shift, shift);
          }
          copy(half.plane(plane), first, count, rows, false);
          sums[0][plane * bands + first / BAND] = sum(kept);
          sums[1][plane * bands + first / BAND] = sum(lost);
        });
    return new double[] {Arrays.stream(sums[0]).sum(), Arrays.stream(sums[1]).sum()};
  }

  private static void average(float[] a, float[] b, float[] kept, float[] lost) {
    for (int i = 0; i < a.length; i++) {
      float odd = 0.5f * (a[i] - b[i]);
      float even = a[i] - odd;
      a[i] = even;
      kept[i] += Math.abs(even);
      lost[i] += Math.abs(odd);
    }
  }

  private static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  /**
   * Copies a centred row to the opposite frequencies. Nyquist is its own opposite. Adding zero
   * turns -0.0 into 0.0.
   */
  private void mirror(float[] from, int start, float[] to, int target, float parity) {
    if (!layout.axes[0]) {
      for (int x = 0; x < width; x++) {
        to[target + x] = parity * from[start + x] + 0f;
      }
      return;
    }
    int last = start + width / 2 * 2;
    to[target] = parity * from[start] + 0f;
    for (int x = 1 - width % 2; x < width; x++) {
      to[target + x] = parity * from[last - x] + 0f;
    }
  }

  /** Whether a stored row also stands for a row that is not stored. */
  private boolean hasMirror(int plane, int row) {
    int k = layout.halved == 1 ? row : layout.index(layout.halved, plane, 0);
    return k > 0 && 2 * k < layout.length(layout.halved);
  }

  /** Where bin k lies along an axis of the centred spectrum; an untransformed axis ignores sign. */
  private int position(int axis, int k) {
    int n = layout.length(axis);
    return n > 1 && layout.axes[axis] ? Math.floorMod(k + n / 2, n) : Math.abs(k);
  }

  private int planeOf(int storedPlane, int sign) {
    int plane = 0;
    for (int d = layout.shape.length - 1; d >= 2; d--) {
      plane = plane * layout.shape[d] + position(d, sign * layout.index(d, storedPlane, 0));
    }
    return plane;
  }

  /** Copies between a stored plane and rows that run along x. */
  private void copy(float[] plane, int first, int count, float[][] rows, boolean read) {
    int length = layout.stored[0];
    if (layout.place(0) == 0) {
      for (int r = 0; r < count; r++) {
        if (read) {
          System.arraycopy(plane, (first + r) * length, rows[r], 0, length);
        } else {
          System.arraycopy(rows[r], 0, plane, (first + r) * length, length);
        }
      }
      return;
    }
    for (int x = 0; x < width; x += BAND) {
      int columns = Math.min(BAND, width - x);
      if (read) {
        Transpose.gather(plane, first + x * length, length, rows, count, x, columns);
      } else {
        Transpose.scatter(plane, first + x * length, length, rows, count, x, columns);
      }
    }
  }

  private int storedRows() {
    return layout.stored.length > 1 ? layout.stored[layout.place(1)] : 1;
  }

  private int bands() {
    return (storedRows() + BAND - 1) / BAND;
  }

  private void eachBand(Band task) {
    int rows = storedRows();
    int bands = bands();
    int planes = Arrays.stream(layout.stored).skip(2).reduce(1, (a, b) -> a * b);
    Parallel.forEach(
        planes * bands,
        () -> new float[2 * Math.min(BAND, rows) + 3][width],
        (scratch, i) -> {
          int first = i % bands * BAND;
          task.run(i / bands, first, Math.min(BAND, rows - first), scratch);
        });
  }
}
