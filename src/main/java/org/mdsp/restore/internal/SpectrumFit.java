package org.mdsp.restore.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Job;

/**
 * Fits log P = log(|H|^2 S + N) to an averaged spectrum by robust Gauss-Newton steps. The blur H
 * has a few parameters. The scene S may be any smooth function of radius times any function of
 * direction, since edges draw rays through a spectrum, and the noise N may fall with frequency.
 * Neither can imitate the zeros of a blur, so those decide the fit.
 */
final class SpectrumFit {
  private static final int RADII = 9;
  private static final int DIRECTIONS = 36;
  private static final int TILTS = 4;
  private static final int SCENE = RADII + DIRECTIONS + TILTS;
  private static final int TERMS = 4 + TILTS;
  private static final int NUISANCE = SCENE + 2;

  /** Misfits of the log spectrum beyond this count by their size and not their square. */
  private static final double OUTLIER = 0.5;

  /** Beyond this radius in bins they are thinned out: drawing and optics blur the far zeros. */
  private static final double DENSE = 48;

  /** Neighbouring bins under a Hann window are worth one in so many. */
  private static final double BINS_PER_DEGREE = 3.8;

  /** The change of a parameter over which its effect is measured, and the most in one round. */
  private static final double DIFFERENCE = 0.02;

  private static final double LONGEST_STEP = 1;

  private final AveragedSpectrum spectrum;
  private final int[] bins;
  private final double[] logPower;
  private final double[] radiusSquared;
  private final int[][] terms;
  private final double[][] weights;
  private final double logNoise;

  /** A family of blurs, and the parameters from which to start. */
  static final class Family {
    final Function<double[], Kernel> kernel;
    final double[] start;

    Family(Function<double[], Kernel> kernel, double... start) {
      this.kernel = kernel;
      this.start = start;
    }
  }

  /** One member of a family with a scene and noise to go with it. */
  final class State {
    final Family family;
    final double[] parameters;
    final double loss;
    private final double[] nuisance;
    private final double[] gain;
    private final double[] scene = new double[bins.length];
    private final double[] model = new double[bins.length];
    private final double[] misfit = new double[bins.length];

    private State(Family family, double[] parameters, double[] nuisance, double[] gain) {
      this.family = family;
      this.parameters = parameters;
      this.nuisance = nuisance;
      this.gain = gain;
      double sum = 0;
      for (int b = 0; b < bins.length; b++) {
        double log = 0;
        for (int k = 0; k < TERMS; k++) {
          log += weights[b][k] * nuisance[terms[b][k]];
        }
        scene[b] = Math.exp(log);
        model[b] =
            scene[b] * gain[b] + Math.exp(nuisance[SCENE] + nuisance[SCENE + 1] * radiusSquared[b]);
        misfit[b] = logPower[b] - Math.log(model[b]);
        sum += 2 * OUTLIER * OUTLIER * (1 / trust(misfit[b]) - 1);
      }

      loss = sum;
    }

    Kernel kernel() {
      return family.kernel.apply(parameters);
    }

    /** The loss that one unneeded parameter would be expected to remove. */
    double chance() {
      return BINS_PER_DEGREE * loss / bins.length;
    }

    /** The share of another fit's loss that this one removes, where it sees the scene at all. */
    double explains(State other) {
      double ours = 0;
      double theirs = 0;
      for (int b = 0; b < bins.length; b++) {
        double share =
            Math.max(
                scene[b] * gain[b] / model[b], other.scene[b] * other.gain[b] / other.model[b]);
        ours += share * (1 / trust(misfit[b]) - 1);
        theirs += share * (1 / trust(other.misfit[b]) - 1);
      }
      return theirs > 0 ? 1 - ours / theirs : 0;
    }
  }

  SpectrumFit(AveragedSpectrum spectrum) {
    this.spectrum = spectrum;
    Random random = new Random(1);
    int side = Math.max(spectrum.tile[0], spectrum.tile[1]);
    bins =
        IntStream.range(0, spectrum.power.length)
            .filter(
                b -> random.nextDouble() * (1 + Math.pow(spectrum.radius(b) * side / DENSE, 2)) < 1)
            .filter(b -> !spectrum.isNearZero(b))
            .toArray();
    double[] logs = spectrum.logPower();
    logPower = Arrays.stream(bins).mapToDouble(b -> logs[b]).toArray();
    radiusSquared =
        Arrays.stream(bins).mapToDouble(b -> 4 * Math.pow(spectrum.radius(b), 2)).toArray();
    terms = new int[bins.length][];
    weights = new double[bins.length][];
    for (int b = 0; b < bins.length; b++) {
      describe(b, Math.log(spectrum.radius(bins[b]) * side / 2) / Math.log(0.36 * side));
    }
    double[] sorted = logPower.clone();
    Arrays.sort(sorted);
    logNoise = sorted[sorted.length / 25];
  }

