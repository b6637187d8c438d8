package org.mdsp.host.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Option;
import org.mdsp.io.ImagePlusses;
import org.mdsp.io.internal.plot.FigurePainter;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Figure;

/** Opens a command's results in ImageJ. */
public final class ResultWindows {
  private ResultWindows() {}

  /** The main output comes last, and so is the active image. */
  public static void show(Operation command, Delivery delivery) {
    CommandType type = CommandType.of(command.getClass());
    List<Option> outputs = new ArrayList<>(type.outputs());
    if (outputs.remove(type.output())) {
      outputs.add(type.output());
    }
    if (delivery.showReport()) {
      Object input = type.input() == null ? null : type.input().get(command);
      append(command.report(), type.name() + (input == null ? "" : ": " + input));
    }
    for (Option output : outputs) {
      Object value = output.get(command);
      if (value instanceof Signal) {
        open(ImagePlusses.toImagePlus((Signal) value));
      } else if (value instanceof Table) {
        open((Table) value);
      } else if (value instanceof Figure && delivery.showPlot()) {
        open(new ImagePlus(((Figure) value).title(), FigurePainter.paint((Figure) value)));
      }
    }
  }

  private static void open(ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
    image.show();
    if (image.getWindow() != null) {
      WindowManager.setCurrentWindow(image.getWindow());
    }
    // A caller that named its image with IJ.run(imp, ...), or has no windows, asks this one.
    if (image.getWindow() == null || WindowManager.getTempCurrentImage() != null) {
      WindowManager.setTempCurrentImage(image);
    }
  }

  private static void open(Table table) {
    ResultsTable window = new ResultsTable(table.rowCount());
    table.headings().forEach(heading -> window.setValues(heading, table.column(heading)));
    window.setPrecision(6);
    window.show(table.title());
  }

  /** Adds to the Results table, the only one that a macro can read on every host. */
  private static void append(Report report, String label) {
    Map<String, Object> values = report.values();
    values.remove("nan_pixels", 0L);
    if (values.isEmpty()) {
      return;
    }
    ResultsTable results = ResultsTable.getResultsTable();
    results.setNaNEmptyCells(true);
    for (Map<String, Object> row : rows(report, Collections.emptyMap())) {
      results.incrementCounter();
      results.addLabel(label);
      row.forEach((key, value) -> add(results, key, value));
    }
    results.show("Results");
  }

  /** One row, or one for each entry of the report's lists, with the single values repeated. */
  private static List<Map<String, Object>> rows(Report report, Map<String, Object> outer) {
    Map<String, Object> single = new LinkedHashMap<>(outer);
    List<Report> entries = new ArrayList<>();
    for (String key : report.values().keySet()) {
      List<Report> list = report.rows(key);
      single.put(key, list.isEmpty() ? report.get(key) : list.size());
      entries.addAll(list);
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    List<Report> planes = report.rows("planes");
    (planes.isEmpty() ? entries : planes).forEach(entry -> rows.addAll(rows(entry, single)));
    return rows.isEmpty() ? Collections.singletonList(single) : rows;
  }

  private static void add(ResultsTable results, String key, Object value) {
    if (value instanceof Number) {
      results.addValue(key, ((Number) value).doubleValue());
    } else if (value instanceof Boolean) {
      results.addValue(key, (Boolean) value ? 1 : 0);
    } else if (value instanceof List && ((List<?>) value).isEmpty()) {
      results.addValue(key, 0);
    } else if (value instanceof List) {
      results.addValue(
          key, ((List<?>) value).stream().map(String::valueOf).collect(Collectors.joining(",")));
    } else {
      results.addValue(key, value.toString());
    }
  }
}
