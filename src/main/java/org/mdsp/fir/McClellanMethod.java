package org.mdsp.fir;

import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Contours;
import org.mdsp.fir.internal.Remez;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.fir.internal.TapBasis;
import org.mdsp.fourier.Window;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Shapes;

/**
 * Design by McClellan's transformation: a 1-D prototype, the sum of a(n) cos(n w), becomes the sum
 * of a(n) T(n)[F(w1, w2)]. The result has the structure {@link FirStructure#CHEBYSHEV}. Immutable.
 *
 * <p>The prototype's bands are chosen to cover the wanted ones in all directions. Only with a size,
 * no attenuation and the circular transformation are they the wanted ones as they lie on an axis.
 */
public final class McClellanMethod implements FirMethod {
  /** All contours of a fan meet at zero frequency, so a narrow transition is very costly. */
  private static final double FAN_TRANSITION = 0.15;

  private final Window window;
  private final double stopWeight;
  private final Transformation transformation;
  private final boolean normalize;

  private McClellanMethod(
      Window window, double stopWeight, Transformation transformation, boolean normalize) {
    this.window = window;
    this.stopWeight = stopWeight;
    this.transformation = Objects.requireNonNull(transformation, "transformation");
    this.normalize = normalize;
  }

  /** With the equiripple prototype that the Parks-McClellan algorithm finds. */
  public static McClellanMethod parksMcClellan() {
    return parksMcClellan(1);
  }

  /** The same, with this weight in the stopbands and 1 in the passbands. */
  public static McClellanMethod parksMcClellan(double stopWeight) {
    return new McClellanMethod(
        null, OptimalMethod.checkWeight(stopWeight), Transformation.automatic(), false);
  }

  /** With a prototype by the window method. */
  public static McClellanMethod windowed(Window window) {
    return new McClellanMethod(
        Objects.requireNonNull(window, "window"), 1, Transformation.automatic(), true);
  }

  /** With another transformation than the automatic one. */
  public McClellanMethod transformation(Transformation other) {
    return new McClellanMethod(window, stopWeight, other, normalize);
  }

  /** Whether a windowed prototype's gain is made exact. An equiripple one is never changed. */
  public McClellanMethod normalize(boolean exact) {
    return new McClellanMethod(window, stopWeight, transformation, exact);
  }

  /**
   * Transforms a given prototype as it is, like MATLAB's {@code ftrans2}.
   *
   * @param prototype an odd number of taps, symmetric about the middle one
   * @param spec says only along which axes to filter, and which contours are wanted
   */
  public static FirFilter transform(
      double[] prototype, Transformation transformation, FilterSpec spec) {
    int n = prototype.length;
    double largest = Doubles.peak(prototype);
    for (int i = 0; i == 0 || i < n; i++) {
      if (n % 2 == 0
          || !(largest > 0 && Math.abs(prototype[i] - prototype[n - 1 - i]) <= 1e-3 * largest)) {
        throw new InputException(
            "The prototype must have an odd number of taps, symmetric about the middle one and not"
                + " all zero; give all of them, such as 0.25 0.5 0.25.");
      }
    }
    FirFilter filter = substitute(Kernel.of(prototype), transformation.kernel(Bands.of(spec), 0));
    return spec.dims() == Dims.Y ? filter.alongY() : filter.on(spec.lattice().orElse(null));
  }

  private static FirFilter substitute(Kernel prototype, Kernel f) {
    double[] a = new double[prototype.size(0) / 2 + 1];
    Arrays.setAll(a, k -> k == 0 ? prototype.at(0) : prototype.at(k) + prototype.at(-k));
    return FirFilter.of(FirStructure.CHEBYSHEV, Collections.singletonList(f), a);
  }

  @Override
  public FirFilter design(FilterSpec spec) {
    if (spec.type() == FilterType.CUSTOM) {
      throw new InputException(
          "method=mcclellan needs bands, not type=custom; type in a prototype, or use"
              + " method=least-squares.");
    }
    return new Run(spec).run();
  }

  private final class Run extends Designer {
    private final Kernel f;
    private final int order;
    private final boolean onAxis;
    private Bands mapped;
    private Contours contours;

