package org.mdsp.tomo.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Grid;
import org.mdsp.tomo.Scan;

/** The pixels of a square slice that lie within a scan's reach. */
final class Field {
  final int size;
  private final int[] insets;

  Field(Scan scan, int size) {
    Grid.checkSize(size, size);
    this.size = size;
    insets = new int[size];
    double middle = (size - 1) / 2.0;
    for (int row = 0; row < size; row++) {
      double squared = Math.pow(scan.reach(), 2) - Math.pow(row - middle, 2);
      insets[row] =
          squared < 0 ? (size + 1) / 2 : (int) Math.max(0, Math.ceil(middle - Math.sqrt(squared)));
    }
  }

  /** How many pixels at each end of a row are out of reach. */
  int inset(int row) {
    return insets[row];
  }

  /** Sets what is out of reach to zero, and returns the slice. */
  Grid clear(Grid slice) {
    for (int row = 0; row < size; row++) {
      Arrays.fill(slice.plane(0), row * size, row * size + insets[row], 0);
      Arrays.fill(slice.plane(0), (row + 1) * size - insets[row], (row + 1) * size, 0);
    }
    return slice;
  }
}
