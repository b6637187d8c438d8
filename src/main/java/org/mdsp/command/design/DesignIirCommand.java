package org.mdsp.command.design;

import org.mdsp.command.internal.GivenFilterOperation;
import org.mdsp.command.internal.SpecOperation;
import org.mdsp.command.internal.When;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.fir.LinearFilter;
import org.mdsp.fir.internal.Outline;
import org.mdsp.iir.AllPass;
import org.mdsp.iir.IirDesign;
import org.mdsp.iir.IirDesigner;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.IirMethod;
import org.mdsp.iir.IirSupport;
import org.mdsp.iir.internal.Diagnosis;
import org.mdsp.io.FilterFiles;
import org.mdsp.signal.Dims;
import org.mdsp.signal.FrequencyUnit;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Designs a recursive filter, to be looked at, saved and applied later. */
@Plugin(
    type = Command.class,
    label = "MDSP Design IIR...",
    visible = false,
    headless = true,
    description =
        "Designs a recursive filter and proves it stable. The result is its impulse response; as"
            + " .tif or .json it keeps the coefficients for apply-filter. Reports order, error (what"
            + " the method minimised), iterations, passband_ripple, stopband_ripple, stopband_db,"
            + " multiplies per pixel, stability and margin.")
public final class DesignIirCommand extends SpecOperation {
  /** Below so many decibels a design gets a warning, even if no attenuation was asked for. */
  private static final double POOR = 15;

  private static final String IN_SPACE = "shanks|descent|prefilter|separable";
  private static final String BY_MAGNITUDE = "magnitude|lp|penalty|cascade|reflection";

  /** Those of {@link IirMethod}, and a frequency transformation of a given filter. */
  public enum Method {
    PARALLEL,
    SHANKS,
    DESCENT,
    PREFILTER,
    SEPARABLE,
    COMPLEX,
    MAGNITUDE,
    LP,
    PENALTY,
    CASCADE,
    REFLECTION,
    HARRIS,
    MINIMAX,
    BUTTERWORTH,
    CHEBYSHEV,
    TRANSFORM
  }

  /** What takes the place of a prototype's delays. */
  public enum Mapping {
    CUTOFF,
    DIRECTION,
    ALL_PASS
  }

  @When("unit=cycles-per-unit|units")
  @Parameter(
      label = "Pixel size (x,y)",
      min = "0",
      description = "The size of a pixel in calibrated units: one number, or one for each axis.")
  private double[] spacing;

  @Parameter(
      label = "Method",
      description =
          "parallel meets any specification. shanks to separable fit in space and complex to minimax"
              + " in frequency, with far fewer taps; transform moves the bands of a prototype.")
  private Method method = Method.PARALLEL;

  @When("method=" + IN_SPACE + "|complex|" + BY_MAGNITUDE)
  @Parameter(
      label = "Impulse response",
      required = false,
      description = "An image of the impulse response to follow, in place of the bands.")
  private Signal response;

  @When("response!=")
  @Parameter(
      label = "Response origin (x,y)",
      style = AUTO,
      required = false,
      description =
          "The pixel at which the impulse struck; auto is the stored origin or the first"
              + " pixel.")
  private int[] response_origin;

  @When("method!=parallel|transform")
  @Parameter(
      label = "Order",
      style = AUTO,
      min = "0",
      max = "128",
      description =
          "The farthest lag of the denominator. auto takes a usual one, and raises it to"
              + " reach a given attenuation.")
  private int order;

  @When("method!=parallel|transform|butterworth|chebyshev")
  @Parameter(
      label = "Numerator order",
      min = "0",
      max = "12",
      required = false,
      description = "The farthest lag of the numerator; auto follows the order.")
  private Integer numerator_order;

  @When("method=shanks|descent|prefilter|complex|" + BY_MAGNITUDE)
  @Parameter(
      label = "Support",
      description =
          "Where the taps lie. auto is a quadrant, and for fits of the magnitude a half-plane.")
  private IirSupport support = IirSupport.AUTO;

