package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.LinearFilter;
import org.mdsp.fir.SeparableExpansion;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Shapes;

/** Reports what a filter costs to run. */
public final class Costs {
  private static final int LISTED_STAGES = 32;

  private Costs() {}

  /** Writes {@code multiplies}, and for an FIR filter {@code structure} and {@code stages}. */
  public static void report(LinearFilter filter, Report report) {
    if (filter instanceof FirFilter) {
      FirFilter fir = (FirFilter) filter;
      report.put("structure", fir.structure()).put("stages", stages(fir));
    }
    report.put("multiplies", filter.multiplies());
  }

  /**
   * Writes the number of {@code taps} in a designed kernel's support, how many of them its symmetry
   * leaves {@code distinct_taps}, and the {@code squared_error} of its response as a part of the
   * ideal one's energy.
   */
  public static void reportTaps(FirFilter filter, Report report) {
    FilterSpec spec = filter.spec().get();
    Bands bands = Bands.of(spec);
    Kernel h = spec.dims() == Dims.Y ? Kernel.of(filter.kernel().taps()) : filter.kernel();
    boolean twelvefold = filter.lattice().isPresent() && Symmetry.isHexagonal(h);
    Symmetry symmetry = twelvefold ? Symmetry.HEXAGONAL : Symmetry.of(h);
    int[] shape = Shapes.of(bands.dimensions(), h::size);
    int[] radii = Shapes.of(shape.length, h::origin);
    Kernel ideal = bands.custom() == null ? new Ideal(bands).covering(radii) : null;
    int[] index = new int[shape.length];
    long taps = 0;
    long distinct = 0;
    double error = 0;
    for (double tap : h.taps()) {
      int[] n = Shapes.of(shape.length, d -> index[d] - radii[d]);
      int[] folded = n.clone();
      symmetry.fold(folded);
      taps += tap != 0 ? 1 : 0;
      distinct += tap != 0 && Arrays.equals(n, folded) ? 1 : 0;
      error += ideal == null ? 0 : tap * (tap - 2 * ideal.at(n));
      Shapes.next(index, shape);
    }
    report.put("taps", taps).put("distinct_taps", distinct);
    if (ideal != null) {
      // By Parseval's theorem; a gain of 0 or 1 is its own square, so its energy is i(0).
      report.put("squared_error", Math.max(0, 1 + error / ideal.at(0)));
    }
  }

  private static int stages(FirFilter filter) {
    switch (filter.structure()) {
      case SEPARABLE:
      case PARALLEL:
        return filter.weights().length;
      case CHEBYSHEV:
        return filter.weights().length - 1;
      default:
        return filter.stages().size();
    }
  }

  /** Writes the {@code eigenvalues} of the separable stages, and the error after each. */
  public static void reportExpansion(Kernel h, Report report) {
    SeparableExpansion expansion = SeparableExpansion.of(h);
    int count = Math.min(LISTED_STAGES, expansion.rank());
    report
        .put("eigenvalues", Arrays.copyOf(expansion.eigenvalues(), count))
        .put("stage_errors", Arrays.copyOf(expansion.errors(), count));
  }
}
