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
  /** Rows that are transposed together: a cache line's worth. */
  private static final int BAND = 16;

  /** The last call's plan and half spectrum, which a stack's next plane can use again. */
  private static final ThreadLocal<WeakReference<Work>> LAST = new ThreadLocal<>();

  private final Layout layout;
  private final int width;

  private static final class Work {
    private final RealFft fft;
    private final HalfSpectrum half;

    Work(Layout layout) {
      fft = RealFft.of(layout.shape, layout.axes);
      half = fft.newSpectrum();
    }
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

  /** The spectrum of a real image: half of it is computed, and the rest mirrored. */
  public Grid[] forwardReal(Grid image) {
    require(3);
    Work work = work();
    work.fft.forward(image, work.half);
    Job.current().progress(0.7);
    Grid[] result = new Grid[2];
    Parallel.forEach(2, part -> result[part] = Grid.create(layout.shape));
    expand(work.half.re, result[0], 1);
    expand(work.half.im, result[1], -1);
    return result;
  }

  /**
   * The real part of a spectrum's image, which is the image of (X(k) + conj X(-k)) / 2.
   *
   * @param asymmetry hears what share of the spectrum's values that leaves out, from 0 to 1
   */
  public Grid inverseReal(Grid re, Grid im, DoubleConsumer asymmetry) {
    require(2);
    Work work = work();
    double[] real = fold(re, work.half.re, 1);
    double[] imaginary = fold(im, work.half.im, -1);
    double lost = real[1] + imaginary[1];
    asymmetry.accept(lost == 0 ? 0 : lost / (lost + real[0] + imaginary[0]));
    Job.current().progress(0.3);
    return work.fft.inverse(work.half);
  }

  private void require(int grids) {
    double bytes = 4.0 * grids * ComplexFft.size(layout.shape);
    Memory.require(bytes, "An FFT of " + Names.size(layout.shape));
  }

  private Work work() {
    Work work = LAST.get() == null ? null : LAST.get().get();
    if (work == null || !work.half.layout.matches(layout)) {
      work = new Work(layout);
      LAST.set(new WeakReference<>(work));
    }
    return work;
  }

  private void expand(Grid half, Grid whole, float parity) {
    eachBand(
        (plane, first, count, rows) -> {
          copy(half.plane(plane), first, count, rows, true);
          float[] direct = whole.plane(planeOf(plane, 1));
          float[] mirror = whole.plane(planeOf(plane, -1));
          for (int r = 0; r < count; r++) {
            float[] row = rows[r];
            int start = width * position(1, first + r);
            for (int k = width / 2 + 1; layout.halved == 0 && k < width; k++) {
              row[k] = parity * row[width - k];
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

  /** Copies a centred row to the opposite frequencies. Nyquist is its own opposite. */
  private void mirror(float[] from, int start, float[] to, int target, float parity) {
    if (!layout.axes[0]) {
      for (int x = 0; x < width; x++) {
        to[target + x] = parity * from[start + x];
      }
      return;
    }
    int last = start + width / 2 * 2;
    to[target] = parity * from[start];
    for (int x = 1 - width % 2; x < width; x++) {
      to[target + x] = parity * from[last - x];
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
    } else if (read) {
      Transpose.gather(plane, first, length, rows, count, 0, width);
    } else {
      Transpose.scatter(plane, first, length, rows, count, 0, width);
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
        () -> new float[Math.min(BAND, rows) + 4][width],
        (scratch, i) -> {
          int first = i % bands * BAND;
          task.run(i / bands, first, Math.min(BAND, rows - first), scratch);
        });
  }
}
