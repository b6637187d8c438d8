package org.mdsp.command.internal;

import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.WindowMethod;
import org.mdsp.fourier.WindowType;
import org.scijava.plugin.Parameter;

/** A command that designs an FIR filter: a specification, and the options of the methods. */
public abstract class FirOperation extends SpecOperation {
  /** How a 1-D window is made into one of more dimensions. */
  public enum Form {
    ROTATED,
    OUTER_PRODUCT
  }

  @Parameter(
      label = "Size (pixels)",
      min = "0",
      max = "4097",
      description =
          "The odd width of the kernel; 0 takes the smallest that meets the specification.")
  private int size;

  @When({"type!=lowpass|bandstop|notch"})
  @Parameter(
      label = "Keep mean",
      description = "Adds the constant that gives the result the mean of the input.")
  private boolean keep_mean;

  @Parameter(
      label = "Window",
      description = "The taper of the ideal kernel. kaiser gives the smallest filters.")
  private WindowType window = WindowType.KAISER;

  @When("dims!=x|y")
  @Parameter(
      label = "Window form",
      description = "A round window, or the product of one along each axis.")
  private Form form = Form.ROTATED;

  @Parameter(
      label = "Normalize",
      description = "Sets the gain exactly at zero frequency, and if that is stopped, in mid-band.")
  private boolean normalize = true;

  /** Designs the filter by the chosen method. */
  protected final FirFilter design(FilterSpec bands) {
    FilterSpec spec = bands.size(size).keepMean(keep_mean);
    WindowMethod method =
        form == Form.ROTATED
            ? WindowMethod.rotated(window.window())
            : WindowMethod.outerProduct(window.window());
    return method.normalize(normalize).design(spec);
  }

  /** Reports the size of a filter and what it achieves. */
  protected final void describe(FirFilter filter) {
    report.put("size", filter.size());
    filter.measurement().report(report);
    report.put("transition", filter.spec().get().transition());
  }
}
