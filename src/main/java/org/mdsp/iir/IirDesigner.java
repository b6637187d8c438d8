package org.mdsp.iir;

import java.util.Objects;
import java.util.function.Consumer;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.internal.Bands;
import org.mdsp.iir.internal.Mask;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;

/**
 * Designs recursive filters. Every design is proven stable, or refused with the reason. Immutable.
 *
 * <pre>{@code
 * IirFilter filter = IirDesigner.of(IirMethod.MAGNITUDE).order(3).design(FilterSpec.lowpass(0.2)).filter();
 * }</pre>
 */
public final class IirDesigner {
  /** What a method aims at if the specification names no attenuation, in dB. */
  static final double USUAL_ATTENUATION = 50;

  private final Settings settings;

  /** Changed only between its copy and its first use. */
  static final class Settings implements Cloneable {
    IirMethod method;
    int order;
    int numeratorOrder = -1;
    IirSupport support = IirSupport.AUTO;
    boolean zeroPhase = true;
    double power = 8;
    double stopWeight = 1;
    int sections = 2;
    int rounds = 200;

    Settings copy() {
      try {
        return (Settings) clone();
      } catch (CloneNotSupportedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private IirDesigner(Settings settings) {
    this.settings = settings;
  }

  /** A method with its usual settings. */
  public static IirDesigner of(IirMethod method) {
    return new IirDesigner(new Settings())
        .with(s -> s.method = Objects.requireNonNull(method, "method"));
  }

  private IirDesigner with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new IirDesigner(next);
  }

  private double within(String option, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new InputException(
          "%s is %s; for method=%s it must be from %s to %s.",
          option, Names.of(value), Names.of(settings.method), Names.of(min), Names.of(max));
    }
    return value;
  }

  /**
   * With denominator lags up to this order. 0 takes the method's usual order, and raises it if the
   * specification names an attenuation that this misses.
   */
  public IirDesigner order(int order) {
    return with(s -> s.order = (int) within("order", order, 0, s.method.maxOrder));
  }

  /** With numerator lags up to this order, instead of the denominator's. */
  public IirDesigner numeratorOrder(int order) {
    return with(s -> s.numeratorOrder = (int) within("numerator_order", order, 0, 12));
  }

  /** With the taps in this region. */
  public IirDesigner support(IirSupport region) {
    return with(s -> s.support = Objects.requireNonNull(region, "support"));
  }

  /** Whether a fit of the magnitude runs forwards and backwards, as it does unless told not to. */
  public IirDesigner zeroPhase(boolean both) {
    return with(s -> s.zeroPhase = both);
  }

  /** With this power p for {@link IirMethod#LP}. */
  public IirDesigner power(double p) {
    return with(s -> s.power = within("p", p, 2, 64));
  }

  /** With errors in a stopband counting this many times as much, in a fit in frequency. */
  public IirDesigner stopWeight(double factor) {
    return with(s -> s.stopWeight = within("stop_weight", factor, 0.001, 1000));
  }

  /** With so many sections for {@link IirMethod#CASCADE}. */
  public IirDesigner sections(int count) {
    return with(s -> s.sections = (int) within("sections", count, 1, 12));
  }

  /** With at most so many rounds in each stage of an optimisation. */
  public IirDesigner iterations(int rounds) {
    return with(s -> s.rounds = (int) within("iterations", rounds, 1, 10000));
  }

  /** Designs a filter for a specification. The fitting methods are for planes only. */
  public IirDesign design(FilterSpec asked) {
    if (asked.lattice().isPresent()) {
      throw new InputException(
          "Recursive filters are for square pixels; use a finite method, or from-hex first.");
    }
    Bands bands = Bands.of(asked);
    IirMethod method = settings.method;
    boolean closed = method.usualOrder == 0;
    int axes = bands.dimensions();
    if (axes > 3 || axes != 2 && !closed) {
      throw new InputException(
          "dims is %s, for which method=%s cannot design; use %s.",
          Names.of(asked.dims()),
          Names.of(method),
          axes > 3 ? "at most three axes" : "xy, or method=parallel");
    } else if (method == IirMethod.PARALLEL) {
      return ParallelDesign.design(bands);
    } else if (closed) {
      return ContourDesign.design(bands, method == IirMethod.CHEBYSHEV, settings.order);
    }
    Kernel response = method.fitsInSpace() ? ParallelDesign.model(bands).kernel() : null;
    boolean grows = settings.order == 0 && !Double.isNaN(asked.attenuation());
    int first = settings.order > 0 ? settings.order : method.usualOrder;
    IirDesign best = null;
    for (int order = first;
        order <= (grows ? Math.min(method.maxOrder, first + 3) : first);
        order++) {
      Settings now = resolved(order);
      IirDesign design =
          response != null
              ? SpaceDesign.design(response, true, now, bands.spec())
              : method == IirMethod.MINIMAX
                  ? MinimaxDesign.design(bands, now)
                  : FrequencyDesign.design(Target.of(bands, now), now, bands.spec());
      if (best == null || design.measurement().attenuation() > best.measurement().attenuation()) {
        best = design;
      }
      if (grows && best.measurement().attenuation() >= asked.attenuation()) {
        break;
      }
    }
    return best;
  }

  /**
   * Designs a filter whose impulse response follows a 2-D kernel about its origin. Without an
   * order, a fit in space takes the lowest that reproduces the response, if the usual one would.
   */
  public IirDesign design(Kernel response) {
    IirMethod method = settings.method;
    if (method.compareTo(IirMethod.HARRIS) >= 0 || method == IirMethod.PARALLEL) {
      throw new InputException(
          "method=%s designs from bands, not from an impulse response; use descent, prefilter or complex.",
          Names.of(method));
    } else if (response.taps().length > response.size(0) * response.size(1)
        || Mask.of(response).size() == 0) {
      throw new InputException("response must be one plane, and not all zero; give such an image.");
    }
    int last = settings.order > 0 ? settings.order : method.usualOrder;
    if (!method.fitsInSpace()) {
      return FrequencyDesign.design(Target.of(response, resolved(last)), resolved(last), null);
    }
    double negligible = 1e-12 * Doubles.energy(response.taps());
    for (int order = settings.order > 0 ? last : 1; ; order++) {
      IirDesign design = SpaceDesign.design(response, false, resolved(order), null);
      if (order == last || design.error() <= negligible) {
        return design;
      }
    }
  }

  private Settings resolved(int order) {
    Settings now = settings.copy();
    now.order = order;
    if (now.numeratorOrder < 0) {
      now.numeratorOrder = now.method == IirMethod.HARRIS ? Math.max(1, order - 1) : order;
    }
    if (now.support == IirSupport.AUTO || now.method == IirMethod.SEPARABLE) {
      boolean quadrant = now.method.compareTo(IirMethod.COMPLEX) <= 0;
      now.support = quadrant ? IirSupport.QUADRANT : IirSupport.HALF_PLANE;
    }
    return now;
  }
}
