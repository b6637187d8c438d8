package org.mdsp.signal.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A range of indices along each of two or more axes. Immutable. */
public final class Box {
  /** Receives the plane and the offset of one row in two grids. */
  @FunctionalInterface
  interface Rows {
    void visit(int plane, int at, int outerPlane, int outerAt);
  }

  private final int[] start;
  private final int[] size;

  private Box(int axes, IntUnaryOperator from, IntUnaryOperator to) {
    start = IntStream.range(0, axes).map(from).toArray();
    size = IntStream.range(0, axes).map(d -> Math.max(0, to.applyAsInt(d) - start[d])).toArray();
  }

  /** The boxes of at most this size that cover a shape, x fastest. */
  public static List<Box> tiles(int[] shape, int[] tile) {
    List<Box> tiles = new ArrayList<>();
    int[] at = new int[shape.length];
    for (int d = 0; d < shape.length; ) {
      tiles.add(new Box(shape.length, a -> at[a], a -> Math.min(shape[a], at[a] + tile[a])));
      for (d = 0; d < shape.length && (at[d] += tile[d]) >= shape[d]; d++) {
        at[d] = 0;
      }
    }
    return tiles;
  }

  int start(int axis) {
    return start[axis];
  }

  int size(int axis) {
    return size[axis];
  }

  int[] sizes() {
    return size.clone();
  }

  double count() {
    return Shapes.count(size);
  }

  int planeCount() {
    return Arrays.stream(size).skip(2).reduce(1, (a, b) -> a * b);
  }

  /** With so many more samples on both sides of each axis. */
  Box widened(int[] margin) {
    return new Box(size.length, d -> start[d] - margin[d], d -> start[d] + size[d] + margin[d]);
  }

  /** The part that lies in an image of this shape. */
  Box within(int[] shape) {
    return new Box(
        size.length, d -> Math.max(0, start[d]), d -> Math.min(shape[d], start[d] + size[d]));
  }

  /** With the same start and another shape. */
  Box resized(int[] shape) {
    return new Box(size.length, d -> start[d], d -> start[d] + shape[d]);
  }

  /** This tile of an image as one of a result, whose last tiles take up any change in size. */
  Box inResult(int[] image, int[] result) {
    return new Box(
            size.length,
            d -> start[d],
            d -> start[d] + size[d] == image[d] ? result[d] : start[d] + size[d])
        .within(result);
  }

  /** Visits the rows of this box, as they lie in its own grid and in that of a box around it. */
  void forEachRow(Box outer, Rows rows) {
    for (int plane = 0; plane < planeCount(); plane++) {
      int outerPlane = 0;
      for (int d = 2, rest = plane, stride = 1;
          d < size.length;
          rest /= size[d], stride *= outer.size[d++]) {
        outerPlane += stride * (start[d] - outer.start[d] + rest % size[d]);
      }
      for (int y = 0; y < size[1]; y++) {
        int outerAt = (start[1] - outer.start[1] + y) * outer.size[0] + start[0] - outer.start[0];
        rows.visit(plane, y * size[0], outerPlane, outerAt);
      }
    }
  }
}
