package org.mdsp.tomo;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;

/**
 * The exact projection along (m1, m2), in columns and rows: p(n) is the sum of x(n1, n2) over m2 n1
 * - m1 n2 = n. Its spectrum is the line X(m2 ω, -m1 ω). Immutable.
 */
public final class DiscreteProjection {
  private final int m1;
  private final int m2;
  private final int width;
  private final int height;
  private final int length;

  /** For images of this size. */
  public DiscreteProjection(int m1, int m2, int width, int height) {
    Grid.checkSize(width, height);
    double samples = Math.abs((double) m2) * (width - 1) + Math.abs((double) m1) * (height - 1) + 1;
    if (samples > Grid.MAX_LENGTH || ArithmeticUtils.gcd((long) m1, m2) != 1) {
      throw new InputException(
          "m1=%d and m2=%d give no projection; use small numbers without a common factor.", m1, m2);
    }
    this.m1 = m1;
    this.m2 = m2;
    this.width = width;
    this.height = height;
    length = (int) samples;
  }

  /** The index at which n is zero. */
  public int origin() {
    return Math.max(0, m1) * (height - 1) - Math.min(0, m2) * (width - 1);
  }

  /** Whether no two pixels fall on one sample. */
  public boolean isInvertible() {
    return Math.abs(m1) >= width || Math.abs(m2) >= height;
  }

  /** The projection, as one row. */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid plane = Projector.plane(image, new int[] {width, height}, "image");
    Grid projection = Grid.create(length, 1);
    for (int i = 0; i < width * height; i++) {
      projection.plane(0)[place(i)] += plane.plane(0)[i];
    }
    return projection;
  }

  /** The image of a projection; refused where pixels were added together. */
  public Img<FloatType> invert(RandomAccessibleInterval<? extends RealType<?>> projection) {
    if (!isInvertible()) {
      throw new InputException(
          "m1=%d and m2=%d add pixels of a %dx%d image together, so there is no inverse; m1=%d and m2=1 has one.",
          m1, m2, width, height, -width);
    }
    Grid line = Projector.plane(projection, new int[] {length, 1}, "projection");
    Grid image = Grid.create(width, height);
    for (int i = 0; i < width * height; i++) {
      image.plane(0)[i] = line.plane(0)[place(i)];
    }
    return image;
  }

  private int place(int pixel) {
    return origin() + m2 * (pixel % width) - m1 * (pixel / width);
  }
}
