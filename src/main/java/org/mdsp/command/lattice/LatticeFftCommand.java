package org.mdsp.command.lattice;

import java.util.Arrays;
import java.util.List;
import org.mdsp.command.internal.ComplexMark;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.SpectrumView;
import org.mdsp.command.internal.When;
import org.mdsp.fourier.internal.SpectrumDisplay;
import org.mdsp.lattice.LatticeFft;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.PeriodicDft;
import org.mdsp.lattice.internal.Raster;
import org.mdsp.lattice.internal.Smith;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The DFT for a general periodicity matrix. */
@Plugin(
    type = Command.class,
    label = "MDSP Lattice FFT...",
    visible = false,
    headless = true,
    description =
        "Takes the DFT, or its inverse, for any integer periodicity matrix N. X(k) is the sum of x(n) exp(-j 2 pi k' inv(N) n), where n is a pixel's index, or its lattice coordinates. The spectrum has |det N| bins, with k = 0 at floor(size/2). Reports matrix, determinant and the Smith form's diagonal.")
public final class LatticeFftCommand extends Operation {
  private static final String SOURCE = Signal.CONTENT + "lattice-fft.source";
  private static final String KIND = Signal.CONTENT + "lattice-fft.kind";

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Periodicity matrix",
      required = false,
      description =
          "2 or 3 rows of whole numbers, such as [8 4; 4 8], or hexagonal (Mersereau's), slice or rectangular, sized to the image. If empty, hexagonal; for the inverse, the spectrum's own.")
  private String matrix = "";

  @Parameter(label = "Inverse", description = "Turns a complex spectrum back into its image.")
  private boolean inverse;

  @When("inverse=false")
  @Parameter(label = "View", description = "As in fft. Only complex can be inverted.")
  private SpectrumView view = SpectrumView.COMPLEX;

  @Parameter(
      label = "Complex input or result",
      description = "The image, whether input or result, has a real and an imaginary channel.")
  private boolean complex;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Override
  protected boolean acceptsLattice() {
    return true;
  }

  @Override
  protected void compute() {
    LatticeFft fft = inverse ? backward() : forward();
    Smith form = new Smith(fft.matrix());
    double[] divisors = new double[fft.matrix().length];
    Arrays.setAll(divisors, form::divisor);
    report
        .put("matrix", fft.toString())
        .put("determinant", (long) form.determinant())
        .put("smith", divisors);
  }

  private LatticeFft forward() {
    Geometry geometry = Geometry.of(input);
    LatticeFft fft = matrixFor(geometry.raster());
    Raster raster = inDimensionsOf(fft, geometry.raster(), input.slices());
    PeriodicDft dft = new PeriodicDft(fft.matrix(), raster);
    int group = complex || ComplexMark.isComplex(input) ? 2 : 1;
    SpectrumDisplay[] levels = new SpectrumDisplay[input.channels()];
    List<Signal> parts =
        blocks(raster, group)
            .mapMany(
                block -> {
                  Grid[] shown =
                      view.of(dft.forward(block.grid(0), group == 2 ? block.grid(1) : null));
                  if (block.index() * group < input.channels()) {
                    levels[block.index()] = new SpectrumDisplay(shown);
                  }
                  if (block.index() == 0 && dft.overlaps(block.grid(0))) {
                    Job.current()
                        .warn(
                            "The image is not one period of "
                                + fft
                                + ", such as "
                                + Names.size(fft.periodShape())
                                + " is: samples a period apart were summed, which the inverse cannot undo.");
                  }
                  return shown;
                });
    Signal spectrum = Geometry.erase(Signal.interleave(parts), Geometry.KEY);
    for (int d = 0; d < raster.dims(); d++) {
      Axis axis = Axis.values()[d];
      spectrum = spectrum.withSampling(axis, Sampling.PIXELS.withOrigin(spectrum.size(axis) / 2));
    }
    for (int c = 0; c < input.channels() / group; c++) {
      spectrum = view.show(spectrum, c, input.display(c * group), levels[c]);
    }
    String kind =
        view != SpectrumView.COMPLEX ? Names.of(view) + " view" : group == 2 ? "complex" : "real";
    output =
        geometry
            .stacked(raster.dims())
            .write(
                view == SpectrumView.COMPLEX ? ComplexMark.asComplex(spectrum) : spectrum, SOURCE)
            .withProperty(PeriodicDft.MATRIX, fft.toString())
            .withProperty(KIND, kind);
    return fft;
  }

  private LatticeFft matrixFor(Raster raster) {
    String name =
        matrix.isEmpty()
            ? "hexagonal"
            : Matrices.name(matrix, "hexagonal", "hex", "slice", "rectangular");
    if (name == null) {
      return LatticeFft.of(Matrices.parseWhole(matrix));
    } else if (name.startsWith("hex")) {
      return LatticeFft.hexagonal(Math.max((raster.size(0) + 2) / 3, raster.size(1)));
    }
    return name.equals("slice")
        ? LatticeFft.slice(raster.shape())
        : LatticeFft.rectangular(raster.shape());
  }

  private Raster inDimensionsOf(LatticeFft fft, Raster raster, int slices) {
    if (fft.matrix().length < raster.dims()) {
      throw new InputException(
          "matrix is 2x2, but %s is on a 3-D lattice; give a 3x3 matrix.", input);
    }
    return fft.matrix().length == 3 ? raster.stacked(slices) : raster;
  }

  private Blocks blocks(Raster raster, int group) {
    return each(input, raster.dims() == 3 ? Dims.XYZ : Dims.XY).grouping(group).newGeometry();
  }

  private LatticeFft backward() {
    String stored = input.property(PeriodicDft.MATRIX);
    String kind = "" + input.property(KIND);
    if (stored == null && matrix.isEmpty() || kind.endsWith("view") || Geometry.isStored(input)) {
      throw new InputException(
          "%s is not the complex view of a spectrum from lattice-fft; make one and keep it as TIFF, or give a real and an imaginary channel and their matrix.",
          input);
    }
    Geometry source = stored == null ? null : Geometry.read(input, SOURCE, false);
    LatticeFft fft =
        source == null || matrix.isEmpty()
            ? LatticeFft.of(Matrices.parseWhole(matrix.isEmpty() ? stored : matrix))
            : matrixFor(source.raster());
    if (stored != null && !stored.equals(fft.toString())) {
      throw new InputException(
          "matrix is %s, but %s was made with %s; leave matrix out.", fft, input, stored);
    }
    Raster raster = source == null ? Raster.square(fft.periodShape()) : source.raster();
    PeriodicDft dft = new PeriodicDft(fft.matrix(), raster);
    boolean pairs = complex || kind.equals("complex");
    Signal image =
        Signal.interleave(
            blocks(raster, 2)
                .mapMany(
                    block ->
                        Arrays.copyOf(
                            SpectrumView.COMPLEX.of(dft.inverse(block.grid(0), block.grid(1))),
                            pairs ? 2 : 1)));
    for (int c = 0; c < image.channels(); c++) {
      image = image.withDisplay(c, Display.AUTO);
    }
    image = pairs ? ComplexMark.asComplex(image) : image;
    for (int d = 0; d < raster.dims(); d++) {
      image = image.withSampling(Axis.values()[d], Sampling.PIXELS);
    }
    output = source == null ? image : source.attach(image);
    return fft;
  }
}
