package org.mdsp.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;

/** ImageJ's private TIFF tag, whose blocks hold the Info and each channel's colours and range. */
final class ImageJBlocks {
  private static final int MAGIC = 0x494A494A; // "IJIJ"
  private static final int INFO = 0x696E666F; // "info"
  private static final int RANGES = 0x72616E67; // "rang"
  private static final int LUTS = 0x6C757473; // "luts"

  /** ImageJ keeps a signed 16-bit sample as an unsigned one that is this much larger. */
  private static final int SIGNED_OFFSET = 32768;

  private final Map<Integer, List<byte[]>> blocks = new LinkedHashMap<>();
  private final ByteOrder order;

  private ImageJBlocks(ByteOrder order) {
    this.order = order;
  }

  /** What ImageJ adds to the values of a type, also to the ends of a display range. */
  static int offset(SampleType type) {
    return type == SampleType.INT16 ? SIGNED_OFFSET : 0;
  }

  /** The blocks that describe a signal. */
  static ImageJBlocks of(Signal signal, Ranges ranges) {
    ImageJBlocks result = new ImageJBlocks(ByteOrder.BIG_ENDIAN);
    String info = InfoText.of(signal);
    if (!info.isEmpty()) {
      result.add(INFO, info.getBytes(StandardCharsets.UTF_16BE));
    }
    SampleType type = Colors.storedType(signal);
    if (signal.channels() > 1 && type != SampleType.RGB) {
      ByteBuffer ends = ByteBuffer.allocate(16 * signal.channels());
      result.add(RANGES, ends.array());
      for (int c = 0; c < signal.channels(); c++) {
        ends.putDouble(ranges.of(c).min() + offset(type))
            .putDouble(ranges.of(c).max() + offset(type));
        result.add(LUTS, Colors.toBytes(Colors.table(signal, c)));
      }
    }
    return result;
  }

  /** Parses the tag, given the length of its header and of each block; null if they disagree. */
  static ImageJBlocks parse(ByteBuffer tag, long[] lengths) {
    ImageJBlocks result = new ImageJBlocks(tag.order());
    if (lengths.length == 0 || tag.limit() < 4 || tag.getInt(0) != MAGIC) {
      return result;
    } else if (Arrays.stream(lengths).anyMatch(n -> n < 0 || n > tag.limit())
        || Arrays.stream(lengths).sum() > tag.limit()) {
      return null;
    }
    int at = (int) lengths[0];
    int block = 1;
    for (int entry = 4; entry + 8 <= lengths[0]; entry += 8) {
      for (int k = 0; k < tag.getInt(entry + 4) && block < lengths.length; k++) {
        int end = at + (int) lengths[block++];
        result.add(tag.getInt(entry), Arrays.copyOfRange(tag.array(), at, end));
        at = end;
      }
    }
    return result;
  }

  private void add(int type, byte[] block) {
    blocks.computeIfAbsent(type, key -> new ArrayList<>()).add(block);
  }

  private byte[] get(int type, int index) {
    List<byte[]> list = blocks.getOrDefault(type, Collections.emptyList());
    return index < list.size() ? list.get(index) : new byte[0];
  }

  boolean isEmpty() {
    return blocks.isEmpty();
  }

  String info() {
    return ByteBuffer.wrap(get(INFO, 0)).order(order).asCharBuffer().toString();
  }

  /** The colours of a channel, or null. */
  int[] colors(int channel) {
    byte[] bytes = get(LUTS, channel);
    return bytes.length == 3 * 256 ? Colors.fromBytes(bytes) : null;
  }

  /** The two ends of a channel's display range, or null. */
  double[] range(int channel) {
    ByteBuffer ends = ByteBuffer.wrap(get(RANGES, 0)).order(order);
    return ends.limit() / 16 <= channel
        ? null
        : new double[] {ends.getDouble(16 * channel), ends.getDouble(16 * channel + 8)};
  }

  /** The length of the header and of every block. */
  int[] lengths() {
    List<Integer> lengths = new ArrayList<>(Collections.singleton(4 + 8 * blocks.size()));
    blocks.values().forEach(list -> list.forEach(block -> lengths.add(block.length)));
    return lengths.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The header and the blocks. */
  byte[] bytes() {
    ByteBuffer tag = ByteBuffer.allocate(Arrays.stream(lengths()).sum()).putInt(MAGIC);
    blocks.forEach((type, list) -> tag.putInt(type).putInt(list.size()));
    blocks.values().forEach(list -> list.forEach(tag::put));
    return tag.array();
  }
}
