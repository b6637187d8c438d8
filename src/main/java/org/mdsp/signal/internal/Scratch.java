package org.mdsp.signal.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/** Temporary files, which are gone when Java ends, also by Ctrl-C. */
public final class Scratch {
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
    File file = newName(folder);
    Files.createFile(file.toPath());
    LIVE.add(file);
    return file;
  }

  /** Removes a file from {@link #createFile}, if it is still there. */
  public static synchronized void delete(File file) {
    if (file.delete() || !file.exists()) {
      LIVE.remove(file);
    }
  }

  /**
   * A hidden name that no other thread or process picks. A secure generator would be slow to start.
   */
  static File newName(File folder) {
    long unique = System.nanoTime() ^ ThreadLocalRandom.current().nextLong();
    return new File(folder, ".mdsp-" + Long.toHexString(unique) + ".part");
  }

  private static synchronized void deleteAll() {
    ending = true;
    LIVE.forEach(File::delete);
  }
}
