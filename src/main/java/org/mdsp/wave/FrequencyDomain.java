package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.Function;
import org.ejml.data.ZMatrixRMaj;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Parallel;

/** Beams from the transform of the whole record (6.37), in which a delay is an exact phase. */
final class FrequencyDomain implements Engine {
  private final Traces traces;
  private final SensorArray array;
  private final Band band;

  FrequencyDomain(Traces traces, SensorArray array, Band band) {
    this.traces = traces;
    this.array = array;
    this.band = band;
  }

  private static double[] transform(float[] trace, DoubleFft fft, int length) {
    double[] spectrum = new double[2 * length];
    for (int t = 0; t < trace.length; t++) {
      spectrum[2 * t] = trace[t];
    }
    fft.forward(spectrum);
    return spectrum;
  }

  /** Each trace advanced by its arrival, and limited to a band. */
  static Traces aligned(Traces traces, double[] arrivals, Band band) {
    double farthest = Doubles.peak(arrivals);
    int length = FastLength.atLeast(traces.length + (long) Math.min(farthest, traces.length) + 64);
    DoubleFft fft = DoubleFft.of(length);
    int[] bins = band.bins(length);
    return traces.map(
        i -> {
          double[] spectrum = transform(traces.samples[i], fft, length);
          double[] moved = new double[spectrum.length];
          for (int k : bins) {
            double cos = Band.multiplicity(k, length) * Phasors.cos(arrivals[i] * k / length);
            double sin = Band.multiplicity(k, length) * Phasors.sin(arrivals[i] * k / length);
            moved[2 * k] = spectrum[2 * k] * cos - spectrum[2 * k + 1] * sin;
            moved[2 * k + 1] = spectrum[2 * k] * sin + spectrum[2 * k + 1] * cos;
          }
          fft.inverse(moved);
          float[] trace = new float[traces.length];
          for (int t = 0; t < trace.length && Math.abs(arrivals[i]) < trace.length; t++) {
            trace[t] = (float) moved[2 * t];
          }
          return trace;
        });
  }

  @Override
  public Beam steer(double[] arrivals) {
    return new DelayAndSum(aligned(traces, arrivals, band), array.weights(), true, array.gain())
        .steer(new double[arrivals.length]);
  }

  @Override
  public Function<double[][], double[]> meter() {
    int length = FastLength.atLeast(traces.length * 5L / 4);
    DoubleFft fft = DoubleFft.of(length);
    int[] bins = band.bins(length);
    Memory.require(16.0 * bins.length * traces.count, "The traces' spectra");
    ZMatrixRMaj[] rows = new ZMatrixRMaj[bins.length];
    Arrays.setAll(rows, b -> new ZMatrixRMaj(1, traces.count));
    Traces centred = traces.centred();
    double[] weights = array.weights();
    Parallel.forEach(
        traces.count,
        i -> {
          double[] spectrum = transform(centred.samples[i], fft, length);
          for (int b = 0; b < bins.length; b++) {
            rows[b].set(
                0, i, weights[i] * spectrum[2 * bins[b]], -weights[i] * spectrum[2 * bins[b] + 1]);
          }
        });
    return waves -> {
      double[] power = new double[waves.length];
      Phases phases = new Phases(traces.count, waves.length);
      for (int b = 0; b < bins.length; b++) {
        Job.current().checkCancelled();
        double[] energy = phases.set(waves, bins[b] / (double) length).energy(rows[b]);
        double scale = Band.multiplicity(bins[b], length) / ((double) length * traces.length);
        Arrays.setAll(power, w -> power[w] + scale * energy[w]);
      }
      return power;
    };
  }
}
