package org.mdsp.host.cli;

import java.util.List;
import java.util.StringJoiner;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Names;

/** A report for a person to read: a line for each value, and the first rows of each list. */
final class ReportText {
  private static final int MOST_ROWS = 12;

  private ReportText() {}

  static String format(Report report) {
    StringBuilder text = new StringBuilder();
    for (String key : report.values().keySet()) {
      List<Report> rows = report.rows(key);
      text.append(key).append(rows.isEmpty() ? ": " + inline(report.get(key)) : ":").append('\n');
      rows.stream().limit(MOST_ROWS).forEach(row -> text.append("  " + inline(row) + "\n"));
      if (rows.size() > MOST_ROWS) {
        text.append("  and ").append(rows.size() - MOST_ROWS).append(" more; --json gives all\n");
      }
    }
    return text.toString();
  }

  private static String inline(Object value) {
    if (value instanceof Report) {
      StringJoiner pairs = new StringJoiner("  ");
      ((Report) value).values().forEach((key, item) -> pairs.add(key + "=" + inline(item)));
      return pairs.toString();
    } else if (value instanceof List) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      ((List<?>) value).forEach(item -> items.add(inline(item)));
      return items.toString();
    }
    return value instanceof Double ? Names.rounded((Double) value, 6) : value.toString();
  }
}
