package org.mdsp.tomo;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.tomo.internal.AxisSearch;

/** What a measured sinogram needs before it is reconstructed. */
public final class Sinograms {
  private Sinograms() {}

  /** The bin on which the axis falls, whatever the scan says. Refused for a blank sinogram. */
  public static double findCenter(
      RandomAccessibleInterval<? extends RealType<?>> sinogram, Scan scan) {
    return AxisSearch.find(
        Projector.plane(sinogram, new int[] {scan.bins(), scan.views()}, "sinogram"), scan);
  }

  /**
   * Removes the stripes that faulty bins leave, which would become rings: what a running median
   * takes from the mean of all views, up to so many bins wide. A real ring about the axis that is
   * as thin goes too.
   */
  public static Img<FloatType> suppressRings(
      RandomAccessibleInterval<? extends RealType<?>> sinogram, int width) {
    Grid grid = Grid.of(sinogram);
    if (width < 1 || grid.planeCount() > 1) {
      throw new InputException("Ring suppression needs one plane, and a ring_width of at least 1.");
    }
    return Missing.around(grid, finite -> subtractStripes(finite.copy(), width));
  }

  private static Grid subtractStripes(Grid sinogram, int width) {
    int bins = sinogram.width();
    float[] samples = sinogram.plane(0);
    double[] mean = new double[bins];
    for (int i = 0; i < samples.length; i++) {
      mean[i % bins] += samples[i] / (double) sinogram.height();
    }
    double[] stripes = new double[bins];
    double[] near = new double[2 * width + 1];
    for (int bin = 0; bin < bins; bin++) {
      int first = bin - width;
      Arrays.setAll(near, k -> mean[Boundary.MIRROR_SINGLE.index(first + k, bins)]);
      Arrays.sort(near);
      stripes[bin] = mean[bin] - near[width];
    }
    for (int i = 0; i < samples.length; i++) {
      samples[i] -= (float) stripes[i % bins];
    }
    return sinogram;
  }
}
