package org.mdsp.convolve.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * A convolution prepared for images of one shape, for stacks and iterations that repeat it. Safe
 * for several threads.
 */
public final class Plan {
  /** No transform beats a sum that takes fewer nanoseconds a sample than this. */
  private static final double UNBEATEN = 3;

  /** The nanoseconds that a transform takes to set up, however small. */
  private static final double SETUP = 50000;

  /** Working space that auto spends without a thought. */
  private static final double MODEST_BYTES = 16 << 20;

  private final Problem problem;
  private final Problem folded;
  private final Extent extent;
  private final ConvolutionMethod method;
  private final Engine engine;

  private Plan(Problem problem, Extent extent, ConvolutionMethod wanted) {
    this.problem = problem;
    folded = Folding.fold(problem);
    this.extent = extent;
    Map<ConvolutionMethod, Engine> engines = new EnumMap<>(ConvolutionMethod.class);
    if (wanted == ConvolutionMethod.AUTO) {
      method = fastest(engines);
    } else {
      method = wanted;
      engines.put(wanted, engine(wanted));
    }
    engine = engines.get(method);
  }

  /** Prepares convolution with h. Bad combinations are refused here, and no samples allocated. */
  public static Plan of(
      Kernel h, int[] shape, Boundary boundary, Extent extent, ConvolutionMethod method) {
    return new Plan(new Problem(h, shape, boundary, extent), extent, method);
  }

  /** By how much a position's index in the result exceeds its index in the image. */
  public static int shift(Kernel h, Extent extent, int axis) {
    int cut = extent == Extent.VALID ? h.size(axis) - 1 : 0;
    return extent == Extent.SAME ? 0 : h.origin(axis) - cut;
  }

  private Engine engine(ConvolutionMethod wanted) {
    switch (wanted) {
      case SEPARABLE:
        Kernel[] factors = Separable.factors(problem.kernel);
        if (factors == null) {
          throw new InputException(
              "method is separable, but the %s kernel is not a product of 1-D kernels; use"
                  + " method=auto.",
              Names.size(problem.kernel.shape()));
        }
        return new Separable(problem, factors, extent);
      case FFT:
        return new WholeFft(folded);
      case OVERLAP_ADD:
        return new OverlapAdd(folded);
      case OVERLAP_SAVE:
        return new OverlapSave(folded);
      default:
        return Sweep.direct(folded);
    }
  }

  /**
   * Chooses by kernel and shape alone, never by the machine, so that all get the same numbers.
   * Overlap-add does the work of overlap-save and more, so it is never the fastest.
   */
  private ConvolutionMethod fastest(Map<ConvolutionMethod, Engine> engines) {
    engines.put(ConvolutionMethod.DIRECT, Sweep.direct(folded));
    Kernel[] factors = Separable.factors(problem.kernel);
    if (factors != null) {
      engines.put(ConvolutionMethod.SEPARABLE, new Separable(problem, factors, extent));
    }
    double sum = engines.get(cheapest(engines)).cost();
    if (sum > SETUP + UNBEATEN * Shapes.count(problem.result)) {
      Engine tiled = new OverlapSave(folded);
      Engine whole = new WholeFft(folded);
      engines.put(ConvolutionMethod.OVERLAP_SAVE, tiled);
      if (whole.bytes() <= Math.max(MODEST_BYTES, 2 * tiled.bytes())) {
        engines.put(ConvolutionMethod.FFT, whole);
      }
    }
    return cheapest(engines);
  }

  private static ConvolutionMethod cheapest(Map<ConvolutionMethod, Engine> engines) {
    ConvolutionMethod best = ConvolutionMethod.DIRECT;
    for (ConvolutionMethod candidate : engines.keySet()) {
      best = engines.get(candidate).cost() < engines.get(best).cost() ? candidate : best;
    }
    return best;
  }

  /** The method that runs; never auto. */
  public ConvolutionMethod method() {
    return method;
  }

  /** Convolves a block of a hyperstack, which sees to its missing samples. */
  public Grid apply(Block block) {
    Grid result = applyIfFinite(block.raw(0));
    return result != null ? result : apply(block.grid());
  }

  /** Convolves an image that may have missing samples. */
  public Grid applyAroundGaps(Grid image) {
    Grid whole = applyIfFinite(image);
    if (whole != null) {
      return whole;
    }
    boolean[] axes = new boolean[image.numDimensions()];
    for (int d = 0; d < axes.length; d++) {
      axes[d] = d < 2 || problem.taps[d] > 1;
    }
    Missing missing = Missing.of(image, axes);
    Grid result = apply(missing.filled());
    return extent == Extent.SAME ? missing.restore(result) : result;
  }

  /**
   * Convolves an image whose samples are all finite. The result has the image's axes, and more only
   * where the full extent of the kernel adds samples.
   */
  public Grid apply(Grid image) {
    return applyOver(image, null);
  }

  /** The same, free to overwrite another grid shaped like the result, if that is not null. */
  public Grid applyOver(Grid image, Grid spare) {
    int[] shape = resultShape(image);
    return engine.applyOver(image, spare).reshape(shape);
  }

  private Grid applyIfFinite(Grid image) {
    int[] shape = resultShape(image);
    Grid result = engine.applyIfFinite(image);
    return result == null ? null : result.reshape(shape);
  }

  private int[] resultShape(Grid image) {
    int axes = Math.max(problem.axes(), image.numDimensions());
    if (!Arrays.equals(Shapes.of(axes, image::size), problem.image)) {
      throw new IllegalArgumentException(
          "A plan for " + Names.size(problem.image) + " met " + Names.size(image.shape()));
    }
    while (axes > image.numDimensions() && problem.result[axes - 1] == 1) {
      axes--;
    }
    return Arrays.copyOf(problem.result, axes);
  }
}
