package org.mdsp.iir;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.complex.Complex;
import org.mdsp.cepstrum.SpectralFactors;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Roots;
import org.mdsp.iir.internal.Spectra;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * A stable filter with nearly the magnitude response of an unstable one; the phase changes. The
 * exact denominator has no end, so it is cut to a half-plane mask and, if it must be, damped.
 */
public final class Stabilization {
  /** How the denominator of minimum phase is found. */
  public enum Method {
    /** From the half of the cepstrum of |B| that lies in the half-plane. */
    CEPSTRAL,
    /**
     * Shaw's: reflect the roots in z2 at each horizontal frequency, then apply an all-pass in z1.
     */
    SHAW
  }

  /** The highest order of a new denominator. */
  public static final int MAX_ORDER = 32;

  private static final int GRID = 512;

  /** The side of the grid on which magnitudes are compared. */
  private static final int CHECKED = 128;

  private final IirFilter filter;
  private final double[] change;

  private Stabilization(IirFilter filter, double[] change) {
    this.filter = filter;
    this.change = change;
  }

  /**
   * Replaces each denominator that is not stable.
   *
   * @param order the farthest lag of a new denominator; 0 raises it, to at most 16 or the old one,
   *     while that clearly helps
   */
  public static Stabilization of(IirFilter filter, Method method, int order) {
    Checks.between("order", order, 0, MAX_ORDER);
    if (filter.stability().isStable()) {
      return new Stabilization(filter, new double[CHECKED * CHECKED]);
    } else if (filter.numDimensions() > 2) {
      throw new InputException("The filter has three axes; stabilize takes 1-D and 2-D filters.");
    }
    IirFilter stable =
        filter.map(
            r ->
                r.stability().isStable()
                    ? r
                    : IirFilter.of(r.numerator(), replace(r.denominator(), method, order)));
    return new Stabilization(stable, change(filter, stable));
  }

  private static Kernel replace(Kernel b, Method method, int order) {
    Mask mask = Mask.of(b);
    int own = Math.min(MAX_ORDER, Math.max(b.size(0), b.size(1)) - 1);
    Kernel twin =
        method == Method.SHAW ? shaw(mask) : SpectralFactors.ofKernel(b, GRID).halfPlane(MAX_ORDER);
    Mask taps = Mask.of(twin.times(b.sum() < 0 ? -1 : 1));
    double noise = 1e-9 * taps.norm();
    Kernel best = null;
    double least = Double.POSITIVE_INFINITY;
    int last = order > 0 ? order : Math.max(16, own);
    for (int reach = order > 0 ? order : own;
        reach <= last && least > 1e-3;
        reach = reach == last ? last + 1 : Math.min(last, 2 * reach)) {
      int r = reach;
      Mask cut = taps.where(n -> Math.abs(n[0]) <= r && n[1] <= r && Math.abs(twin.at(n)) > noise);
      Kernel candidate = damped(cut, Factor::isSafe);
      double error =
          rms(change(IirFilter.of(Kernel.of(1), b), IirFilter.of(Kernel.of(1), candidate)));
      if (error < 0.8 * least) {
        best = candidate;
        least = error;
      }
    }
    // A filter that ran upwards still does.
    boolean backwards = mask.highest(1) == 0 && (mask.spans(1) || mask.highest(0) == 0);
    return backwards ? best.flipped() : best;
  }

  /** The taps under the weakest exponential window that makes them pass a test of stability. */
  static Kernel damped(Mask b, Predicate<Kernel> stable) {
    for (double loss = 0; ; loss = Math.min(1, Math.max(0.002, 1.5 * loss))) {
      double base = 1 - loss;
      Kernel weighted = b.weighted(n -> Math.pow(base, Math.abs(n[0]) + Math.abs(n[1]))).toKernel();
      if (loss == 1 || stable.test(weighted)) {
        return weighted;
      }
    }
  }

  private static Kernel shaw(Mask b) {
    int rows = b.highest(1) - b.lowest(1) + 1;
    double[][] spectra = new double[rows][2 * GRID];
    double[] first = new double[2 * GRID];
    for (int k = 0; k < GRID; k++) {
      Job.current().checkCancelled();
      double[] slice = b.slice(1, new double[] {(double) k / GRID, 0, 0});
      List<Complex> roots = Roots.of(slice);
      int lead = 2 * (rows - 1 - roots.size());
      double gain = Math.hypot(slice[lead], slice[lead + 1]);
      Complex[] monic = new Complex[rows];
      Arrays.setAll(monic, i -> i == 0 ? Complex.ONE : Complex.ZERO);
      for (Complex root : roots) {
        gain *= Math.max(1, root.abs());
        Complex inside = root.abs() > 1 ? root.conjugate().reciprocal() : root;
        for (int i = rows - 1; i > 0; i--) {
          monic[i] = monic[i].subtract(monic[i - 1].multiply(inside));
        }
      }
      first[2 * k] = Math.log(Math.max(gain, 1e-3 * b.norm() / GRID));
      for (int y = 0; y < rows; y++) {
        spectra[y][2 * k] = monic[y].getReal();
        spectra[y][2 * k + 1] = monic[y].getImaginary();
      }
    }
    // The first row is so far real and two-sided; the all-pass gives it minimum phase.
    Spectra.minimumPhase(first, GRID, 1);
    for (double[] row : spectra) {
      Spectra.multiply(row, first);
      DoubleFft.of(GRID).inverse(row);
    }
    return Kernel.sample(
        n ->
            IirSupport.HALF_PLANE.holds(n) && n[1] < rows
                ? spectra[n[1]][2 * Math.floorMod(n[0], GRID)]
                : 0,
        2 * MAX_ORDER + 1,
        2 * MAX_ORDER + 1);
  }

  /** In dB, between the bins of a DFT, since a marginal filter is often infinite on them. */
  private static double[] change(IirFilter before, IirFilter after) {
    double[] change = new double[CHECKED * CHECKED];
    Parallel.forEach(
        CHECKED,
        y -> {
          for (int x = 0; x < CHECKED; x++) {
            double[] f = {(x + 0.5) / CHECKED - 0.5, (y + 0.4) / CHECKED - 0.5};
            double ratio =
                (Doubles.energy(after.response(f)) + 1e-60)
                    / (Doubles.energy(before.response(f)) + 1e-60);
            change[y * CHECKED + x] = Math.max(-300, Math.min(300, 10 * Math.log10(ratio)));
          }
        });
    return change;
  }

  private static double rms(double[] values) {
    return Math.sqrt(Doubles.energy(values) / values.length);
  }

  /** The stable filter; the one given, if that was stable. */
  public IirFilter filter() {
    return filter;
  }

  /** The root mean square change of the magnitude, in dB. */
  public double rmsChange() {
    return rms(change);
  }

  /** The largest change of the magnitude on a grid of 128 x 128 frequencies, in dB. */
  public double peakChange() {
    return Doubles.peak(change);
  }

  /** The change of the magnitude in dB, centred like a spectrum. */
  public Img<FloatType> change() {
    return Grid.ofDoubles(change, CHECKED, CHECKED);
  }
}
