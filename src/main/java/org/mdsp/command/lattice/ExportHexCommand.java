package org.mdsp.command.lattice;

import org.mdsp.command.internal.Operation;
import org.mdsp.lattice.HexImages;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Lists the samples of a lattice image. */
@Plugin(
    type = Command.class,
    label = "MDSP Export Hex...",
    visible = false,
    headless = true,
    description =
        "Lists the cells of a hexagonal image as a table. It takes any other lattice too. The columns are calibrated x and y, z and t for a stack, and value (value1, value2 and so on for channels). Absent cells are left out. Reports points.")
public final class ExportHexCommand extends Operation {
  @Parameter(label = "Image")
  private Signal input;

  @Parameter(type = ItemIO.OUTPUT, label = "Cells", style = "save")
  private Table output;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    Geometry.stored(input, "export-hex");
    output = HexImages.toTable(input);
    report.put("points", output.rowCount());
  }
}
