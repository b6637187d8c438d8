package org.mdsp.io;

import java.io.EOFException;
import java.io.IOException;

/**
 * TIFF's LZW decoder. Neither ImageJ nor TwelveMonkeys offers its own for a bare strip, and so for
 * every kind of sample.
 *
 * <p>Every entry of the table is a stretch of the output so far, so the table holds only places.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int MAX_BITS = 12;

  private Lzw() {}

  /** The first {@code size} bytes that the codes stand for. */
  static byte[] expand(byte[] codes, int size) throws IOException {
    // Files from before TIFF 6 pack codes from the low bit, and widen them one code later.
    boolean old = codes.length > 1 && codes[0] == 0 && (codes[1] & 1) == 1;
    byte[] out = new byte[size];
    int[] starts = new int[(1 << MAX_BITS) + 1];
    int next = END + 1;
    int window = 0;
    int held = 0;
    for (int read = 0, written = 0; written < size; ) {
      int bits = Math.min(MAX_BITS, 32 - Integer.numberOfLeadingZeros(old ? next - 1 : next));
      for (; held < bits; held += 8) {
        if (read == codes.length) {
          throw new EOFException();
        }
        window = old ? window | (codes[read++] & 255) << held : window << 8 | codes[read++] & 255;
      }
      held -= bits;
      int code = (old ? window : window >> held) & (1 << bits) - 1;
      window = old ? window >> bits : window;
      if (code == CLEAR) {
        next = END + 1;
        continue;
      } else if (code == END || code >= next) {
        throw new EOFException();
      } else if (next < starts.length) {
        // The entry that this code begins ends with the first byte of the next code.
        starts[next++] = written;
      }
      if (code < CLEAR) {
        out[written++] = (byte) code;
      } else {
        for (int i = starts[code]; i <= starts[code + 1] && written < size; i++) {
          out[written++] = out[i];
        }
      }
    }
    return out;
  }
}
