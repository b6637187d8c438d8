package org.mdsp.lattice.internal;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.convolve.Kernel;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;

/** Converts kernels between lattice coordinates, staggered images, and turned lattices. */
public final class HexTaps {
  private HexTaps() {}

  /** One sample on a hexagonal basis. Lines are columns if the basis turns from y towards x. */
  public static Raster raster(Basis basis) {
    boolean columns = basis.vector(0).crossProduct(basis.vector(1)).getZ() < 0;
    return new Raster(
        2, basis, Vector3D.ZERO, columns ? Stagger.ODD_COLUMNS : Stagger.ODD_ROWS, 1, 1);
  }

  /**
   * The least and greatest whole offset along the lines, then the least and greatest line, between
   * which the taps other than zero lie.
   */
  public static int[] reach(Kernel h) {
    double[] taps = h.taps();
    int[] reach = null;
    for (int t = 0; t < taps.length; t++) {
      int n1 = t / h.size(0) - h.origin(1);
      int twice = 2 * (t % h.size(0) - h.origin(0)) - n1;
      int[] own = {twice >> 1, twice + 1 >> 1, n1, n1};
      for (int side = 0; taps[t] != 0 && side < 4; side++) {
        reach = reach == null ? own : reach;
        reach[side] =
            side % 2 == 0 ? Math.min(reach[side], own[side]) : Math.max(reach[side], own[side]);
      }
    }
    return reach == null ? new int[4] : reach;
  }

  /** The same taps in the smallest box that holds those other than zero. */
  public static Kernel trimmed(Kernel h) {
    double[] taps = h.taps();
    int[] low = {h.size(0), h.size(1)};
    int[] high = {-1, -1};
    for (int t = 0; t < taps.length; t++) {
      for (int d = 0; taps[t] != 0 && d < 2; d++) {
        int index = d == 0 ? t % h.size(0) : t / h.size(0);
        low[d] = Math.min(low[d], index);
        high[d] = Math.max(high[d], index);
      }
    }
    if (high[0] < 0) {
      return Kernel.of(new double[1], 1, 1);
    }
    return cut(h, low[0], low[1], high[0] - low[0] + 1, high[1] - low[1] + 1);
  }

  /** The samples of a hexagonal image by lattice coordinates. */
  public static Kernel read(Signal image, Raster raster) {
    if (image.planeCount() > 1) {
      throw new InputException(
          "The kernel %s has %d planes; give a hexagonal kernel one.", image, image.planeCount());
    }
    Grid lines = raster.turn(Grid.wrap(image.plane(0), image.width(), image.height()));
    int[] stored = Origin.of(image);
    int[] zero = {image.width() / 2, image.height() / 2};
    if (stored != null && stored.length != 2) {
      throw new InputException("origin must be x,y for the hexagonal kernel %s.", image);
    }
    int i0 = (stored == null ? zero : stored)[raster.axis(0)];
    int j0 = (stored == null ? zero : stored)[raster.axis(1)];
    int width = lines.width() + raster.firstSample(lines.height() - 1, 0);
    Grid sheared = Grid.create(width, lines.height());
    for (int j = 0; j < lines.height(); j++) {
      for (int i = 0; i < lines.width(); i++) {
        float tap = lines.get(i, j);
        sheared.plane(0)[j * width + i + raster.firstSample(j, 0)] = Float.isNaN(tap) ? 0 : tap;
      }
    }
    return trimmed(Kernel.of(sheared).withOrigin(i0 + raster.firstSample(j0, 0), j0));
  }

  /** The taps as staggered lines about their origin, which is calibrated as zero. */
  public static Signal write(Kernel h, Basis basis) {
    int[] reach = reach(h);
    int across = Math.max(-reach[0], reach[1]);
    int down = Math.max(-reach[2], reach[3]);
    Raster around = raster(basis).window(-across, -down, 2 * across + 1, 2 * down + 1);
    Grid lines = Grid.create(around.shape());
    int first = -across - around.firstSample(down, 0);
    for (int j = 0; j < lines.height(); j++) {
      for (int i = 0; i < lines.width(); i++) {
        lines.plane(0)[j * lines.width() + i] =
            (float) h.at(first + i + around.firstSample(j, 0), j - down);
      }
    }
    int[] grid = {1, 1, 1};
    double[] centre = new double[3];
    Sampling[] pixels = {null, null, Sampling.PIXELS};
    for (int d = 0; d < 2; d++) {
      double extent =
          across * Math.abs(around.step(0).toArray()[d])
              + down * Math.abs(around.step(1).toArray()[d]);
      centre[d] = Math.ceil(extent - 1e-9);
      grid[d] = 2 * (int) centre[d] + 1;
      pixels[d] = Sampling.PIXELS.withOrigin(centre[d]);
    }
    Vector3D origin = around.origin().add(new Vector3D(centre));
    Raster placed = new Raster(2, basis, origin, around.stagger(), around.shape());
    Grid image = placed.turn(lines);
    Signal signal = new Geometry(placed, grid, pixels, false).attach(Signal.of(image));
    return Origin.set(signal, new int[] {image.width() / 2, image.height() / 2})
        .withTitle("Kernel");
  }

