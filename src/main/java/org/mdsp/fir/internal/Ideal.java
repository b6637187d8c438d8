package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.BesselJ;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterType;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Shapes;

/** The impulse response of the ideal filter, which has no end, within a box. */
public final class Ideal {
  /** The spacing of the table of J1, in radians. */
  private static final double STEP = 0.25;

  /** The barycentric weights of eight equally spaced points. */
  private static final double[] WEIGHTS = {1, -7, 21, -35, 35, -21, 7, -1};

  private final Bands bands;
  private double[] table = {};
  private Kernel known;

  /** For these bands. A closed form is used where there is one, and otherwise a fine DFT. */
  public Ideal(Bands bands) {
    this.bands = bands;
  }

  /** A kernel that holds the ideal response out to these radii at least. */
  public Kernel covering(int[] radii) {
    Outline outline = bands.outline();
    if (!outline.isWhole()) {
      return sampled(radii);
    }
    boolean covered = known != null;
    for (int d = 0; covered && d < radii.length; d++) {
      covered = known.origin(d) >= radii[d];
    }
    if (!covered) {
      // A search asks for similar sizes in turn.
      known = bands.symmetry().sample(Shapes.of(radii.length, d -> radii[d] * 9 / 8), this::at);
    }
    return known;
  }

  /** The grid grows in coarse steps, so that the similar sizes of a search share one transform. */
  private Kernel sampled(int[] radii) {
    int n = radii.length;
    int factor = n > 2 ? 3 : 4;
    int[] lengths = Shapes.of(n, d -> coarseLength(Math.max(n > 2 ? 32 : 256, factor * radii[d])));
    int[] reach = Shapes.of(n, d -> lengths[d] / factor);
    if (known == null || !Arrays.equals(known.origin(), reach)) {
      // The edges are smeared over one sample, far less than any window will smear them.
      double ramp =
          IntStream.range(0, n)
              .mapToDouble(d -> 1 / (lengths[d] * bands.outline().scale(d)))
              .max()
              .getAsDouble();
      known =
          inverse(
              f -> bands.ideal(f, ramp, straight -> straight), lengths, reach, bands.symmetry());
    }
    return known;
  }

  /** The next power of two, or three quarters of it if that is enough. */
  private static int coarseLength(int least) {
    int power = 2 * Integer.highestOneBit(least - 1);
    return power / 4 * 3 >= least ? power / 4 * 3 : power;
  }

  private double at(int[] n) {
    Outline outline = bands.outline();
    double r = outline.dualRadius(n);
    double band = ball(outline.high, r, n.length);
    band -= outline.type.hasTwoCutoffs() ? ball(outline.low, r, n.length) : 0;
    band *= outline.aspect * outline.cell();
    boolean passes = outline.type == FilterType.LOWPASS || outline.type == FilterType.BANDPASS;
    return passes ? band : (r == 0 ? 1 : 0) - band;
  }

  /** The inverse transform of a ball of radius c in d dimensions: (c/r)^(d/2) J_{d/2}(2 pi c r). */
  private double ball(double c, double r, int d) {
    double x = 2 * Math.PI * c * r;
    switch (d) {
      case 1:
        return r == 0 ? 2 * c : Math.sin(x) / (Math.PI * r);
      case 2:
        return r == 0 ? Math.PI * c * c : c / r * bessel(x);
      case 3:
        double shape =
            x < 1e-2 ? 1 - x * x / 10 : 3 * (Math.sin(x) - x * Math.cos(x)) / (x * x * x);
        return 4 * Math.PI / 3 * c * c * c * shape;
      default:
        return r == 0 ? Math.pow(Math.PI * c * c, 2) / 2 : c * c / (r * r) * BesselJ.value(2, x);
    }
  }

  /**
   * J1(x), interpolated in a table to 1e-8. A call to the library takes a microsecond, and one for
   * each tap would be a third of the time that filtering a large image takes.
   */
  private double bessel(double x) {
    int first = (int) (x / STEP) - 3;
    int length = table.length;
    if (first + WEIGHTS.length > length) {
      table = Arrays.copyOf(table, first + WEIGHTS.length + 32);
      for (int i = length; i < table.length; i++) {
        table[i] = BesselJ.value(1, i * STEP);
      }
    }
    double sum = 0;
    double total = 0;
    for (int k = 0; k < WEIGHTS.length; k++) {
      double weight = WEIGHTS[k] / (x / STEP - first - k + 1e-100);
      sum += weight * Math.signum(first + k) * table[Math.abs(first + k)];
      total += weight;
    }
    return sum / total;
  }

  /** The central taps of the inverse DFT of a real, even response sampled on so many points. */
  public static Kernel inverse(
      ToDoubleFunction<double[]> response, int[] lengths, int[] radii, Symmetry symmetry) {
    Memory.require(16 * Shapes.count(lengths), "Sampling the ideal response");
    double[] samples = new double[2 * (int) Shapes.count(lengths)];
    int[] k = new int[lengths.length];
    double[] f = new double[lengths.length];
    for (int i = 0; i < samples.length; i += 2, Shapes.next(k, lengths)) {
      for (int d = 0; d < f.length; d++) {
        f[d] = (2 * k[d] > lengths[d] ? k[d] - lengths[d] : k[d]) / (double) lengths[d];
      }
      samples[i] = response.applyAsDouble(f);
      if (k[0] == 0) {
        Job.current().checkCancelled();
      }
    }
    DoubleFft.of(lengths).inverse(samples);
    return symmetry.sample(
        radii,
        n -> {
          int[] index = Shapes.of(n.length, d -> Math.floorMod(n[d], lengths[d]));
          return samples[2 * Shapes.flat(index, lengths)];
        });
  }
}
