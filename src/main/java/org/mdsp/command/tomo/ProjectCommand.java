package org.mdsp.command.tomo;

import java.util.Arrays;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.tomo.DiscreteProjection;
import org.mdsp.tomo.Projector;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.internal.ScanAxes;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The forward transform of tomography. */
@Plugin(
    type = Command.class,
    label = "MDSP Project...",
    visible = false,
    headless = true,
    description =
        "Simulates a scan: the sinogram of each slice. Values are line integrals in calibrated units. With m1 or m2 it gives the exact discrete"
            + " projection instead, and reports whether that is invertible.")
public final class ProjectCommand extends Operation {
  private static final String SCAN = "m1= & m2= & inverse=false";
  private static final String RECORD = Signal.CONTENT + "projection";

  @Parameter(label = "Slice")
  private Signal input;

  @When(SCAN + " & angles=")
  @Parameter(label = "Views", min = "1", max = "100000", description = "The number of angles.")
  private int views = 180;

  @When(SCAN + " & angles=")
  @Parameter(
      label = "Range (degrees)",
      min = "-3600",
      max = "3600",
      description = "How far the scan turns.")
  private double range = 180;

  @When(SCAN + " & angles=")
  @Parameter(label = "End included", description = BeamGeometry.INCLUSIVE_HELP)
  private boolean inclusive;

  @When(SCAN)
  @Parameter(label = "Angles", required = false, description = BeamGeometry.ANGLES_HELP)
  private Signal angles;

  @When(SCAN)
  @Parameter(
      label = "Detector bins",
      min = "1",
      max = "100000",
      description = "auto is the slice's width, or more if something would fall off the detector.")
  private Integer bins;

  @When(SCAN)
  @Parameter(
      label = "Axis (column)",
      min = "0",
      description = "The bin on which the axis falls; auto is the middle, (n-1)/2.")
  private Double center;

  @When(SCAN)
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

  @When("inverse=false")
  @Parameter(
      label = "Discrete: m1",
      style = BLANK,
      min = "-1000000",
      max = "1000000",
      description = "Adds pixels that are m1 columns and m2 rows apart; leave it empty for a scan.")
  private Integer m1;

  @When("inverse=false")
  @Parameter(
      label = "Discrete: m2",
      style = BLANK,
      min = "-1000000",
      max = "1000000",
      description = "The projection has an inverse if m1 reaches the width, or m2 the height.")
  private Integer m2;

  @Parameter(
      label = "Invert a discrete projection",
      description = "Gives back the image of a discrete projection that this command made.")
  private boolean inverse;

  @Parameter(type = ItemIO.OUTPUT, label = "Sinogram")
  private Signal output;

  @Override
  protected void compute() {
    output = inverse ? invert() : m1 != null || m2 != null ? discrete() : scan();
  }

  private Signal scan() {
    Sampling pixel = BeamGeometry.pixel(input);
    double source =
        geometry == BeamGeometry.FAN ? source_distance / pixel.spacing() : Double.POSITIVE_INFINITY;
    double radius = ScanAxes.radius(input);
    if (source <= radius) {
      throw new InputException(
          "source_distance puts the source inside the object; make it more than %s.",
          Names.rounded(radius * pixel.spacing()));
    }
    double[] degrees =
        angles == null ? Scan.evenAngles(views, range, inclusive) : BeamGeometry.listed(angles);
    Scan middle =
        Scan.parallel(bins != null ? bins : ScanAxes.binsFor(input, radius, source), degrees)
            .fan(source, detector);
    Scan scan = center == null ? middle : middle.center(center);
    Memory.require(4.0 * scan.bins() * scan.views(), "The sinogram");
    Projector projector = new Projector(scan, input.width(), input.height());
    double zoom = geometry == BeamGeometry.FAN ? 1 + detector_distance / source_distance : 1;
    report.put("bins", scan.bins()).put("views", scan.views()).put("center", scan.center());
    return each(input, Dims.XY)
        .newGeometry()
        .map(block -> Vectors.scale(pixel.spacing(), Grid.of(projector.project(block.grid()))))
        .withSampling(Axis.X, new Sampling(pixel.spacing() * zoom, pixel.unit(), scan.center()))
        .withSampling(Axis.Y, angles == null ? ScanAxes.of(degrees) : Sampling.PIXELS);
  }

  private Signal discrete() {
    int[] r = {m1 == null ? 0 : m1, m2 == null ? 0 : m2, input.width(), input.height()};
    DiscreteProjection projection = new DiscreteProjection(r[0], r[1], r[2], r[3]);
    report.put("invertible", projection.isInvertible()).put("origin", projection.origin());
    return each(input, Dims.XY)
        .newGeometry()
        .map(block -> Grid.of(projection.apply(block.grid())))
        .withProperty(RECORD, r[0] + "," + r[1] + "," + r[2] + "," + r[3]);
  }

  private Signal invert() {
    String record = input.property(RECORD);
    if (record == null || !record.matches("(-?\\d{1,9},){3}\\d{1,9}")) {
      throw new InputException(
          "%s is no discrete projection; make one with m1 and m2, or use reconstruct for a sinogram.",
          input);
    }
    int[] r = Arrays.stream(record.split(",")).mapToInt(Integer::parseInt).toArray();
    DiscreteProjection projection = new DiscreteProjection(r[0], r[1], r[2], r[3]);
    return each(input, Dims.XY)
        .newGeometry()
        .map(block -> Grid.of(projection.invert(block.grid())));
  }
}
