package org.mdsp.host.batch;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.mdsp.io.internal.AtomicFile;
import org.mdsp.signal.InputException;

/**
 * The hidden folder in which one run makes its files before they are moved into place. Whatever a
 * killed run left there is removed by the next.
 */
final class Workspace implements AutoCloseable {
  final File folder;
  private final File output;
  private final FileChannel lock;

  /** Runs that share an output folder at the same time must have different names. */
  Workspace(File output, String name) {
    this.output = output;
    folder = new File(new File(output, Ledger.FOLDER), name).getAbsoluteFile();
    try {
      Files.createDirectories(folder.toPath());
      lock =
          FileChannel.open(
              new File(folder + ".lock").toPath(),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw failure(e);
    }
    if (isTaken()) {
      unlock();
      throw new InputException(
          "Another batch is writing to %s; wait for it, or use another folder.", output);
    }
    empty(folder);
  }

  private boolean isTaken() {
    try {
      return lock.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some cluster file systems have no locks.
      return false;
    }
  }

  private InputException failure(IOException e) {
    return new InputException(
        "Cannot write to the folder %s (%s); choose another.", output, AtomicFile.reason(e));
  }

  /** Removes a folder with all that is in it, as far as the system allows. */
  static void delete(File folder) {
    empty(folder);
    folder.delete();
  }

  private static void empty(File folder) {
    File[] entries = Files.isSymbolicLink(folder.toPath()) ? null : folder.listFiles();
    for (File entry : entries == null ? new File[0] : entries) {
      delete(entry);
    }
  }

  private void unlock() {
    try {
      lock.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    delete(folder);
    unlock();
  }
}
