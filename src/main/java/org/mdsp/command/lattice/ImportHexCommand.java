package org.mdsp.command.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.lattice.HexImages;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes a hexagonal image of a table or of staggered lines. */
@Plugin(
    type = Command.class,
    label = "MDSP Import Hex...",
    visible = false,
    headless = true,
    description =
        "Makes a hexagonal image of a table, or of an image with staggered lines. A table's spacing and rotation are fitted, absent cells are NaN, and y runs downwards. For a table it reports points, spacing, rotation and residual, the root mean square misfit.")
public final class ImportHexCommand extends Operation {
  /** Where the samples come from: a table, or an image with some lines set forward. */
  public enum Layout {
    TABLE,
    ODD_ROWS,
    EVEN_ROWS,
    ODD_COLUMNS,
    EVEN_COLUMNS
  }

  @Parameter(label = "Image", required = false)
  private Signal input;

  @Parameter(
      label = "Layout",
      description =
          "A table of points, or which of the image's lines lie half a sample to the right (rows) or lower (columns). The first line is number 0, so even.")
  private Layout layout = Layout.TABLE;

  @When("layout=table")
  @Parameter(
      label = "Table",
      description =
          "A table or text file with a row for each cell. For an image, set layout to odd-rows, even-rows, odd-columns or even-columns instead.")
  private Table table;

  @When("layout=table")
  @Parameter(label = "Column of x", description = "The heading of the horizontal positions.")
  private String x = "x";

  @When("layout=table")
  @Parameter(label = "Column of y", description = "The heading of the vertical positions.")
  private String y = "y";

  @When("layout=table")
  @Parameter(
      label = "Column of values",
      required = false,
      description =
          "Its heading; several, between commas, become channels. If empty, the column named value, or else the last one.")
  private String value = "";

  @When("layout=table")
  @Parameter(label = "Unit of the positions", description = "Such as micron or mm.")
  private String length_unit = "unit";

  @When("layout=table")
  @Parameter(
      label = "Tolerance",
      min = "0",
      max = "0.45",
      description =
          "How far a point may lie from its place, as a part of the spacing. On average the points may miss by half of that.")
  private double tolerance = HexImages.TOLERANCE;

  @Parameter(type = ItemIO.OUTPUT, label = "Hexagonal image")
  private Signal output;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    if (layout != Layout.TABLE) {
      if (input == null) {
        throw new InputException(
            "layout=%s needs an image; open one or name its file.", Names.of(layout));
      }
      Signal copy = each(input, Dims.XY).map(Block::grid).withSampleType(input.sampleType());
      for (int c = 0; c < input.channels(); c++) {
        copy = copy.withDisplay(c, input.display(c));
      }
      output = HexImages.staggered(copy, Stagger.valueOf(layout.name()));
      return;
    }
    // A file without a header line has numbered columns.
    boolean numbered = table.has("1") && x.equals("x") && y.equals("y");
    String across = numbered ? "1" : x;
    String down = numbered ? "2" : y;
    double[][] positions = {table.column(across), table.column(down)};
    List<String> headings = valueHeadings(across, down);
    List<double[]> channels = new ArrayList<>();
    headings.forEach(heading -> channels.add(table.column(heading)));
    output =
        HexImages.fromPoints(positions[0], positions[1], channels, tolerance, length_unit, report);
    report.put("value", String.join(",", headings));
  }

  private List<String> valueHeadings(String across, String down) {
    if (!value.isEmpty()) {
      return Arrays.asList(table.has(value) ? new String[] {value} : value.split("\\s*,\\s*"));
    }
    List<String> others = table.headings();
    others.removeIf(heading -> heading.equalsIgnoreCase(across) || heading.equalsIgnoreCase(down));
    if (others.isEmpty()) {
      throw new InputException("%s has positions only; add a column of values.", table);
    }
    List<String> named = new ArrayList<>(others);
    named.removeIf(heading -> !heading.matches("(?i)value\\d*"));
    return named.isEmpty() ? others.subList(others.size() - 1, others.size()) : named;
  }
}
