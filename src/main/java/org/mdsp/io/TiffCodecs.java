package org.mdsp.io;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** TIFF's compressions: LZW, deflate by Java, and PackBits, JPEG and fax by TwelveMonkeys. */
final class TiffCodecs {
  /** The fax codes are 2 to 4, and the two kinds of JPEG 6 and 7. */
  private static final int LAST_CLASSIC = 7;

  private TiffCodecs() {}

  /** Whether a compression treats a strip as bytes, whatever they mean. */
  static boolean isPlain(int compression) {
    return compression == Tag.UNCOMPRESSED || Double.isFinite(bestRatio(compression));
  }

  static void checkKnown(File file, int compression) {
    if (!isPlain(compression) && compression > LAST_CLASSIC) {
      throw Headers.unsupported(file, "it is compressed with " + name(compression));
    }
  }

  private static String name(int compression) {
    switch (compression) {
      case 33003:
      case 33005:
      case 34712:
        return "JPEG 2000";
      case 34925:
        return "LZMA";
      case 50000:
        return "Zstandard";
      case 50001:
        return "WebP";
      default:
        return "method " + compression;
    }
  }

  /** The most bytes that one stored byte can stand for, which exposes a false size. */
  static double bestRatio(int compression) {
    switch (compression) {
      case Tag.PACK_BITS:
        return 64;
      case Tag.DEFLATE:
      case Tag.OLD_DEFLATE:
        return 1032;
      case Tag.LZW:
        return 4096;
      default:
        return Double.POSITIVE_INFINITY;
    }
  }

  /** At least so many bytes from a strip in a plain compression. */
  static byte[] expand(File file, int compression, byte[] stored, int size) {
    try {
      if (compression == Tag.LZW) {
        return Lzw.expand(stored, size);
      }
      InputStream source = new ByteArrayInputStream(stored);
      try (DataInputStream in =
          new DataInputStream(
              compression == Tag.PACK_BITS
                  ? new DecoderStream(source, new PackBitsDecoder())
                  : new InflaterInputStream(source))) {
        byte[] bytes = new byte[size];
        in.readFully(bytes);
        return bytes;
      }
    } catch (IOException | RuntimeException e) {
      throw Headers.undecodable(file, "compressed", e);
    }
  }

  /** Some rows of a page in a JPEG or fax compression, or with subsampled colour. */
  static float[][] readRows(File file, int index, TiffPage page, int top, int bottom) {
    // Our copy of the reader is not registered, so that it cannot displace the host's.
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try (ImageInputStream in = new FileImageInputStream(file)) {
      reader.setInput(in);
      BufferedImage image = reader.read(index);
      float[][] planes = new float[page.samples][];
      for (int s = 0; s < planes.length; s++) {
        planes[s] =
            image.getRaster().getSamples(0, top, page.width, bottom - top, s, (float[]) null);
      }
      if (page.code.bits == 1 || page.photometric == Tag.WHITE_IS_ZERO) {
        restoreStored(planes[0], image.getColorModel(), page);
      }
      return planes;
    } catch (IOException | RuntimeException e) {
      throw Headers.undecodable(file, "TIFF", e);
    } finally {
      reader.dispose();
    }
  }

  /** The library promises a grey picture's look. We keep its stored values, as ImageJ does. */
  private static void restoreStored(float[] plane, ColorModel model, TiffPage page) {
    int white = page.code.bits == 1 ? 255 : (1 << page.code.bits) - 1;
    for (int i = 0; i < plane.length; i++) {
      float look = page.code.bits == 1 ? model.getBlue((int) plane[i]) : plane[i];
      plane[i] = page.photometric == Tag.WHITE_IS_ZERO ? white - look : look;
    }
  }
}
