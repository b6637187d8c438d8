package org.mdsp.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.mdsp.fourier.Window;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.spectrum.Peak;
import org.mdsp.spectrum.PowerSpectrum;
import org.mdsp.spectrum.SpectrumEstimator;
import org.mdsp.spectrum.SpectrumMethod;

/**
 * The wavenumber-frequency spectrum of what moves in a kymograph or movie, and its dominant
 * velocity. Time is the last axis.
 *
 * <p>A pattern that moves with velocity v has its power where ft = -f.v. Every ridge point of the
 * spectrum votes, with its power, for the velocities that explain it, and the winner is refined by
 * least squares. Straight crests show no motion along themselves, and are given none.
 */
public final class WaveSpectrum {
  private static final int VOTERS = 4000;
  private static final int NOMINEES = 120;

  private final PowerSpectrum spectrum;
  private final int time;

  /** How far a ridge point may lie from a velocity's plane: one bin of temporal frequency. */
  private final double tolerance;

  private final List<Vote> votes;
  private final double[] velocity;
  private final double share;

  private static final class Vote {
    private double fx;
    private double fy;
    private double ft;
    private double power;

    double miss(double[] velocity) {
      return ft + fx * velocity[0] + fy * velocity[1];
    }

    double wavenumber() {
      return Math.sqrt(fx * fx + fy * fy);
    }

    double[] acrossCrests() {
      double scale = -ft / (fx * fx + fy * fy);
      return new double[] {scale * fx, scale * fy};
    }
  }

  private WaveSpectrum(Motion motion) {
    time = motion.spacing.length - 1;
    spectrum =
        SpectrumEstimator.of(SpectrumMethod.PERIODOGRAM)
            .window(Window.hann())
            .spacing(motion.spacing)
            .estimate(motion.moving());
    tolerance = spectrum.binWidth(time);
    votes = ridges(Grid.of(spectrum.density()));
    double[] rigid = votes.isEmpty() ? new double[2] : elect();
    double total = votes.stream().mapToDouble(v -> v.power).sum();
    double speed = Math.hypot(rigid[0], rigid[1]);
    double radial = time == 2 && speed > 0 ? radialSpeed(speed) : 0;
    double ofRings =
        votes.stream().mapToDouble(v -> weight(v, v.ft - radial * v.wavenumber())).sum();
    // Rings and spirals lie on a cone, of which a plane fits only one side.
    boolean rings = radial > 0 && ofRings > 2.2 * support(rigid);
    velocity = Arrays.stream(rigid).map(v -> rings ? v * radial / speed : v).toArray();
    share = total > 0 ? (rings ? ofRings : support(rigid)) / total : 0;
  }

  /** The one speed, near a guess, that best fits waves in all directions. */
  private double radialSpeed(double guess) {
    double speed = guess;
    for (int round = 0; round < 10; round++) {
      double products = 0;
      double squares = Double.MIN_NORMAL;
      for (Vote vote : votes) {
        double weight = weight(vote, vote.ft - speed * vote.wavenumber());
        products += weight * vote.ft * vote.wavenumber();
        squares += weight * vote.wavenumber() * vote.wavenumber();
      }
      speed = products / squares;
    }
    return speed;
  }

  /** Measures an image with the given distance between samples along each axis, or else 1. */
  public static WaveSpectrum of(
      RandomAccessibleInterval<? extends RealType<?>> image, double... spacing) {
    Grid filled = Missing.of(Grid.of(image)).filled();
    return new WaveSpectrum(new Motion(filled, spacing.length == 0 ? null : spacing));
  }

  /** The Hann-windowed periodogram, without the static background. */
  public PowerSpectrum spectrum() {
    return spectrum;
  }

  /** The dominant velocity to the right. */
  public double velocityX() {
    return velocity[0] + 0.0;
  }

  /** The dominant velocity downwards; 0 in a kymograph. */
  public double velocityY() {
    return velocity[1] + 0.0;
  }

  /** Its size; 0 if nothing moves. */
  public double speed() {
    return Math.hypot(velocity[0], velocity[1]);
  }

  /** Its direction in degrees, counter-clockwise from the right as displayed, -180 to 180. */
  public double angle() {
    return Math.toDegrees(Math.atan2(0 - velocityY(), velocityX()));
  }

  /** The share of the ridges' power that moves with it. */
  public double share() {
    return share;
  }

