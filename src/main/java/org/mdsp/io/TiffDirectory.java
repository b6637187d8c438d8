package org.mdsp.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.mdsp.io.internal.TextFile;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;

/**
 * The tags of one page of a TIFF or BigTIFF, whose values are read on demand while the file is
 * open.
 *
 * <p>The libraries end a chain of pages silently where a file is cut off, and allocate whatever a
 * count claims. Here every offset and count is checked against the length of the file.
 */
final class TiffDirectory {
  /** The bytes of one value, by type. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int BIG_TIFF = 43;

  final File file;
  final ByteOrder order;
  private final RandomAccessFile in;
  private final long length;

  /** The bytes of an offset or a count: 4, or 8 in BigTIFF. */
  private final int word;

  private final Map<Integer, Integer> places = new HashMap<>();
  private final ByteBuffer entries;

  private TiffDirectory(File file, RandomAccessFile in, ByteOrder order, int word, long offset)
      throws IOException {
    this.file = file;
    this.in = in;
    this.order = order;
    this.word = word;
    length = in.length();
    int countBytes = word == 8 ? 8 : 2;
    long count = unsigned(read(offset, countBytes), 0, countBytes);
    if (count < 1 || count > 0xFFFF) {
      throw Headers.damaged(file, "a directory has " + count + " tags");
    }
    int entryBytes = 4 + 2 * word;
    entries = read(offset + countBytes, count * entryBytes + word);
    for (int i = 0; i < count; i++) {
      places.put(entries.getShort(i * entryBytes) & 0xFFFF, i * entryBytes);
    }
  }

  /** The first page of a file that starts as a TIFF does. */
  static TiffDirectory first(File file, RandomAccessFile in) throws IOException {
    if (in.length() < 16) {
      throw Headers.truncated(file, 16);
    }
    ByteBuffer header = ByteBuffer.allocate(16);
    in.readFully(header.array());
    header.order(header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int word = header.getShort(2) == BIG_TIFF ? 8 : 4;
    return new TiffDirectory(file, in, header.order(), word, unsigned(header, word, word));
  }

  /** Where the next page's directory lies; zero after the last. */
  long nextOffset() {
    return unsigned(entries, entries.limit() - word, word);
  }

  TiffDirectory next() throws IOException {
    return new TiffDirectory(file, in, order, word, nextOffset());
  }

  boolean has(int tag) {
    return places.containsKey(tag);
  }

  /** How many values a tag has. */
  long count(int tag) {
    return has(tag) ? unsigned(entries, places.get(tag) + 4, word) : 0;
  }

  private int size(int tag) {
    int type = has(tag) ? entries.getShort(places.get(tag) + 2) & 0xFFFF : 0;
    return type < SIZES.length ? SIZES[type] : 0;
  }

  /** The bytes of a tag's values; none if it is absent. */
  ByteBuffer bytes(int tag) throws IOException {
    double size = (double) count(tag) * size(tag);
    int at = places.getOrDefault(tag, 0) + 4 + word;
    if (size >= 0 && size <= word) {
      return ByteBuffer.wrap(Arrays.copyOfRange(entries.array(), at, at + (int) size)).order(order);
    }
    return read(unsigned(entries, at, word), (long) size);
  }

  long[] numbers(int tag) throws IOException {
    ByteBuffer bytes = bytes(tag);
    int size = Math.max(1, size(tag));
    long[] numbers = new long[bytes.limit() / size];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = unsigned(bytes, i * size, size);
    }
    return numbers;
  }

  long number(int tag, long absent) throws IOException {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? absent : numbers[0];
  }

  /** One over a rational tag; 1 if it is absent. */
  double reciprocal(int tag) throws IOException {
    ByteBuffer pair = bytes(tag);
    return pair.limit() < 8 ? 1 : (double) unsigned(pair, 4, 4) / unsigned(pair, 0, 4);
  }

  String text(int tag) throws IOException {
    byte[] bytes = bytes(tag).array();
    int end = 0;
    while (end < bytes.length && bytes[end] != 0) {
      end++;
    }
    return TextFile.decode(Arrays.copyOf(bytes, end));
  }

  /** Refuses a stretch of bytes that the file does not hold. */
  void checkInside(long offset, double size) {
    if (offset < 0 || size < 0) {
      throw Headers.damaged(file, "it holds an impossible offset");
    } else if (offset + size > length) {
      throw Headers.truncated(file, offset + size);
    }
  }

  private ByteBuffer read(long offset, long size) throws IOException {
    checkInside(offset, size);
    if (size > Grid.MAX_LENGTH) {
      throw Headers.damaged(file, "a tag is longer than 2 GiB");
    }
    Memory.require(8.0 * size, "A tag of " + file);
    byte[] bytes = new byte[(int) size];
    in.seek(offset);
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static long unsigned(ByteBuffer bytes, int at, int size) {
    switch (size) {
      case 1:
        return bytes.get(at) & 0xFFL;
      case 2:
        return bytes.getShort(at) & 0xFFFFL;
      case 4:
        return bytes.getInt(at) & 0xFFFFFFFFL;
      default:
        return bytes.getLong(at);
    }
  }
}
