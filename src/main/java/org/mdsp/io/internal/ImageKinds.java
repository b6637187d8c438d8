package org.mdsp.io.internal;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Tells the format of an image file by its first bytes. */
public final class ImageKinds {
  /** The formats that are read. */
  public enum Kind {
    TIFF,
    PNG,
    JPEG,
    GIF,
    BMP,
    FITS,
    DICOM,
    /** Text, or a format that is not read. */
    OTHER
  }

  private static final String READ = "tiff?|btf|tf8|stk|png|jpe?g|gif|bmp|fits?|fts|dcm|dicom";
  private static final String NOT_READ = "czi|nd2|lif|oi[bfr]|ims|vsi|dm[34]|mrc|jp2|webp|heic|nii";
  private static final int HEAD_BYTES = 512;

  private ImageKinds() {}

  /** The first bytes of a file. */
  public static byte[] head(File file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      byte[] head = new byte[(int) Math.min(in.length(), HEAD_BYTES)];
      in.readFully(head);
      return head;
    }
  }

  /** The format of a file that starts with these bytes. */
  public static Kind of(byte[] head) {
    String magic = new String(head, StandardCharsets.ISO_8859_1);
    if (magic.startsWith("DICM", 128) || magic.startsWith("\b\0") && magic.startsWith("\0", 3)) {
      return Kind.DICOM;
    } else if (magic.startsWith("II*\0")
        || magic.startsWith("MM\0*")
        || magic.startsWith("II+\0")
        || magic.startsWith("MM\0+")) {
      return Kind.TIFF;
    } else if (magic.startsWith("\u0089PNG")) {
      return Kind.PNG;
    } else if (magic.startsWith("\u00FF\u00D8\u00FF")) {
      return Kind.JPEG;
    } else if (magic.startsWith("GIF8")) {
      return Kind.GIF;
    } else if (magic.startsWith("BM") && magic.startsWith("\0\0", 16)) {
      return Kind.BMP;
    }
    return magic.startsWith("SIMPLE  =") ? Kind.FITS : Kind.OTHER;
  }

  /** The part of the name after the last dot, in lower case; empty if there is none. */
  public static String extension(File file) {
    String name = file.getName().toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** Whether the extension is that of a format that is read. */
  public static boolean hasKnownName(File file) {
    return extension(file).matches(READ);
  }

  /**
   * Whether a user would call this file an image, also if it is damaged or in a vendor's format.
   * DICOM files often have no extension, so the content counts too.
   */
  public static boolean isImage(File file) {
    try {
      return hasKnownName(file)
          || extension(file).matches(NOT_READ)
          || file.isFile() && of(head(file)) != Kind.OTHER;
    } catch (IOException e) {
      return false;
    }
  }
}
