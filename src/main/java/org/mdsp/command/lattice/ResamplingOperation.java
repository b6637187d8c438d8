package org.mdsp.command.lattice;

import org.mdsp.command.internal.ImageOperation;
import org.mdsp.lattice.Resampling;

/** A command that takes an image from its lattice to another. */
abstract class ResamplingOperation extends ImageOperation {
  static final String INTERPOLATION_HELP =
      "bandlimited is exact inside the band and removes what would alias, but rings at sharp edges."
          + " nearest and linear never overshoot.";

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  /**
   * Resamples the input, and reports how many samples a plane or volume now has for each before.
   */
  final void resample(Resampling resampling) {
    output = resampling.apply(input, report);
    report.put("sample_ratio", (double) output.size() / input.size());
  }
}
