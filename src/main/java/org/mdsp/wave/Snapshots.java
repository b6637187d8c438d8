package org.mdsp.wave;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Parallel;

/**
 * The short-time transform (6.72) of a recording, in Hann segments that overlap by three quarters.
 */
final class Snapshots {
  private static final int OVERLAP = 4;

  /** The sum of the squared windows over any sample. */
  private static final double COVER = 1.5;

  final int size;
  private final int hop;
  private final int sensors;
  private final int length;
  private final double[] window;
  private final DoubleFft fft;

  /** By bin, a row for each sensor and a column for each segment; the first ends after one hop. */
  private final ZMatrixRMaj[] bins;

  /** The size is a multiple of four, and at most the recording's length. */
  Snapshots(Traces traces, int size) {
    this.size = size;
    hop = size / OVERLAP;
    sensors = traces.count;
    length = traces.length;
    window = Window.hann().periodic(size);
    fft = DoubleFft.of(size);
    int segments = (length - 1) / hop + OVERLAP;
    Memory.require(
        16.0 * (size / 2 + 1) * sensors * (segments + 4.0 * sensors),
        "The covariances of " + sensors + " sensors");
    bins = new ZMatrixRMaj[size / 2 + 1];
    Arrays.setAll(bins, k -> new ZMatrixRMaj(sensors, segments));
    Parallel.forEach(
        sensors,
        i -> {
          double[] line = new double[2 * size];
          for (int s = 0; s < segments; s++) {
            for (int n = 0, t = start(s); n < size; n++, t++) {
              line[2 * n] = t < 0 || t >= length ? 0 : window[n] * traces.samples[i][t];
              line[2 * n + 1] = 0;
            }
            fft.forward(line);
            for (int k = 0; k < bins.length; k++) {
              bins[k].set(i, s, line[2 * k], line[2 * k + 1]);
            }
          }
        });
  }

  private int start(int segment) {
    return (segment + 1 - OVERLAP) * hop;
  }

  /** The number of segments that lie wholly inside the recording; they follow the first three. */
  int complete() {
    return (length - size) / hop + 1;
  }

  /** The cross-spectral matrix (6.89), scaled so that the bins add up to the mean square. */
  ZMatrixRMaj covariance(int bin) {
    ZMatrixRMaj inside =
        CommonOps_ZDRM.extract(bins[bin], 0, sensors, OVERLAP - 1, OVERLAP - 1 + complete());
    ZMatrixRMaj matrix = new ZMatrixRMaj(sensors, sensors);
    CommonOps_ZDRM.multTransB(inside, inside, matrix);
    double scale = Band.multiplicity(bin, size) / (COVER * hop * size * complete());
    CommonOps_ZDRM.scale(scale, 0, matrix);
    return matrix;
  }

  /**
   * The frequency that a bin really holds, from its phase's advance between segments. Steering at
   * the bin's own would show a tone that leaks into several bins in several directions.
   */
  double frequency(int bin) {
    double re = 0;
    double im = 0;
    ZMatrixRMaj x = bins[bin];
    for (int i = 0; i < sensors; i++) {
      for (int s = OVERLAP; s < OVERLAP - 1 + complete(); s++) {
        re += x.getReal(i, s) * x.getReal(i, s - 1) + x.getImag(i, s) * x.getImag(i, s - 1);
        im += x.getImag(i, s) * x.getReal(i, s - 1) - x.getReal(i, s) * x.getImag(i, s - 1);
      }
    }
    double measured = Math.atan2(im, re) / (2 * Math.PI) * OVERLAP;
    return (bin + (re == 0 && im == 0 ? 0 : Math.IEEEremainder(measured - bin, OVERLAP))) / size;
  }

  /** The signal whose bins are f' x (6.85), for a column f of each bin, or null for silence. */
  float[] combine(ZMatrixRMaj[] filters) {
    ZMatrixRMaj[] beam = new ZMatrixRMaj[bins.length];
    for (int k = 0; k < bins.length; k++) {
      beam[k] = new ZMatrixRMaj(1, bins[k].numCols);
      if (filters[k] != null) {
        CommonOps_ZDRM.multTransA(filters[k], bins[k], beam[k]);
      }
    }
    float[] signal = new float[length];
    for (int s = 0; s < beam[0].numCols; s++) {
      double[] line = new double[2 * size];
      for (int k = 0; k < bins.length; k++) {
        line[2 * k] = Band.multiplicity(k, size) * beam[k].getReal(0, s);
        line[2 * k + 1] = Band.multiplicity(k, size) * beam[k].getImag(0, s);
      }
      fft.inverse(line);
      for (int t = Math.max(0, start(s)); t < Math.min(length, start(s) + size); t++) {
        signal[t] += (float) (line[2 * (t - start(s))] * window[t - start(s)] / COVER);
      }
    }
    return signal;
  }
}
