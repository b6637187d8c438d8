package org.mdsp.signal;

/** How one channel is shown: its colour table and the values at the table's two ends. */
public final class Display {
  /** Grey, stretched over the data. */
  public static final Display AUTO = new Display(null, Double.NaN, Double.NaN);

  private final int[] colors;
  private final double min;
  private final double max;

  private Display(int[] colors, double min, double max) {
    this.colors = colors;
    this.min = min;
    this.max = max;
  }

  /** With a table of 256 colours, each {@code 0xRRGGBB}. */
  public Display withColors(int[] table) {
    if (table.length != 256) {
      throw new InputException("A colour table has 256 entries, not %d.", table.length);
    }
    return new Display(table.clone(), min, max);
  }

  /** With a table that runs from black to one colour, {@code 0xRRGGBB}. */
  public Display withColor(int rgb) {
    int[] table = new int[256];
    for (int i = 0; i < 256; i++) {
      for (int shift = 0; shift <= 16; shift += 8) {
        table[i] |= ((rgb >> shift & 255) * i / 255) << shift;
      }
    }
    return new Display(table, min, max);
  }

  /** With a fixed range; NaN for both stretches it over the data. */
  public Display withRange(double low, double high) {
    return new Display(colors, low, high);
  }

  /** A copy of the colour table, or null for grey. */
  public int[] colors() {
    return colors == null ? null : colors.clone();
  }

  /** Whether the range is fixed. */
  public boolean hasRange() {
    return min < max;
  }

  /** The value shown in the first colour. */
  public double min() {
    return min;
  }

  /** The value shown in the last colour. */
  public double max() {
    return max;
  }
}
