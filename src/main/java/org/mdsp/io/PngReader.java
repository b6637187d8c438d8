package org.mdsp.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;

/**
 * Checks a PNG's checksums, which ImageIO ignores, and decodes the usual kinds. Starting ImageIO
 * would add a third to a small job in the shell; it gets the interlaced, palette and low-bit ones.
 */
final class PngReader {
  private static final int SIGNATURE = 8;
  private static final int IHDR = 0x49484452;
  private static final int IDAT = 0x49444154;
  private static final int IEND = 0x49454E44;

  /** The samples of a pixel, by colour type; zero for a palette. */
  private static final int[] SAMPLES = {1, 0, 3, 0, 2, 0, 4};

  private PngReader() {}

  static Signal read(File file) throws IOException {
    if (file.length() > Grid.MAX_LENGTH) {
      throw Headers.unsupported(file, "it is a PNG of more than 2 GiB");
    }
    Memory.require(3.0 * file.length(), "Reading " + file);
    ByteBuffer png = ByteBuffer.wrap(Files.readAllBytes(file.toPath()));
    if (png.limit() < 33 || png.getInt(SIGNATURE + 4) != IHDR) {
      throw Headers.damaged(file, "it has no PNG header");
    }
    long width = png.getInt(16) & 0xFFFFFFFFL;
    long height = png.getInt(20) & 0xFFFFFFFFL;
    int bits = png.get(24);
    int samples = (png.get(25) & 255) < SAMPLES.length ? SAMPLES[png.get(25)] : 0;
    Headers.checkSize(file, width, height);
    byte[] packed = pixelChunks(file, png);
    if (width * height / 8.0 * bits * Math.max(1, samples)
        > packed.length * TiffCodecs.bestRatio(Tag.DEFLATE)) {
      throw Headers.damaged(
          file, "it has too few bytes for the " + width + "x" + height + " pixels that it claims");
    } else if (samples == 0 || bits != 8 && bits != 16 || png.get(28) != 0) {
      return Pictures.read(file, "png");
    }
    Headers.checkFits(file, width, height, samples);
    SampleCode code = new SampleCode(bits, Tag.UNSIGNED, ByteOrder.BIG_ENDIAN);
    float[][] planes = new float[samples < 3 ? 1 : 3][(int) (width * height)];
    try (DataInputStream in =
        new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(packed)))) {
      decode(in, code, samples, (int) width, planes);
    } catch (IOException e) {
      throw Headers.undecodable(file, "PNG", e);
    }
    Signal signal =
        Signal.of((int) width, (int) height, planes.length, 1, 1, c -> planes[c])
            .withSampleType(code.sampleType());
    return planes.length == 3 ? Colors.asRgb(signal) : signal;
  }

  /** A chunk is its length, its name, its data and a checksum of the last two. */
  private static byte[] pixelChunks(File file, ByteBuffer png) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(png.limit());
    for (int at = SIGNATURE; ; at += 12 + png.getInt(at)) {
      long end = at + 12L + (png.limit() - at < 12 ? 0 : png.getInt(at) & 0xFFFFFFFFL);
      if (end > png.limit()) {
        throw Headers.truncated(file, end);
      } else if (png.getInt(at + 4) == IEND) {
        return packed.toByteArray();
      }
      CRC32 checksum = new CRC32();
      checksum.update(png.array(), at + 4, 4 + png.getInt(at));
      // A chunk with a lower-case initial is a mere note.
      if ((int) checksum.getValue() != png.getInt((int) end - 4) && png.get(at + 4) < 'a') {
        throw Headers.damaged(file, "a checksum is wrong");
      } else if (png.getInt(at + 4) == IDAT) {
        packed.write(png.array(), at + 8, png.getInt(at));
      }
    }
  }

  private static void decode(
      DataInputStream in, SampleCode code, int samples, int width, float[][] planes)
      throws IOException {
    // Each row has one pixel of zeros before it.
    int pixel = samples * code.bits / 8;
    byte[] row = new byte[Math.multiplyExact(pixel, width + 1)];
    byte[] above = new byte[row.length];
    for (int at = 0; at < planes[0].length; at += width) {
      Job.current().checkCancelled();
      int filter = in.readUnsignedByte();
      if (filter > 4) {
        throw new IOException("No such filter");
      }
      in.readFully(row, pixel, row.length - pixel);
      unfilter(filter, row, above, pixel);
      for (int c = 0; c < planes.length; c++) {
        code.decode(row, pixel, c, samples, planes[c], at, width);
      }
      System.arraycopy(row, 0, above, 0, row.length);
    }
  }

  /** Adds to each byte its prediction: none, left, above, their mean, or Paeth's choice. */
  private static void unfilter(int filter, byte[] row, byte[] above, int pixel) {
    for (int i = pixel; i < row.length && filter > 0; i++) {
      int left = row[i - pixel] & 255;
      int up = above[i] & 255;
      int guess = filter == 1 ? left : filter == 2 ? up : (left + up) / 2;
      if (filter == 4) {
        int corner = above[i - pixel] & 255;
        int toLeft = Math.abs(up - corner);
        int toUp = Math.abs(left - corner);
        int toCorner = Math.abs(left + up - 2 * corner);
        guess = toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
      }
      row[i] += (byte) guess;
    }
  }
}
