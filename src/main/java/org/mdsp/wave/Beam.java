package org.mdsp.wave;

import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.internal.Grid;

/** What a beamformer heard. */
public final class Beam {
  private final float[] samples;
  private final double gain;

  Beam(float[] samples, double gain) {
    this.samples = samples;
    this.gain = gain;
  }

  /** One column: the wave as it passed the first sensor. */
  public Img<FloatType> signal() {
    return Grid.wrap(samples, 1, samples.length);
  }

  /**
   * The factor by which the ratio of signal to noise exceeds one sensor's (6.97): for the optimum
   * beamformer against its noise, and otherwise against white noise.
   */
  public double gain() {
    return gain;
  }

  /** The signal's variance. */
  public double power() {
    double mean = Traces.mean(samples);
    return IntStream.range(0, samples.length)
        .mapToDouble(t -> Math.pow(samples[t] - mean, 2))
        .average()
        .orElse(0);
  }
}
