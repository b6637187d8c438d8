package org.mdsp.fourier.internal;

import java.util.Arrays;
import org.mdsp.signal.Display;
import org.mdsp.signal.internal.Grid;

/**
 * Makes spectra readable without touching their values. They span many decades, so the range ends
 * below the few largest values and the colour table is logarithmic.
 */
public final class SpectrumDisplay {
  /** What is further below the peak than this is rounding noise, and stays dark. */
  private static final double FLOOR = 1e-5;

  private final double low;
  private final double median;
  private final double high;
  private final double peak;

  /** From the values of one or more parts of a spectrum. */
  public SpectrumDisplay(Grid... parts) {
    this(0, parts);
  }

  /** The same, for a plane of which a share lies outside the baseband and is zero. */
  public SpectrumDisplay(double empty, Grid... parts) {
    float[] values = Levels.sample(parts[0]);
    float largest = 0;
    for (Grid part : parts) {
      float[] own = Levels.sample(part);
      for (int i = 0; i < own.length; i++) {
        values[i] = Math.max(Math.abs(values[i]), Math.abs(own[i]));
      }
      largest = Math.max(largest, Levels.peak(part));
    }
    Arrays.sort(values);
    values = Arrays.copyOfRange(values, (int) (empty * values.length), values.length);
    low = values[values.length / 20];
    median = values[values.length / 2];
    high = values[values.length - 1 - values.length / 400];
    peak = largest;
  }

  /** The largest absolute value, which is not finite if the transform overflowed. */
  public double peak() {
    return peak;
  }

  /** For a real or an imaginary part: dark at zero, and rising to a colour on both sides. */
  public Display signed(int rgb) {
    double top = top(1);
    int[] table = new int[256];
    Arrays.setAll(table, i -> shade(rgb, Math.abs(i - 127.5) - 0.5, 127));
    return Display.AUTO.withColors(table).withRange(-top, top);
  }

  /** For the magnitude to the given power. */
  public Display unsigned(int rgb, int power) {
    int[] table = new int[256];
    Arrays.setAll(table, i -> shade(rgb, i, 255));
    return Display.AUTO.withColors(table).withRange(0, top(power));
  }

  /** For values that are logarithms already. */
  public Display logarithms(Display colors) {
    return peak > low ? colors.withRange(low, Math.max(high, (low + 3 * peak) / 4)) : colors;
  }

  /** At most so far above the median that this still has a shade of its own. */
  private double top(int power) {
    double top = Math.min(peak, Math.max(20 * median, Math.min(high, 150 * median)));
    top = Math.max(top, peak * Math.pow(FLOOR, power));
    return top > 0 ? top : 1;
  }

  private static int shade(int rgb, double level, int levels) {
    double brightness = Math.log1p(level) / Math.log1p(levels);
    int color = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      color |= (int) Math.round((rgb >> shift & 255) * brightness) << shift;
    }
    return color;
  }
}