  /** The taps of one hexagonal lattice on another, turned as little as possible. */
  public static Kernel onto(Kernel h, Basis own, Basis other) {
    int[][] steps = new int[2][];
    for (int d = 0; d < 2; d++) {
      Vector3D direction = new Vector3D(angle(own.vector(d)) + turn(own, other), 0);
      double[] n = other.coordinates(direction.scalarMultiply(other.vector(0).getNorm()));
      steps[d] = Arrays.stream(n).mapToInt(value -> (int) Math.round(value)).toArray();
    }
    return mapped(h, steps[0], steps[1]);
  }

  /** Warns the {@link Job} if {@link #onto} turns a kernel that has a direction. */
  public static void warnIfTurned(Kernel h, Basis own, Basis other) {
    double degrees = -Math.toDegrees(turn(own, other));
    if (Math.abs(degrees) > 0.5 && !isSixfold(h)) {
      Job.current()
          .warn(
              "The kernel was turned by "
                  + Names.rounded(degrees, 3)
                  + " degrees to fit the image's lattice.");
    }
  }

  private static double turn(Basis own, Basis other) {
    return Math.IEEEremainder(angle(other.vector(0)) - angle(own.vector(0)), Math.PI / 3);
  }

  private static double angle(Vector3D v) {
    return Math.atan2(v.getY(), v.getX());
  }

  private static boolean isSixfold(Kernel h) {
    Kernel change = h.plus(mapped(h, new int[] {1, 1}, new int[] {-1, 0}).times(-1));
    return Doubles.absoluteSum(change.taps()) <= 1e-5 * Doubles.absoluteSum(h.taps());
  }

  /** The tap at (n0, n1) moved to n0 a + n1 b, for a unimodular pair. */
  private static Kernel mapped(Kernel h, int[] a, int[] b) {
    if (a[0] == 1 && a[1] == 0 && b[0] == 0 && b[1] == 1) {
      return h;
    }
    // The new box is the one around the old one's corners, so a centred kernel stays centred.
    int[] low = new int[2];
    int[] shape = new int[2];
    for (int d = 0; d < 2; d++) {
      low[d] =
          Math.min(0, a[d] * (h.size(0) - 1))
              + Math.min(0, b[d] * (h.size(1) - 1))
              - a[d] * h.origin(0)
              - b[d] * h.origin(1);
      shape[d] = Math.abs(a[d]) * (h.size(0) - 1) + Math.abs(b[d]) * (h.size(1) - 1) + 1;
    }
    double[] taps = h.taps();
    double[] moved = new double[shape[0] * shape[1]];
    for (int t = 0; t < taps.length; t++) {
      int n0 = t % h.size(0) - h.origin(0);
      int n1 = t / h.size(0) - h.origin(1);
      moved[(n0 * a[1] + n1 * b[1] - low[1]) * shape[0] + n0 * a[0] + n1 * b[0] - low[0]] = taps[t];
    }
    return narrowed(Kernel.of(moved, shape).withOrigin(-low[0], -low[1]));
  }

  /** Without the rows and columns of zeros that it has on opposite sides alike. */
  private static Kernel narrowed(Kernel h) {
    Kernel least = trimmed(h);
    int[] margin = new int[2];
    for (int d = 0; d < 2; d++) {
      int before = h.origin(d) - least.origin(d);
      margin[d] = Math.max(0, Math.min(before, h.size(d) - least.size(d) - before));
    }
    return cut(h, margin[0], margin[1], h.size(0) - 2 * margin[0], h.size(1) - 2 * margin[1]);
  }

  private static Kernel cut(Kernel h, int left, int top, int width, int height) {
    double[] taps = h.taps();
    double[] kept = new double[width * height];
    Arrays.setAll(kept, t -> taps[(top + t / width) * h.size(0) + left + t % width]);
    return Kernel.of(kept, width, height).withOrigin(h.origin(0) - left, h.origin(1) - top);
  }
}
