package org.mdsp.fir;

import java.util.Objects;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.HexPlane;
import org.mdsp.fir.internal.Ideal;
import org.mdsp.fir.internal.Outline;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.WindowType;
import org.mdsp.signal.internal.Shapes;

/**
 * Design by windowing: h(n) = i(n) w(n), where i is the ideal impulse response. Immutable.
 *
 * <p>The window ends on the kernel's outermost taps. A Kaiser or Gaussian window without a
 * parameter is tuned to the specification.
 */
public final class WindowMethod implements FirMethod {
  private final Window window;
  private final boolean rotated;
  private final boolean normalize;

  private WindowMethod(Window window, boolean rotated, boolean normalize) {
    this.window = Objects.requireNonNull(window, "window");
    this.rotated = rotated;
    this.normalize = normalize;
  }

  /** With w(n) = window(|n| / radius), which is round. */
  public static WindowMethod rotated(Window window) {
    return new WindowMethod(window, true, true);
  }

  /**
   * With the product of one window along each axis, which is square, or on a hexagonal lattice a
   * hexagon.
   */
  public static WindowMethod outerProduct(Window window) {
    return new WindowMethod(window, false, true);
  }

  /** Whether the gain is made exact at zero frequency and, if that is stopped, in mid-band. */
  public WindowMethod normalize(boolean exact) {
    return new WindowMethod(window, rotated, exact);
  }

  @Override
  public FirFilter design(FilterSpec spec) {
    return new Run(spec).run();
  }

  /** The attenuation for which a window is worth its size. */
  static double usualAttenuation(Window window) {
    return window.type() == WindowType.RECTANGULAR
        ? 20
        : window.type() == WindowType.HANN ? 40 : 50;
  }

  /**
   * The window with its parameter chosen. The trade between main lobe and side lobes is best where
   * the main lobe just fills the transition, and is moved a little towards the attenuation asked.
   *
   * @param span the radius times the width of the transition
   */
  static Window tuned(Window window, double span, double attenuation, boolean rotated) {
    if (!window.isTunable()) {
      return window;
    }
    double possible = rotated ? 4 * Math.PI * 2.18 * span + 7 : 4 * Math.PI * 2.1 * span + 8;
    double decibels = Math.min(150, 0.8 * possible + 0.2 * attenuation);
    double excess = Math.max(0, (span == 0 ? attenuation : decibels) - (rotated ? 20.2 : 19.3));
    double beta =
        (rotated ? 0.56 : 0.42) * Math.pow(excess, 0.4) + (rotated ? 0.083 : 0.089) * excess;
    // The factors gave the smallest filters from 30 to 90 dB in one to three dimensions.
    return window.type() == WindowType.KAISER
        ? Window.kaiser((rotated ? 1.05 : 1.02) * beta)
        : Window.gaussian(Math.sqrt(1.2 * beta));
  }

  private final class Run extends Designer {
    private final Ideal ideal = new Ideal(bands());

    Run(FilterSpec spec) {
      super(spec);
    }

    @Override
    FirFilter design(Bands bands, int radius, double attenuation) {
      Outline outline = bands.outline();
      int[] radii = Shapes.of(bands.dimensions(), d -> (int) (radius / outline.scale(d) + 1e-9));
      Window w = tuned(window, radius * bands.steepest(), attenuation, rotated);
      Symmetry symmetry = bands.symmetry();
      Kernel taper = symmetry.sample(radii, n -> taper(w, n, outline, Math.max(1, radius)));
      Kernel unlimited = ideal.covering(radii);
      Kernel h = symmetry.sample(radii, n -> unlimited.at(n) * taper.at(n));
      return FirFilter.of(normalize ? Gain.normalize(h, taper, bands) : h);
    }

    private double taper(Window w, int[] n, Outline outline, int radius) {
      if (outline.hex != null) {
        return rotated
            ? w.at(HexPlane.distance(n) / radius * (1 - 1e-15))
            : w.at((double) n[0] / radius)
                * w.at((double) n[1] / radius)
                * w.at((double) (n[0] - n[1]) / radius);
      }
      double squares = 0;
      double product = 1;
      for (int d = 0; d < n.length; d++) {
        double x = n[d] * outline.scale(d);
        squares += x * x;
        product *= rotated ? 1 : w.at(Math.min(1, Math.abs(x) / radius));
      }
      return rotated ? w.at(Math.sqrt(squares) / radius) : product;
    }

    /** The textbook's order formula is for the mean of both errors, before the gain is set. */
    @Override
    double span(double attenuation) {
      return super.span(attenuation + 2 + 3 * (bands().dimensions() - 1));
    }

    @Override
    String alternative() {
      return window.type() == WindowType.KAISER ? "method=equiripple" : "window=kaiser";
    }

    @Override
    double usualAttenuation() {
      return WindowMethod.usualAttenuation(window);
    }

    @Override
    boolean acceptsAnyResult() {
      return !normalize;
    }
  }
}
