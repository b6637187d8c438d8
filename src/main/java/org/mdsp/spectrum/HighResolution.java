package org.mdsp.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/** The estimates that are one over a polynomial: Capon's, all-pole and maximum entropy. */
final class HighResolution {
  /** The most samples in a patch: order 32 in a plane, 9 in a volume. */
  private static final int MAX_PATCH = 1089;

  /** The loading that noise-free data get. */
  private static final double LEAST_LOADING = 1e-6;

  private final Settings settings;
  private final boolean entropy;
  private final Report details = new Report();

  HighResolution(Settings settings) {
    this.settings = settings;
    entropy = settings.method == SpectrumMethod.MAX_ENTROPY;
  }

  private static int usualOrder(int[] shape) {
    return Settings.rank(shape) < 3 ? 8 : Settings.rank(shape) == 3 ? 3 : 1;
  }

  PowerSpectrum of(Lags all) {
    int most = 2 * usualOrder(all.shape);
    int[] order = settings.orderFor(all.order, Shapes.of(all.order.length, d -> most));
    begin(order, all.variance());
    Lags lags = all.cut(order);
    return entropy
        ? maxEntropy(lags, givenLoading(), false)
        : fromMatrix(lags.toeplitz(), order, false);
  }

  PowerSpectrum of(Samples samples) {
    int[] shape = samples.shape;
    int[] order =
        settings.orderFor(
            Shapes.of(shape.length, d -> shape[d] - 1),
            Shapes.of(shape.length, d -> Math.max(1, Math.min(usualOrder(shape), shape[d] / 3))));
    begin(order, samples.variance);
    boolean automatic = Double.isNaN(settings.loading);
    if (settings.estimate != LagEstimate.COVARIANCE) {
      Lags lags = samples.lags(order, settings.estimate == LagEstimate.UNBIASED);
      return entropy
          ? maxEntropy(lags, givenLoading(), automatic)
          : fromMatrix(lags.toeplitz(), order, automatic);
    }
    PatchCovariance patches = new PatchCovariance(samples, order);
    int[] patch = Lags.patch(order);
    if (2 * patches.count() < Shapes.count(patch)
        && !(settings.loading > 0 && patches.count() > 0)) {
      throw new InputException(
          "The covariance matrix is singular, since only %d patches of %s fit into the data; lower"
              + " order, select more, or use lags=biased.",
          patches.count(), Names.size(patch));
    }
    return fromMatrix(patches.matrix(), order, automatic);
  }

  private void begin(int[] order, double variance) {
    if (entropy) {
      MomentProblem.checkSize(order);
    } else if (Shapes.count(Lags.patch(order)) > MAX_PATCH) {
      throw new InputException(
          "order gives patches of %s, and the limit is %d samples (order 32 in a plane, 9 in a"
              + " volume); lower it.",
          Names.size(Lags.patch(order)), MAX_PATCH);
    }
    if (!(variance > 0)) {
      throw new InputException(
          "The covariance matrix is singular, since the variance is %s; %s needs data that vary.",
          Names.rounded(variance), Names.of(settings.method));
    }
    details.put("variance", variance).put("order", Arrays.stream(order).max().orElse(0));
  }

  private double givenLoading() {
    return Double.isNaN(settings.loading) ? 0 : settings.loading;
  }

