package org.mdsp.iir.internal;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** One of the eight ways to turn and mirror the xy plane, to bring a mask into standard form. */
final class Orientation {
  private final boolean swap;
  private final int signX;
  private final int signY;

  private Orientation(int code) {
    swap = code >= 4;
    signX = code % 2 == 0 ? 1 : -1;
    signY = code / 2 % 2 == 0 ? 1 : -1;
  }

  /** The first orientation in which a mask passes a test, or null. */
  static Orientation find(Mask mask, Predicate<Mask> test) {
    for (int code = 0; code < 8; code++) {
      Orientation orientation = new Orientation(code);
      if (test.test(orientation.turn(mask))) {
        return orientation;
      }
    }
    return null;
  }

  /** The mask in this orientation. */
  Mask turn(Mask mask) {
    return Mask.of(
        mask.moved(n -> new int[] {signX * n[swap ? 1 : 0], signY * n[swap ? 0 : 1], n[2]}));
  }

  /** The operation that turns a field, lets another work on it, and turns the result back. */
  UnaryOperator<Field> around(UnaryOperator<Field> operation) {
    if (!swap && signX > 0 && signY > 0) {
      return operation;
    }
    return field -> {
      Field turned = swap ? new Field(field.height, field.width, field.depth) : field.blank();
      transfer(field, turned, true);
      turned = operation.apply(turned);
      transfer(field, turned, false);
      turned.release();
      return field;
    };
  }

  private void transfer(Field field, Field turned, boolean forth) {
    for (int r = 0; r < turned.rows.length; r++) {
      int plane = r / turned.height * field.height;
      int v = signY > 0 ? r % turned.height : turned.height - 1 - r % turned.height;
      for (int x = 0; x < turned.width; x++) {
        int u = signX > 0 ? x : turned.width - 1 - x;
        double[] row = field.rows[plane + (swap ? u : v)];
        if (forth) {
          turned.rows[r][x] = row[swap ? v : u];
        } else {
          row[swap ? v : u] = turned.rows[r][x];
        }
      }
    }
  }
}
