package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands.Band;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * Finds the largest error of a response in its passbands and in its stopbands.
 *
 * <p>Lines through the spectrum are sampled at least four times in the shortest ripple, and exactly
 * on each band edge. The highest samples are then followed uphill on finer and finer grids, so the
 * answer is that of a grid far denser than any that could be afforded everywhere.
 */
public final class Survey {
  private static final int CLIMBS = 8;
  private static final int LEVELS = 4;

  /** Samples are spent up to about this number, or as four per ripple need. */
  private static final double BUDGET = 12_000;

  private final Bands bands;
  private final Response response;
  private final Symmetry symmetry;
  private final double limit;
  private final int[] steps;

  /** The error at one frequency. */
  private static final class Peak {
    private final double[] f;
    private final Band band;
    private final double error;

    Peak(double[] f, Band band, double error) {
      this.f = f;
      this.band = band;
      this.error = error;
    }
  }

  /**
   * Prepares a survey.
   *
   * @param symmetry that of the response's magnitude
   * @param reach for each axis, how many pixels the impulse response extends from its centre
   * @param limit the highest frequency along any axis: 0.5 on a square lattice
   */
  public Survey(Bands bands, Response response, Symmetry symmetry, int[] reach, double limit) {
    this.bands = bands;
    this.response = response;
    this.symmetry = symmetry.and(bands.symmetry());
    this.limit = limit;
    int[] least = Shapes.of(reach.length, d -> (int) Math.ceil(4 * limit * (reach[d] + 1)));
    double spare = Math.pow(BUDGET / Shapes.count(least), 1.0 / reach.length);
    steps = Shapes.of(reach.length, d -> (int) (least[d] * Math.max(1, Math.min(spare, 8))));
  }

  /** A survey of a kernel whose axes are those of the bands. */
  public static Survey of(Bands bands, Kernel h) {
    KernelResponse response = KernelResponse.of(h);
    int n = bands.dimensions();
    Symmetry symmetry =
        response.symmetry().and(h.numDimensions() == n ? Symmetry.OCTAL : Symmetry.QUADRANT);
    if (bands.symmetry() == Symmetry.HEXAGONAL && Symmetry.isHexagonal(h)) {
      symmetry = Symmetry.HEXAGONAL;
    }
    return new Survey(bands, response, symmetry, Shapes.of(n, d -> h.size(d) / 2), 0.5);
  }

  /** The largest errors in the passbands and in the stopbands, relative to the gain. */
  public double[] errors() {
    int last = steps.length - 1;
    List<Peak> peaks = landmarks();
    if (last == 0) {
      scanLine(response, 0, new double[1], grid(0, 0), false, peaks);
    } else {
      double[] outer = grid(last, 0);
      List<List<Peak>> found = new ArrayList<>();
      Arrays.stream(outer).forEach(frequency -> found.add(new ArrayList<>()));
      Parallel.forEach(
          outer.length,
          i -> {
            double[] f = new double[steps.length];
            f[last] = outer[i];
            scan(response.fix(last, f[last]), last - 1, f, found.get(i));
          });
      found.forEach(peaks::addAll);
      scanEdgesAcross(peaks);
    }
    List<Peak> starts = highest(peaks, Band.PASS);
    starts.addAll(highest(peaks, Band.STOP));
    Peak[] tops = new Peak[starts.size()];
    Parallel.forEach(tops.length, i -> tops[i] = climb(starts.get(i)));
    return largest(Arrays.asList(tops));
  }

  /** Lower bounds on {@link #errors} from a few lines, for a search that tries many filters. */
  public double[] glance() {
    List<Peak> peaks = landmarks();
    for (int axis = 0; axis < (symmetry.isWedge() ? 1 : steps.length); axis++) {
      double[] fine = new double[4 * steps[axis] + 1];
      Arrays.setAll(fine, i -> limit * i / (fine.length - 1));
      scanLine(response, axis, new double[steps.length], fine, false, peaks);
    }
    return largest(peaks);
  }

  private List<Peak> landmarks() {
    List<Peak> peaks = new ArrayList<>();
    for (double[] f : bands.landmarks()) {
      scanLine(response, 0, f, new double[] {f[0]}, false, peaks);
    }
    return peaks;
  }

  private double[] largest(List<Peak> peaks) {
    double[] errors = new double[2];
    for (Peak peak : peaks) {
      int band = peak.band.ordinal();
      errors[band] = Math.max(errors[band], peak.error / bands.gain());
    }
    return errors;
  }

  private double[] grid(int axis, double from) {
    int first = (int) Math.floor(from / limit * steps[axis] + 1e-9);
    double[] grid = new double[steps[axis] - first + 1];
    Arrays.setAll(grid, i -> limit * (first + i) / steps[axis]);
    return grid;
  }

