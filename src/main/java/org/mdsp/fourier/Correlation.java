package org.mdsp.fourier;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/**
 * The linear correlation of an image x with a reference r of any size, at every lag k at which they
 * overlap, and the shift between them. NaN and infinite samples are filled from their neighbours.
 *
 * <pre>{@code double right = Correlation.cross(image, reference).shift().x();}</pre>
 */
public final class Correlation {
  private final Grid values;
  private final int[] origin;
  private final Shift shift;

  private Correlation(Grid values, Lags lags, Shift shift) {
    this.values = values;
    this.origin = lags.origin();
    this.shift = shift;
  }

  /**
   * c(k) = sum of x(n + k) r(n). That is largest where x is brightest, so the shift is taken from
   * the {@link #normalized} correlation instead.
   */
  public static Correlation cross(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference) {
    return cross(lags(image, reference), false);
  }

  /**
   * Pearson's coefficient of x(n + k) and r(n) over their overlap, from -1 to 1; 0 where either is
   * flat. The shift is at the most significant peak, which favours large overlaps.
   */
  public static Correlation normalized(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference) {
    return cross(lags(image, reference), true);
  }

  /** The cross-correlation of an image with itself. */
  public static Correlation auto(RandomAccessibleInterval<? extends RealType<?>> image) {
    return cross(image, image);
  }

  /**
   * The inverse transform of X conj(R) / |X R|, which has a sharp peak whatever the contrast and
   * shading. The means are removed and the borders tapered, so that the frames do not correlate.
   */
  public static Correlation phase(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference) {
    Lags lags = lags(image, reference);
    Grid surface = lags.whitenedProducts();
    return new Correlation(surface, lags, ShiftFit.refine(lags, lags.bestPeak(surface)));
  }

  private static Correlation cross(Lags lags, boolean normalize) {
    Grid surface = lags.products();
    int[] best = new Pearson(lags).finish(surface, normalize);
    return new Correlation(surface, lags, ShiftFit.refine(lags, best));
  }

  private static Lags lags(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference) {
    int axes = Math.max(2, Math.max(image.numDimensions(), reference.numDimensions()));
    Grid x = filled(image, axes);
    return new Lags(x, reference == image ? x : filled(reference, axes));
  }

  private static Grid filled(RandomAccessibleInterval<? extends RealType<?>> image, int axes) {
    Grid grid = Missing.of(Grid.of(image)).filled();
    int[] shape = new int[axes];
    Arrays.setAll(shape, grid::size);
    return grid.reshape(shape);
  }

  /** The correlation, in at least two dimensions. Each axis is as long as both images less one. */
  public Img<FloatType> values() {
    return values;
  }

  /** The index in {@link #values} of lag zero: the reference's size less one. */
  public int[] origin() {
    return origin.clone();
  }

  /**
   * The image's displacement from the reference, to a fraction of a pixel. For a reference cut from
   * the image, this is where its top left corner lies.
   */
  public Shift shift() {
    return shift;
  }
}
