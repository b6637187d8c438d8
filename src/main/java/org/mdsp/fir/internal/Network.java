package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FirStructure;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * The signal flow of each {@link FirStructure}, written once for images and for the impulse
 * response.
 */
public final class Network {
  /** The most taps in a kernel. */
  public static final int MAX_TAPS = 4097 * 4097;

  /** The most multiplications that finding a structure's impulse response may take. */
  private static final double MAX_WORK = 2e10;

  private final FirStructure structure;
  private final List<Kernel> stages;
  private final double[] weights;
  private final int axes;

  /** What a network does to its signals. */
  interface Signals<T> {
    /** A new signal: x through a stage. */
    T convolve(T x, int stage);

    /** a x + b y, which may overwrite x; a null x is zero. */
    T combine(double a, T x, double b, T y);
  }

  /** Refuses stages and weights that do not suit the structure. */
  public Network(FirStructure structure, List<Kernel> stages, double[] weights) {
    this.structure = structure;
    this.stages = stages;
    this.weights = weights;
    axes = stages.stream().mapToInt(Kernel::numDimensions).max().orElse(1);
    if (stages.isEmpty() || weights.length == 0 || !countsSuit()) {
      throw new InputException(
          "The structure %s cannot have %d stages and %d weights; design the filter again.",
          Names.of(structure), stages.size(), weights.length);
    } else if (structure == FirStructure.DIRECT) {
      return;
    }
    double largest = 0;
    for (Kernel stage : stages) {
      largest = Math.max(largest, Shapes.count(stage.shape()));
      for (int d = 0; d < axes; d++) {
        boolean within = stage.origin(d) >= 0 && stage.origin(d) < stage.size(d);
        if (!within || !isSum() && stage.size(d) != 2 * stage.origin(d) + 1) {
          throw new InputException(
              "A stage of %s is off centre; give each an odd size and a central origin.",
              Names.size(stage.shape()));
        }
      }
    }
    double taps = Shapes.count(Shapes.of(axes, d -> 2 * reach(d) + 1));
    double passes = Math.max(stages.size(), weights.length);
    if (taps > MAX_TAPS || taps * passes * (isSum() ? 10 : Math.max(50, largest)) > MAX_WORK) {
      throw new InputException(
          "The stages are too many or too large for the structure %s; use structure=direct.",
          Names.of(structure));
    }
  }

  private boolean countsSuit() {
    switch (structure) {
      case DIRECT:
        return stages.size() == 1 && weights.length == 1;
      case CASCADE:
        return weights.length == 1;
      case SGK:
        return weights.length == stages.size() + 1;
      case CHEBYSHEV:
        return stages.size() == 1;
      default:
        return stages.size() % weights.length == 0;
    }
  }

  private boolean isSum() {
    return structure == FirStructure.SEPARABLE || structure == FirStructure.PARALLEL;
  }

  /** How far along an axis a sample spreads. */
  int reach(int axis) {
    int group = isSum() ? stages.size() / weights.length : stages.size();
    long reach = 0;
    long sum = 0;
    for (int k = 0; k < stages.size(); k++) {
      sum =
          (k % group == 0 ? 0 : sum)
              + Math.max(
                  stages.get(k).origin(axis),
                  stages.get(k).size(axis) - 1 - stages.get(k).origin(axis));
      reach = Math.max(reach, sum);
    }
    reach *= structure == FirStructure.CHEBYSHEV ? weights.length - 1 : 1;
    return (int) Math.min(MAX_TAPS, reach);
  }

  /** Whether a sample passes two stages along one axis, so that the edge rule must come first. */
  boolean revisitsAxes() {
    int group = stages.size() / weights.length;
    for (int d = 0; isSum() && d < axes; d++) {
      for (int first = 0; first < stages.size(); first += group) {
        int axis = d;
        if (stages.subList(first, first + group).stream().filter(s -> s.size(axis) > 1).count()
            > 1) {
          return true;
        }
      }
    }
    return !isSum() && structure != FirStructure.DIRECT;
  }

  /** The output for an input, which is not changed. */
  <T> T run(T x, Signals<T> signals) {
    if (structure == FirStructure.CHEBYSHEV) {
      return chebyshev(x, signals);
    }
    boolean tapped = structure == FirStructure.SGK;
    int group = tapped ? 1 : stages.size() / weights.length;
    T sum = tapped ? signals.combine(0, null, weights[0], x) : null;
    T y = x;
    for (int k = 0; k < stages.size(); k++) {
      int stage = k;
      T in = tapped || k % group > 0 ? y : x;
      Job part = Job.current().part(k / (double) stages.size(), (k + 1.0) / stages.size());
      y = part.run(() -> signals.convolve(in, stage));
      if ((k + 1) % group == 0) {
        double weight = weights[k / group + (tapped ? 1 : 0)];
        sum = sum == null && weight == 1 ? y : signals.combine(1, sum, weight, y);
      }
    }
    return sum;
  }

  /** T(k)[F] x = 2 F T(k - 1)[F] x - T(k - 2)[F] x. */
  private <T> T chebyshev(T x, Signals<T> signals) {
    T sum = signals.combine(0, null, weights[0], x);
    T older = null;
    T old = x;
    for (int k = 1; k < weights.length; k++) {
      T in = old;
      Job part = Job.current().part(k / (double) weights.length, (k + 1.0) / weights.length);
      T next = part.run(() -> signals.convolve(in, 0));
      next = older == null ? next : signals.combine(2, next, -1, older);
      sum = signals.combine(1, sum, weights[k], next);
      older = old;
      old = next;
    }
    return sum;
  }

  /** The one kernel that does what the network does. */
  public Kernel impulseResponse() {
    if (structure == FirStructure.DIRECT) {
      return stages.get(0).times(weights[0]);
    }
    Kernel h =
        run(
            Kernel.of(new double[] {1}, Shapes.of(axes, d -> 1)),
            new Signals<Kernel>() {
              @Override
              public Kernel convolve(Kernel x, int stage) {
                Job.current().checkCancelled();
                return x.convolve(stages.get(stage));
              }

              @Override
              public Kernel combine(double a, Kernel x, double b, Kernel y) {
                return x == null ? y.times(b) : add(a, x, b, y);
              }
            });
    // Rounding breaks the symmetry that the stages have, and measuring relies on it.
    Symmetry symmetry = Symmetry.OCTAL;
    for (Kernel stage : stages) {
      symmetry = symmetry.and(Symmetry.of(stage));
      symmetry = stage.numDimensions() < axes ? symmetry.and(Symmetry.QUADRANT) : symmetry;
    }
    return symmetry == Symmetry.POINT ? h : symmetry.sample(h.origin(), h::at);
  }

  /** a x + b y for kernels of as many axes. */
  private static Kernel add(double a, Kernel x, double b, Kernel y) {
    int n = x.numDimensions();
    int[] origin = Shapes.of(n, d -> Math.max(x.origin(d), y.origin(d)));
    int[] box =
        Shapes.of(n, d -> origin[d] + Math.max(x.size(d) - x.origin(d), y.size(d) - y.origin(d)));
    double[] sum = new double[(int) Shapes.count(box)];
    double factor = a;
    for (Kernel term : Arrays.asList(x, y)) {
      int corner = Shapes.flat(Shapes.of(n, d -> origin[d] - term.origin(d)), box);
      int[] offsets = Shapes.offsets(term.shape(), box);
      double[] taps = term.taps();
      for (int i = 0; i < taps.length; i++) {
        sum[corner + offsets[i]] += factor * taps[i];
      }
      factor = b;
    }
    return Kernel.of(sum, box).withOrigin(origin);
  }
}