    Run(FilterSpec spec) {
      super(spec);
      if (spec.type() == FilterType.FAN && Double.isNaN(spec.transition())) {
        setBands(bands().withTransition(Math.min(FAN_TRANSITION, bands().widest())));
      }
      f = transformation.kernel(bands(), spec.size() / 2);
      order = Arrays.stream(f.origin()).max().getAsInt();
      onAxis =
          spec.size() > 0
              && Double.isNaN(spec.attenuation())
              && bands().symmetry() == Symmetry.OCTAL
              && f.equals(Transformation.circle(bands().dimensions()));
      if (spec.size() / 2 % order != 0) {
        throw new InputException(
            "size is %d, but a transformation of order %d grows in steps of %d; use size=%d.",
            spec.size(), order, 2 * order, 2 * order * (spec.size() / 2 / order + 1) + 1);
      } else if (contours(bands()).gap() <= 0 && bands().transition() > 0) {
        throw new InputException(
            "The transformation's contours run through both bands; widen the transition, or use"
                + " transformation=fitted with a higher order, or method=equiripple.");
      }
    }

    private Contours contours(Bands bands) {
      if (bands != mapped) {
        contours = onAxis ? Contours.alongAxis(bands, f) : Contours.covering(bands, f);
        mapped = bands;
      }
      return contours;
    }

    @Override
    FirFilter design(Bands bands, int radius, double attenuation) {
      int harmonics = radius / order;
      Contours layout = contours(bands);
      if (window != null) {
        return substitute(windowed(layout, harmonics, attenuation, bands), f);
      }
      TapBasis basis = new TapBasis(new int[] {harmonics}, Symmetry.QUADRANT);
      return substitute(
          basis.kernel(Remez.solve(basis, layout.prototypeSamples(harmonics, stopWeight))), f);
    }

    private Kernel windowed(Contours layout, int harmonics, double attenuation, Bands bands) {
      Window w =
          WindowMethod.tuned(window, harmonics * Math.max(0, layout.gap()), attenuation, false);
      Kernel taper = Kernel.of(w.symmetric(2 * harmonics + 1));
      double[] cutoffs = layout.cutoffs();
      Kernel h =
          Symmetry.QUADRANT.sample(
              new int[] {harmonics},
              n -> {
                double sign = 2 * layout.firstGain() - 1;
                double tap = 0;
                for (double c : cutoffs) {
                  tap +=
                      sign
                          * (n[0] == 0
                              ? 2 * c
                              : Math.sin(2 * Math.PI * c * n[0]) / (Math.PI * n[0]));
                  sign = -sign;
                }
                return (tap + (n[0] == 0 && sign > 0 ? 1 : 0)) * taper.at(n);
              });
      if (!normalize) {
        return h;
      }
      double[] zero = {Contours.frequency(f.sum())};
      double[] reference = {Contours.frequency(f.response(bands.reference())[0])};
      boolean leaks = bands.desired(new double[bands.dimensions()]) == 0;
      Kernel bump = Kernel.sample(n -> taper.at(n) * TapBasis.wave(zero, n), taper.shape());
      return Gain.normalize(h, bump, leaks ? zero : null, 0, reference, 1);
    }

    @Override
    double span(double attenuation) {
      double stretch = order * bands().steepest() / Math.max(1e-6, contours(bands()).gap());
      return Math.max(1, stretch) * super.span(window == null ? attenuation - 6 : attenuation);
    }

    @Override
    boolean allows(int[] radii) {
      int radius = Arrays.stream(radii).max().getAsInt();
      double taps =
          Shapes.count(Shapes.of(radii.length, d -> 2 * radius * f.origin(d) / order + 1));
      return radius <= 255 * order && taps * radius / order * Math.max(30, f.taps().length) <= 1e9;
    }

    @Override
    double usualAttenuation() {
      return Math.min(
          bands().outline().type.isRadial() ? 50 : 30,
          window == null ? 50 : WindowMethod.usualAttenuation(window));
    }

    @Override
    boolean acceptsAnyResult() {
      return window != null && !normalize;
    }

    @Override
    String alternative() {
      return "method=equiripple";
    }
  }
}
