package org.mdsp.lattice.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A lattice's Voronoi cell: the points no further from zero than from any other lattice point. It
 * is the shape of a pixel, and for the reciprocal lattice the baseband. Immutable.
 */
public final class Cell {
  /** The lattice points across the faces, one of each opposite pair. */
  private final List<Vector3D> neighbours = new ArrayList<>();

  private final double reach;

  /** The cell in the plane, or in space. */
  public Cell(Basis lattice, int dims) {
    Basis obtuse = lattice.obtuse();
    double squares = 0;
    for (int subset = 1; subset < 1 << dims; subset++) {
      neighbours.add(obtuse.point(subset & 1, subset >> 1 & 1, subset >> 2));
    }
    for (int d = 0; d < dims; d++) {
      squares += obtuse.vector(d).getNormSq();
    }
    reach = Math.sqrt(squares) / 2;
  }

  /** One of each pair of opposite lattice points whose bisectors bound the cell. */
  public List<Vector3D> neighbours() {
    return new ArrayList<>(neighbours);
  }

  /** The radius of the largest ball inside. */
  public double inradius() {
    return neighbours.stream().mapToDouble(Vector3D::getNorm).min().getAsDouble() / 2;
  }

  /** A radius that no corner exceeds. */
  public double reach() {
    return reach;
  }

  /** How far out a point lies: 0 at the centre, 1 on a face. */
  public double gauge(Vector3D point) {
    double most = 0;
    for (Vector3D v : neighbours) {
      most = Math.max(most, Math.abs(2 * point.dotProduct(v) / v.getNormSq()));
    }
    return most;
  }

  /**
   * The first and the last whole k for which {@code start + k step} lies in the cell, magnified by
   * 1 + {@code slack}; the first is the greater if there is none.
   */
  public int[] span(Vector3D start, Vector3D step, double slack) {
    double low = -1e9;
    double high = 1e9;
    for (Vector3D v : neighbours) {
      double limit = v.getNormSq() / 2 * (1 + slack);
      double from = start.dotProduct(v);
      double rate = step.dotProduct(v);
      if (Math.abs(rate) > 1e-15 * limit) {
        low = Math.max(low, -from / rate - limit / Math.abs(rate));
        high = Math.min(high, -from / rate + limit / Math.abs(rate));
      } else if (Math.abs(from) > limit) {
        high = -1e9;
      }
    }
    return low > high ? new int[] {1, 0} : new int[] {(int) Math.ceil(low), (int) Math.floor(high)};
  }
}
