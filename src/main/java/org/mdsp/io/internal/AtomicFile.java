package org.mdsp.io.internal;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Scratch;

/** Writes a file so that it appears whole or not at all. */
public final class AtomicFile {
  /** Fills a file. */
  @FunctionalInterface
  public interface Writer {
    /** Writes everything to this file, which exists and is empty, and closes it. */
    void to(File temporary) throws IOException;
  }

  @FunctionalInterface
  interface Printer {
    void to(Appendable out) throws IOException;
  }

  private AtomicFile() {}

  /** Writes under a temporary name beside the target, then moves the file into place. */
  public static void write(File target, Writer writer) {
    checkFolder(target);
    try {
      // A link stays a link, and the file that it names is replaced.
      Path place = target.exists() ? target.toPath().toRealPath() : target.toPath();
      File temporary = Scratch.createFile(place.toAbsolutePath().getParent().toFile());
      try {
        writer.to(temporary);
        Files.move(temporary.toPath(), place, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Scratch.delete(temporary);
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write %s (%s); free some space or choose another place.", target, reason(e));
    }
  }

  /** Writes text as UTF-8. */
  public static void writeText(File target, String text) {
    print(target, out -> out.append(text));
  }

  /** Writes text as UTF-8, piece by piece. */
  static void print(File target, Printer printer) {
    write(
        target,
        temporary -> {
          // A writer that fails in closing leaves its stream open, and the disk as full as it was.
          try (OutputStream bytes = Files.newOutputStream(temporary.toPath())) {
            BufferedWriter out =
                new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            printer.to(out);
            out.flush();
          }
        });
  }

  /** Refuses a target that is no plain file, or whose folder is missing or read-only. */
  public static void checkFolder(File target) {
    File folder = target.getAbsoluteFile().getParentFile();
    if (target.exists() && !target.isFile()) {
      throw new InputException(
          "%s is a %s; give the name of a file.",
          target, target.isDirectory() ? "folder" : "device");
    } else if (!folder.isDirectory()) {
      throw new InputException(
          "Cannot write %s, as the folder %s does not exist; create it first.", target, folder);
    } else if (!folder.canWrite()) {
      throw new InputException(
          "Cannot write %s, as the folder %s is read-only; choose another.", target, folder);
    }
  }

  /** The cause of a failure in a few words, without the name of a temporary file. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    String text =
        e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
    return text == null ? "the system gave no reason" : text.replaceFirst("\\.$", "");
  }
}
