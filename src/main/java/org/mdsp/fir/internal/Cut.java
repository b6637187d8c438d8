package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.signal.internal.Parallel;

/** The magnitude of a response along a ray from zero frequency to the Nyquist border. */
final class Cut {
  /** How many times the direction each sample lies from zero. */
  final double[] distances;

  final double[] gains;
  private final double[] direction;

  Cut(Response response, double[] direction, double end, int steps) {
    this.direction = direction;
    distances = IntStream.rangeClosed(0, steps).mapToDouble(i -> end * i / steps).toArray();
    int[] used = IntStream.range(0, direction.length).filter(d -> direction[d] != 0).toArray();
    if (used.length == 1) {
      double[] frequencies = Arrays.stream(distances).map(r -> r * direction[used[0]]).toArray();
      gains = response.along(used[0], new double[direction.length], frequencies);
    } else {
      Response plane = response;
      for (int d = direction.length - 1; d >= 0; d--) {
        plane = direction[d] == 0 ? plane.fix(d, 0) : plane;
      }
      Response part = plane;
      gains = new double[steps + 1];
      Parallel.forEach(gains.length, i -> gains[i] = part.magnitude(point(i)));
    }
  }

  /** The frequency of a sample. */
  double[] point(int i) {
    return Arrays.stream(direction).map(f -> f * distances[i]).toArray();
  }

  double peak() {
    return Arrays.stream(gains).max().getAsDouble();
  }

  /** The distances at which the gain passes through a level. */
  double[] crossings(double level) {
    return IntStream.range(1, gains.length)
        .filter(i -> gains[i] > level != gains[i - 1] > level)
        .mapToDouble(
            i -> distances[i] - distances[1] * (gains[i] - level) / (gains[i] - gains[i - 1]))
        .toArray();
  }

  /**
   * Where the band on one side of a cutoff begins: where the slope has come as close to the band's
   * gain as the highest ripple beyond it, or without ripples, as close as the fallback.
   */
  double edge(double cutoff, int side, double wanted, double fallback) {
    double[] error = Arrays.stream(gains).map(gain -> Math.abs(gain - wanted)).toArray();
    int last = error.length - 1;
    int start = (int) Math.min(last, Math.round(cutoff / distances[1]));
    double ripple = 0;
    double rising = 0;
    for (int i = start + side;
        i >= 0 && i <= last && (error[i] < error[start] || i == start + side);
        i += side) {
      rising = error[i] > error[i - side] ? error[i] : rising;
      // A rise counts once it has turned, or has met the end; else it is the next transition.
      ripple =
          error[i] <= error[i - side] || i == 0 || i == last ? Math.max(ripple, rising) : ripple;
    }
    double level = ripple > 1e-6 * fallback ? ripple : fallback;
    int i = start;
    while (i + side >= 0 && i + side <= last && error[i] > level && error[i + side] < error[i]) {
      i += side;
    }
    double back =
        i == start || error[i] > level ? 0 : (level - error[i]) / (error[i - side] - error[i]);
    return distances[i] - side * back * distances[1];
  }
}
