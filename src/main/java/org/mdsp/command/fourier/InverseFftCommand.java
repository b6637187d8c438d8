package org.mdsp.command.fourier;

import java.util.concurrent.atomic.AtomicBoolean;
import org.mdsp.command.internal.ComplexMark;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.SpectrumView;
import org.mdsp.command.internal.When;
import org.mdsp.fourier.FftAlgorithm;
import org.mdsp.fourier.Spectrum;
import org.mdsp.fourier.WindowType;
import org.mdsp.fourier.internal.Centred;
import org.mdsp.fourier.internal.DiskFft;
import org.mdsp.fourier.internal.Levels;
import org.mdsp.fourier.internal.SpectrumMask;
import org.mdsp.lattice.internal.HexDft;
import org.mdsp.lattice.internal.PeriodicDft;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The inverse transform, with an optional mask. */
@Plugin(
    type = Command.class,
    label = "MDSP Inverse FFT...",
    visible = false,
    headless = true,
    description =
        "Turns a spectrum back into an image, whole or through a mask. It takes the complex view of"
            + " fft, also after saving as TIFF, and restores the calibration and colours. A mask or"
            + " selection need cover only one of two opposite peaks: it is mirrored, so that a real"
            + " image stays real.")
public final class InverseFftCommand extends Operation {
  /** Rounding leaves a real image's spectrum less asymmetric than this. */
  private static final double SYMMETRIC = 1e-5;

  private static final double SELECTION_FEATHER = 2;

  /** What becomes of the selected frequencies. */
  public enum Selected {
    IGNORE,
    KEEP,
    REMOVE
  }

  @Parameter(label = "Spectrum")
  private Signal input;

  @Parameter(
      label = "Selected frequencies",
      description = "Whether to keep only the current selection, remove it, or ignore it.")
  private Selected selected = Selected.IGNORE;

  @Parameter(
      label = "Mask",
      required = false,
      description =
          "An image of the spectrum's size that multiplies it: 0 blocks and 1 passes, or 255 in an"
              + " 8-bit mask.")
  private Signal mask;

  @When({"selected=keep|remove", "mask!="})
  @Parameter(
      label = "Feather (pixels)",
      min = "0",
      max = "1000",
      description =
          "How far the selection or the mask's marks fade outwards, against ringing. auto is 2 for"
              + " a selection and 0 for a mask.")
  private Double feather;

  @Parameter(
      label = "Complex result",
      description =
          "Gives a real and an imaginary channel, and mirrors nothing. It also lets any centred"
              + " pair of channels pass as a spectrum. The spectrum of a complex image needs no"
              + " such request.")
  private boolean complex;

  @Parameter(
      label = "Dimensions",
      description =
          "The axes of a spectrum that fft did not make; its own spectra remember theirs.")
  private Dims dims = Dims.XY;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Override
  protected void compute() {
    SpectrumRecord record = new SpectrumRecord(input);
    Dims along = check(record);
    boolean pairs = complex || record.wasComplex();
    boolean[] axes = Block.activeAxes(along);
    HexDft hex = record.lattice() == null ? null : new HexDft(record.lattice(), FftAlgorithm.AUTO);
    Grid selection = selectionGain(axes, pairs);
    float fullScale = mask == null ? 1 : fullScale();
    AtomicBoolean lopsided = new AtomicBoolean();
    boolean plain = hex == null && selection == null && mask == null;
    Signal result =
        Signal.interleave(
            plain && DiskFft.isNeeded(input, along, 2)
                ? new DiskTransforms(input, along, 2, report).inverse(pairs, lopsided)
                : each(input, along)
                    .grouping(2)
                    .newGeometry()
                    .mapMany(
                        block -> {
                          if (plain && !pairs) {
                            return new Grid[] {realPart(block, axes, lopsided)};
                          }
                          Spectrum spectrum =
                              FftCommand.along(along).asSpectrum(block.grid(0), block.grid(1));
                          if (selection != null) {
                            spectrum = spectrum.multiply(selection);
                          }
                          if (mask != null) {
                            SpectrumMask drawn = SpectrumMask.of(maskOf(block), fullScale, axes);
                            spectrum = spectrum.multiply(gain(drawn, 0, pairs));
                          }
                          if (hex != null) {
                            return hex.inverse(
                                Grid.of(spectrum.real()), Grid.of(spectrum.imaginary()), pairs);
                          }
                          return pairs
                              ? SpectrumView.COMPLEX.of(spectrum.inverseComplex())
                              : new Grid[] {realPart(spectrum, axes, lopsided)};
                        }));
    output = record.restore(pairs ? ComplexMark.asComplex(result) : result, along);
    report.put("dims", along);
    if (lopsided.get()) {
      Job.current()
          .warn(
              "The spectrum was edited on one side only, so the edit has half its effect; use"
                  + " selected or mask, which are mirrored, or complex=true.");
    }
  }

