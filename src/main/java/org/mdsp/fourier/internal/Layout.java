package org.mdsp.fourier.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Names;

/**
 * Where a half spectrum keeps its bins. One axis holds only bins 0 to n / 2; that is x only if no
 * other is transformed. If both x and y are transformed, planes are stored transposed, which saves
 * transposing them back.
 */
final class Layout {
  final int[] shape;
  final boolean[] axes;
  final int halved;
  final int[] stored;
  private final boolean transposed;

  Layout(int[] shape, boolean[] axes) {
    this.shape = shape.clone();
    this.axes = Arrays.copyOf(axes, shape.length);
    transposed = varies(0) && varies(1);
    int axis = -1;
    for (int d = shape.length - 1; d >= 0; d--) {
      if (varies(d) && (d > 0 || axis < 0 || !varies(axis)) || axes[d] && axis < 0) {
        axis = d;
      }
    }
    if (axis < 0) {
      throw new IllegalArgumentException("A transform needs an axis");
    }
    halved = axis;
    stored = new int[shape.length];
    for (int d = 0; d < shape.length; d++) {
      stored[place(d)] = d == halved ? shape[d] / 2 + 1 : shape[d];
    }
  }

  private boolean varies(int axis) {
    return length(axis) > 1 && axes[axis];
  }

  int length(int axis) {
    return axis < shape.length ? shape[axis] : 1;
  }

  /** The axis of the storage that runs along an axis of the image. */
  int place(int axis) {
    return transposed && axis < 2 ? 1 - axis : axis;
  }

  /** The number of samples in one transform. */
  double samples() {
    double product = 1;
    for (int d = 0; d < shape.length; d++) {
      product *= axes[d] ? shape[d] : 1;
    }
    return product;
  }

  /** The bin number along an axis of entry i of a stored plane. */
  int index(int axis, int plane, int i) {
    if (axis >= shape.length) {
      return 0;
    } else if (axis < 2) {
      return place(axis) == 0 ? i % stored[0] : i / stored[0];
    }
    int rest = plane;
    for (int d = 2; d < axis; d++) {
      rest /= stored[d];
    }
    return rest % stored[axis];
  }

  boolean matches(Layout other) {
    return Arrays.equals(shape, other.shape) && Arrays.equals(axes, other.axes);
  }

  void check(Layout other) {
    if (!matches(other)) {
      throw new IllegalArgumentException(
          "The spectra of " + Names.size(shape) + " and " + Names.size(other.shape) + " differ");
    }
  }
}
