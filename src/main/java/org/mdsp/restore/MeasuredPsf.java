package org.mdsp.restore;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.internal.PsfShapes;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * Turns the image of a bead into a PSF. Immutable. Left as it is, its background would wash out the
 * result and its offset would shift it. An exact kernel passes unchanged.
 *
 * <pre>{@code Psf psf = MeasuredPsf.of(Kernel.of(bead)).withoutBackground().recentered().psf();}
 * </pre>
 */
public final class MeasuredPsf {
  /** The least width and height at which a rim can be told from the PSF's own light. */
  private static final int LEAST_SIZE = 9;

  /** The half-width of the square over which faint light is averaged to tell it from noise. */
  private static final int AVERAGE = 2;

  private final Kernel kernel;
  private final double background;
  private final int[] offset;

  private MeasuredPsf(Kernel kernel, double background, int[] offset) {
    this.kernel = kernel;
    this.background = background;
    this.offset = offset;
  }

  /** The image as it is. */
  public static MeasuredPsf of(Kernel image) {
    return new MeasuredPsf(image, 0, new int[image.numDimensions()]);
  }

  /**
   * If the rim is flat and well below the peak: less each plane's median there, and zero except in
   * the region around the peak that stands out from the rim's noise.
   */
  public MeasuredPsf withoutBackground() {
    if (Math.min(kernel.size(0), kernel.size(1)) < LEAST_SIZE) {
      return this;
    }
    double[] taps = kernel.taps();
    int planes = taps.length / (kernel.size(0) * kernel.size(1));
    double[] rim = ring(taps, border(), 0, planes);
    double level = median(rim);
    double noise = 1.4826 * median(Arrays.stream(rim).map(v -> Math.abs(v - level)).toArray());
    double slope = Math.abs(median(ring(taps, border() + 1, 0, planes)) - level);
    double height = Arrays.stream(taps).max().getAsDouble() - level;
    // The tail of an exact PSF falls towards the rim, and varies along it about as much as it is
    // high.
    boolean pedestal = level > 4 * noise && slope <= Math.max(noise / 2, 0.02 * level);
    boolean noisy = noise > 0 && Arrays.stream(rim).filter(v -> v < 0).count() > rim.length / 4;
    if (!(pedestal || noisy) || height <= Math.max(8 * noise, 0.05 * Math.abs(level))) {
      return this;
    }
    double[] levels = new double[planes];
    Arrays.setAll(levels, p -> median(ring(taps, border(), p, p + 1)));
    Arrays.setAll(taps, i -> taps[i] - levels[i / (taps.length / planes)]);
    return with(noise > 0 ? aroundPeak(taps, noise) : taps, level);
  }

  /** Less a known background; what falls below zero becomes zero. */
  public MeasuredPsf minus(double level) {
    return level == 0
        ? this
        : with(Arrays.stream(kernel.taps()).map(v -> v - level).toArray(), level);
  }

  private MeasuredPsf with(double[] taps, double level) {
    double[] light = Arrays.stream(taps).map(v -> Math.max(0, v)).toArray();
    if (Arrays.stream(light).sum() == 0) {
      throw new InputException(
          "psf has no value above psf_background, %s; lower that.", Names.rounded(level));
    }
    Kernel cleaned = Kernel.of(light, kernel.shape()).withOrigin(kernel.origin());
    return new MeasuredPsf(cleaned, background + level, offset);
  }

  /**
   * The outermost pixels of a large image are left out: filters and resampling often spoil them.
   */
  private int border() {
    return Math.min(2, Math.min(kernel.size(0), kernel.size(1)) / 32);
  }

  /** The samples so many pixels inside the edge, in a range of planes. */
  private double[] ring(double[] taps, int depth, int firstPlane, int endPlane) {
    int w = kernel.size(0);
    int h = kernel.size(1);
    return IntStream.range(firstPlane * w * h, endPlane * w * h)
        .filter(i -> Math.min(inset(i % w, w), inset(i / w % h, h)) == depth)
        .mapToDouble(i -> taps[i])
        .toArray();
  }

