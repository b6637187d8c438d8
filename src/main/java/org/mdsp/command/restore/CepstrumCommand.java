package org.mdsp.command.restore;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.cepstrum.Cepstrum;
import org.mdsp.cepstrum.CepstrumFrame;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Display;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The cepstrum of each plane. */
@Plugin(
    type = Command.class,
    label = "MDSP Cepstrum...",
    visible = false,
    headless = true,
    description =
        "Computes the cepstrum, in which echoes and blurs show as marks at their offsets. It is centred"
            + " like a spectrum. The complex one can be inverted, and reports the sign, delay_x and"
            + " delay_y that were taken out of it.")
public final class CepstrumCommand extends Operation {
  /** Below this, the weighted image's last samples drown in a 32-bit cepstrum's rounding. */
  private static final double FAINTEST_WEIGHT = 1e-3;

  /** Within so many pixels of the centre, a cepstrum is far larger than its marks. */
  private static final double CORE = 6;

  /** Which logarithm is transformed. */
  public enum Kind {
    POWER,
    REAL,
    COMPLEX
  }

  /** How the complex cepstrum is computed. */
  public enum Method {
    FFT,
    RECURSION
  }

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Kind",
      description =
          "real is the inverse transform of ln |X|, and power the square of that of ln |X|^2."
              + " complex includes the unwrapped phase, and needs a spectrum without zeros.")
  private Kind kind = Kind.REAL;

  @When("kind=complex")
  @Parameter(
      label = "Method",
      description = "recursion has no aliasing, but is for small minimum-phase arrays only.")
  private Method method = Method.FFT;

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

  @Parameter(type = ItemIO.OUTPUT, label = "Cepstrum")
  private Signal output;

  /** Warns of a weight that no inverse can undo. */
  static void checkWeight(double weight, Signal image) {
    double least = Math.pow(weight, image.width() + image.height() - 2);
    if (least < FAINTEST_WEIGHT) {
      Job.current()
          .warn(
              "weight scales the far corner by "
                  + Names.rounded(least, 2)
                  + ", so an inverse magnifies errors there; use a weight nearer to 1.");
    }
  }

  @Override
  protected void compute() {
    checkWeight(weight, input);
    CepstrumFrame[] frames = new CepstrumFrame[input.planeCount()];
    Signal result =
        each(input, Dims.XY)
            .newGeometry()
            .map(
                block -> {
                  Cepstrum cepstrum = transform(block);
                  frames[block.index()] = cepstrum.frame();
                  return Grid.of(kind == Kind.POWER ? cepstrum.power() : cepstrum.image());
                });
    output = CepstrumRecord.write(result, input, kind, Arrays.asList(frames));
    for (int c = 0; c < output.channels(); c++) {
      output = output.withDisplay(c, readable(output.display(c), output.plane(c)));
    }
  }

  private Cepstrum transform(Block block) {
    int width = CepstrumRecord.length(input.width(), pad, kind == Kind.COMPLEX);
    int height = CepstrumRecord.length(input.height(), pad, kind == Kind.COMPLEX);
    if (kind != Kind.COMPLEX) {
      return Cepstrum.real(block.grid(), width, height);
    }
    Cepstrum cepstrum =
        method == Method.FFT
            ? Cepstrum.complex(block.grid(), width, height, weight)
            : Cepstrum.recursive(block.grid(), width, height, weight);
    CepstrumFrame frame = cepstrum.frame();
    block
        .report()
        .put("sign", frame.sign())
        .put("delay_x", frame.delayX())
        .put("delay_y", frame.delayY());
    return cepstrum;
  }

  /** A range that the few large values around the origin do not set. */
  private Display readable(Display display, float[] plane) {
    int width = output.width();
    double core = Math.min(CORE, Math.max(width, output.height()) / 4.0);
    double range =
        IntStream.range(0, plane.length)
                .filter(
                    i ->
                        Math.abs(i % width - width / 2) + Math.abs(i / width - output.height() / 2)
                            >= core)
                .mapToDouble(i -> Math.abs(plane[i]))
                .max()
                .orElse(0)
            / 2;
    return display.withRange(kind == Kind.POWER ? 0 : -range, range);
  }
}
