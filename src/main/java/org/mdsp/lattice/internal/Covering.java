package org.mdsp.lattice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;

/** Lays a lattice over a square grid, with one of its points on the first pixel. */
public final class Covering {
  /** The largest coefficient tried in the search for lattice vectors along the axes. */
  private static final int SEARCH = 6;

  private Covering() {}

  /**
   * The raster that covers a grid of three lengths. Its lines run along x or y if the lattice has a
   * short vector there; otherwise it is a rotated box around the grid.
   */
  public static Raster of(Basis lattice, int dims, int[] grid) {
    Basis obtuse = lattice.obtuse();
    List<Vector3D> points = nearPoints(obtuse, dims);
    Basis rows = upright(points, obtuse, dims, 0, 1);
    Basis columns = dims == 2 ? upright(points, obtuse, dims, 1, 0) : null;
    boolean turned =
        columns != null && (rows == null || columns.isHexagonal(1e-3) && isShorter(columns, rows));
    if (rows == null && !turned) {
      return rotated(obtuse, dims, grid);
    }
    Stagger stagger = turned ? Stagger.ODD_COLUMNS : Stagger.ODD_ROWS;
    Raster one = level(turned ? columns : rows, dims, stagger);
    double[] counts = new double[dims];
    Arrays.setAll(counts, d -> Math.ceil(grid[one.axis(d)] / one.step(d).getNorm() - 1e-6));
    return new Raster(dims, one.basis(), Vector3D.ZERO, stagger, shape(counts));
  }

  /** A square grid with so many pixels for one of this grid, over the same area. */
  public static Raster zoomed(int dims, int[] grid, double scale) {
    double[] counts = new double[dims];
    Arrays.setAll(counts, d -> Math.rint(grid[d] * scale));
    double corner = 0.5 / scale - 0.5;
    Vector3D origin = new Vector3D(corner, corner, dims == 3 ? corner : 0);
    Basis basis = Basis.UNIT.times(1 / scale, dims);
    return new Raster(dims, basis, origin, Stagger.ODD_ROWS, shape(counts));
  }

  private static boolean isShorter(Basis a, Basis b) {
    return a.vector(0).getNorm() < b.vector(0).getNorm();
  }

  private static List<Vector3D> nearPoints(Basis basis, int dims) {
    List<Vector3D> points = new ArrayList<>();
    int depth = dims == 3 ? SEARCH : 0;
    for (int k = -depth; k <= depth; k++) {
      for (int j = -SEARCH; j <= SEARCH; j++) {
        for (int i = -SEARCH; i <= SEARCH; i++) {
          points.add(basis.point(i, j, k));
        }
      }
    }
    points.sort(Comparator.comparingDouble(Vector3D::getNormSq));
    return points;
  }

  /** A triangular basis, with b0 along one axis and b1 in the xy plane; null if there is none. */
  private static Basis upright(List<Vector3D> points, Basis lattice, int dims, int along, int up) {
    int[] axes = {along, up, 2};
    Vector3D[] found = {null, null, Vector3D.PLUS_K};
    for (int d = 0; d < dims; d++) {
      double least = Double.POSITIVE_INFINITY;
      found[d] = null;
      for (Vector3D point : points) {
        double[] p = point.toArray();
        double tiny = 1e-9 * point.getNorm();
        boolean within = true;
        for (int e = d + 1; e < 3; e++) {
          within &= Math.abs(p[axes[e]]) <= tiny;
          p[axes[e]] = 0;
        }
        if (within && p[axes[d]] > tiny && p[axes[d]] < least - tiny) {
          least = p[axes[d]];
          found[d] = new Vector3D(p);
        }
      }
      if (found[d] == null) {
        return null;
      }
    }
    Basis basis = new Basis(found);
    return Math.abs(basis.volume() / lattice.volume() - 1) < 1e-6 ? basis : null;
  }

  /** One sample of a raster whose lines lead each other by -1/2 up to but without 1/2. */
  private static Raster level(Basis basis, int dims, Stagger stagger) {
    Raster given = new Raster(dims, basis, Vector3D.ZERO, stagger, 1, 1);
    Vector3D[] v = {basis.vector(0), basis.vector(1), basis.vector(2)};
    for (int d = 1; d < dims; d++) {
      for (int e = d - 1; e >= 0; e--) {
        double lead = v[d].dotProduct(given.step(e)) / given.step(e).getNormSq();
        v[d] = v[d].subtract(Math.floor(lead + 0.5 + 1e-3), v[e]);
      }
    }
    // A hexagonal matrix that was typed with few digits is meant to be staggered by just a half.
    double excess = v[1].dotProduct(v[0]) / v[0].getNormSq() + 0.5;
    if (dims == 2 && Math.abs(excess) <= 1e-3 && basis.isHexagonal(1e-2)) {
      v[1] = v[1].subtract(excess, v[0]);
    } else if (Math.abs(excess) > 1e-9 && excess < 0.1) {
      // Any other lattice must not pass for a measured hexagonal one, whose lines just alternate.
      v[1] = v[1].add(v[0]);
    }
    return new Raster(dims, new Basis(v), Vector3D.ZERO, stagger, 1, 1);
  }

  private static Raster rotated(Basis obtuse, int dims, int[] grid) {
    Vector3D[] v = {obtuse.vector(0), obtuse.vector(1), obtuse.vector(2)};
    Arrays.sort(v, 0, dims, Comparator.comparingDouble(b -> -Math.abs(b.normalize().getX())));
    for (int d = 0; d < dims; d++) {
      Raster sofar = new Raster(dims, new Basis(v), Vector3D.ZERO, Stagger.ODD_ROWS, 1, 1);
      v[d] = sofar.step(d).toArray()[d] < 0 ? v[d].negate() : v[d];
    }
    Raster one = level(new Basis(v), dims, Stagger.ODD_ROWS);
    int[] first = new int[3];
    double[] counts = new double[dims];
    for (int d = 0; d < dims; d++) {
      double[] rate = one.step(d).scalarMultiply(1 / one.step(d).getNormSq()).toArray();
      double low = 0;
      double high = 0;
      for (int e = 0; e < dims; e++) {
        low += Math.min(0, rate[e] * (grid[e] - 1));
        high += Math.max(0, rate[e] * (grid[e] - 1));
      }
      // Two more samples all round hold every pixel's nearest, however the lines are staggered.
      first[d] = (int) Math.floor(low) - 2;
      counts[d] = Math.ceil(high) + 2 - first[d];
    }
    Vector3D origin = one.position(first[0], first[1], first[2]);
    return new Raster(dims, one.basis(), origin, Stagger.ODD_ROWS, shape(counts));
  }

  private static int[] shape(double[] counts) {
    if (counts[0] * counts[1] > Grid.MAX_LENGTH || counts[counts.length - 1] > Grid.MAX_LENGTH) {
      throw new InputException(
          "The result would have %.0fx%.0f samples in a plane, and at most %d fit; sample more"
              + " coarsely.",
          counts[0], counts[1], Grid.MAX_LENGTH);
    }
    return Arrays.stream(counts).mapToInt(n -> (int) Math.max(1, n)).toArray();
  }
}
