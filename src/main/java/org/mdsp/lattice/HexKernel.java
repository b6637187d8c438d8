package org.mdsp.lattice;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.lattice.internal.Basis;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.HexConvolution;
import org.mdsp.lattice.internal.HexTaps;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;

/**
 * A finite impulse response on a hexagonal lattice. Immutable.
 *
 * <p>The tap h(n1, n2) lies at n1 b1 + n2 b2, where the lattice's two vectors make an angle of 120
 * degrees. By default that is x = (2 n1 - n2) / sqrt 3 and y = n2, so a sample and its six
 * neighbours are {@code [1 1 0; 1 1 1; 0 1 1]}.
 */
public final class HexKernel {
  private final Kernel taps;
  private final Lattice lattice;

  private HexKernel(Kernel taps, Lattice lattice) {
    this.taps = taps;
    this.lattice = lattice;
  }

  /** The taps h(n1, n2) on {@link Lattice#hexagonal()}. */
  public static HexKernel of(Kernel taps) {
    return of(taps, Lattice.hexagonal());
  }

  /** The taps h(n1, n2) on a lattice such as that of a hexagonal image. */
  public static HexKernel of(Kernel taps, Lattice lattice) {
    if (Arrays.stream(taps.shape()).skip(2).anyMatch(length -> length > 1)) {
      throw new InputException(
          "The kernel is %s, but a hexagonal one has a single plane; convert the image with"
              + " from-hex to filter volumes.",
          Names.size(taps.shape()));
    }
    if (lattice.numDimensions() != 2
        || !HexTaps.raster(Basis.ofColumns(lattice.matrix())).isHexagonal()) {
      throw new InputException(
          "The lattice %s is not two equal steps at 120 degrees; use Lattice.hexagonal.", lattice);
    }
    Kernel plane = Kernel.of(taps.taps(), taps.size(0), taps.size(1));
    return new HexKernel(plane.withOrigin(taps.origin(0), taps.origin(1)), lattice);
  }

  /**
   * The samples of a hexagonal image, about its stored origin or else its middle sample. NaN, which
   * marks absent cells, counts as zero.
   */
  public static HexKernel of(Signal image) {
    return of(
        HexTaps.read(image, Geometry.hexagonal(image, "a hexagonal kernel").raster()),
        Lattice.of(image));
  }

  /** h(n1, n2). */
  public Kernel taps() {
    return taps;
  }

  /** The lattice that the taps lie on. */
  public Lattice lattice() {
    return lattice;
  }

  /** Other taps on the same lattice. */
  public HexKernel with(Kernel other) {
    return of(Objects.requireNonNull(other), lattice);
  }

  /** The real and imaginary part of the response, at a frequency in cycles per pixel. */
  public double[] response(double fx, double fy) {
    Basis basis = Basis.ofColumns(lattice.matrix());
    Vector3D f = new Vector3D(fx, fy, 0);
    return taps.response(f.dotProduct(basis.vector(0)), f.dotProduct(basis.vector(1)));
  }

  /** The taps as a hexagonal image that stores its origin. */
  public Signal toSignal() {
    return HexTaps.write(taps, Basis.ofColumns(lattice.matrix()));
  }

  /**
   * Convolves every plane of a hexagonal image, on its own lattice. The boundary rule extends the
   * stored rows and columns.
   */
  public Signal apply(Signal image, Boundary boundary) {
    return new HexConvolution(this, image, boundary, Extent.SAME, ConvolutionMethod.AUTO)
        .run(new Report());
  }
}