  /** The scene's basis at a bin: tents in log radius (from 0 to 1) and direction, and tilts. */
  private void describe(int b, double reach) {
    double angle = Math.atan2(spectrum.frequency(1, bins[b]), spectrum.frequency(0, bins[b]));
    double r = Math.max(0, Math.min(reach, 1 - 1e-9)) * (RADII - 1);
    double a = (angle / Math.PI + 2) * DIRECTIONS;
    int ring = (int) r;
    int ray = (int) a;
    int tilt = RADII + DIRECTIONS;
    terms[b] =
        new int[] {
          ring,
          ring + 1,
          RADII + ray % DIRECTIONS,
          RADII + (ray + 1) % DIRECTIONS,
          tilt,
          tilt + 1,
          tilt + 2,
          tilt + 3
        };
    double slope = reach - 0.5;
    weights[b] =
        new double[] {
          ring + 1 - r,
          r - ring,
          ray + 1 - a,
          a - ray,
          slope * Math.cos(2 * angle),
          slope * Math.sin(2 * angle),
          slope * Math.cos(4 * angle),
          slope * Math.sin(4 * angle)
        };
  }

  private static double trust(double misfit) {
    return 1 / Math.sqrt(1 + misfit * misfit / (OUTLIER * OUTLIER));
  }

  private double[] gain(Family family, double[] parameters) {
    return gain(family.kernel.apply(parameters));
  }

  private double[] gain(Kernel blur) {
    double[] all = spectrum.gain(blur.normalized());
    double[] gain = new double[bins.length];
    Arrays.setAll(gain, b -> all[bins[b]]);
    return gain;
  }

  /** The family's start, with a scene fitted to what stands above the noise. */
  State begin(Family family) {
    double[] gain = gain(family, family.start);
    NormalEquations equations = new NormalEquations(NUISANCE);
    for (int b = 0; b < bins.length; b++) {
      double share = Math.max(0.1, 1 - Math.exp(logNoise - logPower[b]));
      double[] row = new double[NUISANCE];
      for (int k = 0; k < TERMS; k++) {
        row[terms[b][k]] = weights[b][k];
      }
      equations.add(row, logPower[b] + Math.log(share / (gain[b] + 1e-6)), share * share);
    }
    double[] nuisance = equations.solve(1e-4);
    nuisance[SCENE] = logNoise;
    return round(new State(family, family.start, nuisance, gain), 0);
  }

  /** Up to so many rounds; fewer if they stop paying. */
  State improve(State from, int rounds) {
    State state = from;
    for (int k = 0; k < rounds; k++) {
      Job.current().checkCancelled();
      State next = round(state, state.parameters.length);
      boolean settled = state.loss - next.loss < 0.1 * next.chance();
      state = next;
      if (settled) {
        break;
      }
    }
    return state;
  }

  /** The scene and noise of a state, under the mean gain of blurs for which the first stands. */
  State blend(State state, List<Kernel> blurs) {
    double[] mean = new double[bins.length];
    for (Kernel blur : blurs) {
      double[] gain = gain(blur);
      Arrays.setAll(mean, b -> mean[b] + gain[b] / blurs.size());
    }
    return new State(new Family(none -> blurs.get(0)), new double[0], state.nuisance, mean);
  }

  /** One step in scene, noise and so many of the blur's parameters, halved until it helps. */
  private State round(State state, int free) {
    Family family = state.family;
    double[] step = direction(state, free);
    double length = 1;
    for (int i = 0; i < free; i++) {
      length = Math.min(length, LONGEST_STEP / Math.abs(step[NUISANCE + i]));
    }
    for (int tries = 0; tries < 4; tries++, length /= 2) {
      double[] nuisance = state.nuisance.clone();
      double[] parameters = state.parameters.clone();
      for (int i = 0; i < NUISANCE; i++) {
        nuisance[i] += Math.max(-2, Math.min(2, length * step[i]));
      }
      for (int i = 0; i < free; i++) {
        parameters[i] += length * step[NUISANCE + i];
      }
      State next =
          new State(
              family, parameters, nuisance, free == 0 ? state.gain : gain(family, parameters));
      if (next.loss < state.loss) {
        return next;
      }
    }
    return state;
  }

  private double[] direction(State state, int free) {
    Family family = state.family;
    double[][] moved = new double[free][];
    for (int i = 0; i < free; i++) {
      double[] parameters = state.parameters.clone();
      parameters[i] += DIFFERENCE;
      moved[i] = gain(family, parameters);
    }
    NormalEquations equations = new NormalEquations(NUISANCE + free);
    double[] row = new double[NUISANCE + free];
    for (int b = 0; b < bins.length; b++) {
      double perGain = state.scene[b] / state.model[b];
      double share = perGain * state.gain[b];
      Arrays.fill(row, 0, SCENE, 0);
      for (int k = 0; k < TERMS; k++) {
        row[terms[b][k]] = share * weights[b][k];
      }
      row[SCENE] = 1 - share;
      row[SCENE + 1] = (1 - share) * radiusSquared[b];
      for (int i = 0; i < free; i++) {
        row[NUISANCE + i] = perGain * (moved[i][b] - state.gain[b]) / DIFFERENCE;
      }
      equations.add(row, state.misfit[b], trust(state.misfit[b]));
    }

    return equations.solve(0.02);
  }
}
