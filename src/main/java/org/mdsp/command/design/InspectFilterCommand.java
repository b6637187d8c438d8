package org.mdsp.command.design;

import java.util.Arrays;
import org.mdsp.command.internal.GivenFilterOperation;
import org.mdsp.command.internal.When;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.LinearFilter;
import org.mdsp.fir.internal.Costs;
import org.mdsp.fir.internal.Inspection;
import org.mdsp.fir.internal.Outline;
import org.mdsp.fir.internal.ResponseFigure;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.Stability;
import org.mdsp.iir.internal.Diagnosis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Draws and measures any kernel or saved filter. */
@Plugin(
    type = Command.class,
    label = "MDSP Inspect Filter...",
    visible = false,
    headless = true,
    description =
        "Draws and measures the response of a kernel or a saved filter. It is judged by its own"
            + " specification, or else by the bands that it shows; the result is the magnitude as an"
            + " image. Reports size, dc_gain, type, the measured cutoff, transition,"
            + " passband_ripple, stopband_ripple, stopband_db, structure, stages, multiplies per"
            + " pixel, and the eigenvalues and stage_errors of separable stages. For a recursive filter it draws the root maps and proves the"
            + " stability: stable, unstable or marginal, with its margin at frequency_x and frequency_y.")
public final class InspectFilterCommand extends GivenFilterOperation {
  /** Kernels of more taps are not expanded into separable stages unasked. */
  private static final int MAX_EXPANDED = 257 * 257;

  /** The bands by which to judge. */
  public enum Type {
    AUTO,
    LOWPASS,
    HIGHPASS,
    BANDPASS,
    BANDSTOP
  }

  @Parameter(label = "Kernel", required = false)
  private Signal input;

  @Parameter(
      label = "Judge as",
      description = "auto takes the kind of bands that the filter has or shows.")
  private Type type = Type.AUTO;

  @Parameter(
      label = "Cutoff (cycles/pixel)",
      min = "0",
      max = "0.5",
      required = false,
      description = "The middle of the transition by which to judge.")
  private Double cutoff;

  @When("cutoff!= & type!=lowpass|highpass")
  @Parameter(
      label = "Second cutoff (cycles/pixel)",
      min = "0",
      max = "0.5",
      required = false,
      description = "The middle of a second transition.")
  private Double cutoff2;

  @Parameter(
      label = "Transition width (cycles/pixel)",
      min = "0",
      max = "1",
      required = false,
      description = "The width that is left out of the measurement about each cutoff.")
  private Double transition;

  @Parameter(type = ItemIO.OUTPUT, label = "Magnitude")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Response")
  private Figure plot;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    LinearFilter subject = givenFilter(input);
    IirFilter recursive = subject instanceof IirFilter ? (IirFilter) subject : null;
    if (recursive == null) {
      report.put("stability", Stability.Verdict.STABLE);
    } else {
      Diagnosis.report(recursive, report);
    }
    Kernel h = subject.kernel();
    Inspection inspection = new Inspection(subject, null);
    if (type != Type.AUTO || cutoff != null || transition != null) {
      inspection =
          new Inspection(
              subject,
              askedFor(
                  inspection.spec(),
                  subject.lattice().isPresent() ? Dims.XY : Inspection.dimsOf(h),
                  h));
    }
    output = ResponseFigure.magnitude(inspection);
    if (recursive != null && !recursive.stability().isStable()) {
      // Its output never settles, so it has no bands to measure.
      Costs.report(subject, report);
      plot = Diagnosis.withRootMaps(null, recursive);
      return;
    }
    int size = Arrays.stream(h.shape()).max().getAsInt();
    report.put("size", size).put("kernel_size", Names.size(h.shape()));
    inspection.report(report);
    Costs.report(subject, report);
    boolean expands = size <= 257 && Shapes.count(h.shape()) <= MAX_EXPANDED;
    if (subject instanceof FirFilter
        && expands
        && Arrays.stream(h.taps()).anyMatch(tap -> tap != 0)) {
      Costs.reportExpansion(h, report);
    }
    plot = ResponseFigure.of(inspection);
    plot = recursive == null ? plot : Diagnosis.withRootMaps(plot, recursive);
  }

  /** The bands that the options state, completed from those that the filter has or shows. */
  private FilterSpec askedFor(FilterSpec own, Dims dims, Kernel h) {
    if (cutoff == null
        && (own == null || type != Type.AUTO && !own.type().name().equals(type.name()))) {
      throw new InputException("The filter does not show such bands by itself; give their cutoff.");
    } else if (cutoff == null) {
      return transition == null ? own : own.transition(new Outline(own).toWidth(transition));
    } else if (cutoff2 == null && (type == Type.BANDPASS || type == Type.BANDSTOP)) {
      throw new InputException("type=%s has two cutoffs; give cutoff2 too.", Names.of(type));
    }
    boolean passes =
        type == Type.AUTO ? Math.abs(h.sum()) > 0.5 : type == Type.LOWPASS || type == Type.BANDSTOP;
    FilterSpec spec =
        cutoff2 == null
            ? passes ? FilterSpec.lowpass(cutoff) : FilterSpec.highpass(cutoff)
            : passes ? FilterSpec.bandstop(cutoff, cutoff2) : FilterSpec.bandpass(cutoff, cutoff2);
    spec = spec.dims(dims);
    return transition == null ? spec : spec.transition(transition);
  }
}
