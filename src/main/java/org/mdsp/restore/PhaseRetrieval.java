package org.mdsp.restore;

import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.restore.internal.FourierData;
import org.mdsp.restore.internal.Iteration;
import org.mdsp.restore.internal.Step;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Vectors;

/**
 * Rebuilds a plane from part of its Fourier transform, by imposing in turn what is known of the
 * transform and of the image. Immutable. The data are centred, with zero frequency at floor(n / 2);
 * a unique answer needs a support of at most about half their width and height.
 *
 * <p>The phase leaves the scale open. The magnitude leaves open a shift and a half turn.
 */
public final class PhaseRetrieval {
  /** What is known of the transform X. */
  public enum Known {
    /** The angle of X in radians. */
    PHASE,
    /** |X| with the sign of the real part of X: the magnitude and one bit of phase. */
    SIGNED_MAGNITUDE,
    /** |X|. */
    MAGNITUDE
  }

  /** The share of the hybrid method's rounds that are error reduction, to settle its result. */
  private static final double POLISH = 0.25;

  private final Known known;
  private final Grid data;
  private final int rounds;
  private final long seed;

  private PhaseRetrieval(Known known, Grid data, int rounds, long seed) {
    this.known = known;
    this.data = data;
    this.rounds = rounds;
    this.seed = seed;
  }

  /** From one plane of data, in 200 rounds. */
  public static PhaseRetrieval from(
      Known known, RandomAccessibleInterval<? extends RealType<?>> data) {
    return new PhaseRetrieval(known, plane(data), 200, 1);
  }

  private static Grid plane(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Grid.of(image);
    if (grid.planeCount() > 1) {
      throw new InputException(
          "The data are %s; phase retrieval takes one plane.", Names.size(grid.shape()));
    }
    Memory.require(48.0 * grid.size(), "Phase retrieval");
    return Missing.of(grid.reshape(grid.width(), grid.height())).filled();
  }

  /** With so many rounds. */
  public PhaseRetrieval iterations(int count) {
    return new PhaseRetrieval(known, data, count, seed);
  }

  /** With another random start, which only the magnitude alone needs. */
  public PhaseRetrieval seed(long value) {
    return new PhaseRetrieval(known, data, rounds, value);
  }

  /** Error reduction: the error never rises, but may stall. */
  public Restoration errorReduction(Constraints constraints) {
    return solve(constraints, 0, 0);
  }

  /**
   * Fienup's hybrid input-output method, with a feedback of about 0.9. Where a sample breaks the
   * constraints it is pushed the other way, which escapes most stalls.
   */
  public Restoration hybridInputOutput(Constraints constraints, double feedback) {
    if (Double.isFinite(constraints.bandLimit()) || !(feedback > 0 && feedback <= 1)) {
      throw new InputException(
          "hybrid-input-output needs a feedback above 0 and at most 1, and no band_limit; use method=error-reduction for that.");
    }
    return solve(constraints, feedback, (int) (rounds * (1 - POLISH)));
  }

  private Restoration solve(Constraints constraints, double feedback, int hybridRounds) {
    FourierData fourier = new FourierData(known, data);
    Grid x = fourier.start(new Random(seed));
    Grid input = x.copy();
    Grid output = Grid.create(x.shape());
    Grid imaginary = Grid.create(x.shape());
    int[] round = {0};
    Step step =
        Step.steady(
            (estimate, constraint) -> {
              boolean hybrid = round[0]++ < hybridRounds;
              Vectors.copy(hybrid ? input : estimate, output);
              fourier.impose(output, imaginary.fill(0));
              Vectors.copy(output, estimate);
              Vectors.combine(-1, constraint.apply(estimate), 1, output);
              if (hybrid) {
                feedBack(estimate, output, (float) feedback, input);
              }
              return Vectors.rms(output);
            });
    return new Restoration(x, Iteration.upTo(rounds).subjectTo(constraints).run(x, step));
  }

  private static void feedBack(Grid allowed, Grid violation, float feedback, Grid input) {
    float[] next = input.plane(0);
    float[] excess = violation.plane(0);
    float[] good = allowed.plane(0);
    for (int i = 0; i < next.length; i++) {
      next[i] = excess[i] == 0 ? good[i] : next[i] - feedback * excess[i];
    }
  }

  /**
   * Gerchberg and Saxton's method, for a complex image of which the modulus is known too. The
   * result is its phase in radians, which is open by a constant.
   */
  public Restoration gerchbergSaxton(RandomAccessibleInterval<? extends RealType<?>> modulus) {
    Grid amplitude = plane(modulus);
    if (known != Known.MAGNITUDE
        || amplitude.width() != data.width()
        || amplitude.height() != data.height()) {
      throw new InputException(
          "gerchberg-saxton needs known=magnitude, and an amplitude of the spectrum's size, %s.",
          Names.size(data.shape()));
    }
    FourierData fourier = new FourierData(known, data);
    Grid phase = Grid.create(data.shape());
    Random random = new Random(seed);
    // A flat start could never leave the real images.
    phase.forEach(sample -> sample.setReal(0.1 * random.nextGaussian()));
    Grid re = Grid.create(data.shape());
    Grid im = Grid.create(data.shape());
    float[] a = amplitude.plane(0);
    Step step =
        Step.steady(
            (angle, none) -> {
              Vectors.forEach(
                  angle,
                  (p, from, to) -> {
                    for (int i = from; i < to; i++) {
                      re.plane(0)[i] = (float) (a[i] * Math.cos(angle.plane(0)[i]));
                      im.plane(0)[i] = (float) (a[i] * Math.sin(angle.plane(0)[i]));
                    }
                  });
              fourier.impose(re, im);
              return Math.sqrt(
                  Vectors.sum(angle, (p, from, to) -> takeAngle(re, im, a, angle, from, to))
                      / a.length);
            });
    return new Restoration(phase, Iteration.upTo(rounds).run(phase, step));
  }

  /** Returns the squared misfit of the modulus. */
  private static double takeAngle(Grid re, Grid im, float[] modulus, Grid angle, int from, int to) {
    double squares = 0;
    for (int i = from; i < to; i++) {
      double x = re.plane(0)[i];
      double y = im.plane(0)[i];
      angle.plane(0)[i] = modulus[i] == 0 ? 0 : (float) Math.atan2(y, x);
      squares += Math.pow(Math.sqrt(x * x + y * y) - modulus[i], 2);
    }
    return squares;
  }
}
