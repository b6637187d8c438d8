package org.mdsp.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import org.mdsp.io.internal.TextFile;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;

/**
 * Where the pixels of one TIFF page lie, and how they are put together. A strip is a tile as wide
 * as the image. Any sample size combines with any of the lossless compressions.
 */
final class TiffPage {
  /** Uncompressed rows are read in pieces of about this many bytes. */
  private static final int PIECE = 1 << 18;

  final int width;
  final int height;
  final int samples;
  final int photometric;
  final SampleCode code;
  private final File file;
  private final int index;
  private final int compression;
  private final int predictor;
  private final boolean reversedBits;
  private final boolean tiled;
  private final int tileWidth;
  private final int tileHeight;

  /** The samples of a pixel that lie side by side: all, or one if each has tiles of its own. */
  private final int step;

  private final long[] offsets;
  private final long[] lengths;

  /** Checks the tags of the page with this index against each other and the file's length. */
  TiffPage(TiffDirectory tags, int index) throws IOException {
    this.index = index;
    file = tags.file;
    Headers.checkSize(file, tags.number(Tag.WIDTH, 0), tags.number(Tag.HEIGHT, 0));
    width = (int) tags.number(Tag.WIDTH, 0);
    height = (int) tags.number(Tag.HEIGHT, 0);
    samples = (char) tags.number(Tag.SAMPLES, 1);
    photometric = (int) tags.number(Tag.PHOTOMETRIC, Tag.BLACK_IS_ZERO);
    compression = Math.max(Tag.UNCOMPRESSED, (int) tags.number(Tag.COMPRESSION, 0));
    predictor = compression == Tag.UNCOMPRESSED ? 1 : (int) tags.number(Tag.PREDICTOR, 1);
    reversedBits = tags.number(Tag.FILL_ORDER, 1) == 2;
    int format = (int) tags.number(Tag.SAMPLE_FORMAT, Tag.UNSIGNED);
    code =
        new SampleCode(
            (int) tags.number(Tag.BITS, 1), format == 4 ? Tag.UNSIGNED : format, tags.order);
    if (!code.isSupported()
        || Arrays.stream(tags.numbers(Tag.BITS)).anyMatch(b -> b != code.bits)) {
      throw Headers.unsupported(
          file,
          format > 4
              ? "its samples are complex"
              : "its samples have " + Arrays.toString(tags.numbers(Tag.BITS)) + " bits");
    } else if (predictor > 3
        || predictor > 1 && (code.bits < 8 || Integer.bitCount(code.bits) > 1)) {
      throw Headers.unsupported(
          file, "it uses predictor " + predictor + " on " + code.bits + " bits");
    }
    TiffCodecs.checkKnown(file, compression);
    tiled = tags.has(Tag.TILE_WIDTH);
    long rows = tags.number(Tag.ROWS_PER_STRIP, height);
    tileWidth = tiled ? (int) tags.number(Tag.TILE_WIDTH, 0) : width;
    tileHeight =
        (int)
            (tiled ? tags.number(Tag.TILE_HEIGHT, 0) : rows < 1 ? height : Math.min(rows, height));
    step = tags.number(Tag.PLANAR, 1) == 2 ? 1 : samples;
    offsets = tags.numbers(tags.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    lengths = tags.numbers(tags.has(Tag.TILE_BYTES) ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    checkTiles(tags);
    if (isDecodedWhole()) {
      Headers.checkFits(file, width, height, 2L * samples);
    }
  }

  private void checkTiles(TiffDirectory tags) {
    if (samples < 1
        || tileWidth < 1
        || tileHeight < 1
        || (double) tileWidth * step * code.bits / 8 > Grid.MAX_LENGTH) {
      throw Headers.damaged(file, "its header gives an impossible layout");
    }
    double count = (double) across() * down() * (samples / step);
    boolean raw = compression == Tag.UNCOMPRESSED;
    if (offsets.length < count || !raw && lengths.length < count) {
      throw Headers.damaged(
          file, "it lists too few strips or tiles for " + width + "x" + height + " pixels");
    }
    for (int tile = 0; tile < count; tile++) {
      double size = (double) rows(tile) * rowBytes();
      tags.checkInside(offsets[tile], raw ? size : lengths[tile]);
      if (!raw && size > lengths[tile] * TiffCodecs.bestRatio(compression)) {
        throw Headers.damaged(file, "it has too few bytes for " + width + "x" + height + " pixels");
      } else if (!raw && Math.max(size, lengths[tile]) > Grid.MAX_LENGTH) {
        throw Headers.unsupported(file, "one compressed strip holds more than 2 GiB");
      }
    }
  }

  private int across() {
    return (width - 1) / tileWidth + 1;
  }

  private int down() {
    return (height - 1) / tileHeight + 1;
  }

  private int top(int tile) {
    return tile / across() % down() * tileHeight;
  }

  /** The rows of a tile that lie inside the image. */
  private int rows(int tile) {
    return Math.min(tileHeight, height - top(tile));
  }

  private int rowBytes() {
    return (int) (((long) tileWidth * step * code.bits + 7) / 8);
  }

  /** Whether two pages can be planes of one stack. */
  boolean matches(TiffPage other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && code.bits == other.code.bits
        && code.format == other.code.format;
  }

  /** Whether further planes can follow this page's pixels with no directories of their own. */
  boolean isContiguous() {
    return compression == Tag.UNCOMPRESSED && !tiled;
  }

  long start() {
    return offsets[0];
  }

  long byteCount() {
    return (long) rowBytes() * height * (samples / step);
  }

  private boolean isDecodedWhole() {
    return !TiffCodecs.isPlain(compression) || photometric == Tag.Y_CB_CR;
  }

  /**
   * Rows {@code top <= y < bottom} of each sample's plane, in the image that lies so many bytes
   * after this page's own.
   */
  float[][] read(long shift, int top, int bottom) {
    if (isDecodedWhole()) {
      return TiffCodecs.readRows(file, index, this, top, bottom);
    }
    float[][] planes = new float[samples][width * (bottom - top)];
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      for (int tile = 0; tile < across() * down() * (samples / step); tile++) {
        if (top(tile) < bottom && top(tile) + rows(tile) > top) {
          Job.current().checkCancelled();
          readTile(in, offsets[tile] + shift, tile, top, planes);
        }
      }
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    return planes;
  }

  /** Decodes those rows of a tile that lie in the planes, which begin with row {@code top}. */
  private void readTile(RandomAccessFile in, long offset, int tile, int top, float[][] planes)
      throws IOException {
    boolean raw = compression == Tag.UNCOMPRESSED;
    int rowBytes = rowBytes();
    int from = Math.max(0, top - top(tile));
    int to = Math.min(rows(tile), top + planes[0].length / width - top(tile));
    int batch = raw ? Math.max(1, Math.min(to - from, PIECE / rowBytes)) : to;
    Memory.require((double) batch * rowBytes + (raw ? 0 : lengths[tile]), "A strip of the TIFF");
    byte[] stored = new byte[raw ? batch * rowBytes : (int) lengths[tile]];
    in.seek(offset + (raw ? (long) from * rowBytes : 0));
    for (int first = raw ? from : 0; first < to; first += batch) {
      int count = Math.min(batch, to - first);
      in.readFully(stored, 0, raw ? count * rowBytes : stored.length);
      for (int i = 0; reversedBits && i < stored.length; i++) {
        stored[i] = (byte) (Integer.reverse(stored[i]) >>> 24);
      }
      byte[] bytes = raw ? stored : TiffCodecs.expand(file, compression, stored, to * rowBytes);
      for (int y = Math.max(first, from); y < first + count; y++) {
        decodeRow(bytes, (y - first) * rowBytes, tile, planes, (top(tile) + y - top) * width);
      }
    }
  }

  private void decodeRow(byte[] bytes, int row, int tile, float[][] planes, int at) {
    if (predictor == 2) {
      code.accumulate(bytes, row, tileWidth * step, step);
    } else if (predictor == 3) {
      code.accumulateFloats(bytes, row, tileWidth * step, step);
    }
    int left = tile % across() * tileWidth;
    int firstSample = tile / (across() * down());
    for (int s = 0; s < step; s++) {
      code.decode(
          bytes,
          row,
          s,
          step,
          planes[firstSample + s],
          at + left,
          Math.min(tileWidth, width - left));
    }
  }
}
