package org.mdsp.lattice.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;

/**
 * Where an image's samples lie: a {@link Raster} over a calibrated square grid, kept in the
 * properties {@code lattice} and {@code lattice.*}. Immutable.
 *
 * <p>The image's own calibration is the distance between its columns and between its rows, so that
 * ImageJ measures areas rightly. The grid's calibration follows it when the user sets a new scale.
 */
public final class Geometry {
  /** The property whose presence says that an image is not square. */
  public static final String KEY = "lattice";

  private static final String HEX = "hex";

  private final Raster raster;
  private final int[] grid;
  private final Sampling[] pixels;
  private final boolean scattered;

  /**
   * The grid has three lengths and three calibrations. Scattered samples were imported one by one,
   * and say nothing about the grid beyond their own cells.
   */
  public Geometry(Raster raster, int[] grid, Sampling[] pixels, boolean scattered) {
    this.raster = raster;
    this.grid = grid.clone();
    this.pixels = pixels.clone();
    this.scattered = scattered;
  }

  /** Whether an image is on a lattice other than its own square pixels. */
  public static boolean isStored(Signal image) {
    return image.property(KEY) != null;
  }

  /** The geometry of any image; an ordinary one is its own grid. */
  public static Geometry of(Signal image) {
    if (isStored(image)) {
      return read(image, KEY, true);
    }
    int[] size = {image.width(), image.height(), image.slices()};
    return new Geometry(Raster.square(size[0], size[1]), size, calibration(image), false);
  }

  /** The geometry of a lattice image; an ordinary one is refused in the name of a command. */
  public static Geometry stored(Signal image, String command) {
    if (!isStored(image)) {
      throw new InputException(
          "%s is not hexagonal, which %s needs; keep the result of to-hex as TIFF, or declare an"
              + " image's stagger with import-hex.",
          image, command);
    }
    return of(image);
  }

  /** The geometry of a hexagonal image; any other is refused in the name of a command. */
  public static Geometry hexagonal(Signal image, String command) {
    Geometry geometry = stored(image, command);
    if (!geometry.raster.isHexagonal()) {
      throw new InputException(
          "%s is on a lattice that is neither square nor hexagonal, which %s cannot use; convert it"
              + " with from-hex (or resample-lattice) first.",
          image, command);
    }
    return geometry;
  }

  /** The geometry of an image whose lines are declared staggered, with rows one pixel apart. */
  public static Geometry declared(Signal image, Stagger stagger) {
    double spacing = 2 / Math.sqrt(3);
    int length = stagger.inColumns() ? image.height() : image.width();
    int along = (int) Math.round((length + 0.5) * spacing);
    double first =
        (along - 1 - (length - 0.5) * spacing) / 2 + (stagger.isEven() ? spacing / 2 : 0);
    Vector3D origin = new Vector3D(first, stagger.inColumns() ? Vector3D.PLUS_J : Vector3D.PLUS_I);
    Raster raster = Raster.hexagonal(spacing, stagger, origin, image.width(), image.height());
    int[] size = {image.width(), image.height(), image.slices()};
    size[raster.axis(0)] = along;
    Sampling[] own = calibration(image);
    boolean scaled = own[0].isCalibrated() || own[1].isCalibrated();
    return new Geometry(raster, size, own, false).following(image, scaled ? null : own);
  }

  private static Sampling[] calibration(Signal image) {
    return new Sampling[] {image.sampling(Axis.X), image.sampling(Axis.Y), image.sampling(Axis.Z)};
  }

