package org.mdsp.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;

/**
 * Writes an ImageJ hyperstack, one plane at a time: a directory, all pixels in a row, then a
 * directory for each further plane. Beyond 4 GiB those are left out, as ImageJ does.
 *
 * <p>ImageJ's own encoder needs the display range before the first plane, and logs to a window.
 */
final class TiffWriter {
  private static final long MAX_OFFSET = 0xFFFFFFFFL;
  private static final int HEADER = 8;
  private static final int CHUNK = 1 << 16;
  private static final int PLANES_IN_HEAP = 16;

  /** Room for the digits of the display range, which is known only after the last plane. */
  private static final int SPARE = 64;

  private final Signal signal;
  private final SampleType type;
  private final int samples;
  private final int sampleBytes;
  private final long pageBytes;
  private final Ranges ranges;

  /** The value of a tag. */
  private static final class Field {
    private final int type;
    private final int count;
    private final byte[] bytes;

    Field(int type, int count, byte[] bytes) {
      this.type = type;
      this.count = count;
      this.bytes = bytes;
    }
  }

  TiffWriter(Signal signal) {
    this.signal = signal;
    type = Colors.storedType(signal);
    samples = type == SampleType.RGB ? 3 : 1;
    sampleBytes = type == SampleType.FLOAT32 ? 4 : type.max() > 255 ? 2 : 1;
    pageBytes = (long) signal.width() * signal.height() * samples * sampleBytes;
    ranges = new Ranges(signal);
  }

  void write(File file) throws IOException {
    int pages = signal.planeCount() / samples;
    long start = (HEADER + directory(fields(0, true), HEADER, 0).length + SPARE) / 16 * 16;
    long end = start + pages * pageBytes + pages * pageBytes % 2;
    int directorySize = directory(fields(0, false), 0, 0).length;
    boolean chained = pages > 1 && end + (long) pages * directorySize <= MAX_OFFSET;
    long free = file.getUsableSpace();
    if (free > 0 && free < end) {
      throw new InputException(
          "The TIFF of %s needs %d MiB, and %s has %d MiB free; make room or choose another disk.",
          signal.title(), (end >> 20) + 1, file.getParent(), free >> 20);
    }
    try (RandomAccessFile out = new RandomAccessFile(file, "rw")) {
      out.seek(start);
      ByteBuffer buffer = ByteBuffer.allocate(4 * CHUNK);
      for (int page = 0; page < pages; page++) {
        writePage(page, buffer, out);
      }
      out.seek(end);
      for (int page = 1; chained && page < pages; page++) {
        long at = end + (page - 1L) * directorySize;
        long next = page + 1 < pages ? at + directorySize : 0;
        out.write(directory(fields(start + page * pageBytes, false), at, next));
      }
      out.seek(0);
      out.write(new byte[] {'M', 'M', 0, 42, 0, 0, 0, HEADER});
      out.write(directory(fields(start, true), HEADER, chained ? end : 0));
    }
  }

  /** A plane that would crowd the heap is fetched in bands of rows. */
  private void writePage(int page, ByteBuffer buffer, RandomAccessFile out) throws IOException {
    long fitting =
        Runtime.getRuntime().maxMemory() / (PLANES_IN_HEAP * 4L * samples * signal.width());
    int band = (int) Math.max(1, Math.min(signal.height(), fitting));
    for (int y = 0, rows; y < signal.height(); y += rows) {
      rows = Math.min(band, signal.height() - y);
      Job.current().progress((page + y / (double) signal.height()) * samples / signal.planeCount());
      float[][] planes = new float[samples][];
      for (int s = 0; s < samples; s++) {
        int index = page * samples + s;
        planes[s] =
            rows == signal.height()
                ? signal.plane(index)
                : signal.samples(index, y * signal.width(), rows * signal.width());
        ranges.add(index % signal.channels(), planes[s]);
      }
      writeRows(planes, buffer, out);
    }
  }

  private void writeRows(float[][] planes, ByteBuffer buffer, RandomAccessFile out)
      throws IOException {
    for (long done = 0; done < planes[0].length; done += CHUNK) {
      int from = (int) done;
      int count = Math.min(CHUNK, planes[0].length - from);
      if (type == SampleType.FLOAT32) {
        buffer.asFloatBuffer().put(planes[0], from, count);
      } else if (sampleBytes == 2) {
        for (int i = 0; i < count; i++) {
          buffer.putShort(2 * i, (short) Colors.round(planes[0][from + i], type));
        }
      } else {
        for (int s = 0; s < samples; s++) {
          for (int i = 0; i < count; i++) {
            buffer.put(i * samples + s, (byte) Colors.round(planes[s][from + i], type));
          }
        }
      }
      out.write(buffer.array(), 0, count * samples * sampleBytes);
    }
  }

