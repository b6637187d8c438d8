package org.mdsp.host.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The reports of all inputs as one table, safe to open in a spreadsheet. */
final class ReportCsv {
  private final List<Map<String, String>> rows = new ArrayList<>();

  /** Adds a row for an input, or one for each of its planes if they differ. */
  void add(Item item, Outcome outcome) {
    for (Map<String, String> cells : outcome.findings.rows()) {
      Map<String, String> row = new LinkedHashMap<>();
      cells.forEach((key, value) -> row.put(key, asValue(value)));
      row.put("file", asName(item.name));
      row.put(
          "output",
          outcome.error != null
              ? ""
              : outcome.outputs.keySet().stream().findFirst().map(ReportCsv::asName).orElse(""));
      row.put("status", outcome.error == null ? "ok" : "failed");
      row.put(
          "message",
          asValue(
              outcome.error == null
                  ? String.join(" ", outcome.warnings)
                  : outcome.error.split("\n")[0]));
      rows.add(row);
    }
  }

  /**
   * A spreadsheet takes {@code =a.tif} for a formula, and {@code 0012} or {@code 3-4} for a number
   * or a date. After "./" each is text, and still the same path.
   */
  private static String asName(String name) {
    return name.matches("(?s)[^-+=@'\\s].*\\.[A-Za-z]{2}\\w*") ? name : "./" + name;
  }

  private static String asValue(String text) {
    return text.matches("(?s)[-+=@\t\r].*") && !text.matches("-[\\d.]+([eE][-+]?\\d+)?")
        ? " " + text
        : text;
  }

  /** The table; with a byte-order mark if it needs one for Excel to read it as UTF-8. */
  String text() {
    Set<String> keys = new LinkedHashSet<>();
    rows.forEach(row -> keys.addAll(row.keySet()));
    Set<String> columns = new LinkedHashSet<>(Arrays.asList("file", "output", "status"));
    Findings.PLACE.stream().filter(keys::contains).forEach(columns::add);
    keys.remove("message");
    columns.addAll(keys);
    columns.add("message");
    StringBuilder text = new StringBuilder();
    try (CSVPrinter out =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').build())) {
      out.printRecord(columns);
      for (Map<String, String> row : rows) {
        out.printRecord(columns.stream().map(column -> row.getOrDefault(column, "")).toArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (text.chars().allMatch(c -> c < 128) ? "" : "\uFEFF") + text;
  }
}
