package org.mdsp.lattice.internal;

import java.util.Arrays;
import org.mdsp.fourier.ComplexImage;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;

/**
 * The DFT of a raster's samples for a periodicity matrix N. With the Smith form U N V = D, the
 * phase k' inv(N) n is (V' k)' inv(D) (U n): a rectangular DFT of size D, between two permutations.
 */
public final class PeriodicDft {
  /** The property in which a spectrum keeps its matrix. */
  public static final String MATRIX = Signal.CONTENT + "lattice-fft.matrix";

  private final Raster raster;
  private final Raster bins;
  private final Reindexing space;
  private final Reindexing frequency;
  private final ComplexFft fft;

  /** The matrix is not singular, and has the raster's dimensions. */
  public PeriodicDft(int[][] matrix, Raster raster) {
    this.raster = raster;
    Smith form = new Smith(matrix);
    Memory.require(
        16 * form.determinant(), "A DFT of " + Names.of(form.determinant()) + " samples");
    bins = Raster.square(spectrumShape(matrix));
    int[] centre = new int[3];
    Arrays.setAll(centre, d -> bins.size(d) / 2);
    space = new Reindexing(form, form::left, raster, new int[3]);
    frequency = new Reindexing(form, form::right, bins, centre);
    fft = ComplexFft.of(space.shape());
  }

  /** The box that holds every bin once. The spectrum repeats with the transpose of N. */
  public static int[] spectrumShape(int[][] matrix) {
    int[][] transposed = new int[matrix.length][matrix.length];
    for (int r = 0; r < matrix.length; r++) {
      for (int c = 0; c < matrix.length; c++) {
        transposed[c][r] = matrix[r][c];
      }
    }
    return Smith.box(transposed);
  }

  /** The centred spectrum of finite samples; a real image has null for its imaginary part. */
  public ComplexImage forward(Grid real, Grid imaginary) {
    Grid re = space.scatter(lines(real, raster, "image"));
    Grid im =
        imaginary == null
            ? Grid.create(space.shape())
            : space.scatter(lines(imaginary, raster, "image"));
    fft.forward(re, im);
    return ComplexImage.of(frequency.gather(re), frequency.gather(im));
  }

  /** The periodic image of a centred spectrum, at the raster's samples. */
  public ComplexImage inverse(Grid real, Grid imaginary) {
    Grid re = frequency.scatter(lines(real, bins, "spectrum"));
    Grid im = frequency.scatter(lines(imaginary, bins, "spectrum"));
    fft.inverse(re, im);
    return ComplexImage.of(raster.turn(space.gather(re)), raster.turn(space.gather(im)));
  }

  /**
   * Whether two samples other than zero lie a period apart, so that the inverse gives their sum.
   */
  public boolean overlaps(Grid image) {
    Grid marks = raster.turn(image).copy();
    for (int p = 0; p < marks.planeCount(); p++) {
      float[] plane = marks.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = plane[i] == 0 ? 0 : 1;
      }
    }
    Grid counts = space.scatter(marks);
    for (int p = 0; p < counts.planeCount(); p++) {
      for (float count : counts.plane(p)) {
        if (count > 1) {
          return true;
        }
      }
    }
    return false;
  }

  private static Grid lines(Grid image, Raster wanted, String what) {
    Grid lines = wanted.turn(image);
    if (lines.width() != wanted.size(0)
        || lines.height() != wanted.size(1)
        || lines.planeCount() != wanted.size(2)) {
      throw new InputException(
          "The %s is %s, but for this matrix it must be %s; check the matrix, and do not crop it.",
          what, Names.size(image.shape()), Names.size(wanted.shape()));
    }
    return lines;
  }
}
