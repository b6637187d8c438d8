package org.mdsp.wave;

import java.util.function.Function;

/** One way to form beams from one recording. Arrivals are in samples. */
interface Engine {
  /** The beam for a wave that reaches the sensors at these times. */
  Beam steer(double[] arrivals);

  /** Prepares for maps; the result gives the power of each of a batch of waves, on any thread. */
  Function<double[][], double[]> meter();
}
