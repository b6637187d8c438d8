package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.convolve.internal.Plan;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;

/** A filter prepared to run in its own structure on images of one shape. Safe for threads. */
public final class Runner {
  private final FirFilter filter;
  private final Network network;
  private final Boundary boundary;
  private final int[] shape;
  private final int[] margin;
  private final Plan[] plans;

  /** Prepares the stages. */
  public Runner(FirFilter filter, int[] shape, Boundary boundary) {
    this.filter = filter;
    this.boundary = boundary;
    List<Kernel> stages = filter.stages();
    network = new Network(filter.structure(), stages, filter.weights());
    // Extending each intermediate result by the edge rule would not be extending the image.
    boolean padded = network.revisitsAxes();
    int n = Math.max(shape.length, padded ? filter.kernel().numDimensions() : 0);
    this.shape = Shapes.of(n, d -> d < shape.length ? shape[d] : 1);
    margin = padded ? Shapes.of(n, network::reach) : null;
    int[] box = Shapes.of(n, d -> this.shape[d] + (padded ? 2 * margin[d] : 0));
    if (padded) {
      Memory.require(4 * 6 * Shapes.count(box), "Running the filter in its own structure");
    }
    Boundary rule = padded ? Boundary.ZERO : boundary;
    plans = new Plan[filter.structure() == FirStructure.CASCADE ? 0 : stages.size()];
    Arrays.setAll(
        plans, k -> Plan.of(stages.get(k), box, rule, Extent.SAME, ConvolutionMethod.AUTO));
  }

  /** Filters an image whose samples are all finite. */
  public Grid apply(Grid image) {
    Grid result;
    if (boundary != Boundary.ZERO && isConstant(image)) {
      result = scaledConstant(filter.kernel(), image);
    } else if (margin == null) {
      result = run(image);
    } else {
      Grid padded = Padding.pad(image, margin, margin, boundary);
      result =
          filter.structure() == FirStructure.CASCADE
              ? DoubleCascade.valid(padded, filter.stages(), filter.weights()[0])
              : Padding.cut(run(padded), margin, shape);
      result = result.reshape(image.shape());
    }
    if (filter.spec().isPresent() && filter.spec().get().keepsMean()) {
      Means.restore(image, result, filter.spec().get().dims());
    }
    return result;
  }

  static boolean isConstant(Grid image) {
    float first = image.get(0, 0);
    for (int p = 0; p < image.planeCount(); p++) {
      for (float value : image.plane(p)) {
        if (value != first) {
          return false;
        }
      }
    }
    return true;
  }

  /** A constant is only scaled by the gain at zero frequency, which 32-bit sums would blur. */
  static Grid scaledConstant(Kernel h, Grid image) {
    double gain = h.sum();
    double rounding = 1e-13 * Doubles.absoluteSum(h.taps());
    float value = Math.abs(gain) < rounding ? 0 : (float) (gain * image.get(0, 0));
    return Grid.create(image.shape()).fill(value);
  }

  private Grid run(Grid image) {
    return network.run(
        image,
        new Network.Signals<Grid>() {
          @Override
          public Grid convolve(Grid x, int stage) {
            return plans[stage].apply(x);
          }

          @Override
          public Grid combine(double a, Grid x, double b, Grid y) {
            return Vectors.combine(b, y, a, x == null ? Grid.create(y.shape()) : x);
          }
        });
  }
}
