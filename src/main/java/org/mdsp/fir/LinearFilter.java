package org.mdsp.fir;

import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.Kernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.Boundary;

/** A linear, shift-invariant filter that can be run, finite or not. Safe for several threads. */
public interface LinearFilter {
  /**
   * The filtered image, of the same size. The filter's axes are the image's first ones. Missing
   * samples are filled from their neighbours, and are NaN again in the result.
   */
  Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image, Boundary boundary);

  /** The real and imaginary part of H(f), for f in cycles per pixel. */
  double[] response(double... frequency);

  /** The impulse response; if that has no end, as much of it as matters. */
  Kernel kernel();

  /** The multiplications for each pixel in the filter's own structure. */
  long multiplies();

  /** What the filter was designed to do, if that is known. */
  Optional<FilterSpec> spec();

  /** The lattice of a hexagonal filter, whose {@link #kernel} is in lattice coordinates. */
  default Optional<Lattice> lattice() {
    return Optional.empty();
  }
}
