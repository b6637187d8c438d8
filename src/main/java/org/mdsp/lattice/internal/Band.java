package org.mdsp.lattice.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * Band-limited interpolation from one lattice to another, prepared for one raster.
 *
 * <p>The DFT in lattice coordinates samples the spectrum. Each bin is given the one frequency that
 * it has in the source's baseband, and dropped if that lies outside the target's. What remains is
 * transformed back on a finer array, which {@link Gridding} reads at any point.
 */
final class Band {
  /** The gap between opposite edges, in samples of the coarser lattice, in 2-D and in 3-D. */
  private static final int[] GAP = {0, 0, 40, 20};

  /** Moves the baseband a little, so that of two bins on opposite faces just one is inside. */
  private static final Vector3D NUDGE = new Vector3D(1, 0.377, 0.141).scalarMultiply(1e-10);

  private final Raster source;
  private final int[] period;
  private final int[] fine;
  private final List<Run> runs = new ArrayList<>();
  private final ComplexFft forward;
  private final boolean antialias;

  /** The bins along k0 at one k1 and k2: those of the baseband, and those that the target holds. */
  private static final class Run {
    private int k1;
    private int k2;
    private int[] all;
    private int[] held;
  }

  /** A spectrum, and the level that was taken off its samples. */
  final class Spectrum {
    private final Grid re;
    private final Grid im;
    private final float level;

    private Spectrum(Grid samples) {
      level = (float) samples.mean();
      re = Period.of(samples, level, source, period);
      im = Grid.create(period);
      forward.forward(re, im);
    }

    /** The part of the energy about the mean that lies outside the target's baseband. */
    double outside() {
      double[] sums = new double[runs.size()];
      double[] totals = new double[runs.size()];
      Parallel.ranges(
          sums.length,
          64,
          (from, to) -> {
            for (int r = from; r < to; r++) {
              Run run = runs.get(r);
              sums[r] = energy(run, run.all[0], Math.min(run.all[1], run.held[0] - 1));
              sums[r] += energy(run, Math.max(run.held[0], run.held[1] + 1), run.all[1]);
              totals[r] = sums[r] + energy(run, run.held[0], run.held[1]);
            }
          });
      double total = Arrays.stream(totals).sum();
      return total > 0 ? Arrays.stream(sums).sum() / total : 0;
    }

    private double energy(Run run, int first, int last) {
      float[] real = re.plane(Math.floorMod(run.k2, re.size(2)));
      float[] imaginary = im.plane(Math.floorMod(run.k2, re.size(2)));
      int row = Math.floorMod(run.k1, period[1]) * period[0];
      double sum = 0;
      int i = Math.floorMod(first, period[0]);
      for (int k = first; k <= last; k++, i = i + 1 == period[0] ? 0 : i + 1) {
        double a = real[row + i];
        double b = imaginary[row + i];
        sum += a * a + b * b;
      }
      return sum;
    }

    /** The interpolated image. */
    Field field() {
      Grid fineRe = Grid.create(fine);
      Grid fineIm = Grid.create(fine);
      float[] gains = new float[fine[0]];
      for (int k = 0; k < gains.length; k++) {
        gains[k] = (float) correction(0, Math.min(k, fine[0] - k));
      }
      Parallel.ranges(
          runs.size(),
          64,
          (from, to) -> {
            for (Run run : runs.subList(from, to)) {
              copy(run, gains, re, fineRe);
              copy(run, gains, im, fineIm);
            }
          });
      Job.current().progress(0.4);
      ComplexFft.of(fine).inverse(fineRe, fineIm);
      Job.current().progress(0.6);
      // Keeping the real part alone shares a bin on a face with its mirror image.
      double[] scale = {1, 1, 1};
      for (int d = 0; d < fine.length; d++) {
        scale[d] = (double) fine[d] / period[d];
      }
      return new Gridding(fineRe, scale, level);
    }
  }

