package org.mdsp.io;

import java.io.File;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;

/** What every reader checks before it allocates, and how it names a file that it cannot read. */
final class Headers {
  private Headers() {}

  /** Refuses a plane that is empty or beyond the limit. */
  static void checkSize(File file, long width, long height) {
    if (width < 1 || height < 1) {
      throw damaged(file, "its header gives a size of " + width + "x" + height);
    } else if ((double) width * height > Grid.MAX_LENGTH) {
      throw new InputException(
          "%s claims a huge image of %dx%d pixels, and a plane holds at most %d; check the file, or cut it into tiles.",
          file, width, height, Grid.MAX_LENGTH);
    }
  }

  /** Also refuses so many planes of this size if they do not fit in the heap. */
  static void checkFits(File file, long width, long height, long planes) {
    checkSize(file, width, height);
    Memory.require(
        4.0 * width * height * planes,
        "The image of " + width + "x" + height + " pixels in " + file);
  }

  static InputException truncated(File file, double needed) {
    return new InputException(
        "%s is truncated: it has %d bytes, and its header claims at least %.0f; copy or export it again.",
        file, file.length(), needed);
  }

  static InputException damaged(File file, String evidence) {
    return new InputException(
        "%s is truncated or damaged: %s; copy or export it again.", file, evidence);
  }

  static InputException unsupported(File file, String feature) {
    return new InputException(
        "%s is unsupported: %s; open it in Fiji with Bio-Formats and save it as TIFF.",
        file, feature);
  }

  /** For a decoder of someone else's, which fails in its own words and ways. */
  static InputException undecodable(File file, String format, Exception cause) {
    String words = cause.getMessage() == null ? "" : cause.getMessage().trim();
    return words.matches("(?is).*(unsupported|not supported|cannot open).*")
        ? unsupported(file, "the " + format + " decoder says \"" + words.split("\n")[0] + "\"")
        : damaged(file, "its " + format + " data cannot be decoded");
  }
}
