package org.mdsp.command.design;

import org.mdsp.command.internal.GivenFilterOperation;
import org.mdsp.fir.LinearFilter;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.Stabilization;
import org.mdsp.iir.internal.Diagnosis;
import org.mdsp.io.FilterFiles;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes an unstable recursive filter stable, keeping its magnitude response as far as it can. */
@Plugin(
    type = Command.class,
    label = "MDSP Stabilize...",
    visible = false,
    headless = true,
    description =
        "Makes an unstable recursive filter stable. The magnitude response is nearly kept, and the"
            + " phase changes. Reports stability_before, stability, margin, multiplies, and the"
            + " change in magnitude as change_rms_db and change_max_db.")
public final class StabilizeCommand extends GivenFilterOperation {
  @Parameter(label = "Filter image", required = false)
  private Signal input;

  @Parameter(
      label = "Method",
      description =
          "cepstral keeps half of the cepstrum; shaw reflects the roots at each frequency.")
  private Stabilization.Method method = Stabilization.Method.CEPSTRAL;

  @Parameter(
      label = "Order",
      style = AUTO,
      min = "0",
      max = "32",
      description =
          "The farthest lag of the new denominator; auto raises it while that clearly helps.")
  private int order;

  @Parameter(type = ItemIO.OUTPUT, label = "Filter", style = "save")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Change")
  private Figure plot;

  @Override
  protected void compute() {
    LinearFilter given = givenFilter(input);
    if (!(given instanceof IirFilter)) {
      throw new InputException(
          "The filter is finite, and so always stable; give a recursive one, or its taps as denominator.");
    }
    IirFilter before = (IirFilter) given;
    Stabilization result = Stabilization.of(before, method, order);
    IirFilter after = result.filter();
    report.put("stability_before", before.stability().verdict());
    Diagnosis.report(after, report);
    report
        .put("change_rms_db", result.rmsChange())
        .put("change_max_db", result.peakChange())
        .put("multiplies", after.multiplies());
    output = FilterFiles.toSignal(after);
    plot =
        new Figure(
            "Stabilization",
            figure -> {
              double range = Math.max(1e-3, Math.min(result.peakChange(), 5 * result.rmsChange()));
              Diagnosis.drawRootMaps(figure, before, ", before");
              figure
                  .panel("Change in magnitude (dB)", "fx (cycles/pixel)", "fy (cycles/pixel)")
                  .map(Grid.of(result.change()), Panel.Colors.DIVERGING)
                  .valueRange(-range, range)
                  .xRange(-0.5, 0.5)
                  .yRange(0.5, -0.5)
                  .equalScales();
              Diagnosis.drawRootMaps(figure, after, ", after");
            });
  }
}
