package org.mdsp.restore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;

/**
 * The cepstrum of an averaged spectrum, where evenly spaced zeros or ripples gather in one place:
 * motion makes a dip at its own length and direction, defocus a ring of dips near its diameter, and
 * a ghost a peak at its offset.
 */
final class BlurCepstrum {
  /** Marks are looked for up to this share of a tile's side. */
  static final double REACH = 0.4;

  /** Nearer to the origin than this, the cepstrum shows the scene. */
  private static final double NEAREST = 2.8;

  private final Grid values;
  private final int reachX;
  private final int reachY;
  private final double[] ringMean;
  private final double[] ringSpread;

  BlurCepstrum(AveragedSpectrum spectrum) {
    values = spectrum.inverse(spectrum.logPower());
    reachX = (int) (REACH * values.width());
    reachY = (int) (REACH * values.height());
    int rings = (int) Math.hypot(reachX, reachY) + 2;
    ringMean = new double[rings];
    ringSpread = new double[rings];
    List<List<Double>> members = new ArrayList<>();
    for (int r = 0; r < rings; r++) {
      members.add(new ArrayList<>());
    }
    for (int y = 0; y <= reachY; y++) {
      for (int x = y == 0 ? 0 : -reachX; x <= reachX; x++) {
        members.get(ring(x, y)).add(at(x, y));
      }
    }
    for (int r = 0; r < rings; r++) {
      ringMean[r] = members.get(r).stream().mapToDouble(v -> v).average().orElse(0);
      double[] sizes =
          members.subList(Math.max(0, r - 1), Math.min(rings, r + 2)).stream()
              .flatMap(List::stream)
              .mapToDouble(Math::abs)
              .toArray();
      ringSpread[r] = 1.4826 * new Median().evaluate(sizes) + 1e-9;
    }
  }

  private static int ring(int x, int y) {
    return (int) Math.round(Math.sqrt(x * x + y * y));
  }

  double at(int x, int y) {
    return values.get(Math.floorMod(x, values.width()), Math.floorMod(y, values.height()));
  }

  /** A value in units of the robust spread at its distance from the origin. */
  double score(int x, int y) {
    return at(x, y) / ringSpread[ring(x, y)];
  }

  /** The most marked peaks (sign 1) or dips (-1) beyond a radius, one of each mirror pair. */
  List<int[]> extremes(int sign, double beyond, int count, boolean scaled) {
    List<int[]> found = new ArrayList<>();
    for (int y = 0; y <= reachY; y++) {
      for (int x = y == 0 ? 1 : -reachX; x <= reachX; x++) {
        boolean extreme =
            sign * at(x, y) > 0 && Math.sqrt(x * x + y * y) >= Math.max(NEAREST, beyond);
        for (int k = 0; k < 9 && extreme; k++) {
          extreme = sign * at(x, y) >= sign * at(x + k % 3 - 1, y + k / 3 - 1);
        }
        if (extreme) {
          found.add(new int[] {x, y});
        }
      }
    }
    return found.stream()
        .sorted(
            Comparator.comparingDouble(p -> -sign * (scaled ? score(p[0], p[1]) : at(p[0], p[1]))))
        .limit(count)
        .collect(Collectors.toList());
  }

  /** An extreme's place between the samples, by a parabola along each axis. */
  double[] locate(int[] p) {
    double here = at(p[0], p[1]);
    return new double[] {
      p[0] + vertex(at(p[0] - 1, p[1]), here, at(p[0] + 1, p[1])),
      p[1] + vertex(at(p[0], p[1] - 1), here, at(p[0], p[1] + 1))
    };
  }

  private static double vertex(double before, double here, double after) {
    double bend = before - 2 * here + after;
    return bend == 0 ? 0 : (before - after) / (2 * bend);
  }

  /** The radii of the deepest rings beyond a radius. */
  double[] rings(double beyond, int count) {
    List<Integer> found = new ArrayList<>();
    for (int r = (int) Math.ceil(Math.max(NEAREST, beyond)); r < Math.min(reachX, reachY); r++) {
      if (ringMean[r] < Math.min(ringMean[r - 1], ringMean[r + 1])) {
        found.add(r);
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(r -> ringMean[r] * r))
        .limit(count)
        .mapToDouble(r -> r + vertex(ringMean[r - 1], ringMean[r], ringMean[r + 1]))
        .toArray();
  }

  /** The cepstrum with its origin at floor(n / 2). */
  Grid centred() {
    int[] shape = values.shape();
    return Padding.window(
        values, Arrays.stream(shape).map(n -> -n / 2).toArray(), shape, Boundary.PERIODIC);
  }
}