  /** The strongest maxima along temporal frequency, in its positive half. */
  private List<Vote> ridges(Grid density) {
    int count = density.size(time);
    int area = (int) (density.size() / count);
    int width = density.width();
    PriorityQueue<Vote> best = new PriorityQueue<>(Comparator.comparingDouble(v -> v.power));
    for (int k = count / 2 + 1; k < count; k++) {
      Job.current().checkCancelled();
      for (int i = 0; i < area; i++) {
        double top = at(density, i, k);
        double before = at(density, i, k - 1);
        double after = at(density, i, (k + 1) % count);
        double power = before + top + after;
        if (top > before && top >= after && (best.size() < VOTERS || power > best.peek().power)) {
          Vote vote = new Vote();
          vote.fx = (i % width - width / 2) * spectrum.binWidth(0);
          vote.fy = time == 2 ? (i / width - density.height() / 2) * spectrum.binWidth(1) : 0;
          // Exact for one wave under Hann's window.
          double low = Math.sqrt(before);
          double high = Math.sqrt(after);
          vote.ft =
              (k - count / 2 + 2 * (high - low) / (low + 2 * Math.sqrt(top) + high)) * tolerance;
          vote.power = power;
          if (vote.fx != 0 || vote.fy != 0) {
            best.add(vote);
          }
          if (best.size() > VOTERS) {
            best.poll();
          }
        }
      }
    }
    List<Vote> sorted = new ArrayList<>(best);
    sorted.sort(Comparator.comparingDouble(v -> -v.power));
    return sorted;
  }

  private float at(Grid density, int place, int bin) {
    return time == 2 ? density.plane(bin)[place] : density.get(place, bin);
  }

  private double[] elect() {
    double[] wave = singleWave();
    if (wave != null) {
      return wave;
    }
    List<double[]> nominees = new ArrayList<>();
    int count = Math.min(NOMINEES, votes.size());
    for (int a = 0; a < count; a++) {
      // Squares reach from the strongest votes to the weak ones at high frequencies.
      Vote one = votes.get(a + (votes.size() - count) * a * a / (count * count));
      nominees.add(one.acrossCrests());
      for (int b = 0; time == 2 && b < count; b += 8) {
        nominees.add(fit(Arrays.asList(one, votes.get(b)), null));
      }
    }
    double[] scores = nominees.stream().mapToDouble(this::support).toArray();
    int winner = 0;
    for (int i = 1; i < scores.length; i++) {
      winner = scores[i] > scores[winner] ? i : winner;
    }
    double[] refined = nominees.get(winner);
    for (int round = 0; round < 10; round++) {
      refined = fit(votes, refined);
    }
    return refined;
  }

  /**
   * The velocity of the strongest peak, if that holds much of the power. Any two trains of waves
   * fit one moving pattern, but are seen as two.
   */
  private double[] singleWave() {
    for (Peak peak : spectrum.peaks(1)) {
      Vote wave = new Vote();
      wave.fx = peak.frequency(0);
      wave.fy = time == 2 ? peak.frequency(1) : 0;
      wave.ft = peak.frequency(time);
      double near = 0;
      double around = 0;
      double all = 0;
      for (Vote vote : votes) {
        double bins =
            Math.max(
                bins(vote.fx - wave.fx, vote.fy - wave.fy),
                Math.abs(vote.ft - wave.ft) / tolerance);
        near += bins < 2 ? vote.power : 0;
        around += bins < 5 ? vote.power : 0;
        all += vote.power;
      }
      if (bins(wave.fx, wave.fy) > 1 && near > 0.2 * all && near > 0.9 * around) {
        return wave.acrossCrests();
      }
    }
    return null;
  }

  private double bins(double fx, double fy) {
    return Math.max(Math.abs(fx) / spectrum.binWidth(0), Math.abs(fy) / spectrum.binWidth(1));
  }

  private double weight(Vote vote, double miss) {
    double part = miss / (1.5 * tolerance);
    return vote.power * Math.max(0, 1 - part * part);
  }

  private double support(double[] candidate) {
    double sum = 0;
    for (Vote vote : votes) {
      sum += weight(vote, vote.miss(candidate));
    }
    return sum;
  }

  /**
   * The least velocity that fits the votes, weighted by their nearness to a guess if one is given.
   */
  private double[] fit(List<Vote> some, double[] guess) {
    DMatrixRMaj normal = new DMatrixRMaj(2, 2);
    DMatrixRMaj right = new DMatrixRMaj(2, 1);
    double total = 0;
    for (Vote vote : some) {
      double weight = guess == null ? 1 : weight(vote, vote.miss(guess));
      double[] f = {vote.fx, vote.fy};
      total += weight;
      for (int a = 0; a < 2; a++) {
        right.add(a, 0, -weight * f[a] * vote.ft);
        normal.add(a, 0, weight * f[a] * f[0]);
        normal.add(a, 1, weight * f[a] * f[1]);
      }
    }
    // The window spreads each wavenumber by a third of a squared bin, which would flatten the fit.
    for (int a = 0; guess != null && a < time; a++) {
      double spread = total * Math.pow(spectrum.binWidth(a), 2) / 3;
      normal.add(a, a, -Math.min(spread, normal.get(a, a) / 2));
    }
    SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM(2, 2);
    // The solver scales its threshold by the matrix's size.
    solver.setThreshold(0.02);
    DMatrixRMaj solution = new DMatrixRMaj(2, 1);
    if (CommonOps_DDRM.trace(normal) > 0 && solver.setA(normal)) {
      solver.solve(right, solution);
    }
    return solution.data;
  }
}
