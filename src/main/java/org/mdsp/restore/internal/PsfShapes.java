package org.mdsp.restore.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.BesselJ;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.internal.Shapes;

/** The taps of the PSF models, before they are scaled to sum 1. Each is smooth in its sizes. */
public final class PsfShapes {
  /** The first zero of the Bessel function J1. */
  private static final double AIRY_ZERO = 3.8317059702075125;

  /** Dark rings kept of an Airy pattern; 97% of its light lies within them. */
  private static final int AIRY_RINGS = 6;

  private PsfShapes() {}

  /** Samples out to four standard deviations. */
  public static Kernel gaussian(double[] sigma) {
    return Kernel.sample(
        n -> {
          double exponent = 0;
          for (int d = 0; d < n.length; d++) {
            exponent += Math.pow(n[d] / sigma[d], 2);
          }
          return Math.exp(-exponent / 2);
        },
        Shapes.of(sigma.length, d -> 2 * (int) Math.ceil(4 * sigma[d]) + 1));
  }

  /** A centred segment, shared linearly between the pixels on either side of it. */
  public static Kernel line(double length, double angle) {
    double cos = Math.cos(Math.toRadians(angle));
    double sin = -Math.sin(Math.toRadians(angle));
    return trimmed(
        Kernel.sample(
            n -> {
              double along = (length + 1) / 2 - Math.abs(n[0] * cos + n[1] * sin);
              double across = 1 - Math.abs(n[1] * cos - n[0] * sin);
              return Math.min(along, across) > 1e-9 ? Math.min(1, along) * across : 0;
            },
            width(length * Math.abs(cos) / 2 + 2),
            width(length * Math.abs(sin) / 2 + 2)));
  }

  /** The length of a centred segment within each pixel's square, as behind a perfect lens. */
  static Kernel crispLine(double length, double angle) {
    double cos = Math.cos(Math.toRadians(angle));
    double sin = -Math.sin(Math.toRadians(angle));
    return Kernel.sample(
        n -> {
          double from = Math.max(-length / 2, Math.max(enter(n[0], cos), enter(n[1], sin)));
          double to = Math.min(length / 2, Math.min(-enter(-n[0], cos), -enter(-n[1], sin)));
          return Math.max(0, to - from);
        },
        width(length * Math.abs(cos) / 2),
        width(length * Math.abs(sin) / 2));
  }

  /** How far along a line of this slope it enters the band of pixel n. */
  private static double enter(int n, double slope) {
    return Math.min((n - 0.5) / slope, (n + 0.5) / slope);
  }

  /** The number of pixels that an interval of this half-width about a pixel's centre touches. */
  private static int width(double half) {
    return 2 * (int) Math.ceil(half - 0.5 - 1e-9) + 1;
  }

  /** The area of a disk within each pixel's square. */
  public static Kernel disk(double radius) {
    return Kernel.sample(
        n -> {
          double x = Math.abs(n[0]);
          double y = Math.abs(n[1]);
          double area =
              corner(x + 0.5, y + 0.5, radius)
                  - corner(x - 0.5, y + 0.5, radius)
                  - corner(x + 0.5, y - 0.5, radius)
                  + corner(x - 0.5, y - 0.5, radius);
          return Math.hypot(Math.max(0, x - 0.5), Math.max(0, y - 0.5)) < radius ? area : 0;
        },
        width(radius),
        width(radius));
  }

  /** The signed area of a disk within the rectangle between its centre and (x, y). */
  private static double corner(double x, double y, double r) {
    double right = Math.min(Math.abs(x), r);
    double top = Math.min(Math.abs(y), r);
    double flat = Math.min(right, Math.sqrt(r * r - top * top));
    DoubleUnaryOperator underArc =
        u -> (u * Math.sqrt(r * r - u * u) + r * r * Math.asin(u / r)) / 2;
    double area = flat * top + underArc.applyAsDouble(right) - underArc.applyAsDouble(flat);
    return Math.signum(x) * Math.signum(y) * area;
  }

  /** Samples of (2 J1(v) / v)^2. */
  public static Kernel airy(double radius) {
    double reach = (AIRY_RINGS + 0.25) * Math.PI / AIRY_ZERO * radius;
    return Kernel.sample(
        n -> {
          double r = Math.hypot(n[0], n[1]);
          double v = AIRY_ZERO * r / radius;
          return r == 0 ? 1 : r > reach ? 0 : Math.pow(2 * BesselJ.value(1, v) / v, 2);
        },
        2 * (int) reach + 1,
        2 * (int) reach + 1);
  }

  /** An impulse and a shifted one, which is interpolated cubically between pixels. */
  public static Kernel ghost(double x, double y, double gain) {
    Kernel copy =
        Kernel.sample(
                n -> cubic(n[0] - (x - Math.rint(x))) * cubic(n[1] - (y - Math.rint(y))), 5, 5)
            .withOrigin(2 - (int) Math.rint(x), 2 - (int) Math.rint(y));
    return trimmed(copy.times(gain).plus(Kernel.of(1)));
  }

  /** Keys's interpolating kernel. */
  private static double cubic(double position) {
    double t = Math.abs(position);
    return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : t < 2 ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;
  }

  /** The kernel with its negative taps set to zero. */
  static Kernel positivePart(Kernel h) {
    double[] taps = Arrays.stream(h.taps()).map(tap -> Math.max(0, tap)).toArray();
    return Kernel.of(taps, h.shape()).withOrigin(h.origin());
  }

  /** The least odd length that holds a kernel along an axis with its origin in the middle. */
  public static int centredSize(Kernel h, int axis) {
    return 2 * Math.max(h.origin(axis), h.size(axis) - 1 - h.origin(axis)) + 1;
  }

  /** The smallest box that holds the origin and every tap that is not zero. */
  public static Kernel trimmed(Kernel h) {
    int[] shape = h.shape();
    int[] low = h.origin();
    int[] high = h.origin();
    int[] index = new int[shape.length];
    for (double tap : h.taps()) {
      for (int d = 0; d < index.length && tap != 0; d++) {
        low[d] = Math.min(low[d], index[d]);
        high[d] = Math.max(high[d], index[d]);
      }
      Shapes.next(index, shape);
    }
    int[] box = Shapes.of(shape.length, d -> high[d] - low[d] + 1);
    int[] at = new int[shape.length];
    Kernel cut =
        Kernel.sample(
            n -> {
              Arrays.setAll(at, d -> n[d] + box[d] / 2 + low[d] - h.origin(d));
              return h.at(at);
            },
            box);
    return cut.withOrigin(Shapes.of(shape.length, d -> h.origin(d) - low[d]));
  }
}
