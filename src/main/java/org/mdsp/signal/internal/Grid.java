package org.mdsp.signal.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import net.imglib2.view.Views;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;

/**
 * An n-dimensional ImgLib2 float image whose xy planes are plain arrays: what every algorithm reads
 * and returns. A grid from {@link #of} may share the caller's arrays, so it is only read.
 */
public final class Grid extends PlanarImg<FloatType, FloatArray> {
  /** The most samples in one plane, and the most planes: the longest array Java can hold. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private final int[] shape;
  private final float[][] planes;

  private Grid(float[][] planes, int[] shape) {
    super(accesses(planes), Arrays.stream(shape).asLongStream().toArray(), new Fraction());
    this.shape = shape.clone();
    this.planes = planes;
    setLinkedType(new FloatType(this));
  }

  private static List<FloatArray> accesses(float[][] planes) {
    List<FloatArray> accesses = new ArrayList<>(planes.length);
    for (float[] plane : planes) {
      accesses.add(new FloatArray(plane));
    }
    return accesses;
  }

  /** A grid of zeros; refused if it does not fit in memory. */
  public static Grid create(int... shape) {
    checkSize(shape);
    int area = shape[0] * (shape.length > 1 ? shape[1] : 1);
    int count = Arrays.stream(shape).skip(2).reduce(1, (a, b) -> a * b);
    if ((long) area * count > 1 << 20) {
      Memory.require(4.0 * area * count, "An image of " + Names.size(shape));
    }
    float[][] planes = new float[count][];
    Arrays.setAll(planes, p -> new float[area]);
    return new Grid(planes, shape);
  }

  /** A grid over these planes, without a copy. */
  public static Grid wrap(float[][] planes, int... shape) {
    return new Grid(planes, shape);
  }

  /** A 2-D grid over this plane, without a copy. */
  public static Grid wrap(float[] plane, int width, int height) {
    return wrap(new float[][] {plane}, width, height);
  }

  /**
   * Any real image as a grid. Float images stored by planes are not copied. A signal on a lattice
   * is refused, so that no algorithm takes its staggered rows for square pixels.
   */
  public static Grid of(RandomAccessibleInterval<? extends RealType<?>> image) {
    requireSquare(image);
    return stored(image);
  }

