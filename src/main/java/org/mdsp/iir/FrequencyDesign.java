package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.iir.internal.Fit;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Spectra;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/** Fits a product of {@link Factor}s to a response in frequency: complex, or by its magnitude. */
final class FrequencyDesign implements Fit.Model {
  /** The side of the DFT on which first guesses are made. */
  private static final int SIDE = 48;

  /** The first guess reaches this far. */
  private static final int LONGEST_DELAY = 12;

  private static final int TRIAL_ROUNDS = 30;

  private static final double[] BARRIERS = {1e-7, 1e-8, 1e-6};

  private final Target target;
  private final List<Factor> factors;
  private final boolean complex;

  /** The power of |H| that is fitted: 2 if the filter is to run both ways. */
  private final int passes;

  private double[] weights;
  private double power = 2;

  /** Solutions that were met on the way, in case the last one hides a spike. */
  private final List<double[]> candidates = new ArrayList<>();

  private FrequencyDesign(Target target, List<Factor> factors, boolean complex, int passes) {
    this.target = target;
    this.factors = factors;
    this.complex = complex;
    this.passes = passes;
    readWeights();
  }

  private void readWeights() {
    weights = target.weights.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private IirFilter filter(double[] p) {
    IirFilter filter = Factor.filter(factors, p);
    return passes == 2 ? filter.zeroPhaseCascade() : filter;
  }

  static IirDesign design(Target target, IirDesigner.Settings settings, FilterSpec spec) {
    IirMethod method = settings.method;
    boolean complex = method == IirMethod.COMPLEX;
    int passes = settings.zeroPhase && !complex ? 2 : 1;
    List<Factor> factors =
        complex && !target.phased ? bestDelayed(target, settings) : form(target, settings, passes);
    FrequencyDesign model = new FrequencyDesign(target, factors, complex, passes);
    List<Double> history = new ArrayList<>();
    double[] p = Factor.starts(factors);
    if (method == IirMethod.PENALTY) {
      Factor plain = factors.get(1);
      double weight = 0.01 * target.peak * target.peak;
      for (int stage = 0;
          stage == 0 || stage < 7 && !plain.allows(Factor.split(factors, p)[1]);
          stage++) {
        factors.set(1, plain.penalised(weight * Math.pow(10, stage), plain.start));
        history.clear();
        p = Fit.descend(model, Factor.starts(factors), settings.rounds, history);
      }
    } else if (method == IirMethod.HARRIS) {
      p = model.underBarrier(p, settings, history);
    } else {
      p = Fit.descend(model, p, settings.rounds, history);
    }
    // High powers have a narrow basin, so each starts from the solution of a lower one.
    while (method == IirMethod.LP && model.power < settings.power) {
      model.power = Math.min(settings.power, 2 * model.power);
      history.clear();
      p = Fit.descend(model, p, settings.rounds, history);
    }
    p = spec == null ? p : model.withoutSpikes(p, Bands.of(spec), settings, history);
    history.set(history.size() - 1, model.cost(p));
    return new IirDesign(model.filter(p).withSpec(spec), settings.order, history, false);
  }

  /**
   * A causal filter delays, and the more so the narrower its bands. Each delay gets a short fit,
   * and the search ends once longer ones have stopped helping.
   */
  private static List<Factor> bestDelayed(Target target, IirDesigner.Settings settings) {
    int step = Math.max(1, (settings.numeratorOrder + 3) / 4);
    int rounds = Math.min(TRIAL_ROUNDS, settings.rounds);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int delay = settings.numeratorOrder / 2;
        delay <= Math.min(LONGEST_DELAY, Math.max(2 * best, settings.numeratorOrder) + step);
        delay += step) {
      List<Factor> factors = delayed(target, settings, delay);
      FrequencyDesign model = new FrequencyDesign(target, factors, true, 1);
      double[] start = Factor.starts(factors);
      double error =
          model.cost(
              Job.current()
                  .part(0, 0)
                  .run(() -> Fit.descend(model, start, rounds, new ArrayList<>())));
      if (error < least) {
        best = delay;
        least = error;
      }
    }
    return delayed(target, settings, best);
  }

  /** Taking the delay out of the numerator leaves the image in place. */
  private static List<Factor> delayed(Target target, IirDesigner.Settings settings, int delay) {
    int[][] zeros = settings.support.lags(settings.numeratorOrder);
    int across = settings.support == IirSupport.QUADRANT ? delay : 0;
    Arrays.setAll(zeros, t -> new int[] {zeros[t][0] - across, zeros[t][1] - delay, 0});
    return Arrays.asList(
        Factor.numerator(zeros, guess(target, 1, target.phased)),
        Factor.denominator(settings.support.lags(settings.order), Kernel.of(1)));
  }

