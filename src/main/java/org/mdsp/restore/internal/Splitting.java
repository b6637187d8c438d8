package org.mdsp.restore.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * Regularised deconvolution by the alternating direction method of multipliers. The unknown
 * outside, total variation and constraints are each simple pixel by pixel, and blur and smoothness
 * are simple frequency by frequency; every round solves both parts exactly and lets them agree.
 * Each split keeps one state t = K x + multiplier, and draws K x towards 2 prox(t) - t.
 */
public final class Splitting implements Step {
  /** Over-relaxation, which nearly halves the number of rounds. */
  static final float RELAXATION = 1.7f;

  // The penalties of the three splits, as multiples of the balance or its root. They set the speed
  // of convergence, and not what it leads to.
  private static final double DATA_PENALTY = 2;
  private static final double GRADIENT_PENALTY = 3;
  private static final double CONSTRAINT_PENALTY = 0.05;
  private static final double TIE_PENALTY = 0.2;

  /** Where total variation is rounded off, as a share of the typical gradient. */
  private static final double KNEE = 0.1;

  private final Blur blur;
  private final Fidelity fidelity;
  private final TotalVariation variation;
  private final DoubleUnaryOperator smoothness;
  private final double constraintPenalty;
  private HalfSpectrum spectrum;
  private HalfSpectrum inverseCurvature;
  private Grid free;
  private Grid state;

  /** The balance is noise over signal power at middle frequencies; it sets only the speed. */
  private Splitting(
      Blur blur, Grid y, DoubleUnaryOperator smoothness, TotalVariation variation, double balance) {
    this.blur = blur;
    this.smoothness = smoothness;
    this.variation = variation;
    HalfSpectrum response = Fidelity.response(blur);
    double root = Math.sqrt(Math.max(balance + (response == null ? 0 : leastGain(response)), 1e-8));
    boolean complete = Arrays.equals(blur.domain(), blur.range()) && blur.measured == null;
    fidelity = Fidelity.of(blur, response, y, complete ? 1 : Math.min(1, DATA_PENALTY * root));
    constraintPenalty = (blur.canvas.isTied() ? TIE_PENALTY : CONSTRAINT_PENALTY) * root;
  }

  /** The least |H|^2 at any frequency, if that is below 1. */
  private static double leastGain(HalfSpectrum response) {
    double least = 1;
    for (int p = 0; p < response.parts(); p++) {
      float[] re = response.re(p);
      float[] im = response.im(p);
      for (int i = 0; i < re.length; i++) {
        least = Math.min(least, re[i] * re[i] + im[i] * im[i]);
      }
    }
    return least;
  }

  /**
   * Minimises |y - D x|^2 + sum of R |X|^2, where R is a function of the negative Laplacian's gain.
   */
  public static Splitting quadratic(Blur blur, Grid y, DoubleUnaryOperator smoothness) {
    return new Splitting(blur, y, smoothness, null, smoothness.applyAsDouble(1));
  }

  /**
   * Minimises |y - D x|^2 / 2 + weight |grad x|, for a scene with gradients of about this size. The
   * emphasis multiplies the weight over the scene, and may be null.
   */
  public static Splitting totalVariation(
      Blur blur, Grid y, double weight, Grid emphasis, double gradient) {
    double balance = weight / gradient;
    double penalty = GRADIENT_PENALTY * balance;
    TotalVariation variation =
        new TotalVariation(blur.domain(), weight, emphasis, KNEE * gradient, penalty);
    return new Splitting(blur, y, laplacian -> penalty * laplacian, variation, balance);
  }

  @Override
  public double advance(Grid x, Projection constraint) {
    if (spectrum == null) {
      start(x, !constraint.isIdentity() || blur.canvas.isTied());
    }
    fidelity.pull(free, spectrum);
    Grid pull = blur.scratch();
    if (variation != null) {
      variation.pull(free, pull);
    }
    if (state != null) {
      Vectors.combine(2 * constraintPenalty, x, variation == null ? 0 : 1, pull);
      Vectors.combine(-constraintPenalty, state, 1, pull);
    }
    if (variation != null || state != null) {
      add(fidelity.fft.forward(pull, fidelity.work), spectrum);
    }
    fidelity.fft.inverse(fidelity.work.set(spectrum.multiply(inverseCurvature)), free);
    if (state != null) {
      Vectors.combine(RELAXATION, free, 1, Vectors.combine(-RELAXATION, x, 1, state));
      Vectors.copy(state, x);
      constraint.apply(blur.canvas.tie(x));
    }
    return fidelity.residual;
  }

  private void start(Grid x, boolean constrained) {
    spectrum = fidelity.fft.forward(x);
    free = constrained ? x.copy() : x;
    state = constrained ? x.copy() : null;
    double[][] laplacians = new double[x.numDimensions()][];
    for (int d = 0; d < laplacians.length; d++) {
      int n = x.size(d);
      laplacians[d] = new double[n];
      Arrays.setAll(laplacians[d], k -> ImageModel.laplacian(k / (double) n));
    }
    HalfSpectrum curvature = fidelity.curvature();
    inverseCurvature =
        curvature.forEach(
            (p, from, to) -> {
              for (int i = from; i < to; i++) {
                double laplacian = 0;
                for (int d = 0; d < laplacians.length; d++) {
                  laplacian += laplacians[d][curvature.index(d, p, i)];
                }
                double sum = curvature.re(p)[i] + smoothness.applyAsDouble(laplacian);
                sum += constrained ? constraintPenalty : 0;
                // What neither the data nor the prior determine is left out, not divided by zero.
                curvature.re(p)[i] = sum > 1e-13 ? (float) (1 / sum) : 0;
                curvature.im(p)[i] = 0;
              }
            });
  }

  /** Adds one spectrum to another. */
  static void add(HalfSpectrum term, HalfSpectrum sum) {
    sum.forEach(
        (p, from, to) -> {
          Vectors.combine(1, term.re(p), 1, sum.re(p), from, to);
          Vectors.combine(1, term.im(p), 1, sum.im(p), from, to);
        });
  }

  @Override
  public String divergence() {
    return null;
  }
}
