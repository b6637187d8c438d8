package org.mdsp.command.internal;

import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirConstraint;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirMethod;
import org.mdsp.fir.FrequencySampling;
import org.mdsp.fir.McClellanMethod;
import org.mdsp.fir.OptimalMethod;
import org.mdsp.fir.TapSymmetry;
import org.mdsp.fir.Transformation;
import org.mdsp.fir.WindowMethod;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Inspection;
import org.mdsp.fourier.WindowType;
import org.mdsp.lattice.HexKernel;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;
import org.scijava.plugin.Parameter;

/** A command that designs an FIR filter: a specification, and the options of the methods. */
public abstract class FirOperation extends SpecOperation {
  private static final String OPTIMISED = "method=least-squares|lp|equiripple";

  /** The design methods. */
  public enum Method {
    WINDOW,
    FREQUENCY_SAMPLING,
    LEAST_SQUARES,
    LP,
    EQUIRIPPLE,
    MCCLELLAN,
    IIR
  }

  /** How a 1-D window is made into one of more dimensions. */
  public enum Form {
    ROTATED,
    OUTER_PRODUCT
  }

  /** Which taps an optimised design may use. */
  public enum Support {
    SQUARE,
    ROUND
  }

  /** Where McClellan's method gets its 1-D filter. */
  public enum Prototype {
    PARKS_MCCLELLAN,
    WINDOW,
    TYPED
  }

  /** What McClellan's method puts in place of the cosine. */
  public enum Contours {
    AUTO,
    CIRCULAR,
    FAN,
    FITTED,
    CUSTOM
  }

  @When("prototype!=typed & method!=iir")
  @Parameter(
      label = "Size (pixels)",
      style = AUTO,
      min = "0",
      max = "4097",
      description =
          "The odd width of the kernel; auto (or 0) takes the smallest that meets the"
              + " specification.")
  private int size;

  @When({"type!=lowpass|bandstop|notch", "method!=window|frequency-sampling"})
  @Parameter(
      label = "Keep mean",
      description = "Adds the constant that gives the result the mean of the input.")
  private boolean keep_mean;

  @Parameter(
      label = "Method",
      description =
          "window is instant at any size, equiripple gives the smallest kernel, least-squares and"
              + " lp the least mean error, and mcclellan the fewest multiplications."
              + " frequency-sampling is exact on a grid, and iir is recursive.")
  protected Method method = Method.WINDOW;

  @When({"method=window", "prototype=window"})
  @Parameter(
      label = "Window",
      description = "The taper of the ideal kernel. kaiser gives the smallest filters.")
  private WindowType window = WindowType.KAISER;

  @When("method=window & dims!=x|y")
  @Parameter(
      label = "Window form",
      description = "A round window, or the product of one along each axis.")
  private Form form = Form.ROTATED;

  @When("method!=iir")
  @Parameter(
      label = "Normalize",
      description =
          "Sets the gain exactly at zero frequency, and if that is stopped, in mid-band. A gain"
              + " that was optimised or typed in is left as it is.")
  private boolean normalize = true;

  @When("method=lp")
  @Parameter(
      label = "Power p",
      min = "1",
      max = "100",
      description =
          "The power of the error that is minimised: 2 is least squares, 100 near equiripple.")
  private double p = 4;

  @When({OPTIMISED, "prototype=parks-mcclellan"})
  @Parameter(
      label = "Stopband weight",
      min = "0.001",
      max = "1000",
      description = "How much more an error counts in a stopband than in a passband.")
  private double stop_weight = 1;

  @When(OPTIMISED)
  @Parameter(
      label = "Symmetry",
      description =
          "Which taps are equal: opposite ones (point), mirror images in the axes (quadrant), or"
              + " also in the diagonals (octal); twelve on a lattice (hexagonal). auto takes that of the bands.")
  private TapSymmetry symmetry = TapSymmetry.AUTO;

  @When(OPTIMISED + " & dims!=x|y")
  @Parameter(
      label = "Support",
      description = "All taps (a hexagon, on that lattice), or only those within a circle.")
  private Support support = Support.SQUARE;

  @When(OPTIMISED)
  @Parameter(
      label = "Constraints",
      required = false,
      description =
          "Equations that hold exactly, such as H(0,0)=1; h(1,0)+2h(1,1)=0. H is the gain at a"
              + " frequency in cycles per pixel, and h a tap.")
  private String constraints = "";

