package org.mdsp.lattice.internal;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;

/** An image's samples as the rows of a table. */
public final class Listing {
  private static final String[] AXES = {"x", "y", "z", "t"};

  private Listing() {}

  /** A row for each place where some channel has a value. */
  public static Table of(Signal image) {
    Geometry geometry = Geometry.of(image);
    Raster raster = geometry.raster().stacked(image.slices());
    int channels = image.channels();
    long most = image.size() / channels;
    if (most > Grid.MAX_LENGTH) {
      throw new InputException(
          "%s has too many samples for one table; export a part of it.", image);
    }
    Memory.require(16.0 * most * (AXES.length + channels), "A table of " + image);
    double[][] columns = new double[AXES.length + channels][(int) most];
    Sampling time = image.sampling(Axis.T);
    int rows = 0;
    for (int p = 0; p < image.slices() * image.frames(); p++) {
      Job.current().progress((double) p / (image.slices() * image.frames()));
      float[][] planes = new float[channels][];
      for (int c = 0; c < channels; c++) {
        planes[c] = image.plane(p * channels + c);
      }
      for (int i = 0; i < planes[0].length; i++) {
        boolean present = false;
        for (int c = 0; c < channels; c++) {
          // The shortest decimal that is this float, so that 0.1 is not listed as 0.100000001.
          columns[AXES.length + c][rows] = Double.parseDouble(Float.toString(planes[c][i]));
          present |= Float.isFinite(planes[c][i]);
        }
        int[] at = {i % image.width(), i / image.width()};
        Vector3D position =
            raster.position(at[raster.axis(0)], at[raster.axis(1)], p % image.slices());
        for (int d = 0; d < 3; d++) {
          columns[d][rows] = geometry.calibrated(position, d);
        }
        columns[3][rows] = (p / image.slices() - time.origin()) * time.spacing();
        rows += present ? 1 : 0;
      }
    }
    Table table = new Table("Cells of " + image.title());
    for (int d = 0; d < AXES.length; d++) {
      if (d < 2 || image.size(Axis.values()[d]) > 1) {
        table = table.with(AXES[d], Arrays.copyOf(columns[d], rows));
      }
    }
    for (int c = 0; c < channels; c++) {
      String heading = channels == 1 ? "value" : "value" + (c + 1);
      table = table.with(heading, Arrays.copyOf(columns[AXES.length + c], rows));
    }
    return table;
  }
}
