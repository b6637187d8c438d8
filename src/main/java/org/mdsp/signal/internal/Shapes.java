package org.mdsp.signal.internal;

import java.util.function.IntUnaryOperator;

/** Index arithmetic in boxes of any number of axes, the first running fastest. */
public final class Shapes {
  /** The farthest that an origin may lie from a kernel; sums of a few such offsets fit an int. */
  public static final int MAX_OFFSET = 1 << 28;

  private Shapes() {}

  /** One number for each of so many axes. */
  public static int[] of(int axes, IntUnaryOperator value) {
    int[] values = new int[axes];
    for (int d = 0; d < axes; d++) {
      values[d] = value.applyAsInt(d);
    }
    return values;
  }

  /** The number of samples in a box, which may exceed any integer. */
  public static double count(int[] shape) {
    double count = 1;
    for (int length : shape) {
      count *= length;
    }
    return count;
  }

  /** The box with x and y reduced to one sample, so that its indices count planes. */
  public static int[] planes(int[] shape) {
    int[] planes = shape.clone();
    planes[0] = 1;
    planes[1] = 1;
    return planes;
  }

  /** The number of parts of this size that cover a length. */
  public static int parts(int length, int size) {
    return (length - 1) / size + 1;
  }

  /** The size of the fewest equal parts, none above a limit, that cover a length. */
  public static int evenPart(int length, int limit) {
    return parts(length, parts(length, limit));
  }

  /** Steps to the next index; after the last it returns false and starts again. */
  public static boolean next(int[] index, int[] shape) {
    for (int d = 0; d < shape.length; d++) {
      if (++index[d] < shape[d]) {
        return true;
      }
      index[d] = 0;
    }
    return false;
  }

  /** The index of the sample at this place in the flat order. */
  public static int[] index(int flat, int[] shape) {
    int[] index = new int[shape.length];
    for (int d = 0, rest = flat; d < shape.length; rest /= shape[d++]) {
      index[d] = rest % shape[d];
    }
    return index;
  }

  /** The place of an index in the flat order. */
  public static int flat(int[] index, int[] shape) {
    int flat = 0;
    for (int d = shape.length - 1; d >= 0; d--) {
      flat = flat * shape[d] + index[d];
    }
    return flat;
  }

  /** The place in the flat order of an index that wraps round each axis. */
  public static int wrapped(int[] index, int[] shape) {
    int flat = 0;
    for (int d = shape.length - 1; d >= 0; d--) {
      flat = flat * shape[d] + Math.floorMod(index[d], shape[d]);
    }
    return flat;
  }

  /** Where each sample of a box falls when that is put into the corner of a larger one. */
  public static int[] offsets(int[] inner, int[] outer) {
    int[] offsets = new int[(int) count(inner)];
    int[] index = new int[inner.length];
    for (int i = 0; i < offsets.length; i++, next(index, inner)) {
      offsets[i] = flat(index, outer);
    }
    return offsets;
  }
}