  /** The geometry kept under a key; if {@code own}, it must describe the image that holds it. */
  public static Geometry read(Signal image, String key, boolean own) {
    if (own && HEX.equals(image.property(key)) && image.property(key + ".matrix") == null) {
      return declared(image, Stagger.ODD_ROWS);
    }
    double[] matrix = numbers(image, key + ".matrix", -1);
    int dims = matrix.length == 9 ? 3 : 2;
    double[][] rows = new double[dims][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(matrix, r * dims, (r + 1) * dims));
    int[] size = whole(numbers(image, key + ".size", dims));
    int[] actual = Arrays.copyOf(new int[] {image.width(), image.height(), image.slices()}, dims);
    if (own && !Arrays.equals(size, actual)) {
      throw new InputException(
          "%s is %s, but its lattice was laid out for %s; crop after from-hex, or declare its"
              + " stagger again with import-hex.",
          image, Names.size(actual), Names.size(size));
    }
    Stagger stagger =
        Names.choice(Stagger.class, "" + image.property(key + ".stagger"), key + ".stagger");
    int[] shape = stagger.inColumns() ? new int[] {size[1], size[0]} : size;
    Vector3D origin = new Vector3D(numbers(image, key + ".origin", 3));
    Raster raster = new Raster(dims, Basis.ofColumns(rows), origin, stagger, shape);
    int[] grid = whole(numbers(image, key + ".grid", 3));
    grid[2] = dims == 3 ? grid[2] : image.slices();
    if (!(raster.basis().volume() > 0) || Arrays.stream(grid).anyMatch(n -> n < 1)) {
      throw damaged(image, key + ".matrix");
    }
    double[] scale = numbers(image, key + ".calibration", 6);
    String unit = "" + image.property(key + ".unit");
    Sampling[] kept = calibration(image);
    for (int d = 0; d < dims; d++) {
      kept[d] = new Sampling(scale[d], unit, scale[3 + d]);
    }
    Geometry stored = new Geometry(raster, grid, kept, image.property(key + ".outline") != null);
    return own ? stored.following(image, kept) : stored;
  }

  /** With the grid calibrated as the image is now; {@code exact} has more digits, if it agrees. */
  private Geometry following(Signal image, Sampling[] exact) {
    Sampling[] now = calibration(image);
    Sampling[] next = now.clone();
    // Set Scale gives both axes one size, which on a lattice is the distance along a line.
    boolean equal = now[0].spacing() == now[1].spacing();
    boolean agrees = exact != null;
    for (int d = 0; agrees && d < 2; d++) {
      agrees = Math.abs(now[d].spacing() / stepAlong(d) / exact[d].spacing() - 1) < 1e-4;
    }
    for (int d = 0; d < raster.dims(); d++) {
      double spacing = now[d].spacing() / stepAlong(d < 2 && equal && !agrees ? raster.axis(0) : d);
      double origin = raster.origin().toArray()[d] + now[d].origin() * stepAlong(d);
      if (exact != null && Math.abs(spacing / exact[d].spacing() - 1) < 1e-4) {
        spacing = exact[d].spacing();
      } else if (!now[d].isCalibrated() && (d == 2 || equal)) {
        spacing = 1;
      }
      if (exact != null && Math.abs(origin - exact[d].origin()) < 1e-4) {
        origin = exact[d].origin();
      }
      next[d] = new Sampling(spacing, now[d].unit(), origin);
    }
    return new Geometry(raster, grid, next, scattered);
  }

  private double stepAlong(int imageAxis) {
    return raster.step(raster.axis(imageAxis)).getNorm();
  }

  private static double[] numbers(Signal image, String key, int count) {
    try {
      String[] words = ("" + image.property(key)).trim().split("[\\s;]+");
      double[] values = Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
      boolean fits = count < 0 ? values.length == 4 || values.length == 9 : values.length == count;
      if (fits && Arrays.stream(values).allMatch(Double::isFinite)) {
        return values;
      }
      throw damaged(image, key);
    } catch (NumberFormatException e) {
      throw damaged(image, key);
    }
  }

  private static InputException damaged(Signal image, String key) {
    return new InputException(
        "The property %s of %s is missing or damaged; make the image again, or declare its stagger"
            + " with import-hex.",
        key, image);
  }

