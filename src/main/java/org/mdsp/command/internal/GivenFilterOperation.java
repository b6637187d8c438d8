package org.mdsp.command.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.LinearFilter;
import org.mdsp.iir.IirFilter;
import org.mdsp.io.FilterFiles;
import org.mdsp.io.internal.Digits;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Origin;
import org.scijava.plugin.Parameter;

/** A command that is given a filter: a saved one, or a numerator and a denominator. */
public abstract class GivenFilterOperation extends Operation {
  @Parameter(
      label = "Filter",
      required = false,
      description = "A filter file, the image that a design command made, or any kernel.")
  protected Signal filter;

  @When("filter=")
  @Parameter(
      label = "Numerator",
      required = false,
      description =
          "The taps a of a recursive filter b * y = a * x, typed, in a file or as an image; 1 if empty.")
  private Signal numerator;

  @When("filter=")
  @Parameter(
      label = "Denominator",
      required = false,
      description =
          "Its taps b. 1 -0.4; -0.5 0 adds 0.4 of the output to the left and 0.5 of that above.")
  private Signal denominator;

  @When("numerator!=")
  @Parameter(
      label = "Numerator origin (x,y)",
      style = AUTO,
      required = false,
      description =
          "The index of the tap that takes the present input; auto is the stored one, or the"
              + " first.")
  private int[] numerator_origin;

  @When("denominator!=")
  @Parameter(
      label = "Denominator origin (x,y)",
      style = AUTO,
      required = false,
      description =
          "The index of the tap that takes the output being computed; auto is the stored one,"
              + " or the first.")
  private int[] denominator_origin;

  /**
   * The filter of the options; if they name none, that which an image carries, unless it is null.
   */
  protected final LinearFilter givenFilter(Signal fallback) {
    if (numerator != null || denominator != null) {
      return IirFilter.of(
          taps(numerator, numerator_origin, "numerator"),
          taps(denominator, denominator_origin, "denominator"));
    } else if (filter == null && fallback == null) {
      throw new InputException(
          "%s needs a filter; give filter (a file or a design's image), or type a denominator such as 1 -0.4; -0.5 0.",
          CommandType.of(getClass()).name());
    }
    return FilterFiles.toFilter(filter != null ? filter : fallback);
  }

  /** The taps as they were typed, about the given origin, a stored one, or the first tap. */
  public static Kernel taps(Signal image, int[] origin, String option) {
    if (image == null) {
      return Kernel.of(1);
    } else if (Missing.any(Grid.of(image))) {
      throw new InputException("%s holds NaN or infinity; give finite numbers.", option);
    }
    Kernel pixels = Kernel.of(image);
    if (origin != null && origin.length > Math.max(2, pixels.numDimensions())) {
      throw new InputException(
          "%s_origin has %d numbers; give one for each axis.", option, origin.length);
    }
    int[] zero = origin != null ? origin : Origin.of(image) != null ? pixels.origin() : new int[0];
    return Kernel.of(Digits.restore(image, pixels.taps()), pixels.shape())
        .withOrigin(Arrays.copyOf(zero, Math.max(zero.length, pixels.numDimensions())));
  }
}
