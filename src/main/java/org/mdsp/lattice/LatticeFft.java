package org.mdsp.lattice;

import java.util.Arrays;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.fourier.ComplexImage;
import org.mdsp.lattice.internal.PeriodicDft;
import org.mdsp.lattice.internal.Raster;
import org.mdsp.lattice.internal.Smith;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;

/**
 * The DFT for any non-singular integer periodicity matrix N, in two or three dimensions: X(k) = sum
 * of x(n) exp(-j 2 pi k' inv(N) n). It takes O(|det N| log |det N|) operations. Immutable.
 *
 * <p>The spectrum has |det N| bins, in the box {@link #spectrumShape} with k = 0 at floor(size /
 * 2). The image's index is n. It may have any size; samples that are a period apart are summed.
 */
public final class LatticeFft {
  /** The largest |det N|. */
  public static final int MOST_BINS = 1 << 28;

  private final int[][] matrix;

  private LatticeFft(int[][] matrix) {
    this.matrix = matrix;
  }

  /** For a 2x2 or 3x3 matrix, given row by row; its columns are the periods. */
  public static LatticeFft of(int[]... matrix) {
    int dims = matrix.length;
    if (dims < 2 || dims > 3 || Arrays.stream(matrix).anyMatch(row -> row.length != dims)) {
      throw new InputException(
          "matrix must have 2 rows of 2 whole numbers, or 3 of 3, such as [8 4; 4 8].");
    }
    LatticeFft fft = new LatticeFft(Arrays.stream(matrix).map(int[]::clone).toArray(int[][]::new));
    double bins = new Smith(matrix).determinant();
    if (bins == 0) {
      throw new InputException(
          "matrix %s is singular: its determinant is 0; give %d independent columns.", fft, dims);
    } else if (bins > MOST_BINS) {
      throw new InputException(
          "matrix %s has a period of %s samples; keep its determinant within %d.",
          fft, Names.of(bins), MOST_BINS);
    }
    return fft;
  }

  /** Mersereau's hexagonal DFT, N = [2r r; r 2r], of 3r x r samples. */
  public static LatticeFft hexagonal(int radius) {
    return of(new int[][] {{2 * radius, radius}, {radius, 2 * radius}});
  }

  /**
   * The slice DFT of an image of this shape, N = [w -1; 0 h]: the 1-D DFT of its columns laid end
   * to end.
   */
  public static LatticeFft slice(int... shape) {
    return banded(shape, -1);
  }

  /** The ordinary DFT of an image of this shape. */
  public static LatticeFft rectangular(int... shape) {
    return banded(shape, 0);
  }

  private static LatticeFft banded(int[] shape, int above) {
    int[][] matrix = new int[shape.length][shape.length];
    for (int d = 0; d < shape.length; d++) {
      matrix[d][d] = shape[d];
      if (d > 0) {
        matrix[d - 1][d] = above;
      }
    }
    return of(matrix);
  }

  /** The periodicity matrix, row by row. */
  public int[][] matrix() {
    return Arrays.stream(matrix).map(int[]::clone).toArray(int[][]::new);
  }

  /** The shape of an image that is exactly one period. */
  public int[] periodShape() {
    return Smith.box(matrix);
  }

  /** The shape of the spectrum. */
  public int[] spectrumShape() {
    return PeriodicDft.spectrumShape(matrix);
  }

  /** The spectrum of a real image. NaN and infinite samples are filled from their neighbours. */
  public ComplexImage forward(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = finite(image);
    return plan(grid).forward(grid, null);
  }

  /** The spectrum of a complex image. */
  public ComplexImage forward(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary) {
    Grid re = finite(real);
    return plan(re).forward(re, finite(imaginary));
  }

  /** The image of a spectrum, from n = 0 over a shape such as {@link #periodShape}. */
  public ComplexImage inverse(
      RandomAccessibleInterval<? extends RealType<?>> real,
      RandomAccessibleInterval<? extends RealType<?>> imaginary,
      int... shape) {
    if (shape.length != matrix.length) {
      throw new InputException("Give the image's shape as %d lengths.", matrix.length);
    }
    return new PeriodicDft(matrix, Raster.square(shape)).inverse(finite(real), finite(imaginary));
  }

  private static Grid finite(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Missing.of(Grid.of(image)).filled();
  }

  private PeriodicDft plan(Grid image) {
    int[] shape = new int[matrix.length];
    Arrays.setAll(shape, image::size);
    return new PeriodicDft(matrix, Raster.square(shape));
  }

  @Override
  public String toString() {
    return Arrays.stream(matrix)
        .map(row -> Names.size(row).replace('x', ' '))
        .collect(Collectors.joining("; ", "[", "]"));
  }
}
