package org.mdsp.lattice.internal;

import org.mdsp.lattice.Interpolation;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;

/** Takes every plane or volume of an image from its raster to another over the same grid. */
public final class Resampler {
  private final Signal image;
  private final Geometry geometry;
  private final Raster source;
  private final Raster target;
  private final Geometry result;
  private double aliased;

  /** The target lies over the grid of the image's geometry. */
  public Resampler(Signal image, Raster wanted) {
    this.image = image;
    geometry = Geometry.of(image);
    result = geometry.with(wanted);
    boolean volume = geometry.raster().dims() == 3 || wanted.dims() == 3;
    if (volume && geometry.grid()[2] == 1) {
      throw new InputException(
          "matrix is a 3-D lattice, but %s has one slice; give a 2x2 matrix, or a stack whose"
              + " planes are slices (see Image > Properties).",
          image);
    }
    source = volume ? geometry.raster().stacked(image.slices()) : geometry.raster();
    target = volume ? wanted.stacked(geometry.grid()[2]) : wanted;
  }

  /**
   * The resampled image, which is an ordinary one if the target is the square grid itself or {@code
   * plain} is set. The report gets {@code aliased_energy} unless it is plain.
   */
  public Signal run(Interpolation method, boolean antialias, boolean plain, Report report) {
    boolean ideal = method == Interpolation.BANDLIMITED;
    Band band = ideal || !plain ? new Band(source, target, antialias) : null;
    double samples = (double) target.size(0) * target.size(1) * target.size(2);
    Memory.require(
        4 * samples + (band == null ? 0 : band.bytes(ideal)),
        "Resampling " + Names.size(source.shape()) + " to " + Names.size(target.shape()));
    Signal output =
        new Blocks(image, source.dims() == 3 ? Dims.XYZ : Dims.XY, report)
            .newGeometry()
            .map(block -> resample(block, band, method, !plain));
    output = Origin.set(output, null);
    return plain ? result.plain(output) : result.attach(output);
  }

  /** The largest part of any block's energy that lay outside the target's baseband. */
  public synchronized double aliased() {
    return aliased;
  }

  private Grid resample(Block block, Band band, Interpolation method, boolean measure) {
    Grid filled = source.turn(block.grid());
    Band.Spectrum spectrum = band == null ? null : band.transform(filled);
    Job.current().progress(0.3);
    if (measure) {
      double outside = spectrum.outside();
      block.report().put("aliased_energy", outside);
      synchronized (this) {
        aliased = Math.max(aliased, outside);
      }
    }
    Field field =
        method == Interpolation.BANDLIMITED
            ? spectrum.field()
            : LocalField.of(source, filled, method);
    Grid values = field.sample(source, target);
    Grid raw = block.raw(0);
    if (geometry.isScattered() || Missing.any(raw)) {
      blank(values, gaps(source.turn(raw)).sample(source, target));
    }
    if (!target.isUpright()) {
      blank(values, beyondGrid().sample(Raster.square(geometry.grid()), target));
    }
    return target.turn(values);
  }

  private static void blank(Grid values, Grid mask) {
    for (int p = 0; p < values.planeCount(); p++) {
      float[] plane = values.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = Float.isFinite(mask.plane(p)[i]) ? plane[i] : Float.NaN;
      }
    }
  }

  /** Not finite in the cells of missing samples. */
  private Field gaps(Grid raw) {
    Neighbours samples = new Neighbours(source, raw);
    return Field.of(
        (u, n) -> {
          samples.nearest(u, n);
          boolean unknown = geometry.isScattered() && !samples.holds(n);
          return unknown ? Float.NaN : samples.at(n[0], n[1], n[2]);
        });
  }

  /** NaN in the corners of a rotated box, where a sample's cell does not touch the grid. */
  private Field beyondGrid() {
    int[] grid = geometry.grid();
    double margin = result.raster().cell().reach();
    return Field.of(
        (u, n) -> {
          for (int d = 0; d < 3; d++) {
            if (u[d] < -margin || u[d] > grid[d] - 1 + margin) {
              return Float.NaN;
            }
          }
          return 0;
        });
  }
}