  private double cost(double[] p) {
    return Doubles.energy(misfit(response(spectra(Factor.split(factors, p)), -1)));
  }

  /**
   * A sharp resonance can hide between the points, so such places join them and the fit goes on.
   */
  private double[] withoutSpikes(
      double[] start, Bands bands, IirDesigner.Settings settings, List<Double> history) {
    double[] p = start;
    for (int look = 0; target.watch(filter(p), bands); look++) {
      readWeights();
      candidates.add(p);
      if (look == 6) {
        candidates.forEach(other -> target.watch(filter(other), bands));
        readWeights();
        return Collections.min(candidates, Comparator.comparingDouble(this::cost));
      }
      double[] refined = Fit.descend(this, p, (settings.rounds + 3) / 4, history);
      p = filter(refined).stability().isStable() ? refined : p;
    }
    return p;
  }

  /** Harris's form has many local minima, so several barriers are tried and the best goes on. */
  private double[] underBarrier(
      double[] start, IirDesigner.Settings settings, List<Double> history) {
    double[] best = start;
    double least = Double.POSITIVE_INFINITY;
    for (double weight : BARRIERS) {
      factors.set(1, barred(settings, weight));
      List<Double> trial = new ArrayList<>();
      double[] p = Fit.descend(this, start, (settings.rounds + 3) / 4, trial);
      double error = cost(p);
      candidates.add(p);
      if (error < least) {
        best = p;
        least = error;
        history.clear();
        history.addAll(trial);
      }
    }
    factors.set(1, barred(settings, BARRIERS[1]));
    return Fit.descend(this, best, (settings.rounds + 1) / 2, history);
  }

  private Factor barred(IirDesigner.Settings settings, double weight) {
    return Factor.reflectionFunctions(settings.order, weight * target.peak * target.peak);
  }

  /** The factors of the method's form, starting as an FIR filter that is roughly right. */
  private static List<Factor> form(Target target, IirDesigner.Settings settings, int passes) {
    int[][] zeros = settings.support.lags(settings.numeratorOrder);
    int[][] poles = settings.support.lags(settings.order);
    List<Factor> factors = new ArrayList<>();
    switch (settings.method) {
      case COMPLEX:
        return delayed(target, settings, 0);
      case HARRIS:
        factors.add(Factor.evenNumerator(settings.numeratorOrder, guess(target, passes, false)));
        factors.add(Factor.reflectionFunctions(settings.order, 0));
        break;
      case REFLECTION:
        factors.add(Factor.numerator(zeros, guess(target, passes, true)));
        factors.add(Factor.reflections(poles, 4e-3 * target.peak));
        break;
      default:
        int sections = settings.method == IirMethod.CASCADE ? settings.sections : 1;
        Mask root = Mask.of(guess(target, passes * sections, true));
        for (int s = 0; s < sections; s++) {
          // Equal sections would get equal steps, and stay equal.
          double damping = 1 - 0.3 * s / sections;
          factors.add(
              Factor.numerator(
                  zeros,
                  root.weighted(n -> Math.pow(damping, Math.abs(n[0]) + Math.abs(n[1])))
                      .toKernel()));
          factors.add(Factor.denominator(poles, Kernel.of(1)));
        }
    }
    return factors;
  }

  /** The impulse response of a root of the wanted magnitude, with zero or with minimum phase. */
  private static Kernel guess(Target target, int root, boolean minimumPhase) {
    double[] spectrum = new double[2 * SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
      double[] f = {
        Math.IEEEremainder((double) (i % SIDE) / SIDE, 1),
        Math.IEEEremainder((double) (i / SIDE) / SIDE, 1)
      };
      double gain = target.ideal.applyAsDouble(f);
      gain = Math.pow((gain > 0 ? gain : 0) + 0.02 * target.peak, 1.0 / root);
      spectrum[2 * i] = minimumPhase ? Math.log(gain) : gain;
    }
    if (minimumPhase) {
      Spectra.minimumPhase(spectrum, SIDE, SIDE);
    }
    DoubleFft.of(SIDE, SIDE).inverse(spectrum);
    return Kernel.sample(
        n -> spectrum[2 * (Math.floorMod(n[1], SIDE) * SIDE + Math.floorMod(n[0], SIDE))], 25, 25);
  }

