package org.mdsp.lattice.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;

/** Puts the points of a {@link LatticeFit} into the smallest staggered array that holds them. */
public final class Scatter {
  /** With more cells than this for each point, one of the points is surely misplaced. */
  private static final double SPARSEST = 1000;

  private final Geometry geometry;
  private final int[] cells;

  /** The square grid's pixel is the distance between lines, and its origin the table's zero. */
  public Scatter(LatticeFit fit, int count, String unit, String source) {
    boolean columns = fit.rotation() == 30;
    int first = 0;
    for (int k = 1; k < 6; k++) {
      first = part(fit.neighbour(k), columns) > part(fit.neighbour(first), columns) ? k : first;
    }
    double pixel = fit.spacing() * Math.sqrt(0.75);
    Basis basis =
        new Basis(
            vector(fit.neighbour(first), pixel),
            vector(fit.neighbour(first + (columns ? 4 : 2)), pixel),
            Vector3D.PLUS_K);
    Stagger odd = columns ? Stagger.ODD_COLUMNS : Stagger.ODD_ROWS;
    Raster probe = regular(new Raster(2, basis, vector(fit.place(0), pixel), odd, 1, 1));
    // Twice the position along the lines, which is whole, and the line.
    long[][] at = new long[2][count];
    double[][] place = new double[2][count];
    for (int i = 0; i < count; i++) {
      Vector3D position = vector(fit.place(i), pixel);
      double[] n = basis.coordinates(position.subtract(probe.origin()));
      at[1][i] = Math.round(n[1]);
      at[0][i] = 2 * Math.round(n[0]) - at[1][i];
      place[0][i] = position.getX();
      place[1][i] = position.getY();
    }
    long left = Arrays.stream(at[0]).min().getAsLong();
    long top = Arrays.stream(at[1]).min().getAsLong();
    long length = (Arrays.stream(at[0]).max().getAsLong() - left) / 2 + 1;
    long lines = Arrays.stream(at[1]).max().getAsLong() - top + 1;
    if ((double) length * lines > Math.min(Grid.MAX_LENGTH, Math.max(1e6, SPARSEST * count))) {
      throw new InputException(
          "The %d points of %s are spread over %dx%d cells; remove those that lie far outside.",
          count, source, length, lines);
    }
    boolean even = (left + top & 1) == 1;
    Vector3D origin =
        probe.origin().add(probe.basis().point((left + top + (even ? 1 : 0)) / 2.0, top, 0));
    int[] grid = {1, 1, 1};
    double[] corner = new double[3];
    Sampling[] pixels = {null, null, Sampling.PIXELS};
    for (int d = 0; d < 2; d++) {
      corner[d] = Arrays.stream(place[d]).min().getAsDouble();
      grid[d] = (int) Math.ceil(Arrays.stream(place[d]).max().getAsDouble() - corner[d] - 1e-6) + 1;
      pixels[d] = new Sampling(pixel, unit, -corner[d]);
    }
    Raster raster =
        new Raster(
            2,
            probe.basis(),
            origin.subtract(new Vector3D(corner)),
            even ? odd.other() : odd,
            (int) length,
            (int) lines);
    geometry = new Geometry(raster, grid, pixels, true);
    cells = new int[count];
    Arrays.setAll(cells, i -> (int) ((at[1][i] - top) * length + (at[0][i] - left) / 2));
    refuseTwins(fit, source);
  }

  private static double part(Complex step, boolean columns) {
    return columns ? step.getImaginary() : step.getReal();
  }

  private static Vector3D vector(Complex z, double pixel) {
    return new Vector3D(z.getReal() / pixel, z.getImaginary() / pixel, 0);
  }

  /** Rounding must not tilt lines that run along an axis. */
  private static Raster regular(Raster fitted) {
    Vector3D[] v = {null, null, Vector3D.PLUS_K};
    for (int d = 0; d < 2; d++) {
      double[] parts = fitted.basis().vector(d).toArray();
      Arrays.setAll(parts, e -> Math.abs(parts[e]) < 1e-12 ? 0 : parts[e]);
      v[d] = new Vector3D(parts);
    }
    return new Raster(2, new Basis(v), fitted.origin(), fitted.stagger(), 1, 1);
  }

  private void refuseTwins(LatticeFit fit, String source) {
    boolean[] taken = new boolean[geometry.raster().size(0) * geometry.raster().size(1)];
    for (int i = 0; i < cells.length; i++) {
      if (taken[cells[i]]) {
        throw new InputException(
            "%s has two points in the cell at %s, %s; keep one row for each cell, and check the"
                + " columns x and y.",
            source,
            Names.rounded(fit.place(i).getReal()),
            Names.rounded(fit.place(i).getImaginary()));
      }
      taken[cells[i]] = true;
    }
  }

  /** An image with a channel for each list of values, and NaN where there is no point. */
  public Signal image(List<double[]> values) {
    Raster raster = geometry.raster();
    Memory.require(8.0 * raster.size(0) * raster.size(1) * values.size(), "The image");
    Grid[] planes = new Grid[values.size()];
    for (int c = 0; c < planes.length; c++) {
      Grid lines = Grid.create(raster.shape()).fill(Float.NaN);
      double[] column = values.get(c);
      IntStream.range(0, cells.length).forEach(i -> lines.plane(0)[cells[i]] = (float) column[i]);
      planes[c] = raster.turn(lines);
    }
    return geometry.attach(
        Signal.of(
            planes[0].width(), planes[0].height(), planes.length, 1, 1, c -> planes[c].plane(0)));
  }
}
