package org.mdsp.tomo.internal;

import org.mdsp.fourier.Window;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.RampWindow;
import org.mdsp.tomo.Scan;

/**
 * Reads the grid's samples off the views' spectra. On the polar raster that takes interpolation in
 * radius and angle. On concentric squares each view is sampled just where it crosses the grid's
 * rows or columns, so only interpolation along the sides of a square is left.
 */
public final class RasterInterpolation extends FourierMethod {
  /** Samples along a view lie this much closer than the grid's; the cruder the method, the more. */
  private final int denser;

  private final boolean squares;
  private final boolean linear;
  private final RampWindow window;
  private final Turn turn;
  private final Slices slices;

  /** For a square slice of this size, from concentric squares or else circles. */
  public RasterInterpolation(
      Scan scan, int size, RampWindow window, boolean squares, boolean linear) {
    super(scan, size);
    this.squares = squares;
    this.linear = linear;
    this.window = window;
    turn = new Turn(scan, Math.PI);
    denser = squares ? 1 : linear ? 4 : 16;
    slices = new Slices(scan.bins(), denser * side / 2 + 2);
  }

  @Override
  void fill(Grid sinogram, float[] re, float[] im) {
    int n = scan.views();
    Memory.require(8.0 * n * side * (denser + 2), "The spectra of these views");
    double[][] lines = new double[n][];
    Parallel.forEach(n, place -> lines[place] = line(sinogram, turn.views[place]));
    Parallel.forEach(
        side,
        row -> {
          for (int column = 0; column < side; column++) {
            int kx = 2 * column < side ? column : column - side;
            int ky = 2 * row < side ? -row : side - row;
            double radius = Math.sqrt((double) kx * kx + (double) ky * ky);
            if (2 * radius < side) {
              double ring = squares ? Math.max(Math.abs(kx), Math.abs(ky)) : denser * radius;
              double[] value = between(lines, Math.atan2(ky, kx), ring, gain(radius / side));
              Slices.turn(value, 0, 2 * Math.PI * shift * (kx - ky) / side);
              re[row * side + column] = (float) value[0];
              im[row * side + column] = (float) value[1];
            }
          }
        });
  }

  /** The window, faded out over the last fifth of the band: an abrupt end would ring. */
  private double gain(double frequency) {
    return window.gain(frequency) * Window.hann().at(Math.max(0, 10 * frequency - 4));
  }

  private double[] line(Grid sinogram, int view) {
    double angle = scan.radians(view);
    double step =
        1.0
            / side
            / (squares ? Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))) : denser);
    return slices.of(bin -> sinogram.get(bin, view), scan.center(), step);
  }

  /** The spectrum in a direction, from the views on its two sides; zero in a missing wedge. */
  private double[] between(double[][] lines, double direction, double ring, double gain) {
    double angle = turn.angles[0] + turn.along(direction);
    int place = turn.before(turn.along(direction));
    double from = distance(turn.angle(place));
    double gap = distance(turn.angle(place + 1)) - from;
    double t = gap > 1e-12 ? (distance(angle) - from) / gap : 0;
    double[] value = new double[2];
    boolean inWedge = !turn.closed && place == lines.length - 1;
    double nearest = Math.min(angle - turn.angle(place), turn.angle(place + 1) - angle);
    if (inWedge && nearest > turn.step() / 2 && ring > 0) {
      return value;
    }
    double share = linear && !inWedge ? t : Math.rint(t);
    add(lines, place, direction, ring, gain * (1 - share), value);
    add(lines, place + 1, direction, ring, gain * share, value);
    return value;
  }

  /** The way round the unit circle or square, from the x axis to an angle. */
  private double distance(double angle) {
    double sides = Math.rint(angle / (Math.PI / 2));
    return squares ? 2 * sides + Math.tan(angle - sides * Math.PI / 2) : angle;
  }

  /** A view that points the other way gives the conjugate. */
  private void add(
      double[][] lines, int place, double direction, double ring, double weight, double[] sum) {
    double[] line = lines[place % lines.length];
    double sign = Math.cos(scan.radians(turn.views[place % lines.length]) - direction) < 0 ? -1 : 1;
    int k = (int) ring;
    double t = linear ? ring - k : Math.rint(ring - k);
    sum[0] += weight * (line[2 * k] + t * (line[2 * k + 2] - line[2 * k]));
    sum[1] += weight * sign * (line[2 * k + 1] + t * (line[2 * k + 3] - line[2 * k + 1]));
  }

  @Override
  double taper(int offset) {
    return 1;
  }
}
