package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.mdsp.fir.internal.Bands.Band;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Shapes;

/** The frequencies at which a design is fitted, each with its desired gain and its weight. */
public final class Samples {
  private final List<double[]> points = new ArrayList<>();
  private final BitSet coarse = new BitSet();
  private double[] desired = new double[64];
  private double[] weights = new double[64];

  /**
   * Adds a frequency, which is not copied.
   *
   * @param first whether {@link Minimax} starts with it; the others join where the error demands
   */
  public Samples add(double[] f, double gain, double weight, boolean first) {
    int i = points.size();
    if (i == desired.length) {
      desired = Arrays.copyOf(desired, 2 * i);
      weights = Arrays.copyOf(weights, 2 * i);
    }
    points.add(f);
    desired[i] = gain;
    weights[i] = weight;
    coarse.set(i, first);
    return this;
  }

  /**
   * A grid with the band edges, for the largest error. Every so many samples along each axis are
   * marked as the first to use.
   *
   * @param steps the number of steps from 0 to 0.5 along each axis
   */
  public static Samples forPeak(
      Bands bands, Symmetry symmetry, int[] steps, int every, double stopWeight) {
    Samples samples = new Samples();
    int n = steps.length;
    double[][] grids = new double[n][];
    Arrays.setAll(grids, d -> grid(steps[d], symmetry == Symmetry.POINT && d < n - 1, 0));
    boolean wedge = symmetry.isWedge();
    for (int axis = 0; axis < (wedge ? 1 : n); axis++) {
      int along = axis;
      int[] lines = Shapes.of(n, d -> d == along ? 1 : grids[d].length);
      int[] index = new int[n];
      do {
        Job.current().checkCancelled();
        double[] through = new double[n];
        Arrays.setAll(through, d -> grids[d][index[d]]);
        boolean first = Arrays.stream(index).allMatch(i -> i % every == 0);
        Line line = bands.line(axis, through, grids[axis], axis > 0);
        double[] frequencies = line.frequencies();
        for (int i = 0; i < frequencies.length; i++) {
          double[] f = through.clone();
          f[axis] = frequencies[i];
          if (!wedge || descends(f, 0.5 / steps[0])) {
            boolean early = line.isEdge(i) || Math.round(f[axis] * 2 * steps[axis]) % every == 0;
            samples.add(
                f, line.desired(i), weight(bands, f, line.band(i), stopWeight), first && early);
          }
        }
      } while (Shapes.next(index, lines));
    }
    for (double[] f : bands.landmarks()) {
      samples.addIfInBand(bands, f, stopWeight);
    }
    return samples.checked();
  }

  /** The centres of equal cells, for an integral of the error. */
  public static Samples forIntegral(
      Bands bands, Symmetry symmetry, int[] steps, double stopWeight) {
    Samples samples = new Samples();
    for (double[] f : cells(symmetry, steps)) {
      samples.addIfInBand(bands, f, stopWeight);
    }
    return samples.checked();
  }

  /** The centres of equal cells that cover a half or a quadrant of the spectrum, x fastest. */
  public static List<double[]> cells(Symmetry symmetry, int[] steps) {
    int n = steps.length;
    double[][] grids = new double[n][];
    Arrays.setAll(grids, d -> grid(steps[d], symmetry == Symmetry.POINT && d < n - 1, 0.5));
    int[] shape = Shapes.of(n, d -> grids[d].length - 1);
    List<double[]> centres = new ArrayList<>();
    int[] index = new int[n];
    do {
      double[] f = new double[n];
      Arrays.setAll(f, d -> grids[d][index[d]]);
      centres.add(f);
    } while (Shapes.next(index, shape));
    return centres;
  }

  private void addIfInBand(Bands bands, double[] f, double stopWeight) {
    Band band = bands.band(f);
    if (band != Band.FREE) {
      add(f, bands.desired(f, band), weight(bands, f, band, stopWeight), true);
    }
  }

  private Samples checked() {
    if (Arrays.stream(desired()).allMatch(gain -> gain == 0)) {
      throw new InputException(
          "The passband is too narrow for this size; widen it, or raise size.");
    }
    return this;
  }

  private static double weight(Bands bands, double[] f, Band band, double stopWeight) {
    return bands.weight(f) * (band == Band.STOP ? stopWeight : 1);
  }

  private static boolean descends(double[] f, double slack) {
    for (int d = 1; d < f.length; d++) {
      if (f[d] > f[d - 1] + slack) {
        return false;
      }
    }
    return true;
  }

  private static double[] grid(int steps, boolean signed, double offset) {
    double[] grid = new double[(signed ? 2 * steps : steps) + 1];
    Arrays.setAll(grid, i -> 0.5 * (i + offset - (signed ? steps : 0)) / steps);
    return grid;
  }

  /** The frequencies. */
  public double[][] points() {
    return points.toArray(new double[0][]);
  }

  /** The desired gain at each. */
  public double[] desired() {
    return Arrays.copyOf(desired, points.size());
  }

  /** The weight of each. */
  public double[] weights() {
    return Arrays.copyOf(weights, points.size());
  }

  /** Which samples to start with. */
  BitSet coarse() {
    return (BitSet) coarse.clone();
  }

  /** Some of the samples, in the same order. */
  Samples subset(BitSet chosen) {
    Samples subset = new Samples();
    chosen.stream().forEach(i -> subset.add(points.get(i), desired[i], weights[i], true));
    return subset;
  }

  /** The same frequencies and marks with other gains and weights. */
  public Samples with(double[] gains, double[] newWeights) {
    Samples changed = new Samples();
    for (int i = 0; i < points.size(); i++) {
      changed.add(points.get(i), gains[i], newWeights[i], coarse.get(i));
    }
    return changed;
  }
}