  @When("method=harris|" + BY_MAGNITUDE)
  @Parameter(
      label = "Zero phase",
      description =
          "Designs for a run forwards and backwards, which shifts nothing and costs twice as much.")
  private boolean zero_phase = true;

  @When("method=lp")
  @Parameter(
      label = "Power p",
      min = "2",
      max = "64",
      description =
          "The power of the error that is minimised; high ones approach the least peak error.")
  private double p = 8;

  @When({"method=harris|minimax", "method=complex|" + BY_MAGNITUDE + " & response="})
  @Parameter(
      label = "Stopband weight",
      min = "0.001",
      max = "1000",
      description = "How much more an error counts in a stopband than in a passband.")
  private double stop_weight = 1;

  @When("method=cascade")
  @Parameter(
      label = "Sections",
      min = "1",
      max = "12",
      description = "The number of filters in the cascade.")
  private int sections = 2;

  @When("method!=parallel|shanks|transform|butterworth|chebyshev")
  @Parameter(
      label = "Iterations",
      min = "1",
      max = "10000",
      description = "The most iterations in each stage of the fit.")
  private int iterations = 200;

  @When("method=transform")
  @Parameter(
      label = "Prototype",
      description = "A saved filter, or the typed denominator of a 1-D or 2-D one.")
  private Signal prototype;

  @When("method=transform")
  @Parameter(
      label = "Prototype's numerator",
      required = false,
      description = "The numerator to a typed denominator; 1 if empty.")
  private Signal numerator;

  @When("method=transform")
  @Parameter(
      label = "Mapping",
      description =
          "cutoff turns a low-pass into the given bands along each axis, direction lays a 1-D filter along a line, and all-pass takes your own.")
  private Mapping mapping = Mapping.CUTOFF;

  @When("mapping=cutoff")
  @Parameter(
      label = "Prototype's cutoff (cycles/pixel)",
      min = "0",
      max = "0.5",
      required = false,
      description = "In cycles per pixel; auto reads it from a saved low-pass.")
  private Double from_cutoff;

  @When("mapping=direction")
  @Parameter(
      label = "Direction (x,y)",
      description = "The step, in pixels, that takes the place of one along x.")
  private int[] direction = {1, 1};

  @When("mapping=all-pass")
  @Parameter(
      label = "All-pass for x",
      description = "The stable 1-D or 2-D denominator of the all-pass that replaces 1/z1.")
  private Signal allpass_x;

  @When("mapping=all-pass")
  @Parameter(
      label = "All-pass for y",
      required = false,
      description = "The same for 1/z2, which is kept if this is empty.")
  private Signal allpass_y;

  @When("mapping=all-pass")
  @Parameter(
      label = "Negate the all-passes",
      description = "Exchanges the prototype's low and high frequencies.")
  private boolean negate;

  @Parameter(type = ItemIO.OUTPUT, label = "Filter", style = "save")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Response")
  private Figure plot;

  @Override
  protected void compute() {
    FilterSpec spec = spec(pixelSizes(spacing));
    boolean banded = method == Method.TRANSFORM ? mapping == Mapping.CUTOFF : response == null;
    boolean measured =
        !Double.isNaN(spec.transition())
            || !Double.isNaN(spec.attenuation())
            || spec.aspect() != 1
            || dims != Dims.XY;
    boolean placed =
        type != FilterType.LOWPASS
            || spec.cutoff() != 0.1
            || unit != FrequencyUnit.CYCLES_PER_PIXEL;
    if (!banded && placed || measured && (!banded || method == Method.TRANSFORM)) {
      throw new InputException(
          "%s, so %stransition, attenuation, aspect and dims do not apply; leave them out.",
          response != null ? "response is given" : "method is transform",
          banded ? "" : "type, cutoff, unit, ");
    }
    IirDesign design = method == Method.TRANSFORM ? null : design(spec);
    IirFilter filter = design == null ? transform(spec) : design.filter();
    report.put("multiplies", filter.multiplies());
    Diagnosis.report(filter, report);
    output = FilterFiles.toSignal(filter);
    plot = Diagnosis.ofDesign(filter, design == null ? new double[0] : design.history());
  }

