package org.mdsp.command.internal;

import java.io.File;
import org.mdsp.io.ImageFiles;
import org.mdsp.io.internal.Tables;
import org.mdsp.io.internal.TextMatrix;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;

/** Finds images and tables in files, and images also in typed numbers. */
public class FileSources implements Sources {
  @Override
  public Signal image(String option, String text) {
    if (!new File(text).isFile() && TextMatrix.looksLikeNumbers(text)) {
      return TextMatrix.parse(text, option);
    }
    return ImageFiles.read(existing(option, text));
  }

  @Override
  public Table table(String option, String text) {
    return Tables.read(existing(option, text));
  }

  /** What else a name could have been, to complete "is no file". */
  protected String alternatives() {
    return "";
  }

  private File existing(String option, String text) {
    File file = new File(text);
    if (!file.exists()) {
      throw new InputException(
          "%s is \"%s\", which is no file%s; check the name.", option, text, alternatives());
    }
    return file;
  }
}