  /** A new grid of these samples, x running fastest. */
  public static Grid ofDoubles(double[] samples, int... shape) {
    Grid grid = create(shape);
    int at = 0;
    for (float[] plane : grid.planes) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) samples[at++];
      }
    }
    return grid;
  }

  /** Refuses a signal on a lattice. */
  public static void requireSquare(RandomAccessibleInterval<?> image) {
    if (image instanceof Signal && ((Signal) image).property("lattice") != null) {
      throw new InputException(
          "%s is not on a square lattice, which this needs; convert it with from-hex (or"
              + " Resampling.toSquare) first.",
          image);
    }
  }

  /** The samples of any image as they are stored, whatever its lattice. */
  public static Grid stored(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image instanceof Grid) {
      return (Grid) image;
    }
    int[] shape = new int[image.numDimensions()];
    Arrays.setAll(shape, d -> (int) Math.min(image.dimension(d), Integer.MAX_VALUE));
    checkSize(shape);
    float[][] shared = sharedPlanes(image);
    if (shared != null) {
      return wrap(shared, shape);
    }
    Grid grid = create(shape);
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (float[] plane : grid.planes) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = cursor.next().getRealFloat();
      }
    }
    return grid;
  }

  private static float[][] sharedPlanes(RandomAccessibleInterval<?> image) {
    if (image instanceof Signal) {
      float[][] planes = new float[((Signal) image).planeCount()][];
      Arrays.setAll(planes, ((Signal) image)::plane);
      return planes;
    }
    List<Object> accesses = new ArrayList<>();
    if (image instanceof ArrayImg && image.numDimensions() <= 2) {
      accesses.add(((ArrayImg<?, ?>) image).update(null));
    } else if (image instanceof PlanarImg) {
      PlanarImg<?, ?> planar = (PlanarImg<?, ?>) image;
      for (int p = 0; p < planar.numSlices(); p++) {
        accesses.add(planar.getPlane(p));
      }
    }
    if (accesses.isEmpty()
        || !(image.getType() instanceof FloatType)
        || !accesses.stream().allMatch(FloatArray.class::isInstance)) {
      return null;
    }
    float[][] planes = new float[accesses.size()][];
    Arrays.setAll(planes, p -> ((FloatArray) accesses.get(p)).getCurrentStorageArray());
    return planes[0].length == image.size() / planes.length ? planes : null;
  }

  /** Refuses an empty size, and one whose planes or plane count no array could hold. */
  public static void checkSize(int... shape) {
    double[] products = {1, 1};
    for (int d = 0; d < shape.length; d++) {
      products[d < 2 ? 0 : 1] *= shape[d];
      if (shape[d] < 1) {
        throw new InputException(
            "An image of %s is empty; every axis needs a sample.", Names.size(shape));
      }
    }
    if (products[0] > MAX_LENGTH || products[1] > MAX_LENGTH) {
      throw new InputException(
          "An image of %s is too large; a plane holds at most %d pixels.",
          Names.size(shape), MAX_LENGTH);
    }
  }

  /** The length of every axis. */
  public int[] shape() {
    return shape.clone();
  }

  /** The length of an axis; 1 for an axis beyond the last. */
  public int size(int axis) {
    return axis < shape.length ? shape[axis] : 1;
  }

  /** The number of columns. */
  public int width() {
    return shape[0];
  }

  /** The number of rows. */
  public int height() {
    return size(1);
  }

  /** The product of the lengths beyond x and y. */
  public int planeCount() {
    return planes.length;
  }

  /** One plane's own array, row after row. */
  public float[] plane(int index) {
    return planes[index];
  }

  /** One sample of the first plane. */
  public float get(int x, int y) {
    return planes[0][y * shape[0] + x];
  }

  /** The sample at this place in the flat order, x running fastest. */
  public float at(int flat) {
    int area = planes[0].length;
    return planes[flat / area][flat % area];
  }

  /** Sets the sample at this place in the flat order. */
  public void set(int flat, float value) {
    int area = planes[0].length;
    planes[flat / area][flat % area] = value;
  }

  /** A copy of all samples, x running fastest. */
  public double[] toDoubles() {
    double[] samples = new double[Math.toIntExact(size())];
    int at = 0;
    for (float[] plane : planes) {
      for (float value : plane) {
        samples[at++] = value;
      }
    }
    return samples;
  }

  /** The same arrays under a shape that differs only in how the planes are counted. */
  public Grid reshape(int... newShape) {
    return wrap(planes, newShape);
  }

  @Override
  public Grid copy() {
    Grid copy = create(shape);
    for (int p = 0; p < planes.length; p++) {
      System.arraycopy(planes[p], 0, copy.planes[p], 0, planes[p].length);
    }
    return copy;
  }

  /** Adds a multiple of a grid of the same shape to this one, and returns this one. */
  public Grid add(double factor, Grid other) {
    float k = (float) factor;
    for (int p = 0; p < planes.length; p++) {
      float[] to = planes[p];
      float[] from = other.planes[p];
      for (int i = 0; i < to.length; i++) {
        to[i] += k * from[i];
      }
    }
    return this;
  }

  /** Sets every sample to one value, and returns this grid. */
  public Grid fill(double value) {
    for (float[] plane : planes) {
      Arrays.fill(plane, (float) value);
    }
    return this;
  }

  /** The sum of all samples, in double precision. */
  public double sum() {
    double sum = 0;
    for (float[] plane : planes) {
      for (float value : plane) {
        sum += value;
      }
    }
    return sum;
  }

  /** The largest sample; NaN if any is. */
  public double largest() {
    float largest = Float.NEGATIVE_INFINITY;
    for (float[] plane : planes) {
      for (float value : plane) {
        largest = Math.max(largest, value);
      }
    }
    return largest;
  }

  /** The mean of all samples. */
  public double mean() {
    return sum() / size();
  }
}
