package org.mdsp.command.restore;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** The report of blind deconvolution, without the restoration. */
@Plugin(
    type = Command.class,
    label = "MDSP Estimate Blur...",
    visible = false,
    headless = true,
    description =
        "Measures motion, defocus or a ghost from the image alone." + BlindOperation.REPORT_HELP)
public final class EstimateBlurCommand extends BlindOperation {
  @Override
  protected void compute() {
    photographs().forEach(this::estimate);
    showPsfs();
  }
}
