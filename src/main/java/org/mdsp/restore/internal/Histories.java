package org.mdsp.restore.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.mdsp.restore.Convergence;
import org.mdsp.restore.Restoration;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;

/** Gathers how the iterations on an image's blocks went, from any thread. */
public final class Histories {
  private static final int MOST_CURVES = 6;

  private final Map<Integer, Convergence> runs = new ConcurrentSkipListMap<>();

  /** Notes a block's run, and reports {@code iterations}, {@code residual} and {@code stopped}. */
  public void add(int block, Convergence run, Report report) {
    if (block < MOST_CURVES) {
      runs.put(block, run);
    }
    report.put("iterations", run.iterations());
    report.put("residual", run.residual());
    report.put("stopped", run.stop());
  }

  /** Notes a block's restoration, reports the settings that it chose too, and returns its image. */
  public Grid add(Block block, Restoration restoration) {
    if (!Double.isNaN(restoration.noise())) {
      block.report().put("noise", restoration.noise());
    }
    if (!Double.isNaN(restoration.regularization())) {
      block.report().put("regularization", restoration.regularization());
    }
    add(block.index(), restoration.convergence(), block.report());
    return Grid.of(restoration.image());
  }

  /** The residual against the round, for the first few blocks. */
  public Figure figure() {
    return new Figure(
        "Convergence",
        figure -> {
          Panel panel = figure.panel("Convergence", "Iteration", "Residual (RMS)").logY();
          runs.forEach((block, run) -> draw(panel, block, run));
        });
  }

  private void draw(Panel panel, int block, Convergence run) {
    double[] residuals = run.residuals();
    double[] rounds = new double[residuals.length];
    Arrays.setAll(rounds, k -> k);
    Arrays.setAll(residuals, k -> residuals[k] > 0 ? residuals[k] : Double.NaN);
    panel.line(runs.size() > 1 ? "part " + (block + 1) : "residual", rounds, residuals);
    if (block == 0 && run.target() > 0) {
      double[] ends = {0, Math.max(1, rounds.length - 1)};
      panel.add(Panel.Style.DASHED, "noise", ends, new double[] {run.target(), run.target()});
    }
  }
}
