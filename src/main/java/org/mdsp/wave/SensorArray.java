package org.mdsp.wave;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.fourier.Window;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Doubles;

/** Where sensors stand, and how they are weighted. Time is counted at the first. Immutable. */
public final class SensorArray {
  /** The most sensors. */
  public static final int MAX_COUNT = 16384;

  private static final List<String> AXES = Arrays.asList("x", "y", "z");

  private final double[][] positions;

  /** They add up to 1, so that the wave listened for keeps its amplitude. */
  private final double[] weights;

  private SensorArray(double[][] positions, double[] weights) {
    double sum = Arrays.stream(weights).sum();
    if (!(Math.abs(sum) > 1e-9 * Doubles.absoluteSum(weights))) {
      throw new InputException(
          "The sensors' weights add up to %s; give ones that do not cancel.", sum);
    }
    this.positions = positions;
    this.weights = Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** Sensors on the x axis, from zero on. */
  public static SensorArray line(int count, double spacing) {
    Checks.between("The number of sensors", count, 1, MAX_COUNT);
    Checks.positive("dx", spacing);
    return at(
        IntStream.range(0, count)
            .mapToObj(i -> new double[] {i * spacing})
            .toArray(double[][]::new));
  }

  /** Sensors anywhere: x, x,y or x,y,z for each. */
  public static SensorArray at(double[]... positions) {
    Checks.between("The number of sensors", positions.length, 1, MAX_COUNT);
    double[][] own = new double[positions.length][];
    for (int i = 0; i < own.length; i++) {
      if (positions[i].length > 3 || !Arrays.stream(positions[i]).allMatch(Double::isFinite)) {
        throw new InputException(
            "Sensor %d is at %s; give it a finite x, y and z.",
            i + 1, Arrays.toString(positions[i]));
      }
      own[i] = Arrays.copyOf(positions[i], 3);
    }
    return new SensorArray(own, DoubleStream.generate(() -> 1).limit(own.length).toArray());
  }

  /**
   * From the columns x, y, z and weight, of which any may be absent; without headings, in order.
   */
  public static SensorArray of(Table table) {
    List<String> names = AXES;
    if (AXES.stream().noneMatch(table::has)) {
      names = Arrays.asList("1", "2", "3");
      if (!table.has("1") || table.has("4")) {
        throw new InputException(
            "%s has the columns %s; give one row for each sensor, with x, y and z.",
            table, table.headings());
      }
    }
    double[][] positions = new double[table.rowCount()][3];
    for (int d = 0; d < 3; d++) {
      double[] column = table.has(names.get(d)) ? table.column(names.get(d)) : null;
      for (int i = 0; column != null && i < column.length; i++) {
        positions[i][d] = column[i];
      }
    }
    return table.has("weight") ? at(positions).weighted(table.column("weight")) : at(positions);
  }

  /** With the weights multiplied by these. */
  public SensorArray weighted(double... factors) {
    if (factors.length != count()) {
      throw new InputException(
          "weights has %d numbers for %d sensors; give one for each.", factors.length, count());
    }
    return new SensorArray(
        positions, IntStream.range(0, count()).mapToDouble(i -> weights[i] * factors[i]).toArray());
  }

  /**
   * With the weights tapered by the distance from the middle (6.28). The window ends one spacing
   * beyond the outermost sensors, so that they still count.
   */
  public SensorArray tapered(Window window) {
    double[] radii = radii();
    double reach = Arrays.stream(radii).max().orElse(0);
    double end = reach + 2 * reach / Math.max(1, (isLine() ? count() : Math.sqrt(count())) - 1);
    return reach == 0
        ? this
        : weighted(Arrays.stream(radii).map(r -> window.at(r / end)).toArray());
  }

  /** The number of sensors. */
  public int count() {
    return positions.length;
  }

  /** Every sensor's x, y or z, for axis 0, 1 or 2. */
  public double[] coordinates(int axis) {
    return Arrays.stream(positions).mapToDouble(position -> position[axis]).toArray();
  }

  /** The weights, which add up to 1. */
  public double[] weights() {
    return weights.clone();
  }

  /** How much a beam improves the ratio of signal to white noise (6.101): N for equal weights. */
  public double gain() {
    return 1 / Doubles.energy(weights);
  }

  /** Twice the greatest distance of a sensor from the middle. */
  public double aperture() {
    return 2 * Arrays.stream(radii()).max().orElse(0);
  }

  /** How much later than the first sensor each hears a wave. */
  double[] arrivals(Steering wave) {
    double first = wave.arrival(positions[0]);
    double[] times = new double[count()];
    for (int i = 0; i < times.length; i++) {
      times[i] = wave.arrival(positions[i]) - first;
    }
    return times;
  }

  /** An arrival in whole samples. Halves go down, as in (6.53). */
  static double whole(double samples) {
    return Math.ceil(samples - 0.5 - 1e-9);
  }

  /** Whether the sensors differ along an axis. */
  public boolean spans(int axis) {
    return extent(axis) > 1e-9 * Math.max(extent(0), Math.max(extent(1), extent(2)));
  }

  private double extent(int axis) {
    double[] values = coordinates(axis);
    return Arrays.stream(values).max().orElse(0) - Arrays.stream(values).min().orElse(0);
  }

  /** Whether all sensors lie on one straight line, which tells only the angle to itself. */
  boolean isLine() {
    Vector3D first = new Vector3D(positions[0]);
    List<Vector3D> offsets =
        Arrays.stream(positions)
            .map(p -> new Vector3D(p).subtract(first))
            .collect(Collectors.toList());
    Vector3D far = Collections.max(offsets, Comparator.comparingDouble(Vector3D::getNorm));
    return offsets.stream().allMatch(v -> v.crossProduct(far).getNorm() <= 1e-4 * far.getNormSq());
  }

  double[] middle() {
    return IntStream.range(0, 3)
        .mapToDouble(d -> Arrays.stream(coordinates(d)).average().orElse(0))
        .toArray();
  }

  private double[] radii() {
    Vector3D middle = new Vector3D(middle());
    return Arrays.stream(positions).mapToDouble(p -> middle.distance(new Vector3D(p))).toArray();
  }
}
