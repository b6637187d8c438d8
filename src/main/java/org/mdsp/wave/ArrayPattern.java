package org.mdsp.wave;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Names;

/**
 * How a delay-and-sum beamformer answers plane waves of one frequency: |H| = |sum of w exp(j 2 pi f
 * (steered arrival - true arrival))| (6.14, 6.51), which is 1 for the wave listened for. Immutable.
 */
public final class ArrayPattern {
  private static final double HALF_POWER = Math.sqrt(0.5);

  private final SensorArray array;
  private final double[] weights;
  private final double frequency;
  private final double velocity;
  private final double angle;
  private final double elevation;
  private final double[] delays;
  private List<BeamMap.Lobe> otherLobes;

  private ArrayPattern(
      SensorArray array,
      double frequency,
      double velocity,
      double angle,
      double elevation,
      double dt) {
    this.array = array;
    this.frequency = Checks.positive("frequency", frequency);
    this.velocity = velocity;
    this.angle = angle;
    this.elevation = Checks.between("elevation", elevation, -90, 90);
    weights = array.weights();
    Steering look = Steering.from(angle, elevation, velocity);
    delays =
        Arrays.stream(array.arrivals(look))
            .map(t -> dt > 0 ? dt * SensorArray.whole(t / dt) : t)
            .toArray();
    double most = array.isLine() ? 4000 : 100;
    if (wavelengths() > most) {
      throw new InputException(
          "The array is %s wavelengths across, and the limit is %.0f; check the units of frequency"
              + " and velocity.",
          Names.rounded(wavelengths()), most);
    }
  }

  /** The pattern of a beam steered as by {@link Steering#from}. */
  public static ArrayPattern of(
      SensorArray array, double frequency, double velocity, double angle, double elevation) {
    return new ArrayPattern(array, frequency, velocity, angle, elevation, 0);
  }

  /** With the delays rounded to whole samples of this interval. */
  public ArrayPattern quantized(double dt) {
    return new ArrayPattern(
        array, frequency, velocity, angle, elevation, Checks.positive("dt", dt));
  }

  private double wavelengths() {
    return array.aperture() * frequency / velocity;
  }

  /** |H| for one wave. */
  public double response(Steering wave) {
    double[] arrivals = array.arrivals(wave);
    double re = 0;
    double im = 0;
    for (int i = 0; i < arrivals.length; i++) {
      double turns = frequency * (delays[i] - arrivals[i]);
      re += weights[i] * Phasors.cos(turns);
      im += weights[i] * Phasors.sin(turns);
    }
    return Math.sqrt(re * re + im * im);
  }

  /** |H| over a sweep. */
  public BeamMap map(Sweep sweep) {
    return BeamMap.of(sweep, waves -> Arrays.stream(waves).mapToDouble(this::response).toArray());
  }

  /**
   * |H| so many degrees from the steered direction, along the great circle that leaves it sideways
   * or upwards.
   */
  public double cut(double degrees, boolean upwards) {
    double a = Math.toRadians(angle);
    double e = Math.toRadians(elevation);
    Vector3D aside = upwards ? new Vector3D(a, e + Math.PI / 2) : new Vector3D(a + Math.PI / 2, 0);
    double turn = Math.toRadians(degrees);
    Vector3D source = new Vector3D(Math.cos(turn), new Vector3D(a, e), Math.sin(turn), aside);
    return response(Steering.slowness(source.scalarMultiply(-1 / velocity).toArray()));
  }

  /** The degrees between the half-power points of a cut; 360 if it never falls so far. */
  public double beamWidth(boolean upwards) {
    double step = Math.min(1, 3 / wavelengths());
    double top = cut(0, upwards);
    // Rounded delays may turn the beam a little.
    for (int side = -1; side <= 1; side += 2) {
      for (int i = 1; cut(side * i * step / 8, upwards) > top; i++) {
        top = cut(side * i * step / 8, upwards);
      }
    }
    double level = HALF_POWER * top;
    double width = 0;
    for (int side = -1; side <= 1; side += 2) {
      int sign = side;
      UnivariateFunction excess = degrees -> cut(sign * degrees, upwards) - level;
      double inside = 0;
      while (inside < 360 && !(excess.value(inside) > 0 && excess.value(inside + step) <= 0)) {
        inside += step;
      }
      width += inside < 360 ? new BrentSolver(1e-9).solve(200, excess, inside, inside + step) : 360;
    }
    return Math.min(360, width);
  }

  /** The other directions from which a wave comes through with at least half its power. */
  public List<BeamMap.Lobe> gratingLobes() {
    return otherLobes().stream()
        .filter(lobe -> lobe.value() >= HALF_POWER)
        .collect(Collectors.toList());
  }

  /** The height of the highest lobe that is neither the main one nor a grating lobe; 0 if none. */
  public double sideLobe() {
    return otherLobes().stream()
        .mapToDouble(BeamMap.Lobe::value)
        .filter(v -> v < HALF_POWER)
        .max()
        .orElse(0);
  }

  private synchronized List<BeamMap.Lobe> otherLobes() {
    if (otherLobes == null) {
      Sweep sweep = Sweep.directions(array, velocity);
      double perLobe = array.isLine() ? 24 : 5;
      int count = Math.max(sweep.size(0), sweep.size(1));
      count = (int) Math.min(100_001, Math.max(count, 2 * Math.PI * perLobe * wavelengths()));
      otherLobes = map(sweep.sized(count)).peaks(Integer.MAX_VALUE);
      otherLobes.removeIf(lobe -> isMain(sweep.at(lobe.coordinate(0), lobe.coordinate(1))));
    }
    return otherLobes;
  }

  /** The main lobe, or its mirror image in the array: no sensor is half a cycle out of step. */
  private boolean isMain(Steering wave) {
    double[] heard = array.arrivals(wave);
    double[] steered = array.arrivals(Steering.from(angle, elevation, velocity));
    return IntStream.range(0, heard.length)
        .allMatch(i -> Math.abs(heard[i] - steered[i]) * frequency < 0.5);
  }
}
