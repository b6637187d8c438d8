package org.mdsp.wave;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;

/** A kymograph or movie, split into its mean over time and the rest. */
final class Motion {
  final double[] spacing;
  private final Grid image;
  private final double[] background;

  /** The spacing has an entry for each axis, or is null. */
  Motion(Grid image, double[] spacing) {
    int n = image.numDimensions();
    if (n < 2 || n > 3 || image.size(n - 1) < 2) {
      throw new InputException(
          "Velocities need a kymograph or a movie with at least two time points, not %s samples;"
              + " check dims.",
          Names.size(image.shape()));
    }
    if (spacing != null && spacing.length != n) {
      throw new InputException(
          "The spacing has %d numbers and the image %d axes; give one for each.",
          spacing.length, n);
    }
    this.image = image;
    this.spacing = spacing != null ? spacing : DoubleStream.generate(() -> 1).limit(n).toArray();
    background = new double[n == 2 ? image.width() : image.plane(0).length];
    for (int p = 0; p < image.planeCount(); p++) {
      float[] plane = image.plane(p);
      for (int start = 0; start < plane.length; start += background.length) {
        for (int i = 0; i < background.length; i++) {
          background[i] += plane[start + i];
        }
      }
    }
    Arrays.setAll(background, i -> background[i] / image.size(n - 1));
  }

  /** A new grid without the background. */
  Grid moving() {
    return plusBackground(image.copy(), -1);
  }

  /** Adds a multiple of the background in place. */
  Grid plusBackground(Grid target, double factor) {
    for (int p = 0; p < target.planeCount(); p++) {
      float[] plane = target.plane(p);
      for (int start = 0; start < plane.length; start += background.length) {
        for (int i = 0; i < background.length; i++) {
          plane[start + i] = (float) (plane[start + i] + factor * background[i]);
        }
      }
    }
    return target;
  }
}
