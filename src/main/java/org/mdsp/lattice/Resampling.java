package org.mdsp.lattice;

import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.lattice.internal.Basis;
import org.mdsp.lattice.internal.Covering;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.Raster;
import org.mdsp.lattice.internal.Resampler;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;

/**
 * Takes an image from its lattice to another. Immutable.
 *
 * <pre>{@code
 * Signal hex = Resampling.to(Lattice.hexagonal()).apply(image);
 * Signal back = Resampling.toSquare().apply(hex);
 * }</pre>
 *
 * <p>Every lattice is laid over the image's original square grid, with a point on its first pixel.
 * A new sample is NaN if it falls in the cell of a missing one.
 */
public final class Resampling {
  private static final double NEGLIGIBLE = 1e-4;

  private final Lattice lattice;
  private final double scale;
  private final Interpolation interpolation;
  private final boolean antialias;
  private final double negligible;

  private Resampling(
      Lattice lattice, double scale, Interpolation method, boolean antialias, double negligible) {
    this.negligible = negligible;
    this.lattice = lattice;
    this.scale = scale;
    this.interpolation = Objects.requireNonNull(method, "interpolation");
    this.antialias = antialias;
  }

  /** To a lattice, band-limited. A plane lattice treats each plane alone. */
  public static Resampling to(Lattice lattice) {
    return new Resampling(
        Objects.requireNonNull(lattice), 1, Interpolation.BANDLIMITED, true, NEGLIGIBLE);
  }

  /** Back to the original square grid, band-limited. */
  public static Resampling toSquare() {
    return toSquare(1);
  }

  /** To a square grid with so many pixels for one of the original, over the same area. */
  public static Resampling toSquare(double scale) {
    if (!(scale >= 1e-3 && scale <= 1e3)) {
      throw new InputException("scale is %s; give one from 0.001 to 1000.", Names.of(scale));
    }
    return new Resampling(null, scale, Interpolation.BANDLIMITED, true, NEGLIGIBLE);
  }

  /** By another interpolation. */
  public Resampling interpolation(Interpolation method) {
    return new Resampling(lattice, scale, method, antialias, negligible);
  }

  /** If false, band-limited interpolation lets what the new lattice cannot hold alias. */
  public Resampling antialias(boolean remove) {
    return new Resampling(lattice, scale, interpolation, remove, negligible);
  }

  /** Warns only if at least this part of the energy is removed or aliases; by default 0.0001. */
  public Resampling warnAbove(double part) {
    return new Resampling(lattice, scale, interpolation, antialias, part);
  }

  /** The resampled image. The {@link Job} is warned if energy is removed or aliases. */
  public Signal apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    return apply(image, new Report());
  }

  /**
   * The same, reporting {@code nan_pixels} and, on the way to a lattice, {@code aliased_energy}:
   * the part of the energy about the mean that lies outside the new baseband.
   */
  public Signal apply(RandomAccessibleInterval<? extends RealType<?>> image, Report report) {
    Signal signal = Signal.of(image);
    Geometry from = Geometry.of(signal);
    Raster target =
        lattice == null
            ? Covering.zoomed(from.raster().dims(), from.grid(), scale)
            : Covering.of(Basis.ofColumns(lattice.matrix()), lattice.numDimensions(), from.grid());
    Resampler resampler = new Resampler(signal, target);
    Signal result = resampler.run(interpolation, antialias, lattice == null, report);
    if (resampler.aliased() >= negligible) {
      boolean removed = antialias && interpolation == Interpolation.BANDLIMITED;
      Job.current()
          .warn(
              Names.rounded(100 * resampler.aliased(), 3)
                  + "% of the energy about the mean lies outside the new lattice's baseband and "
                  + (removed ? "would alias; it was removed." : "will alias."));
    }
    return result;
  }
}
