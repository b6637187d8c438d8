package org.mdsp.convolve.internal;

import org.mdsp.signal.internal.Grid;

/** One method, laid out for one {@link Problem}. Cheap to make, and safe for several threads. */
interface Engine {
  /** The expected running time in nanoseconds on one core; only its order among methods matters. */
  double cost();

  /** The working space that one thread needs beside the image and the result. */
  double bytes();

  /** The result for an image of the problem's shape whose samples are all finite. */
  Grid apply(Grid image);
}
