package org.mdsp.signal;

/** How a signal's samples are stored in a file or a window. In memory they are always floats. */
public enum SampleType {
  UINT8(0, 255),
  UINT16(0, 65535),
  INT16(-32768, 32767),
  FLOAT32(-Float.MAX_VALUE, Float.MAX_VALUE),
  /** Three 8-bit channels, packed. */
  RGB(0, 255);

  private final float min;
  private final float max;

  SampleType(float min, float max) {
    this.min = min;
    this.max = max;
  }

  /** The smallest value that can be stored. */
  public float min() {
    return min;
  }

  /** The largest value that can be stored. */
  public float max() {
    return max;
  }
}