  /** Without {@code antialias}, what the target cannot hold is only measured, not dropped. */
  Band(Raster source, Raster target, boolean antialias) {
    this.source = source;
    this.antialias = antialias;
    int dims = source.dims();
    period = new int[dims];
    for (int d = 0; d < dims; d++) {
      double coarser = Math.max(1, 0.5 / target.baseband().inradius() / source.step(d).getNorm());
      double gap = Math.min(GAP[dims] * coarser, Math.max(GAP[dims], source.size(d)));
      period[d] = FastLength.atLeast(source.size(d) + (long) gap);
    }
    Grid.checkSize(period);
    Memory.require(8 * Shapes.count(period), "The spectrum of " + Names.size(source.shape()));
    int[] highest = findRuns(target.baseband());
    fine = new int[dims];
    for (int d = 0; d < dims; d++) {
      long needed = (long) Math.ceil(Gridding.OVERSAMPLING * (2L * highest[d] + 1));
      fine[d] = FastLength.atLeast(Math.max(2 * Gridding.TAPS, needed));
    }
    forward = ComplexFft.of(period);
  }

  /** Lists the baseband's bins, and returns the highest that is used along each axis. */
  private int[] findRuns(Cell held) {
    Cell baseband = source.baseband();
    Basis reciprocal = source.basis().reciprocal();
    int[] reach = new int[3];
    Vector3D[] bin = {Vector3D.ZERO, Vector3D.ZERO, Vector3D.ZERO};
    for (int d = 0; d < period.length; d++) {
      reach[d] = (int) (baseband.reach() * source.basis().vector(d).getNorm() * period[d]) + 1;
      bin[d] = reciprocal.vector(d).scalarMultiply(1.0 / period[d]);
    }
    int[] highest = new int[3];
    for (int k2 = -reach[2]; k2 <= reach[2]; k2++) {
      for (int k1 = -reach[1]; k1 <= reach[1]; k1++) {
        Vector3D start = new Vector3D(k1, bin[1], k2, bin[2]);
        Run run = new Run();
        run.k1 = k1;
        run.k2 = k2;
        run.all = baseband.span(start.add(baseband.inradius(), NUDGE), bin[0], 0);
        if (run.all[0] <= run.all[1]) {
          int[] span = held.span(start, bin[0], 1e-8);
          run.held = new int[] {Math.max(span[0], run.all[0]), Math.min(span[1], run.all[1])};
          runs.add(run);
          int[] used = used(run);
          if (used[0] <= used[1]) {
            highest[0] = Math.max(highest[0], Math.max(-used[0], used[1]));
            highest[1] = Math.max(highest[1], Math.abs(k1));
            highest[2] = Math.max(highest[2], Math.abs(k2));
          }
        }
      }
    }
    return highest;
  }

  private int[] used(Run run) {
    return antialias ? run.held : run.all;
  }

  /** Undoes the window, and the change of length between the two transforms. */
  private double correction(int axis, int k) {
    return axis < fine.length
        ? (double) fine[axis] / period[axis] / Gridding.gain((double) k / fine[axis])
        : 1;
  }

  private void copy(Run run, float[] gains, Grid coarse, Grid into) {
    int[] used = used(run);
    if (used[0] > used[1]) {
      return;
    }
    float gain = (float) (correction(1, run.k1) * correction(2, run.k2));
    float[] from = coarse.plane(Math.floorMod(run.k2, coarse.size(2)));
    float[] to = into.plane(Math.floorMod(run.k2, into.size(2)));
    int fromRow = Math.floorMod(run.k1, period[1]) * period[0];
    int toRow = Math.floorMod(run.k1, fine[1]) * fine[0];
    int i = Math.floorMod(used[0], period[0]);
    int j = Math.floorMod(used[0], fine[0]);
    for (int k = used[0]; k <= used[1]; k++) {
      to[toRow + j] = gain * gains[j] * from[fromRow + i];
      i = i + 1 == period[0] ? 0 : i + 1;
      j = j + 1 == fine[0] ? 0 : j + 1;
    }
  }

  /** The bytes that a spectrum takes, with or without its field. */
  double bytes(boolean withField) {
    return 8 * (Shapes.count(period) + (withField ? Shapes.count(fine) : 0));
  }

  /** The spectrum of finite samples, with lines for rows. */
  Spectrum transform(Grid samples) {
    return new Spectrum(samples);
  }
}
