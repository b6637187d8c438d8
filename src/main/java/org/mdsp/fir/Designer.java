package org.mdsp.fir;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Network;
import org.mdsp.fir.internal.Survey;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * One run of a design method: settles what the specification leaves open, by designing and
 * measuring. A subclass designs for a given radius; an order formula is only the first guess.
 */
abstract class Designer {
  /** Covers what a still denser measurement, or rounding the taps to 32 bits, could add; in dB. */
  private static final double SAFETY = 0.03;

  /** Below this attenuation in dB, a filter hardly tells its bands apart. */
  private static final double USELESS = 6.9;

  /** The radius for a custom response that comes with neither a size nor an attenuation. */
  private static final int CUSTOM_RADIUS = 15;

  private final FilterSpec spec;
  private final Map<Integer, Trial> trials = new HashMap<>();
  private Bands bands;
  private double target;

  /** One design, and its measurement once that is needed. */
  private final class Trial {

    private final FirFilter filter;
    private final Survey survey;
    private Measurement measurement;

    Trial(int radius) {
      Job.current().checkCancelled();

      double taps = Shapes.count(Shapes.of(bands.dimensions(), d -> 2 * radii(radius)[d] + 1));
      Memory.require(taps > 1 << 18 ? 56 * taps : 0, "A filter of size " + (2 * radius + 1));
      filter = design(bands, radius, target);
      survey = Survey.of(bands, filter.kernel());
    }

    double attenuation() {
      if (measurement == null) {
        double[] errors = survey.errors();
        measurement = Measurement.of(errors[0], errors[1]);
      }
      return measurement.attenuation();
    }

    double glance() {
      double[] errors = survey.glance();
      return Measurement.of(errors[0], errors[1]).attenuation();
    }

    boolean meets() {
      return attenuation() >= target + SAFETY;
    }
  }

  Designer(FilterSpec spec) {
    this.spec = spec;
    bands = Bands.of(spec);
  }

  /** A filter that reaches so many pixels along the finest axis, aimed at this attenuation. */
  abstract FirFilter design(Bands wanted, int radius, double attenuation);

  /** What to try if the method cannot reach an attenuation, such as "window=kaiser". */
  abstract String alternative();

  /** The attenuation to aim at if none is asked for: 50 dB is below one grey level of 8 bits. */
  double usualAttenuation() {
    return 50;
  }

  /** Whether designing takes no longer than measuring. */
  boolean isCheap() {
    return true;
  }

  /** Whether a filter that does not separate its bands is wanted all the same. */
  boolean acceptsAnyResult() {
    return false;
  }

  /** Whether the method can design a filter of these radii. */
  boolean allows(int[] radii) {
    return true;
  }

  /** The product of radius and transition width that this attenuation is expected to need. */
  double span(double attenuation) {
    return Math.max(3, attenuation - 7) / (2 * 2.18 * 2 * Math.PI);
  }

  /** The bands, with the transition chosen so far. */
  final Bands bands() {
    return bands;
  }

  /** The radii along all axes that cover the same distance as this one along the finest. */
  final int[] radii(int radius) {
    return Shapes.of(
        bands.dimensions(), d -> (int) Math.ceil(radius / bands.outline().scale(d) - 1e-9));
  }

  private int largestRadius() {
    int radius = 0;
    for (int step = 2048; step > 0; step /= 2) {
      int[] radii = radii(radius + step);
      boolean fits =
          Shapes.count(Shapes.of(radii.length, d -> 2 * radii[d] + 1)) <= Network.MAX_TAPS;
      radius += fits && radius + step <= 2048 && allows(radii) ? step : 0;
    }
    return radius;
  }

  /** The filter for the specification. */
  final FirFilter run() {
    boolean demanded = !Double.isNaN(spec.attenuation());
    target = demanded ? spec.attenuation() : usualAttenuation();
    int largest = largestRadius();
    Trial trial;
    if (spec.size() / 2 > largest) {
      throw new InputException(
          "size is %d, too large for this method and these bands; use size=%d or less.",
          spec.size(), 2 * largest + 1);
    } else if (spec.size() > 0) {
      trial = ofSize(spec.size() / 2, demanded, largest);
    } else if (bands.custom() != null && !demanded) {
      trial = trial(Math.min(largest, customRadius(bands.custom().side())));
    } else if (bands.steepest() == 0) {
      throw new InputException("transition is 0, which no size meets; widen it or give a size.");
    } else {
      trial = grow(demanded, largest);
      if (!trial.meets()) {
        Job.current()
            .warn(
                "The filter reaches only "
                    + Names.rounded(trial.attenuation(), 3)
                    + " dB; for more, widen the transition or use "
                    + alternative()
                    + ".");
      }
    }
    trial.attenuation();
    FirFilter filter = spec.dims() == Dims.Y ? trial.filter.alongY() : trial.filter;
    FilterSpec settled = bands.spec();
    return filter.withSpec(
        !demanded && trial.meets() ? settled.attenuation(target) : settled, trial.measurement);
  }

  /** The radius for a custom response whose image has this side, if nothing else decides it. */
  int customRadius(int side) {
    return Math.min(CUSTOM_RADIUS, (side - 1) / 2);
  }