  private SortedMap<Integer, Field> fields(long pixels, boolean first) {
    SortedMap<Integer, Field> fields = new TreeMap<>();
    int[] colors = signal.channels() == 1 ? signal.display(0).colors() : null;
    int photometric =
        samples == 3
            ? Tag.RGB
            : colors != null && sampleBytes == 1 ? Tag.PALETTE : Tag.BLACK_IS_ZERO;
    fields.put(Tag.WIDTH, longs(signal.width()));
    fields.put(Tag.HEIGHT, longs(signal.height()));
    fields.put(Tag.BITS, samples == 3 ? shorts(8, 8, 8) : shorts(8 * sampleBytes));
    fields.put(Tag.COMPRESSION, shorts(Tag.UNCOMPRESSED));
    fields.put(Tag.PHOTOMETRIC, shorts(photometric));
    fields.put(Tag.STRIP_OFFSETS, longs((int) pixels));
    fields.put(Tag.SAMPLES, shorts(samples));
    fields.put(Tag.ROWS_PER_STRIP, longs(signal.height()));
    fields.put(Tag.STRIP_BYTES, longs(pageBytes > MAX_OFFSET ? 0 : (int) pageBytes));
    if (type == SampleType.FLOAT32 || type == SampleType.INT16) {
      fields.put(Tag.SAMPLE_FORMAT, shorts(type == SampleType.INT16 ? Tag.SIGNED : Tag.FLOAT));
    }
    if (colors != null && (first || photometric == Tag.PALETTE)) {
      byte[] bytes = Colors.toBytes(colors);
      int[] map = new int[bytes.length];
      Arrays.setAll(map, i -> (bytes[i] & 255) * 0x101);
      fields.put(Tag.COLOR_MAP, shorts(map));
    }
    if (first) {
      addMetadata(fields);
    }
    return fields;
  }

  private void addMetadata(SortedMap<Integer, Field> fields) {
    byte[] description = ImageJDescription.of(signal, ranges);
    fields.put(Tag.DESCRIPTION, new Field(Tag.TYPE_ASCII, description.length, description));
    if (ImageJDescription.isCalibrated(signal)) {
      fields.put(Tag.X_RESOLUTION, reciprocal(signal.sampling(Axis.X).spacing()));
      fields.put(Tag.Y_RESOLUTION, reciprocal(signal.sampling(Axis.Y).spacing()));
      fields.put(Tag.RESOLUTION_UNIT, shorts(1));
    }
    ImageJBlocks blocks = ImageJBlocks.of(signal, ranges);
    if (!blocks.isEmpty()) {
      byte[] bytes = blocks.bytes();
      fields.put(Tag.IMAGEJ_COUNTS, longs(blocks.lengths()));
      fields.put(Tag.IMAGEJ_BLOCKS, new Field(Tag.TYPE_BYTE, bytes.length, bytes));
    }
  }

  private static Field shorts(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
    for (int value : values) {
      bytes.putShort((short) value);
    }
    return new Field(Tag.TYPE_SHORT, values.length, bytes.array());
  }

  private static Field longs(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return new Field(Tag.TYPE_LONG, values.length, bytes.array());
  }

  /** One over a spacing, as the last convergent of its continued fraction that fits in 32 bits. */
  private static Field reciprocal(double spacing) {
    double[] numerator = {0, 1};
    double[] denominator = {1, 0};
    double rest = Math.max(1.0 / MAX_OFFSET, Math.min(MAX_OFFSET, spacing));
    while (numerator[1] / denominator[1] != spacing) {
      double whole = Math.floor(rest);
      double p = whole * numerator[1] + numerator[0];
      double q = whole * denominator[1] + denominator[0];
      if (!(p <= MAX_OFFSET && q <= MAX_OFFSET)) {
        break;
      }
      numerator = new double[] {numerator[1], p};
      denominator = new double[] {denominator[1], q};
      rest = 1 / (rest - whole);
    }
    Field pair = longs((int) (long) denominator[1], (int) (long) numerator[1]);
    return new Field(Tag.TYPE_RATIONAL, 1, pair.bytes);
  }

  /** A directory that will lie at an offset, followed by the values too long to stand in it. */
  private static byte[] directory(SortedMap<Integer, Field> fields, long offset, long next) {
    int values = 2 + 12 * fields.size() + 4;
    int size = values;
    for (Field field : fields.values()) {
      size += field.bytes.length > 4 ? field.bytes.length + field.bytes.length % 2 : 0;
    }
    ByteBuffer out = ByteBuffer.allocate(size).putShort((short) fields.size());
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      out.putShort(entry.getKey().shortValue()).putShort((short) field.type).putInt(field.count);
      if (field.bytes.length > 4) {
        out.putInt((int) (offset + values));
        System.arraycopy(field.bytes, 0, out.array(), values, field.bytes.length);
        values += field.bytes.length + field.bytes.length % 2;
      } else {
        out.put(field.bytes).put(new byte[4 - field.bytes.length]);
      }
    }
    return out.putInt((int) next).array();
  }
}