  private static int inset(int index, int length) {
    return Math.min(index, length - 1 - index);
  }

  private static double median(double[] values) {
    return new Median().evaluate(values);
  }

  private static int peak(double[] taps) {
    return IntStream.range(0, taps.length).reduce((a, b) -> taps[b] > taps[a] ? b : a).getAsInt();
  }

  /** Grows a region from the peak while the local mean is four of its standard errors high. */
  private double[] aroundPeak(double[] taps, double noise) {
    int[] shape = kernel.shape();
    double[] kept = new double[taps.length];
    boolean[] visited = new boolean[taps.length];
    Deque<Integer> open = new ArrayDeque<>();
    open.add(peak(taps));
    while (!open.isEmpty()) {
      int i = open.poll();
      int[] at = Shapes.index(i, shape);
      boolean inside = Math.min(inset(at[0], shape[0]), inset(at[1], shape[1])) >= border();
      if (inside
          && (taps[i] > 5 * noise || localMean(taps, i, at) > 4 * noise / (2 * AVERAGE + 1))) {
        kept[i] = taps[i];
        for (int d = 0, stride = 1; d < shape.length; stride *= shape[d++]) {
          for (int step = -1; step <= 1; step += 2) {
            if (at[d] + step >= 0 && at[d] + step < shape[d] && !visited[i + step * stride]) {
              visited[i + step * stride] = true;
              open.add(i + step * stride);
            }
          }
        }
      }
    }
    return kept;
  }

  private double localMean(double[] taps, int i, int[] at) {
    double sum = 0;
    for (int y = -Math.min(AVERAGE, at[1]); y <= AVERAGE && at[1] + y < kernel.size(1); y++) {
      for (int x = -Math.min(AVERAGE, at[0]); x <= AVERAGE && at[0] + x < kernel.size(0); x++) {
        sum += taps[i + y * kernel.size(0) + x];
      }
    }
    return sum / Math.pow(2 * AVERAGE + 1, 2);
  }

  /**
   * With the origin at the pixel nearest to the centre of all that exceeds half the peak. A kernel
   * keeps its origin if that is its peak already, or if it is bright up to its edge in x or y.
   */
  public MeasuredPsf recentered() {
    double[] taps = kernel.taps();
    int[] shape = kernel.shape();
    double top = taps[peak(taps)];
    if (top <= 0 || kernel.at(0) >= 0.99 * top) {
      return this;
    }
    double[] moments = new double[shape.length];
    double mass = 0;
    int[] at = new int[shape.length];
    for (int i = 0; i < taps.length; i++, Shapes.next(at, shape)) {
      for (int d = 0; d < at.length && taps[i] > top / 2; d++) {
        if (d < 2 && shape[d] > 1 && inset(at[d], shape[d]) == 0) {
          return this;
        }
        moments[d] += (taps[i] - top / 2) * (at[d] - kernel.origin(d));
      }
      mass += Math.max(0, taps[i] - top / 2);
    }
    double total = mass;
    // Half a pixel is where an even-sized kernel has its centre.
    int[] shift =
        Shapes.of(
            shape.length,
            d -> Math.abs(moments[d]) < 0.6 * total ? 0 : (int) Math.round(moments[d] / total));
    return new MeasuredPsf(
        kernel.withOrigin(Shapes.of(shape.length, d -> kernel.origin(d) + shift[d])),
        background,
        Shapes.of(shape.length, d -> offset[d] + shift[d]));
  }

  /** The result, scaled to sum 1 and without its margins of zeros. */
  public Psf psf() {
    return Psf.of(PsfShapes.trimmed(kernel));
  }

  /** The background that was removed. */
  public double background() {
    return background;
  }

  /** By how many pixels the origin was moved along an axis. */
  public int offset(int axis) {
    return axis < offset.length ? offset[axis] : 0;
  }
}
