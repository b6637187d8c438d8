package org.mdsp.lattice.internal;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Plan;
import org.mdsp.lattice.HexKernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;

/** The convolution of a hexagonal image with a hexagonal kernel, prepared for its planes. */
public final class HexConvolution {
  private final Signal image;
  private final Geometry geometry;
  private final Extent extent;
  private final int[] box;
  private final HexPlan plan;
  private ConvolutionMethod method;

  /** Another way to convolve with the kernel. */
  public interface Structure {
    /**
     * Prepares the convolution of bands of a shape, over the valid extent.
     *
     * @param turn takes taps from the kernel's lattice to the image's
     */
    UnaryOperator<Grid> prepare(UnaryOperator<Kernel> turn, int[] band);
  }

  /** By one of the ordinary methods. An image that is not hexagonal is refused. */
  public HexConvolution(
      HexKernel kernel, Signal image, Boundary boundary, Extent extent, ConvolutionMethod method) {
    this(kernel, image, boundary, extent, method, null);
  }

  /** In a structure of the caller's, with a result of the image's size. */
  public HexConvolution(HexKernel kernel, Signal image, Boundary boundary, Structure structure) {
    this(kernel, image, boundary, Extent.SAME, ConvolutionMethod.AUTO, structure);
  }

  private HexConvolution(
      HexKernel kernel,
      Signal image,
      Boundary boundary,
      Extent extent,
      ConvolutionMethod wanted,
      Structure structure) {
    if (!Geometry.isStored(image)) {
      throw new InputException(
          "The kernel is hexagonal, but %s is square; resample the image with to-hex, or the kernel"
              + " with from-hex.",
          image);
    }
    this.image = image;
    this.extent = extent;
    geometry = Geometry.hexagonal(image, "a hexagonal kernel");
    Raster raster = geometry.raster();
    Basis own = Basis.ofColumns(kernel.lattice().matrix());
    HexTaps.warnIfTurned(kernel.taps(), own, raster.basis());
    UnaryOperator<Kernel> turn = taps -> HexTaps.onto(taps, own, raster.basis());
    Kernel h = turn.apply(kernel.taps());
    int[] reach = extent == Extent.SAME ? new int[4] : HexTaps.reach(h);
    box = new int[4];
    for (int d = 0; d < 2; d++) {
      box[d] = reach[2 * d + (extent == Extent.VALID ? 1 : 0)];
      box[2 + d] = raster.size(d) + reach[2 * d + (extent == Extent.VALID ? 0 : 1)] - box[d];
      if (box[2 + d] < 1) {
        throw new InputException(
            "extent=valid leaves nothing, as the kernel does not fit inside the image (%s); use a"
                + " smaller kernel, or extent=same or full.",
            Names.size(image.width(), image.height()));
      }
    }
    plan =
        new HexPlan(
            raster,
            h,
            boundary,
            box,
            band ->
                structure == null
                    ? direct(h, band, wanted)
                    : ignoringSpare(structure.prepare(turn, band)));
  }

  private static BinaryOperator<Grid> ignoringSpare(UnaryOperator<Grid> filter) {
    return (band, spare) -> filter.apply(band);
  }

  private BinaryOperator<Grid> direct(Kernel h, int[] band, ConvolutionMethod wanted) {
    Plan valid = Plan.of(h, band, Boundary.ZERO, Extent.VALID, wanted);
    method = valid.method();
    return valid::applyOver;
  }

  /**
   * The kernel in a hexagonal image, or in plain numbers that are {@code declared} to be h(n1, n2).
   * A square kernel is refused, unless it is a single tap at zero.
   */
  public static HexKernel kernel(Signal taps, boolean declared, Signal image, String command) {
    if (Geometry.isStored(image)) {
      Geometry.hexagonal(image, command);
    }
    if (Geometry.isStored(taps)) {
      if (declared) {
        throw new InputException("%s carries its own lattice; leave hex_kernel out.", taps);
      }
      return HexKernel.of(taps);
    }
    Kernel h = Kernel.of(taps);
    if (!declared && !h.equals(Kernel.of(h.sum()))) {
      throw new InputException(
          "%s is hexagonal, but the kernel is square; design one with lattice=hex, type one into"
              + " convolve with hex_kernel=true, or convert the image with from-hex.",
          image);
    }
    return HexKernel.of(h);
  }

  /** Refuses {@code dims} that do not treat each hexagonal plane alone. */
  public static void requirePlanes(Dims dims, Signal image) {
    if (dims != Dims.XY) {
      throw new InputException(
          "dims is %s, but %s is hexagonal and is filtered plane by plane; leave dims out, or convert"
              + " it with from-hex first.",
          Names.of(dims), image);
    }
  }

  /** The method that runs; never auto. */
  public ConvolutionMethod method() {
    return method;
  }

  /** Convolves one plane of finite samples. */
  public Grid apply(Grid plane) {
    return geometry.raster().turn(plan.apply(geometry.raster().turn(plane)));
  }

  /** Convolves every plane, under the rule for missing samples. */
  public Signal run(Report report) {
    Blocks blocks = new Blocks(image, Dims.XY, report);
    if (extent == Extent.SAME) {
      return blocks.map(block -> apply(block.grid()));
    }
    Signal result = blocks.newGeometry().map(block -> apply(block.grid()));
    int[] stored = Origin.of(image);
    int[] origin = {image.width() / 2, image.height() / 2};
    for (int d = 0; d < 2; d++) {
      origin[d] = stored != null && d < stored.length ? stored[d] : origin[d];
      origin[d] -= box[geometry.raster().axis(d)];
    }
    return Origin.set(geometry.window(box[0], box[1], box[2], box[3]).attach(result), origin);
  }
}