  private static int[] whole(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  private static String text(double... values) {
    return Arrays.stream(values).mapToObj(Names::of).collect(Collectors.joining(" "));
  }

  /** The samples' places on the grid. */
  public Raster raster() {
    return raster;
  }

  /** The width, height and depth of the square grid. */
  public int[] grid() {
    return grid.clone();
  }

  /** Whether nothing is known beyond the samples' own cells. */
  public boolean isScattered() {
    return scattered;
  }

  /** Other samples over the same grid. */
  public Geometry with(Raster other) {
    return new Geometry(other, grid, pixels, false);
  }

  /** The same samples, with a plane raster repeated at every slice if there are to be 3 axes. */
  public Geometry stacked(int dims) {
    return dims == 2 ? this : new Geometry(raster.stacked(grid[2]), grid, pixels, scattered);
  }

  /** A box of a plane raster, on a grid that has grown or shrunk by as much on each side. */
  public Geometry window(int i, int j, int length, int lines) {
    Raster moved = raster.window(i, j, length, lines);
    if (!raster.isUpright()) {
      return new Geometry(moved, grid, pixels, true);
    }
    int[] size = grid.clone();
    Sampling[] shifted = pixels.clone();
    double[] origin = moved.origin().toArray();
    for (int d = 0; d < 2; d++) {
      int axis = raster.axis(d);
      double start = Math.rint((d == 0 ? i : j) * stepAlong(axis));
      long growth = Math.round((moved.size(d) - raster.size(d)) * stepAlong(axis));
      size[axis] = (int) Math.max(1, size[axis] + growth);
      shifted[axis] = pixels[axis].withOrigin(pixels[axis].origin() - start);
      origin[axis] -= start;
    }
    Raster placed =
        new Raster(2, moved.basis(), new Vector3D(origin), moved.stagger(), length, lines);
    return new Geometry(placed, size, shifted, scattered);
  }

  /** The calibrated coordinate of a position along x, y or z. */
  public double calibrated(Vector3D position, int axis) {
    return (position.toArray()[axis] - pixels[axis].origin()) * pixels[axis].spacing();
  }

  /** An image of the raster's samples, calibrated, and marked unless they are the grid's pixels. */
  public Signal attach(Signal samples) {
    boolean square = raster.basis().text(3).equals(Basis.UNIT.text(3));
    return square ? plain(samples) : write(plain(samples), KEY);
  }

  /** An image of the raster's samples, calibrated but with no mark of a lattice. */
  public Signal plain(Signal samples) {
    Signal result = erase(samples, KEY);
    for (int d = 0; d < 3; d++) {
      double step = stepAlong(d);
      double zero = (pixels[d].origin() - raster.origin().toArray()[d]) / step;
      Sampling sampling = new Sampling(pixels[d].spacing() * step, pixels[d].unit(), zero);
      result = result.withSampling(Axis.values()[d], sampling);
    }
    return result;
  }

  /** Keeps this geometry under a key. */
  public Signal write(Signal image, String key) {
    double[] size = new double[raster.dims()];
    Arrays.setAll(size, d -> raster.size(raster.axis(d)));
    double[] scale = new double[6];
    Arrays.setAll(scale, d -> d < 3 ? pixels[d].spacing() : pixels[d - 3].origin());
    return image
        .withProperty(key, raster.isHexagonal() ? HEX : "general")
        .withProperty(key + ".matrix", raster.basis().text(raster.dims()))
        .withProperty(key + ".origin", text(raster.origin().toArray()))
        .withProperty(key + ".stagger", Names.of(raster.stagger()))
        .withProperty(key + ".size", text(size))
        .withProperty(key + ".grid", text(grid[0], grid[1], grid[2]))
        .withProperty(key + ".calibration", text(scale))
        .withProperty(key + ".unit", pixels[0].unit())
        .withProperty(key + ".outline", scattered ? "cells" : null);
  }

  /** The image without what is kept under a key. */
  public static Signal erase(Signal image, String key) {
    Signal result = image;
    for (String name : image.properties().keySet()) {
      if (name.equals(key) || name.startsWith(key + ".")) {
        result = result.withProperty(name, null);
      }
    }
    return result;
  }
}
