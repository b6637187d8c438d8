package org.mdsp.convolve;

import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.internal.Plan;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * True convolution, y(n) = sum over k of h(k) x(n - k), in any number of dimensions. Immutable, and
 * safe for several threads.
 *
 * <pre>{@code Convolution.with(Kernel.of(1, 2, 1)).boundary(Boundary.ZERO).apply(image)}</pre>
 *
 * <p>The kernel's axes are the image's first ones; along the others, samples never mix. NaN and
 * infinite samples are filled from their neighbours, and are NaN again with {@link Extent#SAME}.
 */
public final class Convolution {
  private final Kernel kernel;
  private final ConvolutionMethod method;
  private final Boundary boundary;
  private final Extent extent;
  private final boolean correlate;

  private Convolution(
      Kernel kernel,
      ConvolutionMethod method,
      Boundary boundary,
      Extent extent,
      boolean correlate) {
    this.kernel = Objects.requireNonNull(kernel, "kernel");
    this.method = Objects.requireNonNull(method, "method");
    this.boundary = Objects.requireNonNull(boundary, "boundary");
    this.extent = Objects.requireNonNull(extent, "extent");
    this.correlate = correlate;
  }

  /** Convolution by the fastest method, with mirrored edges and a result of the image's size. */
  public static Convolution with(Kernel kernel) {
    return new Convolution(kernel, ConvolutionMethod.AUTO, Boundary.MIRROR, Extent.SAME, false);
  }

  /** Computed by another method. */
  public Convolution method(ConvolutionMethod newMethod) {
    return new Convolution(kernel, newMethod, boundary, extent, correlate);
  }

  /** With another rule for what lies outside the image. */
  public Convolution boundary(Boundary newBoundary) {
    return new Convolution(kernel, method, newBoundary, extent, correlate);
  }

  /** With another extent. The textbook's full convolution also needs {@link Boundary#ZERO}. */
  public Convolution extent(Extent newExtent) {
    return new Convolution(kernel, method, boundary, newExtent, correlate);
  }

  /** If true, correlates instead: y(n) = sum over k of h(k) x(n + k). */
  public Convolution correlate(boolean flip) {
    return new Convolution(kernel, method, boundary, extent, flip);
  }

  /** The result, as a new image. The input is not changed. */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image instanceof Signal && ((Signal) image).channels() > 1 && kernel.size(2) > 1) {
      throw new InputException(
          "The third axis of %s is its channels, which must not mix; convolve each channel(c).",
          image);
    }
    Grid grid = Grid.of(image);
    return plan(grid.shape()).applyAroundGaps(grid);
  }

  /** The method that is used for an image of this shape; never {@link ConvolutionMethod#AUTO}. */
  public ConvolutionMethod methodFor(int... shape) {
    return plan(shape).method();
  }

  /** The index in the result of the position that has this index in the image. */
  public int[] resultIndex(int... imageIndex) {
    Kernel h = impulseResponse();
    return Shapes.of(imageIndex.length, d -> imageIndex[d] + Plan.shift(h, extent, d));
  }

  private Plan plan(int[] shape) {
    return Plan.of(impulseResponse(), shape, boundary, extent, method);
  }

  private Kernel impulseResponse() {
    return correlate ? kernel.flipped() : kernel;
  }
}
