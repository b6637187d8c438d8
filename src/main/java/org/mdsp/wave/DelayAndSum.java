package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;

/** Beams in the time domain (6.49, 6.69), from traces that may each have been filtered (6.32). */
final class DelayAndSum implements Engine {
  /** For maps, traces are interpolated once to so many phases, and linearly between those. */
  private static final int PHASES = 16;

  private final Traces traces;
  private final double[] weights;
  private final boolean whole;
  private final double gain;

  DelayAndSum(Traces traces, double[] weights, boolean whole, double gain) {
    this.traces = traces;
    this.weights = weights;
    this.whole = whole;
    this.gain = gain;
  }

  /** Convolves each trace with its filter, or with the only one; tap floor(n / 2) is time zero. */
  static DelayAndSum filtered(Traces traces, Traces filters, double[] weights, boolean whole) {
    if (filters.count != 1 && filters.count != traces.count) {
      throw new InputException(
          "filters has %d columns for %d sensors; give one column of taps for each, or one for all.",
          filters.count, traces.count);
    }
    double[] together = new double[filters.length];
    double noise = 0;
    for (int i = 0; i < traces.count; i++) {
      for (int k = 0; k < filters.length; k++) {
        double tap = weights[i] * filters.samples[i % filters.count][k];
        together[k] += tap;
        noise += tap * tap;
      }
    }
    if (noise == 0) {
      throw new InputException("filters is all zero; give the taps of each sensor's filter.");
    }
    Traces output =
        traces.map(
            i -> {
              float[] taps = filters.samples[i % filters.count];
              Kernel kernel =
                  Kernel.of(IntStream.range(0, taps.length).mapToDouble(k -> taps[k]).toArray());
              Grid trace = Grid.wrap(traces.samples[i], traces.length, 1);
              return Grid.of(Convolution.with(kernel).boundary(Boundary.ZERO).apply(trace))
                  .plane(0);
            });
    return new DelayAndSum(output, weights, whole, Doubles.energy(together) / noise);
  }

  @Override
  public Beam steer(double[] arrivals) {
    Traces aligned =
        traces.map(
            i ->
                Traces.advanced(
                    traces.samples[i], whole ? SensorArray.whole(arrivals[i]) : arrivals[i]));
    float[] sum = new float[traces.length];
    float[] scratch = new float[traces.length];
    for (int i = 0; i < traces.count; i++) {
      Traces.add(aligned.samples[i], 0, (float) weights[i], sum, scratch);
    }
    return new Beam(sum, gain);
  }

  @Override
  public Function<double[][], double[]> meter() {
    Traces[] phases = new Traces[whole ? 1 : PHASES + 1];
    Memory.require(4.0 * phases.length * traces.count * traces.length, "Interpolating the traces");
    Traces centred = traces.centred();
    Arrays.setAll(
        phases, p -> centred.map(i -> Traces.advanced(centred.samples[i], p / (double) PHASES)));
    return waves -> {
      float[] sum = new float[traces.length];
      float[] scratch = new float[traces.length];
      return Arrays.stream(waves)
          .mapToDouble(arrivals -> power(phases, arrivals, sum, scratch))
          .toArray();
    };
  }

  private double power(Traces[] phases, double[] arrivals, float[] sum, float[] scratch) {
    Job.current().checkCancelled();
    Arrays.fill(sum, 0);
    for (int i = 0; i < traces.count; i++) {
      double floor = whole ? SensorArray.whole(arrivals[i]) : Math.floor(arrivals[i]);
      double phase = whole ? 0 : (arrivals[i] - floor) * PHASES;
      int p = Math.min(PHASES - 1, (int) phase);
      Traces.add(
          phases[p].samples[i], (long) floor, (float) (weights[i] * (p + 1 - phase)), sum, scratch);
      if (!whole) {
        Traces.add(
            phases[p + 1].samples[i],
            (long) floor,
            (float) (weights[i] * (phase - p)),
            sum,
            scratch);
      }
    }
    double energy = 0;
    for (float value : sum) {
      energy += (double) value * value;
    }
    return energy / sum.length;
  }
}
