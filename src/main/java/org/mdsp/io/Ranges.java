package org.mdsp.io;

import java.util.Arrays;
import org.mdsp.signal.Display;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;

/** The display range of every channel: the one that was set, or else that of the finite data. */
final class Ranges {
  private static final int SAMPLED_PLANES = 33;
  private static final int SAMPLED_PIXELS = 1 << 19;

  private final Signal signal;
  private final float[] low;
  private final float[] high;

  /** Ranges that have seen no data yet. */
  Ranges(Signal signal) {
    this.signal = signal;
    low = new float[signal.channels()];
    high = new float[signal.channels()];
    Arrays.fill(low, Float.POSITIVE_INFINITY);
    Arrays.fill(high, Float.NEGATIVE_INFINITY);
  }

  /** From rows spread over the whole stack, or from all of it if those show no contrast. */
  static Ranges sampled(Signal signal) {
    Ranges ranges = new Ranges(signal);
    int positions = signal.slices() * signal.frames();
    int planes = Math.min(positions, SAMPLED_PLANES);
    int step = (int) ((long) signal.width() * signal.height() * planes / SAMPLED_PIXELS) | 1;
    for (int c = 0; c < signal.channels(); c++) {
      for (int k = 0; k < planes && ranges.needsData(c); k++) {
        int position = (int) ((2L * k + 1) * positions / (2 * planes));
        ranges.add(c, signal.plane(position * signal.channels() + c), step);
      }
      boolean flat = ranges.needsData(c) && !(ranges.low[c] < ranges.high[c]);
      for (int position = 0; flat && position < positions; position++) {
        ranges.add(c, signal.plane(position * signal.channels() + c), 1);
      }
    }
    return ranges;
  }

  private boolean needsData(int channel) {
    return !signal.display(channel).hasRange() && signal.sampleType().max() > 255;
  }

  /** Takes a plane, or some whole rows, of a channel into account. */
  void add(int channel, float[] plane) {
    if (needsData(channel)) {
      add(channel, plane, 1);
    }
  }

  /** The middle row is always among those read: a kernel or a spectrum peaks there. */
  private void add(int channel, float[] plane, int rowStep) {
    float min = low[channel];
    float max = high[channel];
    int width = signal.width();
    int height = plane.length / width;
    for (long y = height / 2 % rowStep; y < height; y += rowStep) {
      for (int i = (int) y * width, end = i + width; i < end; i++) {
        float value = plane[i];
        if (value < min && value >= -Float.MAX_VALUE) {
          min = value;
        }
        if (value > max && value <= Float.MAX_VALUE) {
          max = value;
        }
      }
    }
    low[channel] = min;
    high[channel] = max;
  }

  /** The channel's display, with a range. The channels of a colour picture share theirs. */
  Display of(int channel) {
    Display display = signal.display(channel);
    if (!needsData(channel)) {
      return display.hasRange() ? display : display.withRange(0, SampleType.UINT8.max());
    }
    double min = low[channel];
    double max = high[channel];
    for (int c = 0; c < 3 && Colors.isRgb(signal); c++) {
      min = Math.min(min, low[c]);
      max = Math.max(max, high[c]);
    }
    if (min < max) {
      return display.withRange(min, max);
    }
    // A constant shows as mid-grey, unless it is zero.
    boolean zero = min != max || min == 0;
    return zero
        ? display.withRange(0, 1)
        : display.withRange(min - Math.abs(min), min + Math.abs(min));
  }
}
