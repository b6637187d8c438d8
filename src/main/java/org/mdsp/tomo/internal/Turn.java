package org.mdsp.tomo.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.mdsp.tomo.Scan;

/**
 * A scan's views in order round a circle, starting after the widest gap. The period is a whole
 * turn, or half of one where opposite views count as the same.
 */
final class Turn {
  /** A gap is a missing wedge if it is this wide and clearly the widest. */
  private static final double WEDGE = Math.toRadians(15);

  final double period;

  /** The views in order, and their rising angles. */
  final int[] views;

  final double[] angles;

  /** Whether the views go all the way round. */
  final boolean closed;

  Turn(Scan scan, double period) {
    this.period = period;
    int n = scan.views();
    int[] sorted =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(v -> wrap(scan.radians(v))))
            .mapToInt(v -> v)
            .toArray();
    double[] gaps = new double[n];
    int widest = 0;
    for (int k = 0; k < n; k++) {
      gaps[k] =
          wrap(scan.radians(sorted[k]))
              - wrap(scan.radians(sorted[(k + n - 1) % n]))
              + (k == 0 ? period : 0);
      widest = gaps[k] > gaps[widest] + 1e-9 ? k : widest;
    }
    views = new int[n];
    angles = new double[n];
    for (int k = 0; k < n; k++) {
      views[k] = sorted[(widest + k) % n];
      angles[k] = wrap(scan.radians(views[k])) + (widest + k >= n ? period : 0);
    }
    Arrays.sort(gaps);
    closed =
        n > 1 && (gaps[n - 1] < WEDGE || gaps[n - 1] < 2.5 * gaps[n - 2]) && gaps[n - 1] < Math.PI;
  }

  private double wrap(double angle) {
    return angle - period * Math.floor(angle / period + 1e-12);
  }

  /** From the first view to the last. */
  double span() {
    return angles[angles.length - 1] - angles[0];
  }

  /** The mean distance between neighbours. */
  double step() {
    return angles.length > 1 ? span() / (angles.length - 1) : period;
  }

  /** The stretch of angle that each view stands for, by the view's own number. */
  double[] shares() {
    int n = views.length;
    double outer = closed ? period - span() : Math.min(step(), period - span());
    double[] shares = new double[n];
    for (int k = 0; k < n; k++) {
      double before = k > 0 ? angles[k] - angles[k - 1] : outer;
      shares[views[k]] =
          n == 1 ? period : (before + (k < n - 1 ? angles[k + 1] - angles[k] : outer)) / 2;
    }
    return shares;
  }

  /** How far past the first view an angle lies, from 0 to the period. */
  double along(double angle) {
    return Math.max(0, wrap(angle - angles[0]));
  }

  /** The place in order of the last view at or before a distance past the first. */
  int before(double along) {
    int found = Arrays.binarySearch(angles, angles[0] + along);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** The angle of a place in order; the place after the last is the first, a period on. */
  double angle(int place) {
    return place < angles.length ? angles[place] : angles[0] + period;
  }
}
