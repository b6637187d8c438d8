package org.mdsp.wave;

import java.util.Arrays;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Checks;

/**
 * The speed of waves below a section: linear between given depths or two-way times, and constant
 * beyond them. Two entries at one place make a step. Immutable.
 */
public final class VelocityModel {
  private final double[] places;
  private final double[] velocities;
  private final boolean inDepth;

  private VelocityModel(double[] places, double[] velocities, boolean inDepth) {
    if (places.length != velocities.length || places.length == 0) {
      throw new InputException("The velocities need one depth or time each, and at least one row.");
    }
    for (int i = 0; i < places.length; i++) {
      Checks.positive("velocity", velocities[i]);
      if (!Double.isFinite(places[i]) || i > 0 && places[i] < places[i - 1]) {
        throw new InputException(
            "Row %d of the velocities is out of order; sort them by %s.",
            i + 1, inDepth ? "depth" : "time");
      }
    }
    this.places = places.clone();
    this.velocities = velocities.clone();
    this.inDepth = inDepth;
  }

  /** One velocity throughout. */
  public static VelocityModel constant(double velocity) {
    return byDepth(new double[1], new double[] {velocity});
  }

  /** Interval velocities at rising depths. */
  public static VelocityModel byDepth(double[] depths, double[] velocities) {
    return new VelocityModel(depths, velocities, true);
  }

  /** Interval velocities at rising two-way times. */
  public static VelocityModel byTime(double[] times, double[] velocities) {
    return new VelocityModel(times, velocities, false);
  }

  /** From the columns velocity and either depth or time; without headings, depth and velocity. */
  public static VelocityModel of(Table table) {
    if (table.has("velocity") && (table.has("depth") || table.has("time"))) {
      double[] velocities = table.column("velocity");
      return table.has("depth")
          ? byDepth(table.column("depth"), velocities)
          : byTime(table.column("time"), velocities);
    } else if (table.headings().equals(Arrays.asList("1", "2"))) {
      return byDepth(table.column("1"), table.column("2"));
    }
    throw new InputException(
        "%s has the columns %s; give it velocity, and depth or time.", table, table.headings());
  }

  boolean isConstant() {
    return Arrays.stream(velocities).distinct().count() == 1;
  }

  double slowest() {
    return Arrays.stream(velocities).min().orElse(1);
  }

  private double at(double place) {
    int low = -1;
    for (int high = places.length; high - low > 1; ) {
      int middle = (low + high) / 2;
      low = places[middle] <= place ? middle : low;
      high = places[middle] <= place ? high : middle;
    }
    if (low < 0 || low == places.length - 1) {
      return velocities[Math.max(0, low)];
    }
    double part = (place - places[low]) / (places[low + 1] - places[low]);
    return velocities[low] + part * (velocities[low + 1] - velocities[low]);
  }

  /** The depth that an echo comes from one interval later. */
  double deeper(double depth, double time, double interval) {
    int parts = 8;
    double step = interval / parts;
    double z = depth;
    for (int i = 0; i < parts; i++) {
      z += step / 2 * at(inDepth ? z + step / 4 * at(z) : time + (i + 0.5) * step);
    }
    return z;
  }

  /** The depth of each of so many rows, and of the one after them. */
  double[] depths(int rows, double dt) {
    double[] depths = new double[rows + 1];
    for (int j = 0; j < rows; j++) {
      depths[j + 1] = deeper(depths[j], j * dt, dt);
    }
    return depths;
  }
}
