package org.mdsp.restore.internal;

import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * Where a blurred plane is flat over the whole reach of its PSF, the scene is almost surely flat
 * too, and any detail that a restoration puts there is ringing from an inexact PSF.
 */
public final class Flatness {
  /** The scale in pixels at which slopes are measured, to see them through the noise. */
  private static final double SCALE = 2;

  /** A slope of this many noise deviations a pixel is half flat. */
  private static final double SLOPE = 0.5;

  private Flatness() {}

  /** For each pixel, 1 amid detail and 1 + strength far from any. */
  public static Grid weights(Grid blurred, Kernel psf, double noise, double strength) {
    Kernel gaussian = PsfShapes.gaussian(new double[] {SCALE, SCALE}).normalized();
    Grid energy = Grid.create(blurred.shape());
    for (int axis = 0; axis < 2; axis++) {
      Kernel difference = Kernel.of(1, 0, -1).times(0.5 / (SLOPE * noise)).along(axis);
      Grid slope = Grid.of(Convolution.with(gaussian.convolve(difference)).apply(blurred));
      energy.add(1, Vectors.multiply(slope, slope));
    }
    Grid weights = Grid.of(Convolution.with(psf.flipped()).apply(energy));
    weights.forEach(e -> e.setReal(1 + strength / (1 + (double) e.get() * e.get())));
    return weights;
  }
}
