package org.mdsp.signal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdsp.signal.internal.Names;

/** Named columns of numbers, all of one length. Immutable. */
public final class Table {
  private final String title;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  /** A table with no columns yet. */
  public Table(String title) {
    this.title = title;
  }

  /** With one more column. */
  public Table with(String heading, double[] values) {
    if (!columns.isEmpty() && values.length != rowCount()) {
      throw new InputException(
          "Column %s of %s has %d rows; it needs %d like the others.",
          heading, title, values.length, rowCount());
    }
    Table next = new Table(title);
    next.columns.putAll(columns);
    next.columns.put(heading, values.clone());
    return next;
  }

  /** The window title or file name. */
  public String title() {
    return title;
  }

  /** The headings, in order. A file without a header line has "1", "2" and so on. */
  public List<String> headings() {
    return new ArrayList<>(columns.keySet());
  }

  /** The length of every column. */
  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.values().iterator().next().length;
  }

  /** Whether there is such a column, in any letter case. */
  public boolean has(String heading) {
    return columns.keySet().stream().anyMatch(heading::equalsIgnoreCase);
  }

  /** A copy of a column. Letter case matters only where two headings differ in nothing else. */
  public double[] column(String heading) {
    String exact =
        columns.containsKey(heading)
            ? heading
            : Names.match(heading, columns.keySet(), "column of " + title);
    return columns.get(exact).clone();
  }

  @Override
  public String toString() {
    return title;
  }
}
