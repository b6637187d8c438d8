package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/**
 * Moves the echoes of a zero-offset section to where they came from (7.2). x is position and y is
 * two-way time from zero; reflectors are taken to explode at time zero into a medium of half the
 * velocity. Immutable.
 *
 * <pre>{@code
 * Migration migration = Migration.of(VelocityModel.constant(0.1), 0.6096, 0.8);
 * Img<FloatType> image = migration.migrate(radargram);
 * }</pre>
 *
 * <p>The image has vertical two-way time along y, or depth after {@link #inDepth}. A flat reflector
 * keeps its amplitude. {@link #model} is the exact adjoint of {@link #migrate}.
 */
public final class Migration {
  private static final int MAX_ROWS = 1 << 20;

  private final VelocityModel velocity;
  private final double dx;
  private final double dt;
  private MigrationMethod method = MigrationMethod.PHASE_SHIFT;
  private int order = 3;
  private double gain;

  /** 0 for an image in time. */
  private double dz;

  private Migration(VelocityModel velocity, double dx, double dt) {
    this.velocity = velocity;
    this.dx = Checks.positive("dx", dx);
    this.dt = Checks.positive("dt", dt);
  }

  /** Phase-shift migration of traces {@code dx} apart with samples {@code dt} apart. */
  public static Migration of(VelocityModel velocity, double dx, double dt) {
    return new Migration(velocity, dx, dt);
  }

  /** The depth step that loses nothing of a section, per unit of its time step. */
  public static double finestDepthPerTime(VelocityModel velocity) {
    return velocity.slowest() / 2;
  }

  /** By another method. */
  public Migration method(MigrationMethod other) {
    if (other == MigrationMethod.STOLT && !velocity.isConstant()) {
      throw new InputException(
          "method=stolt needs one velocity; use phase-shift or all-pass where it varies.");
    }
    return with(next -> next.method = other);
  }

  /** With so many second-order sections in the all-pass filter, 1 to 8; more reach steeper dips. */
  public Migration order(int sections) {
    Checks.between("order", sections, 1, 8);
    return with(next -> next.order = sections);
  }

  /** With an image whose rows are this far apart in depth. */
  public Migration inDepth(double step) {
    Checks.positive("dz", step);
    return with(next -> next.dz = step);
  }

  /** With the section multiplied by (t / its duration) to this power, 0 to 8, for late echoes. */
  public Migration gain(double power) {
    Checks.between("gain", power, 0, 8);
    return with(next -> next.gain = power);
  }

  private Migration with(Consumer<Migration> change) {
    Migration next = new Migration(velocity, dx, dt);
    next.method = method;
    next.order = order;
    next.gain = gain;
    next.dz = dz;
    change.accept(next);
    return next;
  }

  /** The depth from which the echo in a row of the section comes. */
  public double depth(int row) {
    return velocity.depths(row, dt)[row];
  }

  /** The image of a section. */
  public Img<FloatType> migrate(RandomAccessibleInterval<? extends RealType<?>> section) {
    Grid data = Traces.section(section);
    double[] depths = velocity.depths(data.height(), dt);
    Missing missing = Missing.of(data);
    Grid image = extrapolate(missing.filled(), depths, false);
    if (dz == 0) {
      return missing.restore(image);
    }
    Grid deep = Grid.create(data.width(), rows(depths[data.height()] / dz, "dz"));
    return stretch(image, deep, depths, false);
  }

  /** The section that an image of reflectors would give. */
  public Img<FloatType> model(RandomAccessibleInterval<? extends RealType<?>> reflectors) {
    Grid image = Traces.section(reflectors);
    if (dz == 0) {
      return Missing.around(
          image, grid -> extrapolate(grid, velocity.depths(grid.height(), dt), true));
    }
    int rows = 0;
    double z = 0;
    for (double next = velocity.deeper(0, 0, dt); (z + next) / 2 < image.height() * dz; ) {
      rows = rows(rows + 1, "dt");
      z = next;
      next = velocity.deeper(z, rows * dt, dt);
    }
    Grid timed = Grid.create(image.width(), Math.max(1, rows));
    double[] depths = velocity.depths(timed.height(), dt);
    return extrapolate(stretch(timed, Missing.of(image).filled(), depths, true), depths, true);
  }

  private static int rows(double count, String option) {
    if (count > MAX_ROWS) {
      throw new InputException(
          "The result would have more than %d rows; raise %s, or check its unit.",
          MAX_ROWS, option);
    }
    return (int) Math.max(1, Math.round(count));
  }

  private Grid extrapolate(Grid source, double[] depths, boolean adjoint) {
    double[] speeds = new double[source.height()];
    Arrays.setAll(speeds, j -> (depths[j + 1] - depths[j]) / dx);
    Medium medium = new Medium(speeds, source.width());
    IntToDoubleFunction boost = row -> Math.pow((double) row / medium.rows, gain);
    return adjoint
        ? Medium.scaleRows(run(medium, source, true), boost)
        : run(medium, Medium.scaleRows(source.copy(), boost), false);
  }

  private Grid run(Medium medium, Grid source, boolean adjoint) {
    switch (method) {
      case STOLT:
        return new Stolt(medium).apply(source, adjoint);
      case ALL_PASS:
        return new RecursiveMigration(medium, order).apply(source, adjoint);
      default:
        return new PhaseShift(medium).apply(source, adjoint);
    }
  }

  /** Interpolates rows from time to depth, or spreads them back; returns the grid it wrote. */
  private Grid stretch(Grid timed, Grid deep, double[] depths, boolean adjoint) {
    int width = timed.width();
    float[] from = (adjoint ? deep : timed).plane(0);
    float[] to = (adjoint ? timed : deep).plane(0);
    int j = 0;
    for (int row = 0; row < deep.height(); row++) {
      Job.current().checkCancelled();
      while (j + 1 < timed.height() && depths[j + 1] <= row * dz) {
        j++;
      }
      double step = depths[j + 1] - depths[j];
      double at = j + (row * dz - depths[j]) / step;
      // Coarser rows take a wider kernel, against aliasing.
      double wide = Math.max(1, dz / step);
      double end = Math.min(timed.height(), at + Tapers.REACH * wide);
      for (int k = (int) Math.max(0, at - Tapers.REACH * wide); k < end; k++) {
        float weight = (float) (Tapers.sinc((k - at) / wide) / wide);
        int read = (adjoint ? row : k) * width;
        int write = (adjoint ? k : row) * width;
        for (int x = 0; x < width; x++) {
          to[write + x] += weight * from[read + x];
        }
      }
    }
    return adjoint ? timed : deep;
  }
}
