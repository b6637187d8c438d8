package org.mdsp.command.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.BlurEstimate;
import org.mdsp.restore.BlurType;
import org.mdsp.restore.internal.BlurFigure;
import org.mdsp.restore.internal.PsfShapes;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Origin;
import org.mdsp.signal.internal.Shapes;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that finds the blur of each plane, or of each colour photograph, by itself. */
abstract class BlindOperation extends Operation {
  static final String REPORT_HELP =
      " Reports blur (none if the image is sharp) and confidence, with length and angle, radius, or"
          + " offset_x, offset_y and gain. The plot is the marked cepstrum.";

  /** A user who names the kind of blur has already ruled out most false alarms. */
  private static final double NAMED_CONFIDENCE = 0.2;

  /** What to look for. */
  public enum Wanted {
    AUTO,
    MOTION,
    DEFOCUS,
    GHOST,
    REFERENCE
  }

  @Parameter(label = "Image")
  protected Signal input;

  @Parameter(
      label = "Blur",
      description =
          "auto looks for straight motion, defocus and a ghost (a shifted, weaker copy). reference"
              + " measures any blur against a sharp image.")
  private Wanted blur = Wanted.AUTO;

  @When("blur=reference")
  @Parameter(label = "Sharp reference", description = "A sharp image of like content, of any size.")
  private Signal reference;

  @Parameter(
      label = "Least confidence",
      min = "0",
      max = "1",
      description =
          "Below this the image counts as sharp. auto is 0.5, or 0.2 if the blur is named; 0 takes"
              + " the best guess.")
  private Double min_confidence;

  @Parameter(label = "Show the PSF", description = "Also gives the PSF, for use in deconvolve.")
  private boolean show_psf;

  @Parameter(type = ItemIO.OUTPUT, label = "PSF")
  private Signal psf_image;

  @Parameter(type = ItemIO.OUTPUT, label = "Cepstrum")
  private Figure plot;

  private Map<Integer, Kernel> kernels;

  /** The number of channels that share a blur: those of a colour photograph. */
  final int colors() {
    return isColor(input) ? 3 : 1;
  }

  private static boolean isColor(Signal image) {
    return image.channels() == 3
        && (image.sampleType() == SampleType.RGB || "rgb".equals(image.property("color")));
  }

  /** Starts a run. */
  final Blocks photographs() {
    kernels = new ConcurrentSkipListMap<>();
    return each(input, Dims.XY).grouping(colors());
  }

  /** Finds and reports a block's blur. */
  final BlurEstimate estimate(Block block) {
    Grid grey = Grid.create(input.width(), input.height());
    for (int c = 0; c < colors(); c++) {
      grey.add(1.0 / colors(), block.grid(c));
    }
    BlurEstimate found = search(grey, block);
    describe(found, block.report());
    if (block.index() == 0) {
      plot = BlurFigure.of(found);
    }
    if (show_psf) {
      kernels.put(block.index(), found.psf().kernel());
    }
    return found;
  }

  private BlurEstimate search(Grid grey, Block block) {
    double usual = blur == Wanted.AUTO ? BlurEstimate.CONFIDENT : NAMED_CONFIDENCE;
    double least = min_confidence == null ? usual : min_confidence;
    if (blur == Wanted.AUTO) {
      return BlurEstimate.of(grey, least, BlurType.MOTION, BlurType.DEFOCUS, BlurType.GHOST);
    } else if (blur != Wanted.REFERENCE) {
      return BlurEstimate.of(grey, least, BlurType.valueOf(blur.name()));
    }
    if (!isColor(reference)) {
      return BlurEstimate.against(grey, block.of(reference, "reference"), least);
    }
    Grid sharp = Grid.create(reference.width(), reference.height());
    for (int c = 0; c < 3; c++) {
      sharp.add(1 / 3.0, block.of(reference.channel(c), "reference"));
    }
    return BlurEstimate.against(grey, sharp, least);
  }

  private static void describe(BlurEstimate found, Report report) {
    report.put("blur", found.type());
    if (found.type() == BlurType.MOTION) {
      report.put("length", found.length()).put("angle", found.angle());
    } else if (found.type() == BlurType.DEFOCUS) {
      report.put("radius", found.radius());
    } else if (found.type() == BlurType.GHOST) {
      report
          .put("offset_x", found.offsetX())
          .put("offset_y", found.offsetY())
          .put("gain", found.gain());
    }
    report.put("confidence", found.confidence());
  }

  /** Ends a run: the PSFs, centred in one size, stand where their planes stood. */
  final void showPsfs() {
    if (show_psf) {
      int[] size =
          Shapes.of(
              2,
              d ->
                  kernels.values().stream()
                      .mapToInt(h -> PsfShapes.centredSize(h, d))
                      .max()
                      .getAsInt());
      List<float[]> planes = new ArrayList<>();
      kernels
          .values()
          .forEach(h -> planes.add(Grid.of(Kernel.sample(h::at, size).toImage()).plane(0)));
      Signal stack =
          Signal.of(
              size[0],
              size[1],
              input.channels() / colors(),
              input.slices(),
              input.frames(),
              planes::get);
      psf_image = Origin.set(stack, new int[] {size[0] / 2, size[1] / 2});
    }
  }
}
