package org.mdsp.tomo.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.Scan;

/**
 * Finds the axis as the bin about which opposite views mirror each other. Half a turn has no such
 * pair, so its two ends are extrapolated to where they meet. If they are too far apart for that,
 * the views' centres of mass swing about the axis.
 */
public final class AxisSearch {
  private static final int MOST_PAIRS = 32;
  private static final double END_VIEWS = Math.toRadians(3);
  private static final double WIDEST_SEAM = Math.toRadians(4.1);

  private final Grid sinogram;
  private final Turn turn;
  private final int bins;

  private AxisSearch(Grid sinogram, Scan scan) {
    this.sinogram = sinogram;
    turn = new Turn(scan, 2 * Math.PI);
    bins = scan.bins();
  }

  /** The axis of a sinogram without missing samples. */
  public static double find(Grid sinogram, Scan scan) {
    Grid smooth = Grid.of(Convolution.with(Kernel.of(1, 4, 6, 4, 1).normalized()).apply(sinogram));
    double center = scan.views() < 4 ? Double.NaN : new AxisSearch(smooth, scan).search(scan);
    if (!(center >= 0 && center <= scan.bins() - 1)) {
      throw new InputException(
          "center=auto finds no axis in this sinogram; check range, or give center as a column.");
    }
    return center;
  }

  private double search(Scan scan) {
    double seam = Math.PI - turn.span();
    if (!turn.closed && seam > WIDEST_SEAM) {
      return swing();
    } else if (!turn.closed && !scan.isFan() && seam > -2 * turn.step()) {
      List<double[][]> pair = new ArrayList<>();
      pair.add(
          new double[][] {
            extrapolated(true, turn.angles[0] - seam / 2),
            extrapolated(false, turn.angles[0] - seam / 2 + Math.PI)
          });
      return mirrorPoint(pair);
    }
    // Which ray of a fan is opposite depends a little on the axis itself.
    double center = (bins - 1) / 2.0;
    for (int round = 0; round < (scan.isFan() ? 4 : 1) && center >= 0; round++) {
      center = mirrorPoint(opposites(scan.center(center)));
    }
    return center;
  }

  /** A view at an angle, from a straight line through the first or the last few. */
  private double[] extrapolated(boolean start, double angle) {
    int n = turn.views.length;
    int count = (int) Math.min(n, Math.max(2, END_VIEWS / turn.step()));
    double[] view = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      SimpleRegression line = new SimpleRegression();
      for (int place = start ? 0 : n - count; place < (start ? count : n); place++) {
        line.addData(turn.angles[place], sinogram.get(bin, turn.views[place]));
      }
      view[bin] =
          Double.isNaN(line.getSlope())
              ? sinogram.get(bin, turn.views[start ? 0 : n - 1])
              : line.predict(angle);
    }
    return view;
  }

  /** Some views, each with the rays that run the other way; NaN where those were not measured. */
  private List<double[][]> opposites(Scan scan) {
    int n = turn.views.length;
    double opening = 2 * Math.max(-scan.fanAngle(0), scan.fanAngle(bins - 1));
    int useful = turn.closed ? n : turn.before(Math.max(0, turn.span() - Math.PI + opening)) + 1;
    List<double[][]> pairs = new ArrayList<>();
    for (int place = 0; place < useful; place += useful / MOST_PAIRS + 1) {
      double[][] pair = new double[2][bins];
      for (int bin = 0; bin < bins; bin++) {
        pair[0][bin] = sinogram.get(bin, turn.views[place]);
        double along = turn.along(turn.angles[place] + Math.PI + 2 * scan.fanAngle(bin));
        int before = turn.before(along);
        double gap = Math.max(1e-12, turn.angle(before + 1) - turn.angle(before));
        double t = (turn.angles[0] + along - turn.angle(before)) / gap;
        double value =
            (1 - t) * sinogram.get(bin, turn.views[before])
                + t * sinogram.get(bin, turn.views[(before + 1) % n]);
        pair[1][bin] = turn.closed || along <= turn.span() ? value : Double.NaN;
      }
      pairs.add(pair);
    }
    return pairs;
  }

  /** A whole turn may have its axis near an edge; otherwise it is in the middle half. */
  private double mirrorPoint(List<double[][]> pairs) {
    int overlap = Math.max(3, turn.closed ? bins / 12 : bins / 2);
    double[] costs = new double[Math.max(0, 2 * (bins - overlap) + 1)];
    Parallel.forEach(costs.length, k -> costs[k] = mismatch(pairs, k + overlap - 1));
    int best = 0;
    for (int k = 1; k < costs.length; k++) {
      best = costs[k] < costs[best] ? k : best;
    }
    if (best == 0 || best == costs.length - 1) {
      return Double.NaN;
    }
    double curvature = costs[best - 1] - 2 * costs[best] + costs[best + 1];
    return (best + overlap - 1 + (costs[best - 1] - costs[best + 1]) / (2 * curvature)) / 2;
  }

  /** The squared difference between bins i and {@code sum - i}, over their variance. */
  private double mismatch(List<double[][]> pairs, int sum) {
    double difference = 0;
    double variance = 0;
    for (double[][] pair : pairs) {
      double total = 0;
      double squares = 0;
      int count = 0;
      for (int i = Math.max(0, sum - bins + 1); i <= Math.min(sum, bins - 1); i++) {
        double a = pair[0][i];
        double b = pair[1][sum - i];
        if (!Double.isNaN(b)) {
          difference += (a - b) * (a - b);
          total += a + b;
          squares += a * a + b * b;
          count += 2;
        }
      }
      variance += count == 0 ? 0 : squares * (1 - 1e-9) - total * total / count;
    }
    return variance > 0 ? difference / variance : 2;
  }

  /** Fits center + a cos θ + b sin θ to the centres of mass; the object must stay in view. */
  private double swing() {
    int n = turn.views.length;
    double[] centroids = new double[n];
    double[][] waves = new double[n][];
    for (int place = 0; place < n; place++) {
      double mass = 0;
      for (int bin = 0; bin < bins; bin++) {
        mass += sinogram.get(bin, turn.views[place]);
        centroids[place] += bin * (double) sinogram.get(bin, turn.views[place]);
      }
      centroids[place] /= mass;
      waves[place] = new double[] {Math.cos(turn.angles[place]), Math.sin(turn.angles[place])};
    }
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression(1e-9);
    fit.newSampleData(centroids, waves);
    try {
      return fit.estimateRegressionParameters()[0];
    } catch (SingularMatrixException tooFewAngles) {
      return Double.NaN;
    }
  }
}