  private void scan(Response part, int axis, double[] f, List<Peak> peaks) {
    double[] grid = grid(axis, symmetry.lowest(axis, f, limit));
    if (axis == 0) {
      scanLine(part, 0, f, grid, false, peaks);
      return;
    }
    for (double frequency : grid) {
      f[axis] = frequency;
      scan(part.fix(axis, frequency), axis - 1, f, peaks);
    }
  }

  /** Lines along x step over an edge that runs along x, unless symmetry makes it a mirror image. */
  private void scanEdgesAcross(List<Peak> peaks) {
    boolean half = symmetry == Symmetry.POINT;
    for (int axis = 1; axis < steps.length && !symmetry.isWedge(); axis++) {
      int across = axis;
      double[][] grids = new double[steps.length][];
      Arrays.setAll(grids, d -> grid(d, half && d < steps.length - 1 ? -limit : 0));
      int[] lines = Shapes.of(steps.length, d -> d == 0 || d == across ? 1 : grids[d].length);
      List<List<Peak>> found = new ArrayList<>();
      Arrays.stream(grids[0]).forEach(frequency -> found.add(new ArrayList<>()));
      Parallel.forEach(
          found.size(),
          i -> {
            Response part = response.fix(0, grids[0][i]);
            int[] index = new int[lines.length];
            do {
              double[] f = new double[lines.length];
              Arrays.setAll(f, d -> grids[d][d == 0 ? i : index[d]]);
              scanLine(part, across, f, grids[across], true, found.get(i));
            } while (Shapes.next(index, lines));
          });
      found.forEach(peaks::addAll);
    }
  }

  /** Adds the line's worst sample in each band, on its edges and inside it. */
  private void scanLine(
      Response part, int axis, double[] f, double[] grid, boolean edgesOnly, List<Peak> peaks) {
    Line line = bands.line(axis, f, grid, edgesOnly);
    if (line.size() == 0) {
      return;
    }
    double[] frequencies = line.frequencies();
    double[] errors = part.along(axis, f, frequencies);
    int[] worst = {-1, -1, -1, -1};
    for (int i = 0; i < errors.length; i++) {
      errors[i] = Math.abs(errors[i] - Math.abs(line.desired(i)));
      int kind = 2 * line.band(i).ordinal() + (line.isEdge(i) ? 1 : 0);
      if (errors[i] >= (worst[kind] < 0 ? 0 : errors[worst[kind]])) {
        worst[kind] = i;
      }
    }
    for (int i : worst) {
      if (i >= 0) {
        double[] at = f.clone();
        at[axis] = frequencies[i];
        peaks.add(new Peak(at, line.band(i), errors[i]));
      }
    }
  }

  /** The highest samples of a band that could lie below its summit, and are not neighbours. */
  private List<Peak> highest(List<Peak> peaks, Band band) {
    List<Peak> chosen = new ArrayList<>();
    peaks.sort(Comparator.comparingDouble(peak -> -peak.error));
    for (Peak peak : peaks) {
      if (chosen.size() == CLIMBS || !chosen.isEmpty() && peak.error < 0.6 * chosen.get(0).error) {
        break;
      } else if (peak.band == band && chosen.stream().noneMatch(other -> near(peak, other))) {
        chosen.add(peak);
      }
    }
    return chosen;
  }

  private boolean near(Peak a, Peak b) {
    return IntStream.range(0, steps.length)
        .allMatch(d -> Math.abs(a.f[d] - b.f[d]) < 1.1 * limit / steps[d]);
  }

  /** Searches a box of three samples a side around the best so far, and halves the box. */
  private Peak climb(Peak start) {
    int n = steps.length;
    Peak best = start;
    for (int level = 1; level <= LEVELS; level++) {
      List<Peak> peaks = new ArrayList<>();
      double[][] box = new double[n][];
      for (int d = 0; d < n; d++) {
        double step = limit / steps[d] / (1 << level);
        double at = best.f[d];
        box[d] = new double[] {Math.max(-limit, at - step), at, Math.min(limit, at + step)};
      }
      for (int axis = 0; axis < n; axis++) {
        int along = axis;
        int[] lines = Shapes.of(n, d -> d == along ? 1 : 3);
        int[] index = new int[n];
        do {
          double[] f = new double[n];
          Arrays.setAll(f, d -> box[d][index[d]]);
          scanLine(response, axis, f, box[axis], axis > 0, peaks);
        } while (Shapes.next(index, lines));
      }
      for (Peak peak : peaks) {
        best = peak.band == start.band && peak.error > best.error ? peak : best;
      }
    }
    return best;
  }
}
