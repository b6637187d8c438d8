package org.mdsp.command.restore;

import org.mdsp.cepstrum.Cepstrum;
import org.mdsp.cepstrum.CepstrumFrame;
import org.mdsp.cepstrum.Lifter;
import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.When;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Homomorphic filtering. */
@Plugin(
    type = Command.class,
    label = "MDSP Lifter...",
    visible = false,
    headless = true,
    description =
        "Filters an image through its cepstrum, which separates things that were convolved. Given a"
            + " cepstrum instead, it gives the filtered cepstrum, for inverse-cepstrum.")
public final class LifterCommand extends ImageOperation {
  /** Which part of the cepstrum is kept. */
  public enum Type {
    LOWPASS,
    HIGHPASS,
    MASK,
    KEEP_SELECTION,
    REMOVE_SELECTION
  }

  /** Which cepstrum is filtered. */
  public enum Kind {
    REAL,
    COMPLEX
  }

  @Parameter(
      label = "Type",
      description =
          "lowpass keeps the smooth envelope of the spectrum and drops echoes; highpass does the"
              + " reverse. A selection is read as drawn on the cepstrum.")
  private Type type = Type.LOWPASS;

  @When("type=lowpass|highpass")
  @Parameter(
      label = "Cutoff (pixels)",
      min = "0.5",
      max = "100000",
      description = "The distance from the cepstrum's centre.")
  private double cutoff = 10;

  @When("type=lowpass|highpass")
  @Parameter(
      label = "Transition width (pixels)",
      min = "0",
      max = "200000",
      description = "The width of the window's soft edge.")
  private double transition = 1;

  @When("type=mask")
  @Parameter(
      label = "Mask",
      description = "Weights for the cepstrum, of its size. A mask of 0 and 255 reads as 0 and 1.")
  private Signal mask;

  @Parameter(
      label = "Kind",
      description =
          "real changes the spectrum's magnitude and keeps its phase and the mean. complex removes"
              + " an echo entirely, but needs a spectrum without zeros.")
  private Kind kind = Kind.REAL;

  @Parameter(
      label = "Padding factor",
      min = "1",
      max = "1024",
      description = CepstrumRecord.PAD_HELP)
  private Double pad;

  @When("kind=complex")
  @Parameter(
      label = "Exponential weight",
      min = "0.01",
      max = "1",
      description = CepstrumRecord.WEIGHT_HELP)
  private double weight = 1;

  @Override
  protected void compute() {
    if (CepstrumRecord.exists(input)) {
      weighCepstrum(new CepstrumRecord(input));
      return;
    }
    boolean complex = kind == Kind.COMPLEX;
    int width = CepstrumRecord.length(input.width(), pad, complex);
    int height = CepstrumRecord.length(input.height(), pad, complex);
    Lifter lifter = lifter(width, height, complex);
    CepstrumCommand.checkWeight(weight, input);
    output =
        each(input, Dims.XY)
            .map(
                block -> {
                  Grid x = block.grid();
                  if (complex) {
                    return InverseCepstrumCommand.finite(
                        Grid.of(
                            Cepstrum.complex(x, width, height, weight).liftered(lifter).inverse()));
                  }
                  Grid level = Grid.create(x.shape()).fill(x.mean());
                  Grid detail =
                      Grid.of(lifter.applyToMagnitude(x.copy().add(-1, level), width, height));
                  return InverseCepstrumCommand.finite(detail.add(1, level));
                });
  }

  private void weighCepstrum(CepstrumRecord record) {
    boolean complex = record.kind() == CepstrumCommand.Kind.COMPLEX;
    if (pad != null || weight != 1 || kind == Kind.COMPLEX && !complex) {
      throw new InputException("%s is a cepstrum already; leave out kind, pad and weight.", input);
    }
    Lifter lifter = lifter(input.width(), input.height(), complex);
    CepstrumFrame[] frames = record.frames();
    output =
        record.copyTo(
            each(input, Dims.XY)
                .map(
                    block ->
                        Grid.of(
                            Cepstrum.of(block.grid(), frames[block.index()])
                                .liftered(lifter)
                                .image())));
  }

  private Lifter lifter(int width, int height, boolean complex) {
    if (type == Type.LOWPASS || type == Type.HIGHPASS) {
      Lifter lowpass = Lifter.lowpass(cutoff, transition);
      return type == Type.LOWPASS ? lowpass : lowpass.complement();
    } else if (type == Type.MASK) {
      if (mask.width() != width || mask.height() != height || mask.planeCount() > 1) {
        throw new InputException(
            "mask is %s and the cepstrum %s; give one plane of that size.",
            Names.size(Grid.of(mask).shape()), Names.size(width, height));
      }
      double scale =
          mask.sampleType() == SampleType.UINT8
                  && Grid.wrap(mask.plane(0), mask.width(), mask.height()).largest() > 1
              ? 1 / 255.0
              : 1;
      return Lifter.of(Grid.create(width, height).add(scale, Grid.of(mask)));
    }
    if (input.selection() == null) {
      throw new InputException("type=%s needs an area selection; draw one.", Names.of(type));
    }
    Lifter selected = Lifter.of(Grid.wrap(input.selection(), input.width(), input.height()));
    selected = complex ? selected : selected.mirrored();
    return type == Type.KEEP_SELECTION ? selected : selected.complement();
  }
}