  private double[][] spectra(double[][] shares) {
    double[][] spectra = new double[shares.length][];
    Arrays.setAll(spectra, f -> target.response(Mask.of(factors.get(f).kernel(shares[f]))));
    return spectra;
  }

  /** The response of all factors but one. */
  private double[] response(double[][] spectra, int omitted) {
    double[] h = target.response(Mask.of(Kernel.of(1)));
    for (int f = 0; f < spectra.length; f++) {
      if (f != omitted && factors.get(f).divides) {
        Spectra.divide(h, spectra[f]);
      } else if (f != omitted) {
        Spectra.multiply(h, spectra[f]);
      }
    }
    return h;
  }

  private double[] misfit(double[] h) {
    return misfit(h, new double[2 * h.length]);
  }

  /** Two errors for each point, and in the gradient their derivatives by Re H and Im H. */
  private double[] misfit(double[] h, double[] gradient) {
    double[] errors = new double[h.length];
    double scale = 1 / Math.sqrt(weights.length);
    for (int i = 0; i < weights.length; i++) {
      double[] wanted = target.desired.get(i);
      double goal = weights[i] > 0 ? Math.sqrt(Doubles.energy(wanted)) : target.peak;
      if (weights[i] > 0 && (complex || goal == 0)) {
        // In a stopband the complex error has the same size, and no kink for the search to catch
        // on.
        double[] e = {h[2 * i] - wanted[0], h[2 * i + 1] - wanted[1]};
        double square = Doubles.energy(e) + 1e-100;
        double excess = passes * power / 2 - 1;
        double factor =
            scale
                * Math.pow(weights[i], power / 2)
                * (excess == 0 ? 1 : Math.pow(square, excess / 2));
        for (int k = 0; k < 4; k++) {
          errors[2 * i + k / 2] = factor * e[k / 2];
          gradient[4 * i + k] =
              factor * ((k % 3 == 0 ? 1 : 0) + excess * e[k / 2] * e[k % 2] / square);
        }
        continue;
      }
      double square = h[2 * i] * h[2 * i] + h[2 * i + 1] * h[2 * i + 1] + 1e-100;
      double gain = passes == 2 ? square : Math.sqrt(square);
      // Between the bands only a gain above the peak counts.
      double weight = weights[i] > 0 ? weights[i] : gain > goal ? 1 : 0;
      double error = weight * (gain - goal);
      double raised = scale * (power == 2 ? 1 : Math.pow(Math.abs(error), power / 2 - 1));
      errors[2 * i] = raised * error;
      double slope = raised * power / 2 * weight * passes * gain / square;
      gradient[4 * i] = slope * h[2 * i];
      gradient[4 * i + 1] = slope * h[2 * i + 1];
    }
    return errors;
  }

  @Override
  public double[] errors(double[] p) {
    double[][] shares = Factor.split(factors, p);
    if (!Factor.allow(factors, shares)) {
      return null;
    }
    double[] penalty = factors.get(1).penalty(shares[1]);
    return joined(misfit(response(spectra(shares), -1)), penalty);
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  @Override
  public double[][] derivatives(double[] p) {
    double[][] shares = Factor.split(factors, p);
    double[][] spectra = spectra(shares);
    double[] h = response(spectra, -1);
    double[] gradient = new double[2 * h.length];
    misfit(h, gradient);
    double[] penalty = factors.get(1).penalty(shares[1]);
    List<double[]> columns = new ArrayList<>();
    for (int f = 0; f < shares.length; f++) {
      Factor factor = factors.get(f);
      double[] perTap =
          factor.divides ? Arrays.stream(h).map(v -> -v).toArray() : response(spectra, f);
      if (factor.divides) {
        Spectra.divide(perTap, spectra[f]);
      }
      for (int k = 0; k < shares[f].length; k++) {
        double[] change = target.response(factor.slope(shares[f], k));
        Spectra.multiply(change, perTap);
        double[] column = new double[h.length];
        for (int e = 0; e < column.length; e++) {
          int i = e & ~1;
          column[e] = gradient[2 * e] * change[i] + gradient[2 * e + 1] * change[i + 1];
        }
        columns.add(
            joined(
                column,
                f == 1 ? factor.penaltySlope(shares[f], k, penalty) : new double[penalty.length]));
      }
    }
    return columns.toArray(new double[0][]);
  }
}
