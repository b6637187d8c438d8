package org.mdsp.spectrum;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/** Knows the form of a spectrum between its bins, and so where a peak has its top. */
@FunctionalInterface
interface PeakShape {
  /** The top near a summit of a centred density, in cycles per sample. */
  Peak top(Grid density, int[] bin);

  /** Looks for the top in the same spectrum on a grid that is once or twice as fine. */
  default PeakShape on(Grid finer) {
    return (density, bin) -> {
      int n = bin.length;
      int[] ratio = Shapes.of(n, d -> finer.size(d) / density.size(d));
      int[] best = Shapes.of(n, d -> (bin[d] - density.size(d) / 2) * ratio[d] + finer.size(d) / 2);
      for (int d = 0; d < n; d++) {
        int[] start = best;
        for (int side = -1; side <= 1 && ratio[d] > 1; side += 2) {
          int[] beside = start.clone();
          beside[d] += side;
          best = Summits.at(finer, beside) > Summits.at(finer, best) ? beside : best;
        }
      }
      return top(finer, best);
    };
  }

  /** For P = R(f). */
  static PeakShape polynomial(Lags lags) {
    Lags negated = lags.scaled(-1, 0);
    return (density, bin) -> {
      double[] top = bottom(negated, density, bin);
      return new Peak(top, lags.at(top));
    };
  }

  /** For P = 1 / Q(f). */
  static PeakShape reciprocal(Lags inverse) {
    return (density, bin) -> {
      double[] top = bottom(inverse, density, bin);
      double least = inverse.at(top);
      return new Peak(top, least > 0 ? 1 / least : Summits.at(density, bin));
    };
  }

  /**
   * For P = 1 / Q(f) that was fitted on the grid alone. A line narrower than a bin is then shared
   * among its neighbours, and lies at their centre of mass.
   */
  static PeakShape sampled(Lags inverse) {
    return (density, bin) -> {
      double[] top = bottom(inverse, density, bin);
      double height = Summits.at(density, bin);
      if (inverse.at(top) * height > 0.5) {
        return new Peak(top, 1 / inverse.at(top));
      }
      int n = bin.length;
      int[] step = new int[n];
      double[] moments = new double[n];
      double mass = 0;
      do {
        double value = Summits.at(density, Shapes.of(n, d -> bin[d] + step[d] - 1));
        Arrays.setAll(moments, d -> moments[d] + value * (step[d] - 1) / density.size(d));
        mass += value;
      } while (Shapes.next(step, Shapes.of(n, d -> 3)));
      double[] centre = Summits.frequency(bin, density.shape());
      for (int d = 0; d < n; d++) {
        centre[d] += moments[d] / mass;
      }
      return new Peak(centre, mass / Math.pow(3, n - Settings.rank(density.shape())));
    };
  }

  /**
   * The minimum near a bin. A summit of the grid on a long, nearly level ridge stays where it is:
   * the ridge's own top is another peak.
   */
  static double[] bottom(Lags polynomial, Grid density, int[] bin) {
    double[] start = Summits.frequency(bin, density.shape());
    double[] end = polynomial.descend(start);
    for (int d = 0; d < bin.length; d++) {
      double reach = Math.max(1.0 / density.size(d), 0.25 / (polynomial.order[d] + 1));
      if (Math.abs(end[d] - start[d]) > reach) {
        return start;
      }
    }
    return end;
  }

  /** For periodograms, in which a wave has the shape of the window's transform along each axis. */
  static PeakShape windowed(double[][] windows) {
    return (density, bin) -> {
      double[] top = Summits.frequency(bin, density.shape());
      double height = Summits.at(density, bin);
      double power = height;
      for (int d = 0; d < bin.length; d++) {
        int n = density.size(d);
        if (n > 2 && windows[d].length > 1) {
          int[] beside = bin.clone();
          beside[d]--;
          double before = Math.sqrt(Summits.at(density, beside) / height);
          beside[d] += 2;
          double after = Math.sqrt(Summits.at(density, beside) / height);
          double[] window = windows[d];
          UnivariateFunction lobe = bins -> magnitude(window, bins / n);
          double offset = offset(lobe, Math.max(before, after), Math.min(before, after));
          top[d] += Math.signum(after - before) * offset / n;
          power *= Math.pow(lobe.value(0) / lobe.value(offset), 2);
        }
      }
      return new Peak(top, power);
    };
  }

  /**
   * How far a wave lies from a bin towards the higher neighbour. Two measures agree for a pure
   * wave. A broad peak inflates the first and noise the second, so the smaller is taken.
   */
  static double offset(UnivariateFunction lobe, double higher, double lower) {
    return Math.min(
        root(s -> lobe.value(1 - s) / lobe.value(s) - higher),
        root(s -> (lobe.value(1 - s) - lobe.value(1 + s)) / lobe.value(s) - (higher - lower)));
  }

  /** Where a rising function crosses zero, from 0 to 1/2. */
  static double root(UnivariateFunction rising) {
    if (!(rising.value(0) < 0)) {
      return 0;
    }
    return rising.value(0.5) > 0 ? new BrentSolver(1e-6).solve(200, rising, 0, 0.5) : 0.5;
  }

  /** The magnitude of a window's transform, by Horner's rule. */
  static double magnitude(double[] window, double frequency) {
    double cos = Math.cos(2 * Math.PI * frequency);
    double sin = Math.sin(2 * Math.PI * frequency);
    double re = 0;
    double im = 0;
    for (double weight : window) {
      double next = re * cos - im * sin + weight;
      im = re * sin + im * cos;
      re = next;
    }
    return Math.sqrt(re * re + im * im);
  }
}
