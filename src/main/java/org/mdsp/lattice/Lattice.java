package org.mdsp.lattice;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.lattice.internal.Basis;
import org.mdsp.lattice.internal.Cell;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.Raster;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;

/**
 * The points V n for all whole vectors n, in the plane or in space. The columns of the sampling
 * matrix V are the steps between samples, in pixels. Immutable.
 */
public final class Lattice {
  /** 2 / sqrt 3: the widest hexagonal spacing that keeps a square image's round band. */
  public static final double HEX_SPACING = 2 / Math.sqrt(3);

  private static final double SHORTEST = 1e-3;
  private static final double LONGEST = 1e5;

  private final Basis basis;
  private final int dims;

  private Lattice(Basis basis, int dims) {
    this.basis = basis;
    this.dims = dims;
  }

  /** The lattice of a 2x2 or 3x3 sampling matrix, given row by row. It must not be singular. */
  public static Lattice of(double[]... matrix) {
    int dims = matrix.length;
    if (dims < 2 || dims > 3 || Arrays.stream(matrix).anyMatch(row -> row.length != dims)) {
      throw new InputException(
          "matrix must have 2 rows of 2 numbers, or 3 of 3, such as [1 1; 1 -1] for quincunx.");
    }
    if (!Arrays.stream(matrix)
        .flatMapToDouble(Arrays::stream)
        .allMatch(v -> Math.abs(v) <= LONGEST)) {
      throw new InputException("matrix must hold numbers of at most %s pixels.", Names.of(LONGEST));
    }
    Basis basis = Basis.ofColumns(matrix);
    double box = 1;
    for (int d = 0; d < dims; d++) {
      box *= basis.vector(d).getNorm();
    }
    if (basis.volume() <= 1e-6 * box) {
      throw new InputException(
          "matrix [%s] is singular: its columns lie in one %s; give %d independent columns.",
          basis.text(dims), dims == 2 ? "line" : "plane", dims);
    }
    Lattice lattice = new Lattice(basis, dims);
    if (lattice.spacing() < SHORTEST) {
      throw new InputException(
          "matrix [%s] is nearly singular, with samples %s pixels apart; keep them at least %s apart.",
          basis.text(dims), Names.rounded(lattice.spacing()), Names.of(SHORTEST));
    }
    return lattice;
  }

  /** The lattice that an image is sampled on; square for an ordinary one. */
  public static Lattice of(Signal image) {
    Raster raster = Geometry.of(image).raster();
    return new Lattice(raster.basis(), raster.dims());
  }

  /** The pixels themselves. */
  public static Lattice square() {
    return new Lattice(Basis.UNIT, 2);
  }

  /** Hexagonal, with horizontal rows one pixel apart. */
  public static Lattice hexagonal() {
    return hexagonal(HEX_SPACING);
  }

  /** Hexagonal, with horizontal rows and so many pixels between neighbours. */
  public static Lattice hexagonal(double spacing) {
    if (!(spacing >= SHORTEST && spacing <= LONGEST)) {
      throw new InputException(
          "spacing is %s; give one from %s to %s pixels.",
          Names.of(spacing), Names.of(SHORTEST), Names.of(LONGEST));
    }
    return new Lattice(Raster.hexagonal(spacing, Stagger.ODD_ROWS, Vector3D.ZERO, 1, 1).basis(), 2);
  }

  /** The pixels whose x + y is even: half of them. */
  public static Lattice quincunx() {
    return of(new double[][] {{1, 1}, {1, -1}});
  }

  /** Body-centred cubic: the voxels whose x, y and z are all even or all odd, a quarter of them. */
  public static Lattice bodyCentred() {
    return of(new double[][] {{2, 0, 1}, {0, 2, 1}, {0, 0, 1}});
  }

  /** Face-centred cubic: the voxels whose x + y + z is even, half of them. */
  public static Lattice faceCentred() {
    return of(new double[][] {{1, 1, 0}, {1, 0, 1}, {0, 1, 1}});
  }

  /** With every distance times a factor. */
  public Lattice times(double factor) {
    return of(new Lattice(basis.times(factor, dims), dims).matrix());
  }

  /** 2 or 3. */
  public int numDimensions() {
    return dims;
  }

  /** The sampling matrix, row by row. */
  public double[][] matrix() {
    double[][] rows = new double[dims][dims];
    for (int r = 0; r < dims; r++) {
      for (int d = 0; d < dims; d++) {
        rows[r][d] = basis.vector(d).toArray()[r];
      }
    }
    return rows;
  }

  /** Samples per pixel: 1 / |det V|. */
  public double density() {
    return 1 / basis.volume();
  }

  /** The distance between nearest neighbours. */
  public double spacing() {
    return 2 * new Cell(basis, dims).inradius();
  }

  /** The highest frequency that is free of aliasing in every direction, in cycles per pixel. */
  public double nyquist() {
    return new Cell(basis.reciprocal(), dims).inradius();
  }

  /** Whether a frequency in cycles per pixel is as near to zero as any of its aliases. */
  public boolean inBaseband(double... frequency) {
    return new Cell(basis.reciprocal(), dims).gauge(new Vector3D(Arrays.copyOf(frequency, 3)))
        <= 1 + 1e-12;
  }

  /** Lattices are equal if their matrices are. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Lattice && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return "[" + basis.text(dims) + "]";
  }
}
