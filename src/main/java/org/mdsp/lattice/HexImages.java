package org.mdsp.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.Honeycomb;
import org.mdsp.lattice.internal.LatticeFit;
import org.mdsp.lattice.internal.Listing;
import org.mdsp.lattice.internal.Scatter;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Names;

/** Brings hexagonal measurements in, lists them again, and draws them. */
public final class HexImages {
  /** How far a point may lie from its place by default, as a part of the spacing. */
  public static final double TOLERANCE = 0.25;

  private HexImages() {}

  /**
   * The same samples, declared to lie on staggered rows or columns. A calibration is taken as the
   * distance between neighbours along them.
   */
  public static Signal staggered(
      RandomAccessibleInterval<? extends RealType<?>> image, Stagger stagger) {
    Signal signal = Signal.of(image);
    return Geometry.declared(signal, stagger).attach(signal);
  }

  /**
   * The image of values at positions, as {@link #fromPoints(double[], double[], List, double,
   * String, Report)}.
   */
  public static Signal fromPoints(double[] x, double[] y, double[] values) {
    return fromPoints(x, y, Arrays.asList(values), TOLERANCE, "unit", new Report());
  }

  /**
   * Fits a hexagonal lattice of any spacing and rotation to positions, with y running downwards.
   * Cells without a point are NaN, and the calibration gives the positions back. Reports {@code
   * points}, {@code spacing}, {@code rotation} in degrees, and the root mean square {@code
   * residual}.
   *
   * @param channels one list of values for each channel
   * @param tolerance how far a point may lie from its place, as a part of the spacing
   * @param unit that of the positions
   * @throws InputException if the points lie on no such lattice, or two in one cell
   */
  public static Signal fromPoints(
      double[] x,
      double[] y,
      List<double[]> channels,
      double tolerance,
      String unit,
      Report report) {
    List<double[]> all = new ArrayList<>(channels);
    all.add(y);
    if (channels.isEmpty() || all.stream().anyMatch(column -> column.length != x.length)) {
      throw new InputException("Give as many y and values as x, which are %d.", x.length);
    }
    if (x.length < 3) {
      throw new InputException("The table has %d points; a lattice needs at least 3.", x.length);
    }
    for (int i = 0; i < x.length; i++) {
      if (!(Math.abs(x[i]) < 1e30 && Math.abs(y[i]) < 1e30)) {
        throw new InputException(
            "Point %d of the table is at %s, %s; give every point a finite x and y.",
            i + 1, Names.of(x[i]), Names.of(y[i]));
      }
    }
    LatticeFit fit = new LatticeFit(x, y, tolerance, "the table");
    Signal image = new Scatter(fit, x.length, unit, "the table").image(channels);
    report
        .put("points", x.length)
        .put("spacing", fit.spacing())
        .put("rotation", fit.rotation())
        .put("residual", fit.misfit()[0]);
    return image;
  }

  /**
   * Lists the samples of an image on any lattice, except the missing ones: calibrated {@code x},
   * {@code y}, for a stack {@code z} and {@code t}, and {@code value}, or with several channels
   * {@code value1}, {@code value2} and so on.
   */
  public static Table toTable(Signal image) {
    return Listing.of(image);
  }

  /**
   * Draws every sample of a plane lattice as its cell, on square pixels. The values and the lookup
   * table are the image's, and NaN lies between and around the cells.
   *
   * @param size the pixels from one cell's centre to the next, from 2 to 1000
   * @param gap the width in pixels of the lines between cells
   */
  public static Signal draw(Signal image, double size, double gap) {
    if (!(size >= 2 && size <= 1000)) {
      throw new InputException("size is %s; give one from 2 to 1000 pixels.", Names.of(size));
    }
    if (!(gap >= 0 && gap <= size / 2)) {
      throw new InputException(
          "gap is %s; give one from 0 to half the size, %s.", Names.of(gap), Names.of(size / 2));
    }
    return Honeycomb.draw(image, size, gap);
  }
}
