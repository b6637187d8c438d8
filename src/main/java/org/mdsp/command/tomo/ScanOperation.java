package org.mdsp.command.tomo;

import java.util.Arrays;
import org.mdsp.command.internal.ConstrainedOperation;
import org.mdsp.command.internal.OptionText;
import org.mdsp.command.internal.When;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.Sinograms;
import org.mdsp.tomo.internal.FlatField;
import org.mdsp.tomo.internal.ScanAxes;
import org.mdsp.tomo.internal.Stacks;
import org.scijava.plugin.Parameter;

/** The options that describe a measured scan, and the way from it to clean sinograms. */
abstract class ScanOperation extends ConstrainedOperation {
  /** What a stack's planes are. */
  public enum Layout {
    AUTO,
    SINOGRAMS,
    PROJECTIONS
  }

  /** The axis is sought in the sum of up to so many slices about the middle. */
  private static final int SUMMED = 8;

  @Parameter(label = "Scan")
  protected Signal input;

  @Parameter(
      label = "Layout",
      description =
          "A sinogram for each slice, or a projection for each angle; auto tells from the angles, the flats or the data.")
  private Layout layout = Layout.AUTO;

  @Parameter(
      label = "Flats",
      required = false,
      description = "Images of the beam without the sample; they are averaged.")
  private Signal flats;

  @Parameter(
      label = "Darks",
      required = false,
      description = "Images without the beam; they are averaged.")
  private Signal darks;

  @Parameter(
      label = "Transmission (take -log)",
      description = "The values are light that came through, not line integrals.")
  private boolean transmission;

  @Parameter(label = "Angles", required = false, description = BeamGeometry.ANGLES_HELP)
  private Signal angles;

  @When("angles=")
  @Parameter(
      label = "Range (degrees)",
      min = "-3600",
      max = "3600",
      description =
          "How far the scan turns; auto is 180, unless the y axis is calibrated in degrees.")
  private Double range;

  @When("angles=")
  @Parameter(label = "End included", description = BeamGeometry.INCLUSIVE_HELP)
  private boolean inclusive;

  @Parameter(
      label = "Axis (column)",
      description =
          "The column of the rotation axis, from 0; middle is (n-1)/2, and auto finds it.")
  private String center = "middle";

  @Parameter(
      label = "Ring width (pixels)",
      min = "0",
      max = "200",
      description = "Suppresses rings up to this wide; 0 leaves them.")
  private int ring_width;

  @Parameter(label = "Geometry", description = BeamGeometry.HELP)
  private BeamGeometry geometry = BeamGeometry.PARALLEL;

  @When("geometry=fan")
  @Parameter(label = "Source distance", min = "0", description = BeamGeometry.SOURCE_HELP)
  private double source_distance = 1000;

  @When("geometry=fan")
  @Parameter(label = "Detector distance", min = "0", description = BeamGeometry.DISTANCE_HELP)
  private double detector_distance;

  @When("geometry=fan")
  @Parameter(label = "Detector", description = BeamGeometry.DETECTOR_HELP)
  private Scan.Detector detector = Scan.Detector.FLAT;

  /** The input as sinograms, with the detector's rows along z. */
  final Signal sinograms() {
    Signal stack = Stacks.alongZ(input);
    boolean projections =
        layout == Layout.AUTO ? holdsProjections(stack) : layout == Layout.PROJECTIONS;
    report.put("layout", projections ? Layout.PROJECTIONS : Layout.SINOGRAMS);
    return projections ? Stacks.sinograms(stack) : stack;
  }

  private boolean holdsProjections(Signal stack) {
    if (stack.slices() == 1) {
      return false;
    } else if (stack.height() != stack.slices()) {
      if (angles != null && (angles.size() == stack.slices() || angles.size() == stack.height())) {
        return angles.size() == stack.slices();
      } else if (flats != null
          && (flats.height() == stack.slices() || flats.height() == stack.height())) {
        return flats.height() == stack.height();
      }
    }
    return Stacks.looksLikeProjections(stack);
  }

  final FlatField flatField(Signal sinograms) {
    if (flats != null && !transmission) {
      Job.current()
          .warn(
              "The scan is divided by its flats, but -log is not taken; for absorption data add transmission=true.");
    }
    return new FlatField(sinograms, flats, darks, transmission);
  }

  /** The side of a slice's pixel, in the unit of the detector's calibration. */
  final double pixelSize() {
    return input.sampling(Axis.X).spacing()
        / (geometry == BeamGeometry.FAN ? 1 + detector_distance / source_distance : 1);
  }

  final Grid withoutRings(Grid sinogram) {
    return ring_width == 0 ? sinogram : Grid.of(Sinograms.suppressRings(sinogram, ring_width));
  }

  /** The rays, with the axis where the options put it or where it is found. */
  final Scan scan(Signal sinograms, FlatField correction) {
    int views = sinograms.height();
    double[] degrees =
        angles != null
            ? BeamGeometry.listed(angles)
            : Scan.evenAngles(
                views, range != null ? range : ScanAxes.range(sinograms, inclusive), inclusive);
    if (degrees.length != views) {
      throw new InputException(
          "angles lists %d angles and the scan has %d views; give one for each.",
          degrees.length, views);
    }
    if (angles != null
        && views > 8
        && Arrays.stream(degrees).allMatch(angle -> Math.abs(angle) < 6.3)) {
      throw new InputException(
          "angles has none above 6.3, so they seem to be radians; give degrees.");
    }
    Scan scan = Scan.parallel(sinograms.width(), degrees);
    if (geometry == BeamGeometry.FAN) {
      scan = scan.fan(source_distance / pixelSize(), detector);
    }
    if (center.equalsIgnoreCase("auto")) {
      return scan.center(Sinograms.findCenter(middleSum(sinograms, correction), scan));
    }
    return center.equalsIgnoreCase("middle")
        ? scan
        : scan.center(
            (Double)
                OptionText.parse("center (unless auto or middle)", center, double.class, null));
  }

  /** A sum of sinograms is a sinogram with the same axis, and less noise. */
  private Grid middleSum(Signal sinograms, FlatField correction) {
    Grid sum = Grid.create(sinograms.width(), sinograms.height());
    int count = Math.min(SUMMED, sinograms.slices());
    for (int k = 0; k < count; k++) {
      int row = (sinograms.slices() - count) / 2 + k;
      Grid counts =
          Missing.of(Grid.wrap(sinograms.plane(0, row, 0), sum.width(), sum.height())).filled();
      sum.add(1, correction.correct(counts, 0, row, new Report()));
    }
    return withoutRings(sum);
  }
}
