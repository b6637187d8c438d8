package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.LinearFilter;
import org.mdsp.fir.SeparableExpansion;
import org.mdsp.signal.Report;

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
