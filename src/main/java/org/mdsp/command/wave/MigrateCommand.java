package org.mdsp.command.wave;

import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.wave.Migration;
import org.mdsp.wave.MigrationMethod;
import org.mdsp.wave.VelocityModel;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Migrates a zero-offset section, or models one. */
@Plugin(
    type = Command.class,
    label = "MDSP Migrate...",
    visible = false,
    headless = true,
    description =
        "Focuses a radar, ultrasound or seismic section. Hyperbolas become points, and slopes take their true dip; x is position, and y is the two-way time from zero, downwards. The"
            + " velocity is the medium's own (0.1 m/ns for radar in soil), positive, in the units of"
            + " dx and dt. Reports dx, dt, dz and max_depth.")
public final class MigrateCommand extends Operation {
  /** Which way to go. */
  public enum Mode {
    MIGRATE,
    MODEL
  }

  /** What the rows of the migrated image stand for. */
  public enum Vertical {
    TIME,
    DEPTH
  }

  @Parameter(label = "Section")
  private Signal input;

  @Parameter(
      label = "Method",
      description =
          "phase-shift is exact. stolt is far faster, for one velocity. all-pass is the recursive"
              + " extrapolator.")
  private MigrationMethod method = MigrationMethod.PHASE_SHIFT;

  @When("method=all-pass")
  @Parameter(
      label = "Order (sections)",
      min = "1",
      max = "8",
      description = "One section is good to a dip of about 40 degrees, two to 55 and three to 65.")
  private int order = 3;

  @When("velocities=")
  @Parameter(
      label = "Velocity",
      style = BLANK,
      required = false,
      min = "0",
      description = "The speed of the waves in the medium, in units of dx per unit of dt.")
  private Double velocity;

  @Parameter(
      label = "Velocities (table)",
      required = false,
      description =
          "Columns velocity and depth (or two-way time), joined by straight lines. Two rows at one"
              + " depth make a step.")
  private Table velocities;

  @Parameter(
      label = "Mode",
      description = "model is the adjoint: it makes the section that an image of reflectors gives.")
  private Mode mode = Mode.MIGRATE;

  @Parameter(
      label = "Rows of the image",
      description = "The migrated image runs down in vertical two-way time, or in depth.")
  private Vertical vertical = Vertical.TIME;

  @Parameter(
      label = "Gain (power of time)",
      min = "0",
      max = "8",
      description =
          "Multiplies the section by a power of time, to bring out late echoes. Try 1 or 2, after removing the traces' offset.")
  private double gain;

  @Parameter(label = "Trace spacing (dx)", min = "0", description = Scales.DX_HELP)
  private Double dx;

  @Parameter(label = "Sample interval (dt)", min = "0", description = Scales.DT_HELP)
  private Double dt;

  @When("vertical=depth")
  @Parameter(
      label = "Depth step (dz)",
      min = "0",
      description =
          "auto is half the lowest velocity times dt; for modelling, the calibration of y.")
  private Double dz;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  private Signal output;

  @Override
  protected void compute() {
    if (velocity == null && velocities == null) {
      throw new InputException(
          "migrate needs velocity, the speed of the waves in units of dx per dt, or a table of"
              + " velocities.");
    }
    VelocityModel model =
        velocities == null ? VelocityModel.constant(velocity) : VelocityModel.of(velocities);
    boolean fromDepth = vertical == Vertical.DEPTH && mode == Mode.MODEL;
    Scales scales =
        fromDepth
            ? Scales.ofSection(input, dx, null)
            : Scales.ofSection(input, dx, dt).warningOfLengths(dt);
    double across = scales.required(0, "dx");
    double ratio = Migration.finestDepthPerTime(model);
    double step =
        dz != null ? dz : fromDepth ? scales.required(1, "dz") : ratio * scales.required(1, "dt");
    double interval = !fromDepth ? scales.required(1, "dt") : dt != null ? dt : step / ratio;
    Migration timed = Migration.of(model, across, interval).method(method).order(order).gain(gain);
    Migration migration = vertical == Vertical.DEPTH ? timed.inDepth(step) : timed;
    Blocks blocks = each(input, Dims.XY);
    Signal result =
        (vertical == Vertical.DEPTH ? blocks.newGeometry() : blocks)
            .map(
                b ->
                    Grid.of(
                        mode == Mode.MODEL
                            ? migration.model(b.grid())
                            : migration.migrate(b.grid())));
    Sampling rows =
        vertical == Vertical.TIME
            ? scales.sampling(1)
            : fromDepth ? new Sampling(interval, "time", 0) : new Sampling(step, scales.unit(0), 0);
    output = result.withSampling(Axis.X, scales.sampling(0)).withSampling(Axis.Y, rows);
    double depth = migration.depth(fromDepth ? output.height() : input.height());
    report.put("dx", across).put("dt", interval).put("max_depth", depth);
    if (vertical == Vertical.DEPTH || velocities == null) {
      report.put("dz", step);
    }
    if (depth < across / 2 || depth / input.height() > 100 * across) {
      Job.current()
          .warn(
              "The section is "
                  + Names.rounded(depth)
                  + " deep with traces "
                  + Names.rounded(across)
                  + " apart; check that velocity, dx and dt share their units.");
    }
  }
}
