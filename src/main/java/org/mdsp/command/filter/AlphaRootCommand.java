package org.mdsp.command.filter;

import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.Preview;
import org.mdsp.command.internal.When;
import org.mdsp.command.internal.Without;
import org.mdsp.fir.AlphaRoot;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Enhances detail by alpha-rooting. */
@Preview
@Plugin(
    type = Command.class,
    label = "MDSP Alpha Root...",
    visible = false,
    headless = true,
    description =
        "Enhances detail by evening out the image's own spectrum. The mean and the standard"
            + " deviation are kept. In a colour photograph only the luminance changes; other"
            + " channels are enhanced one by one.")
public final class AlphaRootCommand extends ImageOperation {
  /** The weights of red, green and blue in luminance (ITU-R BT.601). */
  private static final double[] LUMINANCE = {0.299, 0.587, 0.114};

  /** The two forms. */
  public enum Method {
    MODIFIED,
    CONVENTIONAL
  }

  @Parameter(
      label = "Alpha",
      min = "0",
      max = "2",
      description =
          "The power of the spectrum's magnitude: 1 changes nothing, 0.5 is strong, over 1 softens.")
  private double alpha = 0.7;

  @Parameter(
      label = "Method",
      description =
          "modified (McClellan's) acts only within a radius. conventional changes the DFT itself,"
              + " and leaves echoes of objects all over the image.")
  private Method method = Method.MODIFIED;

  @When("method=modified")
  @Parameter(
      label = "Radius (pixels)",
      min = "1",
      max = "1000",
      description = "How far the filter reaches. Larger enhances coarser detail too.")
  private int radius = 16;

  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  @Without({"x", "y"})
  @Parameter(label = "Dimensions", description = "Each plane (xy), or volumes.")
  private Dims dims = Dims.XY;

  @Override
  protected void compute() {
    AlphaRoot root =
        method == Method.MODIFIED
            ? AlphaRoot.modified(alpha, radius)
            : AlphaRoot.conventional(alpha);
    boolean rgb = input.sampleType() == SampleType.RGB || "rgb".equals(input.property("color"));
    if (!rgb || input.channels() != 3) {
      output = each(input, dims).map(block -> Grid.of(root.apply(block.grid(), boundary)));
      return;
    }
    Signal joined =
        Signal.interleave(each(input, dims).grouping(3).mapMany(block -> colour(root, block)));
    output =
        input.withPlanes(
            input.width(), input.height(), 3, input.slices(), input.frames(), joined::plane);
  }

  /** Adds the change in luminance to each channel, which keeps the differences between them. */
  private Grid[] colour(AlphaRoot root, Block block) {
    Grid luminance = Grid.create(block.grid().shape());
    for (int c = 0; c < 3; c++) {
      luminance.add(LUMINANCE[c], block.grid(c));
    }
    Grid change = Grid.of(root.apply(luminance, boundary)).add(-1, luminance);
    Grid[] channels = new Grid[3];
    for (int c = 0; c < 3; c++) {
      channels[c] = block.grid(c).copy().add(1, change);
    }
    return channels;
  }
}
