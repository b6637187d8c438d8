package org.mdsp.signal.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Temporary files, which are gone when Java ends, also by Ctrl-C. */
public final class Scratch {
  private static final String PREFIX = ".mdsp-";
  private static final String SUFFIX = ".part";
  private static final Set<File> LIVE = new HashSet<>();
  private static boolean ending;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Scratch::deleteAll, "mdsp-cleanup"));
  }

  private Scratch() {}

  /** A new, empty, hidden file. Unlike Java's temporary files it has the usual permissions. */
  public static synchronized File createFile(File folder) throws IOException {
    if (ending) {
      throw new CancellationException("Stopped.");
    }
    File file = new File(folder, PREFIX + Long.toHexString(System.nanoTime()) + SUFFIX);
    try {
      Files.createFile(file.toPath());
    } catch (FileAlreadyExistsException e) {
      return createFile(folder);
    }
    LIVE.add(file);
    return file;
  }

  /** Removes a file from {@link #createFile}, if it is still there. */
  public static synchronized void delete(File file) {
    if (file.delete() || !file.exists()) {
      LIVE.remove(file);
    }
  }

  /** Whether a file is one of ours, such as a killed process leaves behind. */
  public static boolean isTemporary(File file) {
    return file.getName().startsWith(PREFIX) && file.getName().endsWith(SUFFIX);
  }

  private static synchronized void deleteAll() {
    ending = true;
    LIVE.forEach(File::delete);
  }
}
