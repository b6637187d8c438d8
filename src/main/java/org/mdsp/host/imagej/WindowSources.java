package org.mdsp.host.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.command.internal.FileSources;
import org.mdsp.io.ImagePlusses;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;

/** Finds images and tables among the open windows, and then in files. */
public final class WindowSources extends FileSources {
  @Override
  public Signal image(String option, String text) {
    ImagePlus open = WindowManager.getImage(text);
    return open == null ? super.image(option, text) : ImagePlusses.toSignal(open);
  }

  @Override
  public Table table(String option, String text) {
    ResultsTable open = openTable(text);
    return open == null ? super.table(option, text) : toTable(open, text);
  }

  @Override
  protected String alternatives() {
    return " and no open window";
  }

  /** The numeric columns of one of ImageJ's tables. */
  public static Table toTable(ResultsTable source, String title) {
    Table table = new Table(title);
    for (int column = 0; column <= source.getLastColumn(); column++) {
      if (source.columnExists(column)) {
        table = table.with(source.getColumnHeading(column), source.getColumnAsDoubles(column));
      }
    }
    return table;
  }

  /** The titles of the windows that could give a value of this type. */
  static List<String> titles(Class<?> type) {
    List<String> titles = new ArrayList<>();
    if (type == Signal.class) {
      titles.addAll(Arrays.asList(WindowManager.getImageTitles()));
    } else if (type == Table.class) {
      titles.addAll(Arrays.asList(WindowManager.getNonImageTitles()));
      titles.removeIf(title -> openTable(title) == null);
    }
    return titles;
  }

  private static ResultsTable openTable(String title) {
    ResultsTable table =
        title.equals("Results")
            ? ResultsTable.getResultsTable()
            : ResultsTable.getResultsTable(title);
    return table == null || table.size() == 0 ? null : table;
  }
}
