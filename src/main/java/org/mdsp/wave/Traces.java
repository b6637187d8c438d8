package org.mdsp.wave;

import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;

/** A recording as one array for each sensor, with silence before and after it. */
final class Traces {
  final float[][] samples;
  final int count;
  final int length;

  Traces(float[][] samples) {
    this.samples = samples;
    count = samples.length;
    length = samples[0].length;
  }

  /** The columns of a section, with missing samples filled along time. */
  static Traces of(RandomAccessibleInterval<? extends RealType<?>> section) {
    Grid grid = Missing.of(section(section), new boolean[] {false, true}).filled();
    Memory.require(12.0 * grid.size(), "Beamforming " + Names.size(grid.shape()));
    float[][] samples = new float[grid.width()][grid.height()];
    for (int t = 0; t < grid.height(); t++) {
      for (int i = 0; i < samples.length; i++) {
        samples[i][t] = grid.get(i, t);
      }
    }
    return new Traces(samples);
  }

  static double mean(float[] trace) {
    double sum = 0;
    for (float value : trace) {
      sum += value;
    }
    return sum / trace.length;
  }

  /** Without each trace's mean, which comes from no direction. */
  Traces centred() {
    return map(
        i -> {
          float[] trace = samples[i].clone();
          float mean = (float) mean(trace);
          for (int t = 0; t < length; t++) {
            trace[t] -= mean;
          }
          return trace;
        });
  }

  /** New traces, made in parallel. */
  Traces map(IntFunction<float[]> trace) {
    float[][] result = new float[count][];
    Parallel.forEach(count, i -> result[i] = trace.apply(i));
    return new Traces(result);
  }

  /** r(t + shift), interpolated between the samples. */
  static float[] advanced(float[] trace, double shift) {
    float[] result = new float[trace.length];
    float[] scratch = new float[trace.length];
    long whole = (long) Math.floor(Math.max(-1e12, Math.min(1e12, shift)));
    double total = 0;
    for (int k = 1 - Tapers.REACH; k <= Tapers.REACH; k++) {
      total += Tapers.sinc(whole + k - shift);
    }
    for (int k = 1 - Tapers.REACH; k <= Tapers.REACH && total > 0; k++) {
      add(trace, whole + k, (float) (Tapers.sinc(whole + k - shift) / total), result, scratch);
    }
    return result;
  }

  /** sum(t) += weight r(t + shift). The copy gives the loop one index, so that it vectorises. */
  static void add(float[] trace, long shift, float weight, float[] sum, float[] scratch) {
    if (weight != 0 && Math.abs(shift) < trace.length) {
      int from = (int) Math.max(0, -shift);
      int to = (int) Math.min(trace.length, trace.length - shift);
      System.arraycopy(trace, (int) (from + shift), scratch, from, to - from);
      for (int t = from; t < to; t++) {
        sum[t] += weight * scratch[t];
      }
    }
  }

  /** One plane, with time downwards. */
  static Grid section(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Grid.of(image);
    if (grid.planeCount() > 1) {
      throw new InputException(
          "A section is one plane, not %s; give the planes one by one.", Names.size(grid.shape()));
    }
    return grid.reshape(grid.width(), grid.height());
  }
}
