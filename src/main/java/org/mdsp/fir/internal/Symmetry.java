package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.internal.Shapes;

/** The symmetries that a zero-phase filter shares with its response; each includes the earlier. */
public enum Symmetry {
  /** h(n) = h(-n). */
  POINT,
  /** Even along each axis. */
  QUADRANT,
  /** The axes can also be exchanged: eightfold in a plane. */
  OCTAL,
  /** Twelvefold, in the coordinates of a hexagonal lattice. It includes only {@link #POINT}. */
  HEXAGONAL;

  /** Whether taps in the coordinates of a hexagonal lattice are twelvefold, but for rounding. */
  static boolean isHexagonal(Kernel h) {
    double[] taps = h.taps();
    double tolerance = 1e-11 * Math.abs(h.at(0, 0));
    int side = h.size(0);
    int radius = side / 2;
    if (taps.length != side * side
        || side % 2 == 0
        || h.origin(0) != radius
        || h.origin(1) != radius) {
      return false;
    }
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        // A sixth of a turn takes (a, b) to (a - b, a), and a reflection to (b, a).
        double turned = Math.abs(x - y) > radius ? 0 : taps[x * side + x - y + radius];
        double tap = taps[y * side + x];
        if (Math.abs(tap - turned) + Math.abs(tap - taps[x * side + y]) > tolerance) {
          return false;
        }
      }
    }
    return true;
  }

  /** The symmetry of a kernel's magnitude response that its taps show exactly. */
  public static Symmetry of(Kernel h) {
    int[] shape = h.shape();
    double[] taps = h.taps();
    boolean cube = true;
    int stride = 1;
    for (int d = 0; d < shape.length; stride *= shape[d++]) {
      if (shape[d] != 2 * h.origin(d) + 1 || !isEven(taps, stride, shape[d])) {
        return POINT;
      }
      cube &= shape[d] == shape[0];
    }
    stride = 1;
    for (int d = 1; cube && d < shape.length; d++, stride *= shape[0]) {
      cube = isExchangeable(taps, stride, shape[0]);
    }
    return cube ? OCTAL : QUADRANT;
  }

  private static boolean isEven(double[] taps, int stride, int length) {
    for (int start = 0; start < taps.length; start += stride * length) {
      for (int k = 0; k < length / 2; k++) {
        for (int i = start; i < start + stride; i++) {
          if (taps[i + k * stride] != taps[i + (length - 1 - k) * stride]) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Whether the axis of this stride can be exchanged with the next. */
  private static boolean isExchangeable(double[] taps, int stride, int length) {
    for (int start = 0; start < taps.length; start += stride * length * length) {
      for (int a = 0; a <= length / 2; a++) {
        for (int b = 0; b < a; b++) {
          for (int i = start; i < start + stride; i++) {
            if (taps[i + (a + b * length) * stride] != taps[i + (b + a * length) * stride]) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** Whether the frequencies that descend from axis to axis stand for all others. */
  boolean isWedge() {
    return this == OCTAL || this == HEXAGONAL;
  }

  /** The weaker of two. */
  public Symmetry and(Symmetry other) {
    if (this != other && (this == HEXAGONAL || other == HEXAGONAL)) {
      return POINT;
    }
    return compareTo(other) < 0 ? this : other;
  }

  /** Replaces a position by the one that stands for all its mirror images. */
  public void fold(int[] n) {
    if (this == HEXAGONAL) {
      // The symmetry permutes these three; the two least keep the result inside any square box.
      int[] sides = {Math.abs(n[0]), Math.abs(n[1]), Math.abs(n[0] - n[1])};
      Arrays.sort(sides);
      n[0] = sides[0];
      n[1] = -sides[1];
      return;
    }
    int sign = 1;
    for (int value : n) {
      sign = value == 0 ? sign : Integer.signum(value);
    }
    for (int d = 0; d < n.length; d++) {
      n[d] = this == POINT ? sign * n[d] : Math.abs(n[d]);
    }
    if (this == OCTAL) {
      Arrays.sort(n);
    }
  }

  /** A function of a tap's position. */
  @FunctionalInterface
  public interface Taps {
    /** The tap at n. */
    double at(int[] n);
  }

  /** A kernel with these radii and exactly this symmetry; h is asked once for each distinct tap. */
  public Kernel sample(int[] radii, Taps h) {
    int[] shape = Shapes.of(radii.length, d -> 2 * radii[d] + 1);
    double[] taps = new double[(int) Shapes.count(shape)];
    int[] index = new int[shape.length];
    if (this == POINT) {
      for (int i = 0; i <= taps.length / 2; i++, Shapes.next(index, shape)) {
        taps[i] = h.at(Shapes.of(shape.length, d -> radii[d] - index[d]));
        taps[taps.length - 1 - i] = taps[i];
      }
      return Kernel.of(taps, shape);
    }
    if (this == HEXAGONAL) {
      return sampleHexagonal(radii[0], h);
    }
    int[] part = Shapes.of(radii.length, d -> radii[d] + 1);
    double[] quadrant = quadrant(part, h);
    int[] rows = Shapes.of(shape.length, d -> d == 0 ? 1 : shape[d]);
    for (int centre = radii[0];
        centre < taps.length;
        centre += shape[0], Shapes.next(index, rows)) {
      int row =
          Shapes.flat(
              Shapes.of(rows.length, d -> d == 0 ? 0 : Math.abs(index[d] - radii[d])), part);
      for (int x = 0; x <= radii[0]; x++) {
        taps[centre + x] = quadrant[row + x];
        taps[centre - x] = quadrant[row + x];
      }
    }
    return Kernel.of(taps, shape);
  }

  private static Kernel sampleHexagonal(int radius, Taps h) {
    double[][] wedge = new double[radius + 1][];
    for (int b = 0; b <= radius; b++) {
      wedge[b] = new double[b + 1];
      for (int a = 0; a <= b; a++) {
        wedge[b][a] = h.at(new int[] {a, -b});
      }
    }
    int side = 2 * radius + 1;
    double[] taps = new double[side * side];
    for (int i = 0; i < taps.length; i++) {
      int x = Math.abs(i % side - radius);
      int y = Math.abs(i / side - radius);
      int z = Math.abs(i % side - i / side);
      int least = Math.min(x, Math.min(y, z));
      taps[i] = wedge[Math.max(x, Math.max(y, z)) - least][least];
    }
    return Kernel.of(taps, side, side);
  }

  private double[] quadrant(int[] shape, Taps h) {
    double[] taps = new double[(int) Shapes.count(shape)];
    int[] n = new int[shape.length];
    for (int i = 0; i < taps.length; i++, Shapes.next(n, shape)) {
      // Exchanging two coordinates that ascend leads to an earlier tap.
      int twin = i;
      for (int d = 1, stride = 1; this == OCTAL && d < n.length; stride *= shape[d++]) {
        twin = n[d] > n[d - 1] ? i - (n[d] - n[d - 1]) * stride * (shape[0] - 1) : twin;
      }
      taps[i] = twin < i ? taps[twin] : h.at(n);
    }
    return taps;
  }

  /**
   * The lowest frequency along an axis in the part of the spectrum that is not a mirror image,
   * given the frequencies along the later axes.
   */
  public double lowest(int axis, double[] f, double limit) {
    if (axis == f.length - 1 || this == QUADRANT) {
      return 0;
    }
    return this == POINT ? -limit : f[axis + 1];
  }
}
