package org.mdsp.command.internal;

import org.mdsp.restore.Constraints;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.scijava.plugin.Parameter;

/** A command that solves an inverse problem, with the options that say what is known beforehand. */
@Secondary
public abstract class ConstrainedOperation extends Operation {
  /** Help for an option that takes the selection as the support. */
  protected static final String SELECTION_HELP = "The result is zero outside the selection.";

  @Parameter(label = "Positivity", description = "No value of the result is negative.")
  private boolean positivity;

  @Parameter(
      label = "Bounds (min,max)",
      required = false,
      description = "The least and greatest value of the result, such as 0,255.")
  private double[] bounds;

  @Parameter(
      label = "Support mask",
      required = false,
      description = "An image of the result's size. Where it is zero, so is the result.")
  private Signal support;

  @Parameter(
      label = "Band limit (cycles/pixel)",
      min = "0",
      max = "1",
      description = "The result has no frequencies beyond this radius; 0 for no limit.")
  private double band_limit;

  /** With no constraint by default. */
  protected ConstrainedOperation() {}

  /** With other defaults for positivity and the band limit. */
  protected ConstrainedOperation(boolean positive, double bandLimit) {
    positivity = positive;
    band_limit = bandLimit;
  }

  /** What the options say. */
  protected final Constraints constraints() {
    Constraints known = positivity ? Constraints.none().positive() : Constraints.none();
    if (bounds != null) {
      if (bounds.length != 2) {
        throw new InputException("bounds needs two numbers, such as 0,255.");
      }
      known = known.between(bounds[0], bounds[1]);
    }
    if (support != null) {
      known = known.within(support.channel(0));
    }
    return band_limit > 0 ? known.bandLimited(band_limit) : known;
  }

  /** What the options say, with the image's selection as the support if that is asked for. */
  protected final Constraints constraints(Signal image, boolean useSelection) {
    if (!useSelection) {
      return constraints();
    }
    if (image.selection() == null || support != null) {
      throw new InputException(
          "use_selection needs an area selection on the image, and no support mask beside it.");
    }
    return constraints().within(Grid.wrap(image.selection(), image.width(), image.height()));
  }
}
