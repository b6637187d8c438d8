package org.mdsp.lattice.internal;

import java.util.Arrays;
import java.util.StringJoiner;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.signal.internal.Names;

/**
 * Three independent vectors, whose whole combinations are a lattice. A plane lattice has the unit
 * vector along z for its third. Immutable.
 */
public final class Basis {
  /** The square or cubic pixel grid. */
  public static final Basis UNIT = new Basis(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  private final Vector3D[] vectors;
  private final Vector3D[] duals = new Vector3D[3];
  private final double volume;

  /** The vectors must not lie in one plane. */
  public Basis(Vector3D... vectors) {
    this.vectors = vectors.clone();
    double determinant = vectors[0].dotProduct(vectors[1].crossProduct(vectors[2]));
    for (int d = 0; d < 3; d++) {
      duals[d] =
          vectors[(d + 1) % 3].crossProduct(vectors[(d + 2) % 3]).scalarMultiply(1 / determinant);
    }
    volume = Math.abs(determinant);
  }

  /** The columns of a 2x2 or 3x3 matrix. */
  public static Basis ofColumns(double[][] m) {
    Vector3D[] columns = {null, null, Vector3D.PLUS_K};
    for (int d = 0; d < m.length; d++) {
      columns[d] = new Vector3D(m[0][d], m[1][d], m.length > 2 ? m[2][d] : 0);
    }
    return new Basis(columns);
  }

  /** One of the vectors. */
  public Vector3D vector(int d) {
    return vectors[d];
  }

  /** The volume, or area, that belongs to one lattice point. */
  public double volume() {
    return volume;
  }

  /** The reciprocal lattice, in cycles per unit of length: where the spectrum repeats. */
  public Basis reciprocal() {
    return new Basis(duals);
  }

  /** Every vector times a factor; the third only in three dimensions. */
  public Basis times(double factor, int dims) {
    Vector3D[] scaled = vectors.clone();
    for (int d = 0; d < dims; d++) {
      scaled[d] = vectors[d].scalarMultiply(factor);
    }
    return new Basis(scaled);
  }

  /** The combination of the vectors with these coefficients. */
  public Vector3D point(double n0, double n1, double n2) {
    return new Vector3D(n0, vectors[0], n1, vectors[1], n2, vectors[2]);
  }

  /** The coefficients that give a point. */
  public double[] coordinates(Vector3D point) {
    return new double[] {
      duals[0].dotProduct(point), duals[1].dotProduct(point), duals[2].dotProduct(point)
    };
  }

  /**
   * Selling's reduction: a basis of the same lattice in which no two of the vectors and their
   * negated sum make an acute angle. The sums of its subsets are then the faces of the Voronoi
   * cell, and its Kuhn simplices are the Delaunay ones.
   */
  public Basis obtuse() {
    Vector3D[] v = Arrays.copyOf(shortened(), 4);
    v[3] = v[0].add(v[1]).add(v[2]).negate();
    for (int pair = 0; pair < 16; pair++) {
      int i = pair / 4;
      int j = pair % 4;
      if (i < j && v[i].dotProduct(v[j]) > 1e-9 * v[i].getNorm() * v[j].getNorm()) {
        Vector3D turned = v[i];
        for (int k = 0; k < 4; k++) {
          v[k] = k == i ? turned.negate() : k == j ? v[k] : v[k].add(turned);
        }
        pair = 0;
      }
    }
    return new Basis(v[0], v[1], v[2]);
  }

  /** Gauss's reduction of pairs, in large steps; it leaves a plane lattice obtuse already. */
  private Vector3D[] shortened() {
    Vector3D[] v = vectors.clone();
    for (int pair = 0; pair < 9; pair++) {
      int i = pair / 3;
      int j = pair % 3;
      double share = v[j].dotProduct(v[i]) / v[i].getNormSq();
      if (i != j && Math.abs(share) > 0.5 + 1e-9) {
        v[j] = v[j].subtract(Math.rint(share), v[i]);
        pair = 0;
      }
    }
    if (v[0].dotProduct(v[1]) > 0) {
      v[1] = v[1].negate();
    }
    return v;
  }

  /** Whether the vectors are at right angles. */
  public boolean isOrthogonal() {
    return volume
        > (1 - 1e-12) * vectors[0].getNorm() * vectors[1].getNorm() * vectors[2].getNorm();
  }

  /** Whether the first two vectors span a regular hexagonal lattice, within so much of a side. */
  public boolean isHexagonal(double tolerance) {
    Vector3D[] v = shortened();
    double[] sides = {v[0].getNorm(), v[1].getNorm(), v[0].add(v[1]).getNorm()};
    Arrays.sort(sides);
    return sides[2] <= (1 + tolerance) * sides[0];
  }

  /** The matrix with the vectors for columns, as rows between semicolons. */
  public String text(int dims) {
    StringJoiner rows = new StringJoiner("; ");
    for (int r = 0; r < dims; r++) {
      StringJoiner row = new StringJoiner(" ");
      for (int d = 0; d < dims; d++) {
        row.add(Names.of(vectors[d].toArray()[r]));
      }
      rows.add(row.toString());
    }
    return rows.toString();
  }
}
