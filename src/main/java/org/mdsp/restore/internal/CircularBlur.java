package org.mdsp.restore.internal;

import java.util.Arrays;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Plan;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/** Periodic convolution with one kernel, by whichever of two ways is the faster. */
abstract class CircularBlur implements LinearOperator {
  /** Tiles that stay in the cache beat one transform for flat kernels up to about this side. */
  private static final int WIDEST_TILED = 96;

  private final int[] shape;

  private CircularBlur(int[] shape) {
    this.shape = shape;
  }

  /** For grids of this shape. */
  static CircularBlur of(Kernel h, int[] shape) {
    Plan plan = plan(h, shape);
    boolean sums =
        plan.method() == ConvolutionMethod.DIRECT || plan.method() == ConvolutionMethod.SEPARABLE;
    boolean tiles =
        plan.method() == ConvolutionMethod.OVERLAP_SAVE
            && Math.max(h.size(0), h.size(1)) <= WIDEST_TILED
            && Arrays.stream(h.shape()).skip(2).allMatch(size -> size == 1);
    return sums || tiles
        ? new Planned(shape, plan, plan(h.flipped(), shape))
        : new Transformed(shape, h);
  }

  private static Plan plan(Kernel h, int[] shape) {
    return Plan.of(h, shape, Boundary.PERIODIC, Extent.SAME, ConvolutionMethod.AUTO);
  }

  @Override
  public int[] domain() {
    return shape.clone();
  }

  @Override
  public int[] range() {
    return shape.clone();
  }

  private static final class Planned extends CircularBlur {
    private final Plan spread;
    private final Plan gather;

    Planned(int[] shape, Plan spread, Plan gather) {
      super(shape);
      this.spread = spread;
      this.gather = gather;
    }

    @Override
    public void apply(Grid x, Grid result) {
      convolve(spread, x, result);
    }

    @Override
    public void adjoint(Grid y, Grid result) {
      convolve(gather, y, result);
    }

    private static void convolve(Plan plan, Grid image, Grid result) {
      Grid made = plan.applyOver(image, result);
      if (made.plane(0) != result.plane(0)) {
        Vectors.copy(made, result);
      }
    }
  }

  private static final class Transformed extends CircularBlur {
    private final RealFft fft;
    private final HalfSpectrum work;
    private final HalfSpectrum response;

    Transformed(int[] shape, Kernel h) {
      super(shape);
      fft = RealFft.of(shape);
      response = fft.forward(Boxes.wrapped(h, shape));
      work = fft.newSpectrum();
    }

    @Override
    public void apply(Grid x, Grid result) {
      fft.inverse(fft.forward(x, work).multiply(response), result);
    }

    @Override
    public void adjoint(Grid y, Grid result) {
      fft.inverse(fft.forward(y, work).multiplyConjugate(response), result);
    }
  }
}
