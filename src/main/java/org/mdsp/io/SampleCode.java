package org.mdsp.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleUnaryOperator;
import org.mdsp.signal.SampleType;

/** How a file spells one sample: its bits, whether it is signed or floating, and its byte order. */
final class SampleCode {
  final int bits;
  final int format;
  final ByteOrder order;
  private final DoubleUnaryOperator measure;
  private final SampleType measuredType;

  /** The format is {@link Tag#UNSIGNED}, {@link Tag#SIGNED} or {@link Tag#FLOAT}. */
  SampleCode(int bits, int format, ByteOrder order) {
    this(bits, format, order, null, null);
  }

  private SampleCode(
      int bits, int format, ByteOrder order, DoubleUnaryOperator measure, SampleType type) {
    this.bits = bits;
    this.format = format;
    this.order = order;
    this.measure = measure;
    this.measuredType = type;
  }

  /** With a function from stored to measured values, applied before rounding to float. */
  SampleCode measuring(DoubleUnaryOperator function, SampleType type) {
    return new SampleCode(bits, format, order, function, type);
  }

  boolean isSupported() {
    return format == Tag.FLOAT
        ? bits == 16 || bits == 32 || bits == 64
        : (format == Tag.UNSIGNED || format == Tag.SIGNED)
            && (bits >= 1 && bits <= 32 || bits == 64);
  }

  /** The smallest of ImageJ's types that holds these samples. */
  SampleType sampleType() {
    if (measure != null) {
      return measuredType;
    } else if (format == Tag.FLOAT || bits > 16) {
      return SampleType.FLOAT32;
    }
    return format == Tag.SIGNED
        ? SampleType.INT16
        : bits > 8 ? SampleType.UINT16 : SampleType.UINT8;
  }

  /**
   * Converts samples {@code first}, {@code first + step} and so on of the row that starts at a
   * byte. A bilevel sample is 0 or 255, as in ImageJ.
   */
  void decode(byte[] bytes, int row, int first, int step, float[] out, int at, int count) {
    ByteBuffer in = ByteBuffer.wrap(bytes, row, bytes.length - row).slice().order(order);
    if (measure != null) {
      for (int i = 0; i < count; i++) {
        out[at + i] = (float) measure.applyAsDouble(value(raw(in, first + i * step)));
      }
    } else if (format == Tag.FLOAT && bits == 32 && step == 1) {
      in.asFloatBuffer().get(out, at, count);
    } else if (format == Tag.UNSIGNED && bits == 8) {
      for (int i = 0; i < count; i++) {
        out[at + i] = bytes[row + first + i * step] & 0xFF;
      }
    } else if (format == Tag.UNSIGNED && bits == 16) {
      for (int i = 0; i < count; i++) {
        out[at + i] = in.getChar(2 * (first + i * step));
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[at + i] = (float) value(raw(in, first + i * step));
      }
    }
  }

  /** Undoes TIFF's predictor 2: each sample was stored less the one {@code step} before it. */
  void accumulate(byte[] bytes, int row, int count, int step) {
    ByteBuffer in = ByteBuffer.wrap(bytes, row, bytes.length - row).slice().order(order);
    for (int i = step; i < count; i++) {
      long sum = raw(in, i) + raw(in, i - step);
      if (bits == 8) {
        in.put(i, (byte) sum);
      } else if (bits == 16) {
        in.putShort(2 * i, (short) sum);
      } else if (bits == 32) {
        in.putInt(4 * i, (int) sum);
      } else {
        in.putLong(8 * i, sum);
      }
    }
  }

  /** Undoes predictor 3: the row's bytes were sorted by significance and then differenced. */
  void accumulateFloats(byte[] bytes, int row, int count, int step) {
    int size = bits / 8;
    byte[] sorted = new byte[count * size];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = (byte) (bytes[row + i] + (i < step ? 0 : sorted[i - step]));
    }
    for (int b = 0; b < size; b++) {
      int place = row + (order == ByteOrder.BIG_ENDIAN ? b : size - 1 - b);
      for (int i = 0; i < count; i++) {
        bytes[place + i * size] = sorted[b * count + i];
      }
    }
  }

  private long raw(ByteBuffer in, int index) {
    switch (bits) {
      case 8:
        return in.get(index) & 0xFFL;
      case 16:
        return in.getChar(2 * index);
      case 32:
        return in.getInt(4 * index) & 0xFFFFFFFFL;
      case 64:
        return in.getLong(8 * index);
      default:
        long end = (index + 1L) * bits;
        long window = 0;
        for (int b = (int) ((end - bits) / 8); b < (end + 7) / 8; b++) {
          window = window << 8 | in.get(b) & 0xFF;
        }
        // Of the odd sizes only whole bytes follow the byte order.
        return bits == 24 && order == ByteOrder.LITTLE_ENDIAN
            ? Integer.reverseBytes((int) window) >>> 8
            : window >> (-end & 7) & (1L << bits) - 1;
    }
  }

  private double value(long raw) {
    if (format == Tag.FLOAT) {
      return bits == 64
          ? Double.longBitsToDouble(raw)
          : bits == 32 ? Float.intBitsToFloat((int) raw) : half((int) raw);
    } else if (format == Tag.SIGNED) {
      return raw << 64 - bits >> 64 - bits;
    }
    return bits == 1 ? 255 * raw : raw < 0 ? 2.0 * (raw >>> 1) : raw;
  }

  private static float half(int raw) {
    int exponent = raw >> 10 & 31;
    int fraction = raw & 1023;
    float size =
        exponent == 31
            ? fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN
            : Math.scalb((float) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
    return raw >> 15 == 0 ? size : -size;
  }
}
