package org.mdsp.wave;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;

/** The refusals that the classes of this package share. */
final class Checks {
  private Checks() {}

  static double positive(String name, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new InputException("%s is %s; it must be positive.", name, Names.of(value));
    }
    return value;
  }

  static double between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw new InputException(
          "%s is %s; it must be from %s to %s.",
          name, Names.of(value), Names.of(low), Names.of(high));
    }
    return value;
  }

  static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("%s is %s; it must be a finite number.", name, value);
    }
    return value;
  }

  /** One plane, with time downwards. */
  static Grid section(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Grid.of(image);
    if (grid.planeCount() > 1) {
      throw new InputException(
          "A section is one plane, not %s; give the planes one by one.", Names.size(grid.shape()));
    }
    return grid.reshape(grid.width(), grid.height());
  }
}