  private Trial trial(int radius) {
    if (!trials.containsKey(radius)) {
      if (isCheap() && trials.size() > 1) {
        trials.clear();
      }
      trials.put(radius, new Trial(radius));
    }
    return trials.get(radius);
  }

  /** Replaces the bands, and forgets what was designed for the old ones. */
  final void setBands(Bands changed) {
    bands = changed;
    trials.clear();
  }

  private Trial ofSize(int radius, boolean demanded, int largest) {
    Bands usual = bands;
    if (Double.isNaN(spec.transition()) && bands.custom() == null) {
      double width = span(target) / Math.max(1, radius) * bands.transition() / bands.steepest();
      DoubleUnaryOperator widen = by -> Math.min(usual.widest(), by * bands.transition());
      setBands(bands.withTransition(Math.min(usual.widest(), width)));
      while ((demanded || isCheap())
          && bands.transition() < usual.widest()
          && !trial(radius).meets()) {
        double shortfall = span(target) / span(trial(radius).attenuation());
        setBands(
            bands.withTransition(widen.applyAsDouble(Math.max(1.04, Math.min(1.5, shortfall)))));
      }
    }
    Trial trial = trial(radius);
    boolean judged = bands.custom() == null && bands.transition() > 0 && !acceptsAnyResult();
    if (demanded ? trial.meets() : !judged || trial.attenuation() > USELESS) {
      return trial;
    }
    String reached = Names.rounded(Math.max(0, trial.attenuation()), 3);
    if (bands.steepest() == 0) {
      throw new InputException("transition is 0, so no size reaches the attenuation; widen it.");
    }
    throw new InputException(
        "size %d is too small: it reaches %s dB, not %s; use size=%d, or size=0 to have it chosen.",
        spec.size(), reached, Names.of(target), grow(demanded, largest).filter.size());
  }

  /** The smallest filter that meets the target; if that is not demanded, the best within reason. */
  private Trial grow(boolean demanded, int largest) {
    double guess = Math.max(1, span(target) / bands.steepest());
    if (guess > 1.1 * largest && (demanded || guess > 2 * largest)) {
      throw new InputException(
          "transition %s needs a size of about %.0f, and this method allows %d; %s.",
          Names.rounded(bands.spec().transition()),
          2 * guess + 1,
          2 * largest + 1,
          wider(largest) + (isCheap() ? "" : ", or use " + alternative()));
    }
    double patience =
        isCheap() && bands.dimensions() < 3 ? Math.max(8 * guess, 400) : 3 * guess + 4;
    int last = (int) Math.min(largest, demanded ? patience : 2 * guess + 2);
    int radius = (int) Math.min(last, Math.ceil(guess));
    IntToDoubleFunction full = r -> trial(r).attenuation();
    if (isCheap()) {
      radius = search(r -> trial(r).glance(), 0, radius, last, guess);
    }
    radius = search(full, isCheap() ? radius - 1 : 0, radius, last, guess);
    Trial trial = trial(radius);
    if (demanded && !trial.meets()) {
      throw new InputException(
          "attenuation is %s dB, but this design reaches only %s dB at size=%d; ask for that, widen"
              + " the transition, or use %s.",
          Names.of(target),
          Names.of(Math.floor(10 * (trial.attenuation() - SAFETY)) / 10),
          trial.filter.size(),
          alternative());
    }
    return trial;
  }

  private String wider(int largest) {
    double width = 1.15 * span(target) / largest * bands.transition() / bands.steepest();
    return width > bands.widest() / 0.75
        ? "move the cutoff away from zero, or bin the image first"
        : "use transition=" + Names.rounded(bands.outline().toWidth(width), 2) + " or more";
  }

  /**
   * The least radius above one that fails at which the target is met, to within 2%; failing that,
   * the best that was tried. Each step expects decibels to grow in proportion to the radius.
   */
  private int search(IntToDoubleFunction decibels, int fails, int first, int last, double guess) {
    int low = fails;
    int high = Integer.MAX_VALUE;
    int best = first;
    double most = Double.NEGATIVE_INFINITY;
    for (int radius = first, misses = 0; ; ) {
      double excess = decibels.applyAsDouble(radius) - target - SAFETY;
      best = excess > most ? radius : best;
      most = Math.max(most, excess);
      low = excess < 0 ? radius : low;
      high = excess < 0 ? high : radius;
      int grain = Math.max(1, radius / 50);
      if (high - low <= grain || low >= last) {
        return high == Integer.MAX_VALUE ? best : high;
      }
      double step = -excess * guess / Math.max(10, target - 7);
      if (high == Integer.MAX_VALUE) {
        double least = grain * Math.pow(1.6, Math.max(0, misses++ - 1));
        radius =
            (int) Math.min(last, radius + Math.ceil(Math.max(step, Math.min(least, radius / 2))));
      } else if (high - low > 8 * grain && misses > 1) {
        radius = (low + high) / 2;
      } else {
        int next = radius + (int) (step > 0 ? Math.ceil(step) : Math.min(-grain, step));
        radius = Math.max(low + 1, Math.min(high - 1, next));
      }
    }
  }
}
