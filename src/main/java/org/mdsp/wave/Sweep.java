package org.mdsp.wave;

import java.util.function.BiFunction;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;

/** A line or a plane of waves to listen for: the pixels of a map. Immutable. */
public final class Sweep {
  private static final int MAX_SIZE = 100_001;

  private final String[] names;
  private final double[][] ranges;
  private final int[] sizes;
  private final BiFunction<Double, Double, Steering> wave;

  private Sweep(
      String[] names, double[][] ranges, int[] sizes, BiFunction<Double, Double, Steering> wave) {
    this.names = names;
    this.ranges = ranges;
    this.sizes = sizes;
    this.wave = wave;
  }

  /**
   * The directions that an array can tell apart. Angles run to 180 degrees if all sensors have one
   * y, else to 360. A line has no elevation, and a level array only that from 0 to 90.
   */
  public static Sweep directions(SensorArray array, double velocity) {
    checkAperture(array);
    Checks.positive("velocity", velocity);
    boolean upright = !array.spans(0) && !array.spans(1);
    boolean flat = array.isLine() && !upright;
    double[] angles = {0, upright ? 0 : array.spans(1) ? 360 : 180};
    double[] elevations = {flat || !array.spans(2) ? 0 : -90, flat ? 0 : 90};
    double step = array.isLine() ? 0.25 : 2;
    return new Sweep(
        new String[] {"angle", "elevation"},
        new double[][] {angles, elevations},
        new int[] {
          (int) (angles[1] / step) + 1, (int) ((elevations[1] - elevations[0]) / step) + 1
        },
        (angle, elevation) -> Steering.from(angle, elevation, velocity));
  }

  /** Plane waves of any speed, up to a slowness along x and along y where the array spans them. */
  public static Sweep slownesses(SensorArray array, double limit) {
    checkAperture(array);
    Checks.positive("max_slowness", limit);
    if (!array.spans(0) && !array.spans(1)) {
      throw new InputException(
          "The sensors differ only in z, and slowness is mapped over x and y; map the direction.");
    }
    int size = array.spans(0) && array.spans(1) ? 121 : 801;
    return new Sweep(
        new String[] {"slowness_x", "slowness_y"},
        new double[][] {
          {array.spans(0) ? -limit : 0, array.spans(0) ? limit : 0},
          {array.spans(1) ? -limit : 0, array.spans(1) ? limit : 0}
        },
        new int[] {array.spans(0) ? size : 1, array.spans(1) ? size : 1},
        (x, y) -> Steering.slowness(x, y));
  }

  /**
   * Near sources in the rectangle x0, x1, y0, y1, at the height z if that follows and else at 0.
   */
  public static Sweep positions(double velocity, double... region) {
    Checks.positive("velocity", velocity);
    if (region.length < 4
        || region.length > 5
        || !(region[0] < region[1] && region[2] < region[3])) {
      throw new InputException(
          "region must be x0,x1,y0,y1 or x0,x1,y0,y1,z, with x0 < x1 and y0 < y1.");
    }
    double z = region.length > 4 ? region[4] : 0;
    return new Sweep(
        new String[] {"x", "y"},
        new double[][] {{region[0], region[1]}, {region[2], region[3]}},
        new int[] {121, 121},
        (x, y) -> Steering.focus(velocity, x, y, z));
  }

  /**
   * Near sources in a square twice as wide as an array: around it, or in front of a row along x.
   */
  public static Sweep positionsNear(SensorArray array, double velocity) {
    checkAperture(array);
    double[] middle = array.middle();
    double reach = array.aperture();
    double y = middle[1] + (array.spans(1) ? 0 : reach);
    return positions(
        velocity, middle[0] - reach, middle[0] + reach, y - reach, y + reach, middle[2]);
  }

  private static void checkAperture(SensorArray array) {
    if (array.aperture() == 0) {
      throw new InputException(
          "The sensors all stand in one place, so they hear no direction; give two or more apart.");
    }
  }

  /** With so many columns and rows. One number is for the longer axis, and the other follows. */
  public Sweep sized(int... counts) {
    if (counts.length < 1 || counts.length > 2) {
      throw new InputException("grid has %d numbers; give one or two.", counts.length);
    }
    int[] next = new int[2];
    for (int d = 0; d < 2; d++) {
      double share = (sizes[d] - 1.0) / (Math.max(sizes[0], sizes[1]) - 1);
      int count = counts[counts.length > 1 ? d : 0];
      Checks.between("grid", count, sizes[d] == 1 ? 1 : 3, MAX_SIZE);
      next[d] =
          sizes[d] == 1
              ? 1
              : counts.length > 1 ? count : Math.max(3, 1 + (int) Math.round(share * (count - 1)));
    }
    Grid.checkSize(next);
    return new Sweep(names, ranges, next, wave);
  }

  /** What the columns (axis 0) or the rows (axis 1) stand for. */
  public String name(int axis) {
    return names[axis];
  }

  /** The number of columns or rows. */
  public int size(int axis) {
    return sizes[axis];
  }

  /** The coordinate of a column or row. */
  public double coordinate(int axis, double index) {
    double[] range = ranges[axis];
    return sizes[axis] == 1
        ? range[0]
        : range[0] + index * (range[1] - range[0]) / (sizes[axis] - 1);
  }

  /** The wave at two coordinates. */
  public Steering at(double first, double second) {
    return wave.apply(first, second);
  }

  Steering at(int pixel) {
    return at(coordinate(0, pixel % sizes[0]), coordinate(1, pixel / sizes[0]));
  }

  /** Whether the last column repeats the first. */
  boolean wraps() {
    return names[0].equals("angle") && ranges[0][1] == 360;
  }

  /** Whether a row is one and the same wave throughout. */
  boolean isPole(int row) {
    return names[1].equals("elevation") && Math.abs(Math.abs(coordinate(1, row)) - 90) < 1e-9;
  }
}
