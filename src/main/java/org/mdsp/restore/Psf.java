package org.mdsp.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.internal.PsfGrid;
import org.mdsp.restore.internal.PsfShapes;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;

/**
 * A point spread function: the image of a point, scaled to sum 1. It is one kernel, or a grid of
 * them for a blur that varies over the field. Immutable. Lengths are in pixels.
 */
public final class Psf {
  /** The farthest that a model may spread light from its centre. */
  public static final int MAX_REACH = 1000;

  private final List<Kernel> kernels;
  private final int columns;

  private Psf(List<Kernel> kernels, int columns) {
    this.kernels = Collections.unmodifiableList(kernels);
    this.columns = columns;
  }

  /** The kernel, scaled to sum 1. See {@link MeasuredPsf} for the image of a bead. */
  public static Psf of(Kernel kernel) {
    if (Math.abs(kernel.sum()) <= 1e-6 * Doubles.absoluteSum(kernel.taps())) {
      throw new InputException(
          "psf sums to zero, so it passes no light; give the image of a point, or use make-psf.");
    }
    return new Psf(Collections.singletonList(kernel.normalized()), 1);
  }

  /**
   * A shift-varying blur. The image is cut into equal cells, each PSF holds at the centre of one,
   * row by row, and between them they are interpolated bilinearly.
   */
  public static Psf grid(List<Psf> cells, int columns) {
    if (columns < 1 || cells.isEmpty() || cells.size() % columns != 0) {
      throw new InputException(
          "%d PSFs do not fill rows of %d; correct psf_grid.", cells.size(), columns);
    }
    List<Kernel> kernels = new ArrayList<>();
    cells.forEach(cell -> kernels.add(cell.kernel()));
    return new Psf(kernels, columns);
  }

  /** A sampled Gaussian with a standard deviation for each axis; one value serves x and y. */
  public static Psf gaussian(double... sigma) {
    if (sigma.length < 1 || sigma.length > 3) {
      throw new InputException("sigma has %d values; give one, x,y or x,y,z.", sigma.length);
    }
    Arrays.stream(sigma).forEach(value -> check("sigma", value, MAX_REACH / 4));
    return of(PsfShapes.gaussian(sigma.length == 1 ? new double[] {sigma[0], sigma[0]} : sigma));
  }

  /** Straight motion at an even speed, at an angle in degrees counter-clockwise as displayed. */
  public static Psf motion(double length, double angle) {
    check("length", length, 2 * MAX_REACH);
    if (!Double.isFinite(angle)) {
      throw new InputException("angle is %s; give a number of degrees.", Names.of(angle));
    }
    return of(PsfShapes.line(length, angle));
  }

  /** Defocus: a uniform disk, each pixel weighted by the area that the disk covers. */
  public static Psf disk(double radius) {
    return of(PsfShapes.disk(check("radius", radius, MAX_REACH)));
  }

  /** The diffraction pattern of a round aperture with its first dark ring at this radius. */
  public static Psf airy(double radius) {
    return of(PsfShapes.airy(check("radius", radius, MAX_REACH / 6)));
  }

  /** The image plus a copy of it, shifted right and down and multiplied by a gain. */
  public static Psf ghost(double offsetX, double offsetY, double gain) {
    check("offset", Math.hypot(offsetX, offsetY), MAX_REACH);
    if (!(Math.abs(gain) < 1)) {
      throw new InputException("gain is %s; a ghost's is between -1 and 1.", Names.of(gain));
    }
    return of(PsfShapes.ghost(offsetX, offsetY, gain));
  }

  private static double check(String option, double value, int most) {
    if (!(value > 0 && value <= most)) {
      throw new InputException(
          "%s is %s; it must be above 0 and at most %d pixels.", option, Names.of(value), most);
    }
    return value;
  }

  /** The one kernel; refused for a grid. */
  public Kernel kernel() {
    if (kernels.size() > 1) {
      throw new InputException("This PSF is a grid of %d; take one of them.", kernels.size());
    }
    return kernels.get(0);
  }

  /** The kernels, row by row. */
  public List<Kernel> kernels() {
    return kernels;
  }

  /** The number of kernels in a row. */
  public int columns() {
    return columns;
  }

  /** Whether it spreads light between planes. */
  public boolean isVolume() {
    return kernels.stream().anyMatch(h -> h.size(2) > 1);
  }

  /** The image as seen through this PSF. */
  public Img<FloatType> blur(
      RandomAccessibleInterval<? extends RealType<?>> image, Boundary boundary) {
    if (kernels.size() == 1) {
      return Convolution.with(kernel()).boundary(boundary).apply(image);
    }
    Grid scene = fitted(image);
    PsfGrid grid = new PsfGrid(this, scene.shape());
    return Missing.around(scene, x -> grid.addBlurred(x, boundary, Grid.create(x.shape())))
        .reshape(Grid.of(image).shape());
  }

  /** The image with at least two axes; refused if the PSF has one that the image lacks. */
  Grid fitted(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Grid.of(image);
    for (Kernel h : kernels) {
      for (int d = 2; d < h.numDimensions(); d++) {
        if (h.size(d) > 1 && grid.size(d) == 1) {
          throw new InputException(
              "psf is a volume of %s, but the image is %s; give the PSF's plane in focus, or"
                  + " psf_grid if its planes are a grid of PSFs.",
              Names.size(h.shape()), Names.size(grid.shape()));
        }
      }
    }
    return grid.numDimensions() > 1 ? grid : grid.reshape(grid.width(), 1);
  }
}