  private IirDesign design(FilterSpec spec) {
    IirDesigner designer =
        IirDesigner.of(IirMethod.valueOf(method.name()))
            .order(order)
            .support(support)
            .zeroPhase(zero_phase)
            .power(p)
            .stopWeight(stop_weight)
            .sections(sections)
            .iterations(iterations);
    designer = numerator_order == null ? designer : designer.numeratorOrder(numerator_order);
    IirDesign design =
        response == null
            ? designer.design(spec)
            : designer.design(GivenFilterOperation.taps(response, response_origin, "response"));
    report
        .put("order", design.order())
        .put("error", design.error())
        .put("iterations", Math.max(0, design.history().length - 1));
    if (method == Method.SHANKS) {
      report.put("stabilized", design.wasStabilized());
    }
    if (response == null) {
      design.measurement().report(report);
      report.put("transition", design.filter().spec().get().transition());
      double reached = design.measurement().attenuation();
      double wanted = Double.isNaN(spec.attenuation()) ? POOR : spec.attenuation();
      if (reached < wanted) {
        Job.current()
            .warn(
                "The design reaches "
                    + Names.rounded(Math.max(0, reached), 3)
                    + (Double.isNaN(spec.attenuation())
                        ? " dB only"
                        : " dB, not " + Names.of(wanted))
                    + "; raise order, or use method=parallel.");
      }
    }
    return design;
  }

  private IirFilter transform(FilterSpec spec) {
    LinearFilter saved = FilterFiles.toFilter(prototype);
    if (saved instanceof IirFilter && numerator != null) {
      throw new InputException(
          "prototype is a saved filter with a numerator of its own; leave numerator out.");
    } else if (!(saved instanceof IirFilter) && saved.spec().isPresent()) {
      throw new InputException(
          "prototype is a finite filter; give a recursive one, or type its denominator.");
    }
    IirFilter old =
        saved instanceof IirFilter
            ? (IirFilter) saved
            : IirFilter.of(
                GivenFilterOperation.taps(numerator, null, "numerator"),
                GivenFilterOperation.taps(prototype, null, "prototype"));
    AllPass x = allPass(0, old, spec);
    AllPass y = allPass(1, old, spec);
    IirFilter filter = old.stability().isStable() ? AllPass.substitute(old, x, y) : old;
    if (!filter.stability().isStable()) {
      throw new InputException(
          "The %s is %s; %s.",
          filter == old ? "prototype" : "transformed filter",
          filter.stability(),
          filter == old ? "run stabilize on it first" : "use a milder mapping or a lower order");
    }
    report.put("error", AllPass.mismatch(old, x, y, filter));
    return filter;
  }

  private AllPass allPass(int axis, IirFilter old, FilterSpec spec) {
    if (mapping == Mapping.CUTOFF) {
      FilterSpec own = old.spec().filter(s -> s.type() == FilterType.LOWPASS).orElse(null);
      if (from_cutoff == null && own == null) {
        throw new InputException(
            "The prototype is no saved low-pass; give its cutoff as from_cutoff.");
      }
      return AllPass.bands(axis, from_cutoff != null ? from_cutoff : new Outline(own).low, spec);
    } else if (mapping == Mapping.DIRECTION && direction.length != 2) {
      throw new InputException(
          "direction has %d numbers; give x and y, such as 1,2.", direction.length);
    } else if (mapping == Mapping.DIRECTION && axis == 0) {
      return AllPass.delay(direction[0], direction[1]);
    }
    Signal taps = mapping == Mapping.DIRECTION ? null : axis == 0 ? allpass_x : allpass_y;
    return taps == null
        ? AllPass.delay(0, 1)
        : AllPass.of(GivenFilterOperation.taps(taps, null, "allpass"), negate ? -1 : 1);
  }
}
