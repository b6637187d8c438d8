package org.mdsp.lattice.internal;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Which points of a lattice an array holds. Immutable.
 *
 * <p>Lattice point n lies at {@code origin + n0 b0 + n1 b1 + n2 b2}, in pixels of a square grid. A
 * <em>line</em> of the array runs along b0, and a plane along b0 and b1. Each line starts at the n0
 * that keeps it level with the others, so that the array is a staggered box, not a slanting one.
 * Lines are an image's rows, or with {@link Stagger#inColumns} its columns; everything here indexes
 * them as rows, and {@link #turn} converts.
 */
public final class Raster {
  /** Rounding errors must not move a line that starts exactly level. */
  private static final double LEVEL = 1e-7;

  /** By how much a lattice that was fitted to measurements may be stretched or sheared. */
  private static final double NEARLY = 0.045;

  private final int dims;
  private final Basis basis;
  private final Vector3D origin;
  private final Stagger stagger;
  private final int[] shape;
  private final Vector3D[] frame = new Vector3D[3];
  private final double[][] shear = new double[3][3];

  /** Whether this is a nearly hexagonal plane, whose lines alternate however many there are. */
  private final boolean hexagonal;

  /** The shape counts samples in a line, lines and planes; only a 3-D raster has more than one. */
  public Raster(int dims, Basis basis, Vector3D origin, Stagger stagger, int... shape) {
    this.dims = dims;
    this.basis = basis;
    this.origin = origin;
    this.stagger = stagger;
    this.shape = new int[] {shape[0], shape[1], shape.length > 2 ? shape[2] : 1};
    for (int d = 0; d < 3; d++) {
      frame[d] = basis.vector(d);
      for (int e = 0; e < d; e++) {
        shear[e][d] = basis.vector(d).dotProduct(frame[e]) / frame[e].getNormSq();
        frame[d] = frame[d].subtract(shear[e][d], frame[e]);
      }
    }
    hexagonal =
        basis.vector(0).getZ() == 0
            && basis.vector(1).getZ() == 0
            && basis.vector(2).equals(Vector3D.PLUS_K)
            && Math.abs(shear[0][1] + 0.5) < NEARLY
            && Math.abs(frame[1].getNorm() / frame[0].getNorm() / Math.sqrt(0.75) - 1) < NEARLY;
    if (hexagonal) {
      shear[0][1] = -0.5;
    }
  }

  /** The pixels of an ordinary plane or volume. */
  public static Raster square(int... shape) {
    return new Raster(shape.length, Basis.UNIT, Vector3D.ZERO, Stagger.ODD_ROWS, shape);
  }

  /** An image of this size on a hexagonal lattice, with its first sample at a position. */
  public static Raster hexagonal(
      double spacing, Stagger stagger, Vector3D origin, int width, int height) {
    double rows = spacing * Math.sqrt(3) / 2;
    double step = Math.abs(rows - Math.rint(rows)) < 1e-12 ? Math.rint(rows) : rows;
    if (stagger.inColumns()) {
      double[][] matrix = {{0, step}, {spacing, -spacing / 2}};
      return new Raster(2, Basis.ofColumns(matrix), origin, stagger, height, width);
    }
    double[][] matrix = {{spacing, -spacing / 2}, {0, step}};
    return new Raster(2, Basis.ofColumns(matrix), origin, stagger, width, height);
  }

  /** A plane raster repeated at every slice of a stack; a 3-D raster as it is. */
  public Raster stacked(int slices) {
    return dims == 3 ? this : new Raster(3, basis, origin, stagger, shape[0], shape[1], slices);
  }

  /** Another box of a plane raster, which starts at this index and may reach outside. */
  public Raster window(int i, int j, int length, int lines) {
    Stagger next = isHexagonal() && (j & 1) == 1 ? stagger.other() : stagger;
    return new Raster(2, basis, position(i, j, 0), next, length, lines);
  }

  /** 2 or 3. */
  public int dims() {
    return dims;
  }

  /** The vectors b0, b1 and b2. */
  public Basis basis() {
    return basis;
  }

  /** The position of the first sample. */
  public Vector3D origin() {
    return origin;
  }

  /** Whether lines are rows or columns, and which of them are set forward. */
  public Stagger stagger() {
    return stagger;
  }

  /** The samples in a line, the lines in a plane, or the planes. */
  public int size(int d) {
    return shape[d];
  }

  /** The shape of a grid whose rows are the lines. */
  public int[] shape() {
    return Arrays.copyOf(shape, dims);
  }

  /** The raster's axis that runs along an axis of the image, and the reverse. */
  public int axis(int d) {
    return stagger.inColumns() && d < 2 ? 1 - d : d;
  }

  /** From one sample, line or plane to the next, at right angles to the earlier ones. */
  public Vector3D step(int d) {
    return frame[d];
  }

  /** Whether the array's axes are those of the square grid. */
  public boolean isUpright() {
    for (int d = 0; d < 3; d++) {
      if (frame[d].toArray()[axis(d)] < (1 - 1e-12) * frame[d].getNorm()) {
        return false;
      }
    }
    return true;
  }

  /** Whether this is a plane hexagonal lattice; one fitted to measured positions is near enough. */
  public boolean isHexagonal() {
    return dims == 2 && hexagonal;
  }

  /** The n1 of a plane's first line. */
  public int firstLine(int k) {
    return -(int) Math.floor(shear[1][2] * k + LEVEL);
  }

  /** The n0 of a line's first sample. The line may lie outside the array. */
  public int firstSample(int j, int k) {
    double lead = shear[0][1] * (j + firstLine(k)) + shear[0][2] * k;
    return -(int) Math.floor(lead + (stagger.isEven() ? 0.5 : 0) + LEVEL);
  }

  /** By how many samples a line of a plane raster starts further on than the first line. */
  public double offset(int j) {
    return firstSample(j, 0) + shear[0][1] * j;
  }

  /** Where a sample lies. */
  public Vector3D position(int i, int j, int k) {
    return origin.add(basis.point(i + firstSample(j, k), j + firstLine(k), k));
  }

  /** The lattice coordinates n of a position. */
  public double[] coordinates(Vector3D position) {
    return basis.coordinates(position.subtract(origin));
  }

  /** The shape of a pixel. */
  public Cell cell() {
    return new Cell(basis, dims);
  }

  /** The frequencies that the samples can tell apart, in cycles per pixel of the square grid. */
  public Cell baseband() {
    return new Cell(basis.reciprocal(), dims);
  }

  /** Turns an image so that its lines are rows, or back. It is not copied if they are. */
  public Grid turn(Grid image) {
    if (!stagger.inColumns()) {
      return image;
    }
    int[] turned = Arrays.copyOf(image.shape(), Math.max(2, image.numDimensions()));
    int width = image.width();
    int height = image.height();
    turned[0] = height;
    turned[1] = width;
    Grid result = Grid.create(turned);
    for (int p = 0; p < image.planeCount(); p++) {
      float[] from = image.plane(p);
      float[] to = result.plane(p);
      Parallel.ranges(
          width,
          16,
          (first, last) -> {
            for (int y = 0; y < height; y++) {
              for (int x = first; x < last; x++) {
                to[x * height + y] = from[y * width + x];
              }
            }
          });
    }
    return result;
  }
}