  /** Returns the axes of the transform. */
  private Dims check(SpectrumRecord record) {
    if (input.property(PeriodicDft.MATRIX) != null) {
      throw new InputException(
          "%s was made by lattice-fft; invert it with lattice-fft and inverse=true.", input);
    }
    if (!record.exists()) {
      if (!complex || input.channels() % 2 != 0) {
        throw new InputException(
            "%s is not a spectrum; make one with fft and save it as TIFF, or give a real and an"
                + " imaginary channel with complex=true.",
            input);
      }
      return dims;
    }
    record.checkInvertible();
    if (dims != Dims.XY && dims != record.dims()) {
      throw new InputException(
          "dims is %s, but %s is a spectrum along %s; leave dims out.",
          Names.of(dims), input, Names.of(record.dims()));
    }
    if (record.window() != WindowType.RECTANGULAR) {
      Job.current()
          .warn(
              "The result is faded by the spectrum's "
                  + Names.of(record.window())
                  + " window; run fft without one to get the image itself back.");
    }
    return record.dims();
  }

  private Grid selectionGain(boolean[] axes, boolean pairs) {
    if (selected == Selected.IGNORE) {
      if (input.selection() != null) {
        Job.current().warn("The selection is ignored; use selected=keep or selected=remove.");
      }
      return null;
    }
    if (input.selection() == null) {
      throw new InputException(
          "selected is %s, but %s has no selection; draw an area on the spectrum first.",
          Names.of(selected), input);
    }
    Grid area = Grid.wrap(input.selection(), input.width(), input.height());
    return gain(SpectrumMask.of(area, selected == Selected.KEEP, axes), SELECTION_FEATHER, pairs);
  }

  private Grid gain(SpectrumMask drawn, double usualFeather, boolean pairs) {
    SpectrumMask soft = drawn.feathered(feather == null ? usualFeather : feather);
    return (pairs ? soft : soft.mirrored()).gain();
  }

  /** The least of 1, 255 and 65535 that holds an integer mask's values. */
  private float fullScale() {
    if (mask.sampleType() == SampleType.FLOAT32) {
      return 1;
    }
    float peak = Levels.peak(Grid.of(mask));
    return peak <= 1 ? 1 : peak <= 255 ? 255 : mask.sampleType().max();
  }

  /** A mask may have one channel, or one for each of the image's. */
  private Grid maskOf(Block block) {
    boolean perImageChannel = 2 * mask.channels() == input.channels();
    return block.of(perImageChannel ? mask.channel(block.channel() / 2) : mask, "mask");
  }

  /** A missing sample shows as an asymmetry of NaN, which saves a search for one. */
  private static Grid realPart(Block block, boolean[] axes, AtomicBoolean lopsided) {
    Grid re = block.raw(0);
    Centred centred = new Centred(re.shape(), axes);
    double[] found = new double[1];
    Grid image = centred.inverseReal(re, block.raw(1), share -> found[0] = share);
    if (Double.isNaN(found[0])) {
      image = centred.inverseReal(block.grid(0), block.grid(1), share -> found[0] = share);
    }
    lopsided.compareAndSet(false, found[0] > SYMMETRIC);
    return image;
  }

  private static Grid realPart(Spectrum spectrum, boolean[] axes, AtomicBoolean lopsided) {
    Grid re = Grid.of(spectrum.real());
    return new Centred(re.shape(), axes)
        .inverseReal(
            re,
            Grid.of(spectrum.imaginary()),
            asymmetry -> lopsided.compareAndSet(false, asymmetry > SYMMETRIC));
  }
}
