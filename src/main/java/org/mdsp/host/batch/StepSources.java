package org.mdsp.host.batch;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.mdsp.command.internal.FileSources;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;

/** The kernels and tables that steps name: made by an earlier step, or loaded once from a file. */
final class StepSources extends FileSources {
  private final List<File> folders;
  private final Map<String, Signal> images = new ConcurrentHashMap<>();
  private final Map<String, Table> tables = new ConcurrentHashMap<>();
  private final SortedMap<String, File> files = new ConcurrentSkipListMap<>();

  /** A relative path is tried in each of these folders. */
  StepSources(File... folders) {
    this.folders = Arrays.asList(folders);
  }

  /** Offers a step's result to later steps under a title. */
  void offer(String title, Object result) {
    if (result instanceof Signal) {
      images.put(title, (Signal) result);
    } else if (result instanceof Table) {
      tables.put(title, (Table) result);
    }
  }

  /** The files that were read, by the names that the steps gave. */
  SortedMap<String, File> files() {
    return files;
  }

  @Override
  public Signal image(String option, String text) {
    return images.computeIfAbsent(text, key -> super.image(option, resolve(text)));
  }

  @Override
  public Table table(String option, String text) {
    return tables.computeIfAbsent(text, key -> super.table(option, resolve(text)));
  }

  @Override
  protected String alternatives() {
    return " and no result of an earlier step (a batch has no windows)";
  }

  private String resolve(String text) {
    for (File folder : folders) {
      File file = new File(text).isAbsolute() ? new File(text) : new File(folder, text);
      if (file.isFile()) {
        files.put(text, file);
        return file.getPath();
      }
    }
    return text;
  }
}
