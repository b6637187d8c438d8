package org.mdsp.convolve.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/** One method, laid out for one {@link Problem}. Cheap to make, and safe for several threads. */
interface Engine {
  /** The expected running time in nanoseconds on one core; only its order among methods matters. */
  double cost();

  /** The working space that one thread needs beside the image and the result. */
  double bytes();

  /** The result for an image of the problem's shape whose samples are all finite. */
  Grid apply(Grid image);

  /** The same, free to overwrite and return a grid shaped like the result, if that is not null. */
  default Grid applyOver(Grid image, Grid spare) {
    return apply(image);
  }

  /**
   * The result, or null if the image may have missing samples. A method that can notice those as it
   * goes saves a pass over the image, which is a fifth of the time for a small kernel.
   */
  default Grid applyIfFinite(Grid image) {
    return Missing.any(image) ? null : apply(image);
  }
}
