package org.mdsp.command.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.ImageOperation;
import org.mdsp.command.internal.Preview;
import org.mdsp.command.internal.When;
import org.mdsp.command.internal.Without;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.Recursion;
import org.mdsp.iir.RecursiveGaussian;
import org.mdsp.iir.internal.Magnitudes;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Slabs;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gaussian smoothing and Gaussian derivatives, by recursion. */
@Blockwise
@Preview
@Plugin(
    type = Command.class,
    label = "MDSP Smooth...",
    visible = false,
    headless = true,
    description =
        "Smooths with a Gaussian, or takes its derivatives. The filter is recursive, so a wide"
            + " Gaussian costs no more than a narrow one. Reports sigma_x, sigma_y and sigma_z in"
            + " pixels.")
public final class SmoothCommand extends ImageOperation {
  /** The sigmas beyond which a slab ignores the filter's tail, which is then under 1e-6. */
  private static final int REACH = 9;

  /** The floats for each sample that the results of the passes and terms add. */
  private static final int WORK_COPIES = 1;

  /** What lengths are measured in. */
  public enum Length {
    PIXELS,
    UNITS
  }

  /** Which derivative is taken; z is the third axis of the dimensions. */
  public enum Derivative {
    NONE,
    X,
    Y,
    Z,
    XX,
    YY,
    ZZ,
    XY,
    XZ,
    YZ,
    GRADIENT,
    LAPLACIAN
  }

  @Parameter(
      label = "Sigma",
      min = "0",
      description =
          "The standard deviation of the Gaussian, up to 10000 pixels; 0 does not smooth.")
  private double sigma = 2;

  @When("dims!=x|y")
  @Parameter(label = "Sigma along y", min = "0", required = false, description = "auto is sigma.")
  private Double sigma_y;

  @When("dims=xyz|xyt")
  @Parameter(
      label = "Sigma along z or t",
      min = "0",
      required = false,
      description = "For the third axis; auto is sigma.")
  private Double sigma_z;

  @Parameter(
      label = "Unit",
      description =
          "Of sigma, and the length per which derivatives are taken. units follows the"
              + " calibration, and so allows for slices that lie further apart than pixels.")
  private Length unit = Length.PIXELS;

  @Parameter(
      label = "Derivative",
      description =
          "x is the slope along x, xx the curvature, gradient the steepest slope, and laplacian the"
              + " sum of the curvatures. y points down, and z is the third axis.")
  private Derivative derivative = Derivative.NONE;

  @Parameter(label = "Edges", description = BOUNDARY_HELP)
  private Boundary boundary = Boundary.MIRROR;

  @Without("xyzt")
  @Parameter(label = "Dimensions", description = DIMS_HELP)
  private Dims dims = Dims.XY;

  @Override
  protected void compute() {
    Blocks blocks = each(input, dims);
    boolean[] active = Block.activeAxes(dims);
    double[] spacing = Block.spacing(input, dims);
    Double[] given = {sigma, sigma_y, sigma_z};
    double[] sigmas = new double[active.length];
    for (int d = 0; d < active.length; d++) {
      spacing[d] = unit == Length.UNITS ? spacing[d] : 1;
      sigmas[d] = active[d] ? (given[d] == null ? sigma : given[d]) / spacing[d] : 0;
      report.put("sigma_" + "xyz".charAt(d), sigmas[d]);
    }
    if (unit == Length.UNITS && dims == Dims.XYT && sigma_z == null) {
      throw new InputException("unit is units, and time is no length; give sigma_z in time units.");
    }
    List<IirFilter> terms = new ArrayList<>();
    for (int[] orders : orders(active)) {
      IirFilter term = RecursiveGaussian.of(sigmas).derivative(orders).toFilter();
      double scale = 1;
      for (int d = 0; d < active.length; d++) {
        scale /= Math.pow(spacing[d], orders[d]);
      }
      terms.add(scale == 1 ? term : term.then(IirFilter.gain(scale)));
    }
    if (Slabs.areNeeded(input, dims, WORK_COPIES)) {
      int[] reach = Arrays.stream(sigmas).mapToInt(s -> (int) Math.ceil(REACH * s)).toArray();
      output =
          new Slabs(input, dims, reach, boundary)
              .needing(WORK_COPIES)
              .map(shape -> prepare(terms, shape), report);
    } else {
      UnaryOperator<Grid> smooth = prepare(terms, Block.shape(input, dims));
      output = blocks.map(block -> smooth.apply(block.grid()));
    }
  }

  private UnaryOperator<Grid> prepare(List<IirFilter> terms, int[] shape) {
    List<Recursion.Prepared> runs = new ArrayList<>();
    boolean gradient = derivative == Derivative.GRADIENT;
    for (IirFilter filter : gradient ? terms : Arrays.asList(IirFilter.parallel(terms))) {
      runs.add(Recursion.with(filter).boundary(boundary).prepare(shape));
    }
    return grid -> {
      Stream<Grid> results = runs.stream().map(run -> Grid.of(run.apply(grid)));
      return gradient ? Magnitudes.of(results) : results.findFirst().get();
    };
  }

  /** The orders along each axis, for each term of the derivative. */
  private List<int[]> orders(boolean[] active) {
    List<int[]> terms = new ArrayList<>();
    if (derivative == Derivative.GRADIENT || derivative == Derivative.LAPLACIAN) {
      for (int d = 0; d < active.length; d++) {
        if (active[d]) {
          terms.add(new int[3]);
          terms.get(terms.size() - 1)[d] = derivative == Derivative.GRADIENT ? 1 : 2;
        }
      }
      return terms;
    }
    terms.add(new int[3]);
    for (char axis : (derivative == Derivative.NONE ? "" : derivative.name()).toCharArray()) {
      if (axis - 'X' >= active.length || !active[axis - 'X']) {
        throw new InputException(
            "derivative is %s, but dims=%s leaves that axis out; use dims=%s.",
            Names.of(derivative), Names.of(dims), axis == 'Z' ? "xyz" : "xy");
      }
      terms.get(0)[axis - 'X']++;
    }
    return terms;
  }
}
