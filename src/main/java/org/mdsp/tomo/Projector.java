package org.mdsp.tomo;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.tomo.internal.Rays;

/** The line integrals of a scan through slices of one size, whose middle is on the axis. */
public final class Projector {
  private final Rays rays;

  /** For slices of this size. */
  public Projector(Scan scan, int width, int height) {
    rays = new Rays(scan, width, height);
  }

  /** The sinogram of a slice. */
  public Img<FloatType> project(RandomAccessibleInterval<? extends RealType<?>> slice) {
    return rays.apply(plane(slice, rays.domain(), "slice"));
  }

  /** The exact adjoint of {@link #project}: it smears the views back, unfiltered. */
  public Img<FloatType> backProject(RandomAccessibleInterval<? extends RealType<?>> sinogram) {
    return rays.adjoint(plane(sinogram, rays.range(), "sinogram"));
  }

  /** An image of the expected size, with missing samples filled. */
  static Grid plane(
      RandomAccessibleInterval<? extends RealType<?>> image, int[] shape, String what) {
    Grid grid = Grid.of(image);
    if (grid.width() != shape[0] || grid.height() != shape[1] || grid.planeCount() > 1) {
      throw new InputException(
          "The %s is %s; this scan needs %s.", what, Names.size(grid.shape()), Names.size(shape));
    }
    return Missing.of(grid.reshape(shape)).filled();
  }
}
