package org.mdsp.command.lattice;

import org.mdsp.command.internal.Operation;
import org.mdsp.lattice.HexImages;
import org.mdsp.signal.Signal;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Draws a hexagonal image's cells. */
@Plugin(
    type = Command.class,
    label = "MDSP Show Hex...",
    visible = false,
    headless = true,
    description =
        "Draws a hexagonal image as real hexagons. The picture keeps the values, the lookup table and the calibration, and is NaN between and around the cells. Other plane lattices get their own cell shapes. Reports size.")
public final class ShowHexCommand extends Operation {
  /** The automatic size makes a picture about this wide, if the cells can still be told apart. */
  private static final double PICTURE = 900;

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Cell size (pixels)",
      min = "2",
      max = "1000",
      description =
          "From one centre to the next. auto makes the picture about 900 pixels wide, with cells of 2 to 64.")
  private Double size;

  @Parameter(
      label = "Gap (pixels)",
      min = "0",
      max = "500",
      description = "The width of the lines between cells.")
  private double gap;

  @Parameter(type = ItemIO.OUTPUT, label = "Picture")
  private Signal output;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    int cells = Math.max(input.width(), input.height());
    double least = Math.max(cells > 1000 ? 2 : 6, 2 * gap);
    double used = size != null ? size : Math.max(least, Math.min(64, Math.rint(PICTURE / cells)));
    output = HexImages.draw(input, used, gap);
    report.put("size", used);
  }
}
