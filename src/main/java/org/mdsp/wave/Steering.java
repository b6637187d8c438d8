package org.mdsp.wave;

import java.util.Arrays;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;

/**
 * The wave that a beamformer listens for. Positions are x, y, z with y upwards on a map, so that
 * angles run counter-clockwise from +x towards +y. Immutable.
 */
public final class Steering {
  private final double[] vector;

  /** NaN for a plane wave, whose vector is its slowness; else the vector is the source's place. */
  private final double velocity;

  private Steering(String name, double[] vector, double velocity) {
    if (vector.length < 1 || vector.length > 3) {
      throw new InputException("%s has %d numbers; give x, x,y or x,y,z.", name, vector.length);
    }
    Arrays.stream(vector).forEach(value -> Checks.finite(name, value));
    this.vector = Arrays.copyOf(vector, 3);
    this.velocity = velocity;
  }

  /** A plane wave that arrives later by so much time per unit of x, y and z (6.4). */
  public static Steering slowness(double... slowness) {
    return new Steering("slowness", slowness, Double.NaN);
  }

  /**
   * A plane wave from a distant source at an angle from +x and an elevation towards +z, in degrees.
   */
  public static Steering from(double angle, double elevation, double velocity) {
    double a = Math.toRadians(Checks.finite("angle", angle));
    double e = Math.toRadians(Checks.finite("elevation", elevation));
    double s = -1 / Checks.positive("velocity", velocity);
    return slowness(s * Math.cos(e) * Math.cos(a), s * Math.cos(e) * Math.sin(a), s * Math.sin(e));
  }

  /** A spherical wave from a point in the near field. */
  public static Steering focus(double velocity, double... point) {
    return new Steering("focus", point, Checks.positive("velocity", velocity));
  }

  /** When the wave reaches a position, apart from a constant. */
  double arrival(double[] position) {
    boolean plane = Double.isNaN(velocity);
    double sum = 0;
    for (int d = 0; d < 3; d++) {
      double way = position[d] - vector[d];
      sum += plane ? vector[d] * position[d] : way * way;
    }
    return plane ? sum : Math.sqrt(sum) / velocity;
  }
}
