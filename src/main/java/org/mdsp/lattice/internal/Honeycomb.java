package org.mdsp.lattice.internal;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Origin;

/** Draws the cells of a plane lattice. */
public final class Honeycomb {
  private Honeycomb() {}

  /** With neighbours {@code size} pixels apart, and lines of NaN {@code gap} wide between them. */
  public static Signal draw(Signal image, double size, double gap) {
    Geometry geometry = Geometry.stored(image, "show-hex");
    Raster cells = geometry.raster();
    if (cells.dims() != 2) {
      throw new InputException(
          "%s is on a 3-D lattice, whose cells cannot be drawn; convert it with from-hex.", image);
    }
    Raster canvas = canvas(geometry, size / (2 * cells.cell().inradius()));
    double filled = gap == 0 ? 2 : 1 - gap / size;
    Signal drawn =
        new Blocks(image, Dims.XY, new Report())
            .map(block -> field(cells, cells.turn(block.raw(0)), filled).sample(cells, canvas));
    for (int c = 0; c < image.channels(); c++) {
      Display display = image.display(c);
      boolean bytes = image.sampleType().max() == SampleType.UINT8.max();
      drawn =
          drawn.withDisplay(c, bytes && !display.hasRange() ? display.withRange(0, 255) : display);
    }
    return geometry.with(canvas).plain(Origin.set(drawn, null));
  }

  /** Square pixels over the grid and far enough beyond it for whole cells. */
  private static Raster canvas(Geometry geometry, double scale) {
    Raster cells = geometry.raster();
    double[] low = {0, 0};
    double[] high = {geometry.grid()[0] - 1, geometry.grid()[1] - 1};
    for (int j = 0; cells.isUpright() && j < cells.size(1); j++) {
      for (int end = 0; end < 2; end++) {
        double[] centre = cells.position(end * (cells.size(0) - 1), j, 0).toArray();
        for (int d = 0; d < 2; d++) {
          low[d] = j + end == 0 ? centre[d] : Math.min(low[d], centre[d]);
          high[d] = j + end == 0 ? centre[d] : Math.max(high[d], centre[d]);
        }
      }
    }
    double margin =
        cells.isHexagonal() ? cells.cell().inradius() / Math.sqrt(0.75) : cells.cell().reach();
    int[] shape = new int[2];
    for (int d = 0; d < 2; d++) {
      shape[d] = (int) Math.ceil((high[d] - low[d] + 2 * margin) * scale);
      low[d] = (low[d] + high[d] - (shape[d] - 1) / scale) / 2;
    }
    Grid.checkSize(shape);
    Vector3D corner = new Vector3D(low[0], low[1], 0);
    return new Raster(2, Basis.UNIT.times(1 / scale, 2), corner, Stagger.ODD_ROWS, shape);
  }

  /** Each sample fills so much of its cell; there is NaN elsewhere, and outside the array. */
  private static Field field(Raster cells, Grid lines, double filled) {
    Neighbours samples = new Neighbours(cells, lines);
    return Field.of(
        (u, n) ->
            samples.nearest(u, n) <= filled && samples.holds(n)
                ? samples.at(n[0], n[1], n[2])
                : Float.NaN);
  }
}
