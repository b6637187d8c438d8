package org.mdsp.command.fourier;

import java.util.List;
import java.util.stream.IntStream;
import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.ComplexMark;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.SpectrumView;
import org.mdsp.fourier.ComplexImage;
import org.mdsp.fourier.Fft;
import org.mdsp.fourier.FftAlgorithm;
import org.mdsp.fourier.WindowType;
import org.mdsp.fourier.internal.DiskFft;
import org.mdsp.fourier.internal.SpectrumDisplay;
import org.mdsp.fourier.internal.Taper;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.HexDft;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The forward transform. */
@Blockwise
@Plugin(
    type = Command.class,
    label = "MDSP FFT...",
    visible = false,
    headless = true,
    description =
        "Takes the Fourier transform at any size, without padding. The spectrum is unscaled and centred, with"
            + " zero frequency at floor(n/2) and axes in cycles per unit. Only the complex view can"
            + " be inverted. A hexagonal image gives its hexagonal baseband, with zeros around it. Reports the algorithm that ran.")
public final class FftCommand extends Operation {
  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "View",
      description =
          "complex is a real and an imaginary channel; magnitude is |X|, log is ln(1 + |X|), phase"
              + " is in radians, and power is |X| squared.")
  private SpectrumView view = SpectrumView.COMPLEX;

  @Parameter(
      label = "Window",
      description =
          "Fades the image towards its borders, which removes the cross that they draw through the"
              + " spectrum. rectangular leaves the image as it is.")
  private WindowType window = WindowType.RECTANGULAR;

  @Parameter(
      label = "Complex input",
      description =
          "Takes each pair of channels as one complex image. Complex results of fft and"
              + " inverse-fft are recognised without it.")
  private boolean complex;

  @Parameter(
      label = "Algorithm",
      description =
          "All give the same numbers; auto is row-column, the fastest. direct is the defining sum,"
              + " for up to 512x512 samples.")
  private FftAlgorithm algorithm = FftAlgorithm.AUTO;

  @Parameter(label = "Dimensions", description = DIMS_HELP)
  private Dims dims = Dims.XY;

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum")
  private Signal output;

  /** The transform along the axes of a block that {@code dims} names. */
  static Fft along(Dims dims) {
    boolean[] active = Block.activeAxes(dims);
    return Fft.along(IntStream.range(0, active.length).filter(d -> active[d]).toArray());
  }

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    if (complex && input.channels() % 2 != 0) {
      throw new InputException(
          "complex needs a real and an imaginary channel, but %s has %d; leave it out.",
          input, input.channels());
    }
    Geometry geometry = Geometry.isStored(input) ? hexagonal() : null;
    HexDft hex = geometry == null ? null : new HexDft(geometry.raster(), algorithm);
    report.put("algorithm", algorithm == FftAlgorithm.AUTO ? FftAlgorithm.ROW_COLUMN : algorithm);
    int group = complex || ComplexMark.isComplex(input) ? 2 : 1;
    SpectrumDisplay[] levels = new SpectrumDisplay[input.channels() / group];
    boolean onDisk = hex == null && algorithm.isRowColumn() && DiskFft.isNeeded(input, dims, group);
    List<Signal> parts =
        onDisk
            ? new DiskTransforms(input, dims, group, report)
                .forward(
                    window.window(), view, (block, sample) -> measure(block, sample, levels, group))
            : each(input, dims)
                .grouping(group)
                .newGeometry()
                .mapMany(
                    block ->
                        measure(block, view.of(transform(block, group == 2, hex)), levels, group));
    Signal source = geometry == null ? input : geometry.attach(input);
    output = SpectrumRecord.write(Signal.interleave(parts), source, dims, view, window, group == 2);
    for (int c = 0; c < levels.length; c++) {
      output = view.show(output, c, input.display(c * group), levels[c]);
    }
  }

  private Geometry hexagonal() {
    Geometry geometry = Geometry.hexagonal(input, "fft");
    if (dims == Dims.X || dims == Dims.Y) {
      throw new InputException(
          "dims is %s, but %s is hexagonal and is transformed in whole planes; leave dims out, or"
              + " convert it with from-hex first.",
          Names.of(dims), input);
    }
    if (!geometry.raster().isUpright()) {
      Job.current().warn("The lattice is rotated, and the spectrum's x axis runs along its rows.");
    }
    return geometry;
  }

  private Grid tapered(Grid grid) {
    return window == WindowType.RECTANGULAR
        ? grid
        : Taper.apply(grid, Block.activeAxes(dims), window.window()::periodic);
  }

  private ComplexImage transform(Block block, boolean pairs, HexDft hex) {
    if (hex != null) {
      return hex.forward(tapered(block.grid(0)), pairs ? tapered(block.grid(1)) : null);
    }
    Fft fft = along(dims).window(window.window()).algorithm(algorithm);
    return pairs ? fft.forward(block.grid(0), block.grid(1)) : fft.forward(block.grid());
  }

  /** Refuses an overflow, and lets each channel's first block set its display. */
  private Grid[] measure(Block block, Grid[] shown, SpectrumDisplay[] levels, int group) {
    // A hexagonal baseband fills only part of its plane.
    double filled = (double) input.width() * input.height() / shown[0].plane(0).length;
    SpectrumDisplay own = new SpectrumDisplay(Math.max(0, 1 - filled), shown);
    if (!Double.isFinite(own.peak())) {
      throw new InputException(
          "The %s view of %s exceeds 3e38, the most that 32 bits hold; scale the image down.",
          Names.of(view), input);
    }
    if (block.slice() == 0 && block.frame() == 0) {
      levels[block.channel() / group] = own;
    }
    return shown;
  }
}
