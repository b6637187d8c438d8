package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Shapes;

/**
 * A cascade of zero-phase stages, H = the sum of t(k) S(1) ... S(k), with a tap t after every stage
 * or only after the last. Immutable.
 */
public final class Chain {
  private static final int ROUNDS = 40;

  /** The fit stops early rather than take more multiplications than this. */
  private static final double WORK = 6e9;

  private final List<Kernel> stages;
  private final double[] taps;
  private final boolean tapped;

  Chain(List<Kernel> stages, double[] taps, boolean tapped) {
    this.stages = stages;
    this.taps = taps;
    this.tapped = tapped;
  }

  /** An untapped chain with neighbours merged into at most so many stages. */
  public Chain merged(int count) {
    List<Kernel> merged = new ArrayList<>();
    for (int k = 0; k < stages.size(); k++) {
      int group = k * Math.min(count, stages.size()) / stages.size();
      if (group == merged.size()) {
        merged.add(stages.get(k));
      } else {
        merged.set(group, merged.get(group).convolve(stages.get(k)));
      }
    }
    double[] last = new double[merged.size() + 1];
    last[merged.size()] = taps[stages.size()];
    return new Chain(merged, last, false);
  }

  /** The chain as a filter whose stages have exactly this symmetry. */
  public FirFilter filter(Symmetry symmetry) {
    List<Kernel> exact = new ArrayList<>();
    stages.forEach(stage -> exact.add(symmetry.sample(stage.origin(), stage::at)));
    return tapped
        ? FirFilter.of(FirStructure.SGK, exact, taps)
        : FirFilter.of(FirStructure.CASCADE, exact, taps[stages.size()]);
  }

  /**
   * With all taps of all stages moved to lower the weighted squared error, by Marquardt's method.
   */
  public Chain fitted(Samples samples, Symmetry symmetry) {
    Fit fit = new Fit(samples, symmetry);
    double[] x = fit.start();
    double[] weights = samples.weights();
    double cost = (double) weights.length * x.length * x.length / 2;
    double damping = 1e-4;
    for (int round = 0; round < Math.min(ROUNDS, WORK / cost - 1) && damping < 1e3; round++) {
      Job.current().progress(round / (double) ROUNDS);
      double[][] rows = new double[weights.length][x.length];
      double[] error = fit.error(x, rows);
      double before = fit.norm(error);
      Arrays.setAll(error, p -> -weights[p] * error[p]);
      BasisMatrix jacobian = BasisMatrix.of(rows, x.length);
      double[][] gram = jacobian.gram(weights);
      double[] pull = jacobian.transposeTimes(error);
      double[] diagonal = new double[x.length];
      Arrays.setAll(diagonal, i -> gram[i][i]);
      for (; damping < 1e3; damping *= 8) {
        for (int i = 0; i < x.length; i++) {
          gram[i][i] = diagonal[i] * (1 + damping);
        }
        double[] next = new NormalEquations(gram, LeastPower.RIDGE, new Equalities()).step(pull);
        Doubles.add(next, 1, x);
        if (fit.norm(fit.error(next, null)) < before) {
          x = next;
          damping = Math.max(1e-12, damping / 8);
          break;
        }
      }
    }
    return fit.chain(x);
  }

  /** The unknowns in one array: the free taps of each stage, then the chain's own taps. */
  private final class Fit {
    private final double[] desired;
    private final double[] weights;
    private final TapBasis[] bases = new TapBasis[stages.size()];
    private final double[][][] values = new double[stages.size()][][];
    private final int[] starts = new int[stages.size() + 1];

    Fit(Samples samples, Symmetry symmetry) {
      desired = samples.desired();
      weights = samples.weights();
      double[][] points = samples.points();
      for (int k = 0; k < bases.length; k++) {
        bases[k] = new TapBasis(Shapes.of(points[0].length, stages.get(k)::origin), symmetry);
        starts[k + 1] = starts[k] + bases[k].size();
        for (int j = 0; j < k; j++) {
          values[k] =
              Arrays.equals(stages.get(j).shape(), stages.get(k).shape()) ? values[j] : values[k];
        }
        if (values[k] == null) {
          values[k] = Arrays.stream(points).map(bases[k]::values).toArray(double[][]::new);
        }
      }
    }

    double[] start() {
      double[] x = new double[starts[bases.length] + (tapped ? taps.length : 0)];
      for (int k = 0; k < bases.length; k++) {
        System.arraycopy(bases[k].coefficients(stages.get(k)), 0, x, starts[k], bases[k].size());
      }
      System.arraycopy(taps, 0, x, starts[bases.length], tapped ? taps.length : 0);
      return x;
    }

    private double[] tapsOf(double[] x) {
      return tapped ? Arrays.copyOfRange(x, starts[bases.length], x.length) : taps;
    }

    Chain chain(double[] x) {
      List<Kernel> moved = new ArrayList<>();
      for (int k = 0; k < bases.length; k++) {
        moved.add(bases[k].kernel(Arrays.copyOfRange(x, starts[k], starts[k + 1])));
      }
      return new Chain(moved, tapsOf(x), tapped);
    }

    double norm(double[] error) {
      double sum = 0;
      for (int p = 0; p < error.length; p++) {
        sum += weights[p] * error[p] * error[p];
      }
      return sum;
    }

    /** H - D at each sample; its derivatives go into the rows, unless those are null. */
    double[] error(double[] x, double[][] rows) {
      int n = bases.length;
      double[] t = tapsOf(x);
      double[] error = new double[desired.length];
      double[] gain = new double[n];
      double[] before = new double[n + 1];
      before[0] = 1;
      for (int p = 0; p < error.length; p++) {
        for (int k = 0; k < n; k++) {
          gain[k] = 0;
          for (int j = starts[k]; j < starts[k + 1]; j++) {
            gain[k] += x[j] * values[k][p][j - starts[k]];
          }
          before[k + 1] = before[k] * gain[k];
        }
        double after = t[n];
        for (int k = n - 1; k >= 0; k--) {
          for (int j = starts[k]; rows != null && j < starts[k + 1]; j++) {
            rows[p][j] = before[k] * values[k][p][j - starts[k]] * after;
          }
          after = t[k] + gain[k] * after;
        }
        if (rows != null && tapped) {
          System.arraycopy(before, 0, rows[p], starts[n], n + 1);
        }
        error[p] = after - desired[p];
      }
      return error;
    }
  }
}
