package org.mdsp.io.internal;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Memory;

/** Reads text in whichever encoding an editor or a spreadsheet saved it. */
public final class TextFile {
  /** The largest text file, in bytes. */
  public static final int MAX_BYTES = 256 << 20;

  /** Parsing holds a string for every number. */
  private static final int HEAP_PER_BYTE = 16;

  private TextFile() {}

  /** The text without a byte-order mark, and with {@code \n} for every kind of line end. */
  public static String read(File file) {
    checkReadable(file);
    if (file.length() > MAX_BYTES) {
      throw new InputException(
          "%s is larger than the %d MiB that a text file may have; save the data as TIFF.",
          file, MAX_BYTES >> 20);
    }
    Memory.require((double) HEAP_PER_BYTE * file.length(), "Reading " + file);
    try {
      String text = decode(Files.readAllBytes(file.toPath()));
      if (isBinary(text)) {
        throw new InputException("%s is not a text file; save it as plain text or CSV.", file);
      }
      return text;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Refuses what is missing, a folder or not ours to read. */
  public static void checkReadable(File file) {
    if (!file.exists()) {
      throw new InputException("%s does not exist; check the name and the folder.", file);
    } else if (file.isDirectory()) {
      throw new InputException("%s is a folder; name a file, or use batch for a folder.", file);
    } else if (!file.isFile()) {
      throw new InputException("%s is a pipe or a device; save the data to a file first.", file);
    } else if (!file.canRead()) {
      throw new InputException("%s may not be read; check its permissions.", file);
    }
  }

  /** The error for a file that the system would not read. */
  public static InputException unreadable(File file, IOException cause) {
    return new InputException(
        "Cannot read %s (%s); check the file and its disk.", file, AtomicFile.reason(cause));
  }

  /** Whether decoded bytes hold control characters that no text has. */
  public static boolean isBinary(String text) {
    return text.chars().anyMatch(c -> c < '\t');
  }

  /** Decodes by the byte-order mark, else as UTF-16 or UTF-8, else as Windows-1252. */
  public static String decode(byte[] bytes) {
    String text;
    try {
      text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Digits and separators are the same in every code page; only titles can come out wrong.
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return plainLines(text);
  }

  /** Without byte-order marks and DOS's end-of-file mark, and with one kind of line end. */
  static String plainLines(String text) {
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        .replace('\u0085', '\n')
        .replace('\u2028', '\n')
        .replace('\u2029', '\n');
  }

  private static Charset charset(byte[] bytes) {
    int head = 0;
    for (int i = 0; i < 4; i++) {
      head = head << 8 | (i < bytes.length ? bytes[i] & 255 : 1);
    }
    if (head == 0xFFFE0000 || head == 0xFEFF) {
      return Charset.forName("UTF-32");
    } else if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 shows in the zero half of every ASCII character.
    int[] zeros = new int[2];
    int length = Math.min(bytes.length, 4096);
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 8 > length) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
