package org.mdsp.io;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mdsp.io.internal.AtomicFile;
import org.mdsp.io.internal.ImageKinds;
import org.mdsp.io.internal.TextFile;
import org.mdsp.io.internal.TextMatrix;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;

/** Reads and writes images and text matrices. Every failure is an {@link InputException}. */
public final class ImageFiles {
  private static final List<String> WRITTEN =
      Arrays.asList("tif", "tiff", "png", "jpg", "jpeg", "txt", "csv", "tsv", "json");

  private ImageFiles() {}

  /**
   * Opens a TIFF, PNG, JPEG, GIF, BMP, FITS or DICOM image, a text matrix or a filter file, known
   * by its content. The planes of a large TIFF are read when they are asked for. The title is the
   * file's name.
   */
  public static Signal read(File file) {
    TextFile.checkReadable(file);
    try {
      return decode(file, ImageKinds.head(file)).withTitle(file.getName());
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private static Signal decode(File file, byte[] head) throws IOException {
    ImageKinds.Kind kind = ImageKinds.of(head);
    switch (kind) {
      case TIFF:
        return TiffReader.read(file);
      case PNG:
        return PngReader.read(file);
      case FITS:
        return FitsReader.read(file);
      case DICOM:
        return DicomReader.read(file);
      case OTHER:
        return text(file, head);
      default:
        return Pictures.read(file, kind.name().toLowerCase(Locale.ROOT));
    }
  }

  private static Signal text(File file, byte[] head) {
    if (head.length == 0) {
      throw new InputException("%s is empty; copy or export it again.", file);
    } else if (ImageKinds.hasKnownName(file)) {
      throw Headers.damaged(
          file, "it does not start as a ." + ImageKinds.extension(file) + " file does");
    } else if (TextFile.isBinary(TextFile.decode(head))) {
      throw Headers.unsupported(file, "it is not TIFF, PNG, JPEG, GIF, BMP, FITS, DICOM or text");
    }
    boolean json =
        ImageKinds.extension(file).equals("json")
            || TextFile.decode(head).matches("(?s)\\s*\\{\\s*\".*");
    return json ? FilterFiles.read(file) : TextMatrix.read(file);
  }

  /**
   * Saves in the format that the extension names, replacing any file of that name. The file appears
   * whole or not at all.
   *
   * <p>TIFF keeps everything, in the signal's sample type. PNG and JPEG hold one plane, and values
   * that they cannot store are scaled through the display range, with a warning. {@code .txt},
   * {@code .tsv} and {@code .csv} hold one channel and its origin, and {@code .json} a filter.
   */
  public static void write(Signal signal, File file) {
    checkWritable(file);
    String extension = ImageKinds.extension(file);
    if (signal.property("lattice") != null && !extension.matches("tiff?|json")) {
      Job.current()
          .warn(
              file
                  + " cannot hold the lattice, and will open as if it were square; save it as TIFF, or use show-hex, export-hex or from-hex first.");
    }
    if (extension.startsWith("tif")) {
      AtomicFile.write(file, new TiffWriter(signal)::write);
    } else if (extension.equals("png") || extension.startsWith("jp")) {
      String format = extension.equals("png") ? "png" : "jpeg";
      AtomicFile.write(file, temporary -> Pictures.write(signal, format, file, temporary));
    } else if (extension.equals("json")) {
      FilterFiles.write(signal, file);
    } else {
      TextMatrix.write(signal, file, extension.equals("csv") ? ',' : '\t');
    }
  }

  /** Refuses, before long work, an unknown extension and a folder that is missing or read-only. */
  public static void checkWritable(File file) {
    AtomicFile.checkFolder(file);
    if (!WRITTEN.contains(ImageKinds.extension(file))) {
      throw new InputException(
          "The name %s does not say which format to write; end it with .%s.",
          file, String.join(", .", WRITTEN));
    }
  }
}
