package org.mdsp.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.mdsp.signal.Axis;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;

/**
 * The first image of a FITS file, upright as ImageJ shows it. ImageJ's own reader ignores BSCALE,
 * reads no extension and reports errors in a dialog.
 */
final class FitsReader {
  private static final int CARD = 80;
  private static final int BLOCK = 2880;

  private final File file;
  private final Map<String, String> cards = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private final long data;

  /** Reads the header that starts at an offset. */
  private FitsReader(File file, RandomAccessFile in, long offset) throws IOException {
    this.file = file;
    in.seek(offset);
    byte[] bytes = new byte[CARD];
    for (String key = ""; !key.equals("END"); ) {
      if (in.getFilePointer() + CARD > in.length()) {
        throw Headers.truncated(file, in.getFilePointer() + CARD);
      }
      in.readFully(bytes);
      String card = new String(bytes, StandardCharsets.ISO_8859_1);
      key = card.substring(0, 8).trim();
      if (card.chars().anyMatch(c -> c < '\t')) {
        throw Headers.damaged(file, "its header has no END");
      } else if (card.charAt(8) == '=') {
        String value = card.substring(9).trim();
        cards.put(
            key,
            (value.startsWith("'") ? value.split("'", -1)[1] : value.split("/", -1)[0]).trim());
      }
      text.append(card.trim()).append('\n');
    }
    data = padded(in.getFilePointer());
  }

  static Signal read(File file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      for (long offset = 0; offset < in.length(); ) {
        FitsReader unit = new FitsReader(file, in, offset);
        double samples = unit.sampleCount();
        if (unit.cards.containsKey("ZIMAGE")) {
          throw Headers.unsupported(file, "its image is tile-compressed");
        } else if (samples > 0 && unit.cards.getOrDefault("XTENSION", "IMAGE").equals("IMAGE")) {
          return unit.signal();
        }
        double bytes =
            Math.abs(unit.number("BITPIX", 8) / 8 * (samples + unit.number("PCOUNT", 0)));
        offset = unit.data + padded((long) Math.min(bytes, in.length()));
      }
    }
    throw Headers.unsupported(file, "it holds headers or tables, and no image");
  }

  private static long padded(long bytes) {
    return (bytes + BLOCK - 1) / BLOCK * BLOCK;
  }

  private double sampleCount() {
    double count = number("NAXIS", 0) > 0 ? 1 : 0;
    for (int axis = 1; axis <= Math.min(999, number("NAXIS", 0)); axis++) {
      count *= length(axis);
    }
    return count;
  }

  private long length(int axis) {
    return axis <= number("NAXIS", 0) ? (long) number("NAXIS" + axis, 1) : 1;
  }

  private double number(String key, double absent) {
    try {
      return cards.containsKey(key) ? Double.parseDouble(cards.get(key).replace('D', 'E')) : absent;
    } catch (NumberFormatException e) {
      throw Headers.damaged(file, "its " + key + " is not a number");
    }
  }

  private Signal signal() {
    int bits = (int) number("BITPIX", 0);
    int format = bits < 0 ? Tag.FLOAT : bits == 8 ? Tag.UNSIGNED : Tag.SIGNED;
    SampleCode code = new SampleCode(Math.abs(bits), format, ByteOrder.BIG_ENDIAN);
    if (bits % 8 != 0 || !code.isSupported()) {
      throw Headers.damaged(file, "its BITPIX is " + bits);
    } else if (sampleCount() > (double) length(1) * length(2) * length(3) * length(4)) {
      throw Headers.unsupported(file, "it has more than four axes");
    }
    double scale = number("BSCALE", 1);
    double zero = number("BZERO", 0);
    double blank = number("BLANK", Double.NaN);
    if (scale != 1 || zero != 0 || !Double.isNaN(blank)) {
      boolean unsigned = bits == 16 && scale == 1 && zero == 32768 && Double.isNaN(blank);
      code =
          code.measuring(
              stored -> stored == blank ? Double.NaN : zero + scale * stored,
              unsigned ? SampleType.UINT16 : SampleType.FLOAT32);
    }
    Signal signal =
        new RawImage(file, data, code, length(1), length(2))
            .bottomUp()
            .signal(1, length(3), length(4));
    for (Axis axis : Axis.values()) {
      int n = axis.ordinal() + 1;
      signal =
          signal.withSampling(
              axis, Calibrations.of(number("CDELT" + n, 0), cards.get("CUNIT" + n), 0));
    }
    return signal.withInfo(text.toString());
  }
}
