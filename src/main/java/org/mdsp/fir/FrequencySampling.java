package org.mdsp.fir;

import org.apache.commons.math3.special.Erf;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Ideal;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.signal.internal.Shapes;

/**
 * Design by frequency sampling: the kernel is the inverse DFT of the desired response, so it has
 * exactly that gain at the multiples of 1 / size. Samples in a transition lie on an error function.
 * Immutable.
 */
public final class FrequencySampling implements FirMethod {
  private final boolean normalize;

  private FrequencySampling(boolean normalize) {
    this.normalize = normalize;
  }

  /** The method, with the gain made exact in mid-band. */
  public static FrequencySampling standard() {
    return new FrequencySampling(true);
  }

  /** Whether the gain is made exact in mid-band, which may lie between the samples. */
  public FrequencySampling normalize(boolean exact) {
    return new FrequencySampling(exact);
  }

  @Override
  public FirFilter design(FilterSpec spec) {
    return new Designer(spec) {
      @Override
      FirFilter design(Bands bands, int radius, double attenuation) {
        int[] radii = radii(radius);
        int[] shape = Shapes.of(radii.length, d -> 2 * radii[d] + 1);
        // This slope makes the step at a band's edge as small as the tail that the size cuts off.
        double slope = Math.sqrt(Math.PI / 2 * Math.max(0.01, radius * bands.steepest()));
        double end = Erf.erf(slope);
        Kernel h =
            Ideal.inverse(
                f ->
                    bands.ideal(
                        f, bands.transition(), x -> 0.5 + 0.5 * Erf.erf(slope * (2 * x - 1)) / end),
                shape,
                radii,
                bands.symmetry());
        Kernel flat = Symmetry.POINT.sample(radii, n -> 1);
        return FirFilter.of(normalize ? Gain.normalize(h, flat, bands) : h);
      }

      @Override
      double span(double attenuation) {
        return 1.4 * super.span(attenuation);
      }

      @Override
      int customRadius(int side) {
        return (side - 1) / 2;
      }

      @Override
      boolean acceptsAnyResult() {
        return !normalize;
      }

      @Override
      String alternative() {
        return "method=window";
      }
    }.run();
  }
}