  @When("method=mcclellan")
  @Parameter(
      label = "Prototype",
      description = "Where the 1-D filter that is transformed comes from.")
  private Prototype prototype = Prototype.PARKS_MCCLELLAN;

  @When("prototype=typed")
  @Parameter(
      label = "Prototype taps",
      description =
          "All taps of a symmetric 1-D filter, typed or in a file. They decide the bands.")
  private Signal taps;

  @When("method=mcclellan")
  @Parameter(
      label = "Transformation",
      description =
          "The shape of the contours: circular (spherical in a volume), a 90 degree fan, fitted to"
              + " the bands, or those of a custom kernel.")
  private Contours transformation = Contours.AUTO;

  @When("transformation=fitted")
  @Parameter(
      label = "Transformation order",
      style = AUTO,
      min = "0",
      max = "6",
      description = "The radius of a fitted transformation: 1 is 3x3. auto tries several.")
  private int order;

  @When("transformation=custom")
  @Parameter(
      label = "Transformation kernel",
      description =
          "A small symmetric kernel, typed or in a file; it is scaled into -1 to 1 if need be.")
  private Signal transformation_kernel;

  /** The specification with the options that only FIR filters have. */
  protected final FilterSpec complete(FilterSpec bands) {
    return bands.size(size).keepMean(keep_mean);
  }

  /** Designs the filter by the chosen method, in the structure that this gives. */
  protected final FirFilter design(FilterSpec bands) {
    FilterSpec spec = complete(bands);
    if (prototype != Prototype.TYPED) {
      return designMethod(spec).design(spec);
    } else if (taps.planeCount() > 1 || Math.min(taps.width(), taps.height()) > 1) {
      throw new InputException("taps is not one row of numbers; give a 1-D filter.");
    }
    FirFilter filter = McClellanMethod.transform(Kernel.of(taps).taps(), contours(spec), spec);
    FilterSpec shown = new Inspection(filter, null).spec();
    if (shown == null || !Double.isNaN(spec.transition()) || !type.isRadial()) {
      return filter.withSpec(spec);
    }
    return filter.withSpec(shown.dims(spec.dims()).keepMean(keep_mean));
  }

  private FirMethod designMethod(FilterSpec spec) {
    switch (method) {
      case WINDOW:
        return (form == Form.ROTATED
                ? WindowMethod.rotated(window.window())
                : WindowMethod.outerProduct(window.window()))
            .normalize(normalize);
      case FREQUENCY_SAMPLING:
        return FrequencySampling.standard().normalize(normalize);
      case LEAST_SQUARES:
        return optimised(OptimalMethod.leastSquares());
      case LP:
        return optimised(OptimalMethod.lp(p));
      case IIR:
        throw new InputException("method=iir makes no finite filter; use design-iir.");
      case EQUIRIPPLE:
        return optimised(OptimalMethod.equiripple());
      default:
        return (prototype == Prototype.WINDOW
                ? McClellanMethod.windowed(window.window()).normalize(normalize)
                : McClellanMethod.parksMcClellan(stop_weight))
            .transformation(contours(spec));
    }
  }

  private FirMethod optimised(OptimalMethod norm) {
    return norm.stopWeight(stop_weight)
        .symmetry(symmetry)
        .roundSupport(support == Support.ROUND)
        .subjectTo(FirConstraint.parse(constraints));
  }

  private Transformation contours(FilterSpec spec) {
    switch (transformation) {
      case CIRCULAR:
        return Transformation.circular();
      case FAN:
        return Transformation.fan();
      case FITTED:
        return Transformation.fitted(order);
      case CUSTOM:
        return Transformation.of(
            spec.lattice().isPresent()
                ? HexKernel.of(transformation_kernel).taps()
                : Kernel.of(transformation_kernel));
      default:
        return Transformation.automatic();
    }
  }

  /** Reports the size of a filter and what it achieves, and warns if that is less than its aim. */
  protected final void describe(FirFilter filter) {
    FilterSpec spec = filter.spec().get();
    report.put("size", filter.size());
    filter.measurement().report(report);
    report.put("transition", Bands.of(spec).spec().transition());
    double reached = filter.measurement().attenuation();
    if (reached < spec.attenuation()) {
      Job.current()
          .warn(
              "As built, the filter reaches "
                  + Names.rounded(Math.max(0, reached), 3)
                  + " dB, not "
                  + Names.of(spec.attenuation())
                  + ".");
    }
  }
}
