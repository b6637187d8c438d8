package org.mdsp.iir.internal;

import java.util.stream.Stream;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** The length of a vector image. */
public final class Magnitudes {
  private Magnitudes() {}

  /** The root of the sum of squares of the components, each of which is needed only in its turn. */
  public static Grid of(Stream<Grid> components) {
    Grid[] length = new Grid[1];
    components.forEachOrdered(
        component -> {
          length[0] = length[0] == null ? Grid.create(component.shape()) : length[0];
          Parallel.forEach(
              component.planeCount(), p -> include(component.plane(p), length[0].plane(p)));
        });
    return length[0];
  }

  private static void include(float[] component, float[] length) {
    for (int i = 0; i < length.length; i++) {
      length[i] =
          (float) Math.sqrt((double) length[i] * length[i] + (double) component[i] * component[i]);
    }
  }
}
