package org.mdsp.io;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.signal.Display;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;

/** Colour images, palettes and the colours of channels. */
final class Colors {
  /** Marks three channels as one photograph, also once they are 32-bit. */
  private static final String PROPERTY = "color";

  /** ImageJ's colours for channels that have none. */
  private static final int[] CHANNELS = {
    0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0x00FFFF, 0xFF00FF, 0xFFFF00
  };

  /** The largest mean step between the entries of a table that colours measured values. */
  private static final int SMOOTH_STEP = 16;

  private Colors() {}

  /** Three channels as red, green and blue; packed when saved, if they are 8-bit. */
  static Signal asRgb(Signal signal) {
    Signal rgb = signal.withProperty(PROPERTY, "rgb");
    for (int c = 0; c < 3; c++) {
      rgb = rgb.withDisplay(c, rgb.display(c).withColor(CHANNELS[c]));
    }
    return signal.sampleType() == SampleType.UINT8 ? rgb.withSampleType(SampleType.RGB) : rgb;
  }

  /** Whether the channels are the red, green and blue of one picture. */
  static boolean isRgb(Signal signal) {
    return signal.channels() == 3
        && (signal.sampleType() == SampleType.RGB || "rgb".equals(signal.property(PROPERTY)));
  }

  /** The type in which a signal is stored: RGB takes exactly three channels. */
  static SampleType storedType(Signal signal) {
    boolean packable = signal.sampleType() != SampleType.RGB || signal.channels() == 3;
    return packable ? signal.sampleType() : SampleType.UINT8;
  }

  /** Whether the channels are shown on top of each other, rather than one at a time. */
  static boolean isOverlay(Signal signal) {
    return isRgb(signal)
        || signal.channels() <= CHANNELS.length
            && IntStream.range(0, signal.channels())
                .anyMatch(c -> signal.display(c).colors() != null);
  }

  /** The 256 colours of a channel. */
  static int[] table(Signal signal, int channel) {
    int[] own = signal.display(channel).colors();
    return own != null ? own : ramp(isRgb(signal) ? CHANNELS[channel] : 0xFFFFFF);
  }

  /** The colours that ImageJ gives a channel of a composite image. */
  static int[] standard(int channel) {
    return ramp(channel < CHANNELS.length ? CHANNELS[channel] : 0xFFFFFF);
  }

  /** White for the lowest value and black for the highest. */
  static int[] inverted() {
    return IntStream.range(0, 256).map(i -> (255 - i) * 0x010101).toArray();
  }

  private static int[] ramp(int rgb) {
    return Display.AUTO.withColor(rgb).colors();
  }

  /** The signal with a channel in these colours; plain grey is kept as no table. */
  static Signal withTable(Signal signal, int channel, int[] table) {
    return Arrays.equals(table, ramp(0xFFFFFF))
        ? signal
        : signal.withDisplay(channel, signal.display(channel).withColors(table));
  }

  /**
   * Interprets indices into a palette. Under a smooth table of 256 colours they are measurements,
   * and stay; any other palette is a list of colours, whose order means nothing to a filter.
   */
  static Signal ofPalette(Signal indices, int[] palette) {
    long steps = 0;
    for (int i = 1; i < palette.length; i++) {
      for (int shift = 0; shift <= 16; shift += 8) {
        steps += Math.abs((palette[i] >> shift & 255) - (palette[i - 1] >> shift & 255));
      }
    }
    boolean smooth =
        palette.length == 256
            && steps <= SMOOTH_STEP * 256
            && Arrays.stream(palette).distinct().count() > 128;
    return smooth ? withTable(indices, 0, palette) : expand(indices, palette);
  }

  /** The colours that indices stand for: one channel if all are grey, else three. */
  static Signal expand(Signal indices, int[] palette) {
    int channels = Arrays.stream(palette).allMatch(rgb -> rgb == (rgb & 255) * 0x010101) ? 1 : 3;
    Signal colors =
        indices
            .withPlanes(
                indices.width(),
                indices.height(),
                channels * indices.channels(),
                indices.slices(),
                indices.frames(),
                p -> {
                  float[] plane = indices.plane(p / channels).clone();
                  int shift = 16 - 8 * (p % channels);
                  for (int i = 0; i < plane.length; i++) {
                    int index = Math.max(0, Math.min((int) plane[i], palette.length - 1));
                    plane[i] = palette[index] >> shift & 255;
                  }
                  return plane;
                })
            .withDisplay(0, Display.AUTO)
            .withSampleType(SampleType.UINT8);
    return colors.channels() == 3 && channels == 3 ? asRgb(colors) : colors;
  }

  /** A table as ImageJ and TIFF store it: all reds, all greens, all blues. */
  static byte[] toBytes(int[] table) {
    byte[] bytes = new byte[3 * table.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (table[i % table.length] >> 16 - 8 * (i / table.length));
    }
    return bytes;
  }

  /** Undoes {@link #toBytes}. */
  static int[] fromBytes(byte[] bytes) {
    int[] table = new int[bytes.length / 3];
    for (int i = 0; i < 3 * table.length; i++) {
      table[i % table.length] |= (bytes[i] & 255) << 16 - 8 * (i / table.length);
    }
    return table;
  }

  /** A sample as an integer type stores it: rounded and clipped, and zero for NaN. */
  static int round(float value, SampleType type) {
    return Math.round(Math.max(type.min(), Math.min(type.max(), value)));
  }
}