  private PowerSpectrum fromMatrix(DMatrixRMaj raw, int[] order, boolean mayLoad) {
    double variance = details.number("variance");
    double loading = givenLoading();
    if (!Covariances.isDefinite(Covariances.loaded(raw, loading * variance))) {
      double least = Covariances.leastEigenvalue(raw) / variance;
      // Maximum entropy squares the range of the spectrum in its Newton steps, so it needs more.
      loading = Math.max(0, -2 * least) + (entropy ? 100 : 1) * LEAST_LOADING;
      String state = least < -Extendibility.TOLERANCE ? "not positive definite" : "singular";
      if (!mayLoad) {
        throw new InputException(
            "The covariance matrix is %s; lower order, or add white noise with loading=%s.",
            state, Names.rounded(1.1 * loading, 2));
      }
      Job.current()
          .warn("The covariance matrix is " + state + ", so white noise was added; see loading.");
    }
    details.put("loading", loading);
    DMatrixRMaj covariance = Covariances.loaded(raw, loading * variance);
    if (entropy) {
      Lags likely = LikelyLags.of(covariance, order, entropyGrid(order));
      return maxEntropy(likely.scaled(variance * (1 + loading), 0), 0, true);
    }
    Lags inverse =
        settings.method == SpectrumMethod.CAPON
            ? Covariances.capon(covariance, order)
            : Covariances.allPole(covariance, order, settings.support);
    Frequencies frequencies = new Frequencies(settings.gridFor(order));
    double[] values = frequencies.evaluate(inverse);
    double rounding = 1e-15 * inverse.variance();
    return settings.result(
        frequencies.centred(i -> 1 / Math.max(rounding, values[i])),
        PeakShape.reciprocal(inverse),
        frequencies.grid,
        details);
  }

  private int[] entropyGrid(int[] order) {
    int[] grid = settings.gridFor(order);
    int[] least = Shapes.of(order.length, d -> 2 * order[d] + 1);
    if (IntStream.range(0, grid.length).anyMatch(d -> grid[d] < least[d])) {
      throw new InputException(
          "grid is %s, too coarse to hold %s lags; raise it.", Names.size(grid), Names.size(least));
    }
    return grid;
  }

  /** Solved on the result's own grid, so that the inverse transform of the result has the lags. */
  private PowerSpectrum maxEntropy(Lags lags, double initialLoading, boolean mayLoad) {
    int[] grid = entropyGrid(lags.order);
    double variance = lags.variance();
    Lags unit = lags.scaled(1 / variance, 0);
    Frequencies frequencies = new Frequencies(grid);
    double loading = initialLoading;
    if (mayLoad && !Covariances.isDefinite(unit.toeplitz())) {
      loading = Math.max(0, -2 * Covariances.leastEigenvalue(unit.toeplitz())) + LEAST_LOADING;
    }
    MomentProblem problem = solve(unit.scaled(1, loading), frequencies);
    while (problem == null && mayLoad && loading < lags.values.length) {
      loading = Math.max(LEAST_LOADING, loading * (loading < 1e-3 ? 10 : 2));
      problem = solve(unit.scaled(1, loading), frequencies);
    }
    if (problem == null) {
      throw refusal(unit.scaled(1, loading), loading, grid);
    }
    details
        .put("loading", loading + (details.has("loading") ? details.number("loading") : 0))
        .put("iterations", problem.steps())
        .put("lag_error", problem.mismatch());
    double[] inverse = problem.inverse();
    return settings.result(
        frequencies.centred(i -> variance / inverse[i]),
        PeakShape.sampled(problem.polynomial().scaled(1 / variance, 0)),
        grid,
        details);
  }

  private static MomentProblem solve(Lags lags, Frequencies frequencies) {
    MomentProblem problem = new MomentProblem(lags, frequencies);
    return Covariances.isDefinite(lags.toeplitz()) && problem.maximizeEntropy() ? problem : null;
  }

  private static InputException refusal(Lags lags, double loading, int[] grid) {
    Extendibility test = new Extendibility(lags);
    if (!test.isExtendible()) {
      return new InputException(
          "These lags are not extendible: no spectrum has them; lower order, or add white noise"
              + " with loading=%s.",
          Names.rounded(loading - 1.5 * test.margin() + 1e-3, 2));
    } else if (test.margin() < Extendibility.TOLERANCE) {
      return new InputException(
          "These lags are singular: only a spectrum of lines without noise has them; add white"
              + " noise with loading=%s.",
          Names.rounded(loading + 0.01, 2));
    }
    return new InputException(
        "The spectrum of these lags has peaks too sharp for a grid of %s; raise grid or loading.",
        Names.size(grid));
  }
}
