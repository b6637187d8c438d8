package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Parallel;

/**
 * Beams with the filter f = inv(C) v / (v' inv(C) v) in each frequency bin. C is the covariance of
 * the noise for the optimum beamformer (6.103), and of the data themselves for Capon's (6.106).
 */
final class Adaptive implements Engine {
  private static final int MAX_SENSORS = 1024;

  private final Traces traces;
  private final Traces noise;
  private final Band band;
  private final double loading;
  private final int givenSize;

  /** The noise is null for Capon's beamformer, and the size 0 or the loading NaN to choose it. */
  Adaptive(Traces traces, Traces noise, Band band, double loading, int size) {
    if (traces.count > MAX_SENSORS) {
      throw new InputException(
          "There are %d sensors, and adaptive beams take %d; use fewer, or delay-and-sum.",
          traces.count, MAX_SENSORS);
    }
    this.traces = traces;
    this.noise = noise;
    this.band = band;
    this.loading = loading;
    givenSize = size;
  }

  /** Segments so short that so many of them for each sensor fit into the record. */
  private int size(int segments) {
    int length = Math.min(traces.length, noise == null ? traces.length : noise.length);
    int training = noise == null ? traces.length : noise.length;
    int most = Math.min(Math.min(256, length / 4), training / segments / traces.count);
    int fitting = Integer.highestOneBit(Math.max(16, most));
    int size = givenSize > 0 ? givenSize : fitting;
    if (size > length) {
      throw new InputException(
          "The %s has %d rows, fewer than one segment of %d; lower size, or record for longer.",
          length == traces.length ? "recording" : "noise", length, size);
    }
    return size;
  }

  /** Delays come first, so that v is all ones and a segment need not outlast the wave's passage. */
  @Override
  public Beam steer(double[] arrivals) {
    int size = size(8);
    Band all = new Band(0, 0.5);
    Snapshots data = new Snapshots(FrequencyDomain.aligned(traces.centred(), arrivals, all), size);
    Snapshots training =
        noise == null
            ? data
            : new Snapshots(FrequencyDomain.aligned(noise.centred(), arrivals, all), size);
    int n = traces.count;
    int[] bins = band.bins(size);
    ZMatrixRMaj[] filters = new ZMatrixRMaj[size / 2 + 1];
    double[] before = new double[bins.length];
    double[] after = new double[bins.length];
    Parallel.forEach(
        bins.length,
        b -> {
          ZMatrixRMaj covariance = training.covariance(bins[b]);
          ZMatrixRMaj inverse = inverse(whitener(covariance, training, noise == null ? 0.1 : 0.01));
          ZMatrixRMaj ones = new ZMatrixRMaj(n, 1);
          CommonOps_ZDRM.fill(ones, 1, 0);
          ZMatrixRMaj filter = times(inverse, ones);
          CommonOps_ZDRM.scale(1 / inner(ones, filter), 0, filter);
          filters[bins[b]] = filter;
          before[b] = noise == null ? Band.multiplicity(bins[b], size) : meanPower(covariance);
          after[b] =
              noise == null
                  ? before[b] * inner(filter, filter)
                  : inner(filter, times(covariance, filter));
        });
    float[] signal = data.combine(filters);
    float level =
        (float) Arrays.stream(traces.samples).mapToDouble(Traces::mean).average().orElse(0);
    for (int t = 0; bins[0] == 0 && t < signal.length; t++) {
      signal[t] += level;
    }
    return new Beam(signal, Arrays.stream(before).sum() / Arrays.stream(after).sum());
  }

  @Override
  public Function<double[][], double[]> meter() {
    // Longer segments tell frequencies apart better, but errors in the noise shift the peaks.
    int size = size(noise == null ? 2 : 32);
    Snapshots data = new Snapshots(traces.centred(), size);
    Snapshots training = noise == null ? data : new Snapshots(noise.centred(), size);
    int[] bins = band.bins(size);
    double[] frequencies = Arrays.stream(bins).mapToDouble(data::frequency).toArray();
    ZMatrixRMaj[] whiteners = new ZMatrixRMaj[bins.length];
    ZMatrixRMaj[] outputs = new ZMatrixRMaj[bins.length];
    Parallel.forEach(
        bins.length,
        b -> {
          ZMatrixRMaj covariance = data.covariance(bins[b]);
          if (meanPower(covariance) > 0) {
            whiteners[b] =
                whitener(noise == null ? covariance : training.covariance(bins[b]), training, 0.01);
          }
          if (meanPower(covariance) > 0 && noise != null) {
            ZMatrixRMaj root = CommonOps_ZDRM.transposeConjugate(root(covariance, 1e-9), null);
            outputs[b] = times(root, inverse(whiteners[b]));
          }
        });
    return waves -> {
      double[] power = new double[waves.length];
      Phases phases = new Phases(traces.count, waves.length);
      for (int b = 0; b < bins.length; b++) {
        Job.current().checkCancelled();
        if (whiteners[b] != null) {
          double[] form = phases.set(waves, frequencies[b]).energy(whiteners[b]);
          // Capon's power is 1 / (v' inv(C) v) (6.109), and otherwise it is f' R f (6.88).
          double[] output = noise == null ? form : phases.energy(outputs[b]);
          Arrays.setAll(power, w -> power[w] + output[w] / form[w] / form[w]);
        }
      }
      return power;
    };
  }

  /** inv(L) for the loaded covariance L L'. A silent bin counts as white noise. */
  private ZMatrixRMaj whitener(ZMatrixRMaj covariance, Snapshots source, double usual) {
    double fraction = Double.isNaN(loading) ? usual : loading;
    int n = covariance.numRows;
    if (meanPower(covariance) == 0) {
      return CommonOps_ZDRM.identity(n);
    }
    ZMatrixRMaj lower =
        root(covariance, fraction - 1e-12) == null ? null : root(covariance, fraction);
    if (lower == null || !CommonOps_ZDRM.invert(lower)) {
      throw new InputException(
          "The covariance of the %d sensors is singular, %s; raise loading (try 0.01).",
          n,
          source.complete() < n
              ? "with only " + source.complete() + " segments to average"
              : "since some repeat each other or there is no noise");
    }
    for (int row = 0; row < n; row++) {
      for (int column = row + 1; column < n; column++) {
        lower.set(row, column, 0, 0);
      }
    }
    return lower;
  }

  /** Cholesky's factor after loading by a fraction of the mean power; null if there is none. */
  private static ZMatrixRMaj root(ZMatrixRMaj covariance, double fraction) {
    ZMatrixRMaj loaded = covariance.copy();
    double added = fraction * meanPower(covariance);
    for (int i = 0; i < loaded.numRows; i++) {
      loaded.set(i, i, loaded.getReal(i, i) + added, 0);
    }
    CholeskyDecomposition_F64<ZMatrixRMaj> cholesky =
        DecompositionFactory_ZDRM.chol(loaded.numRows, true);
    return cholesky.decompose(loaded) ? cholesky.getT(null) : null;
  }

  private static ZMatrixRMaj inverse(ZMatrixRMaj whitener) {
    return times(CommonOps_ZDRM.transposeConjugate(whitener, null), whitener);
  }

  private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }

  /** The real part of a' b. */
  private static double inner(ZMatrixRMaj a, ZMatrixRMaj b) {
    return IntStream.range(0, a.getDataLength()).mapToDouble(i -> a.data[i] * b.data[i]).sum();
  }

  private static double meanPower(ZMatrixRMaj covariance) {
    return IntStream.range(0, covariance.numRows)
        .mapToDouble(i -> covariance.getReal(i, i))
        .average()
        .orElse(0);
  }
}
