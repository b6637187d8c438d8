package org.mdsp.convolve.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Slabs;

/** A kernel laid along the axes of a hyperstack, as the options origin and dims ask. */
public final class Placement {
  private final Kernel kernel;
  private final Dims dims;
  private final Signal image;

  private Placement(Kernel kernel, Dims dims, Signal image) {
    this.kernel = kernel;
    this.dims = dims;
    this.image = image;
  }

  /** Places a kernel; a null origin means the stored one, or else the centre. */
  public static Placement of(Signal taps, int[] origin, Dims dims, Signal image) {
    Kernel h = origin == null ? Kernel.of(taps) : withOrigin(Kernel.of(taps), origin);
    int axes = h.numDimensions();
    if (axes > taps.numDimensions()) {
      throw new InputException(
          "The origin stored in %s is %s, which has more axes than the kernel; correct it there.",
          taps, list(h.origin()));
    }
    if (dims == Dims.X || dims == Dims.Y) {
      return new Placement(line(h, dims).along(dims == Dims.X ? 0 : 1), dims, image);
    }
    if (axes == 4 && (dims == Dims.XYZ || dims == Dims.XYT)) {
      throw new InputException(
          "dims is %s, but the kernel is %s; use dims=xyzt.",
          Names.of(dims), Names.size(h.shape()));
    }
    boolean temporal = axes == 3 && taps.frames() > 1 && image.frames() > 1;
    if (dims == Dims.XY) {
      Dims volume = axes == 4 ? Dims.XYZT : temporal ? Dims.XYT : Dims.XYZ;
      return new Placement(h, axes > 2 ? volume : dims, image);
    }
    if (axes == 2) {
      Job.current()
          .warn("dims=" + Names.of(dims) + " mixes no planes, because the kernel has only one.");
    }
    return new Placement(dims == Dims.XYZT && temporal ? h.along(0, 1, 3) : h, dims, image);
  }

  private static Kernel withOrigin(Kernel h, int[] origin) {
    int[] index = origin;
    int[] extended = longAxes(h);
    if (origin.length == 1 && extended.length == 1) {
      index = Shapes.of(h.numDimensions(), d -> d == extended[0] ? origin[0] : 0);
    } else if (origin.length == 1 && extended.length > 1
        || h.withOrigin(origin).numDimensions() > h.numDimensions()) {
      throw new InputException(
          "origin is %s, but the kernel is %s; give one index for each of its axes, such as %s.",
          list(origin), Names.size(h.shape()), list(h.origin()));
    }
    for (int d = 0; d < index.length; d++) {
      if (index[d] < 0 || index[d] >= h.size(d)) {
        Job.current().warn("origin lies outside the kernel, which shifts the result.");
        break;
      }
    }
    return h.withOrigin(index);
  }

  private static int[] longAxes(Kernel h) {
    int[] axes = Shapes.of(h.numDimensions(), d -> d);
    return Arrays.stream(axes).filter(d -> h.size(d) > 1).toArray();
  }

  /** A row, a column or a stack of single pixels as a 1-D kernel. */
  private static Kernel line(Kernel h, Dims dims) {
    int[] axes = Shapes.of(h.numDimensions(), d -> d);
    int[] used = Arrays.stream(axes).filter(d -> h.size(d) > 1 || h.origin(d) != 0).toArray();
    if (used.length > 1) {
      throw new InputException(
          "dims is %s, but the kernel is %s with origin %s; give one row or column of taps, or"
              + " leave dims out.",
          Names.of(dims), Names.size(h.shape()), list(h.origin()));
    }
    return Kernel.of(h.taps()).withOrigin(used.length == 0 ? 0 : h.origin(used[0]));
  }

  private static String list(int[] numbers) {
    return Names.size(numbers).replace('x', ',');
  }

  /** The kernel, with the axes of a block of the image. */
  public Kernel kernel() {
    return kernel;
  }

  /**
   * Convolves every block of the image with h, which is {@link #kernel} or made from it, and
   * reports the method and the placed kernel's size and origin.
   */
  public Signal convolve(
      Kernel h, Boundary boundary, Extent extent, ConvolutionMethod method, Report report) {
    Blocks blocks = new Blocks(image, dims, report);
    int[] shape = Block.shape(image, dims);
    Plan plan = Plan.of(h, shape, boundary, extent, method);
    report
        .put("method", plan.method())
        .put("kernel_size", Names.size(Shapes.of(shape.length, kernel::size)))
        .put("kernel_origin", list(Shapes.of(shape.length, kernel::origin)));
    if (extent == Extent.VALID && boundary != Boundary.MIRROR) {
      Job.current().warn("boundary has no effect with extent=valid, which stays inside the image.");
    }
    if (Slabs.areNeeded(image, dims)) {
      Signal result =
          new SlabConvolution(image, dims, h, boundary, extent).run(plan.method(), report);
      return extent == Extent.SAME ? result : locate(result, h, extent);
    } else if (extent == Extent.SAME) {
      return blocks.map(plan::apply);
    }
    return locate(blocks.newGeometry().map(plan::apply), h, extent);
  }

  /** Moves the calibration's zero and the stored origin to where they are in the result. */
  private Signal locate(Signal result, Kernel h, Extent extent) {
    int[] stored = Origin.of(image);
    List<Axis> before = storedAxes(image);
    List<Axis> after = storedAxes(result);
    int[] origin = new int[after.size()];
    int count = 0;
    Signal located = result;
    for (Axis axis : Axis.values()) {
      int d = Block.gridAxes(dims).indexOf(axis);
      int shift = d < 0 ? 0 : Plan.shift(h, extent, d);
      Sampling sampling = image.sampling(axis);
      located = located.withSampling(axis, sampling.withOrigin(sampling.origin() + shift));
      int place = before.indexOf(axis);
      boolean known = stored != null && place >= 0 && place < stored.length;
      if (after.contains(axis)) {
        origin[after.indexOf(axis)] = (known ? stored[place] : image.size(axis) / 2) + shift;
        count = known || d >= 0 ? after.indexOf(axis) + 1 : count;
      }
    }
    // Axes that are left out have their origin at the centre.
    return Origin.set(located, Arrays.copyOf(origin, count));
  }

  /** A stored origin counts x and y, and those of z and t that have more than one sample. */
  private static List<Axis> storedAxes(Signal signal) {
    List<Axis> axes = new ArrayList<>(Arrays.asList(Axis.values()));
    axes.removeIf(axis -> !Dims.XY.has(axis) && signal.size(axis) == 1);
    return axes;
  }
}
