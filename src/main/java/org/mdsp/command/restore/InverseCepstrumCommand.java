package org.mdsp.command.restore;

import org.mdsp.cepstrum.Cepstrum;
import org.mdsp.cepstrum.CepstrumFrame;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.restore.CepstrumCommand.Kind;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** From a cepstrum back to its image. */
@Plugin(
    type = Command.class,
    label = "MDSP Inverse Cepstrum...",
    visible = false,
    headless = true,
    description =
        "Turns a cepstrum back into an image. A complex cepstrum gives the image exactly, with its"
            + " sign and position. A real one holds no phase, and gives the centred zero-phase image"
            + " of the same magnitude spectrum. Reports kind.")
public final class InverseCepstrumCommand extends Operation {
  @Parameter(label = "Cepstrum")
  private Signal input;

  @Parameter(
      label = "Kind",
      description =
          "auto reads it from the image's Info. Name it for a centred cepstrum from elsewhere.")
  private Given kind = Given.AUTO;

  @Parameter(type = ItemIO.OUTPUT, label = "Image")
  private Signal output;

  /** What the input is. */
  public enum Given {
    AUTO,
    POWER,
    REAL,
    COMPLEX
  }

  @Override
  protected void compute() {
    boolean foreign = kind != Given.AUTO && !CepstrumRecord.exists(input);
    CepstrumRecord record = foreign ? null : new CepstrumRecord(input);
    Kind actual = foreign ? Kind.valueOf(kind.name()) : record.kind();
    if (kind != Given.AUTO && !kind.name().equals(actual.name())) {
      throw new InputException(
          "kind is %s, but %s is a %s cepstrum; leave it out.",
          Names.of(kind), input, Names.of(actual));
    }
    if (actual == Kind.POWER) {
      throw new InputException(
          "A power cepstrum has lost its signs and cannot be inverted; make one with kind=complex or kind=real.");
    }
    CepstrumFrame[] frames = foreign ? null : record.frames();
    int width = foreign ? input.width() : frames[0].width();
    int height = foreign ? input.height() : frames[0].height();
    CepstrumFrame centred = new CepstrumFrame(width, height, 1, width / 2, height / 2, 1);
    boolean exact = !foreign && actual == Kind.COMPLEX;
    output =
        each(input, Dims.XY)
            .newGeometry()
            .map(
                block ->
                    finite(
                        Grid.of(
                            Cepstrum.of(block.grid(), exact ? frames[block.index()] : centred)
                                .inverse())));
    output = exact ? record.restore(output) : output.withProperty("origin", null);
    report.put("kind", actual);
  }

  /** Refuses a result that has overflowed. */
  static Grid finite(Grid image) {
    if (Missing.any(image)) {
      throw new InputException(
          "The inverse cepstrum exceeds what 32 bits hold; use smaller cepstral values or a weight nearer to 1.");
    }
    return image;
  }
}
