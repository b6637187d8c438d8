package org.mdsp.wave;

import java.util.stream.IntStream;
import org.mdsp.signal.InputException;

/** A range of frequencies in cycles per sample, and what it holds of a transform's bins. */
final class Band {
  private final double low;
  private final double high;

  Band(double low, double high) {
    this.low = low;
    this.high = high;
  }

  /**
   * The bins of a transform of this length that lie in the band, from 0 to the Nyquist frequency.
   */
  int[] bins(int length) {
    int[] bins =
        IntStream.rangeClosed(0, length / 2)
            .filter(k -> k >= low * length - 0.5 && k <= high * length + 0.5)
            .toArray();
    if (bins.length == 0) {
      throw new InputException("band lies above the Nyquist frequency, 0.5 / dt; lower it.");
    }
    return bins;
  }

  /** How many bins of a full spectrum one of its first half stands for. */
  static int multiplicity(int bin, int length) {
    return bin == 0 || 2 * bin == length ? 1 : 2;
  }
}
