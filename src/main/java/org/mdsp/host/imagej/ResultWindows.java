package org.mdsp.host.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.process.LUT;
import java.awt.EventQueue;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.mdsp.signal.internal.Names;

/** Opens a command's results in ImageJ. */
public final class ResultWindows {
  private static final String FIGURE = "mdsp.figure";
  private static final int COLUMNS_IN_SIGHT = 4;
  private static final int FOCUS_WAIT_MS = 500;

  private ResultWindows() {}

  /** The main output comes last, and so is the active image. Returns the images opened. */
  public static List<ImagePlus> show(Operation command, Delivery delivery) {
    CommandType type = CommandType.of(command.getClass());
    List<Option> outputs = new ArrayList<>(type.outputs());
    if (outputs.remove(type.output())) {
      outputs.add(type.output());
    }
    if (delivery.showReport()) {
      Object input = type.input() == null ? null : type.input().get(command);
      append(command.report(), type.name() + (input == null ? "" : ": " + input));
    }
    List<ImagePlus> images = new ArrayList<>();
    for (Option output : outputs) {
      Object value = output.get(command);
      if (value instanceof Signal) {
        images.add(
            output == type.output()
                ? mainImage(command)
                : ImagePlusses.toImagePlus((Signal) value));
      } else if (value instanceof Table) {
        open((Table) value);
      } else if (value instanceof Figure && delivery.showPlot()) {
        ImagePlus plot =
            new ImagePlus(((Figure) value).title(), FigurePainter.paint((Figure) value));
        plot.setProperty(FIGURE, true);
        images.add(plot);
      }
    }
    for (int i = 0; i < images.size(); i++) {
      open(images.get(i));
      if (i + 1 < images.size()) {
        awaitFocus(images.get(i).getWindow());
      }
    }
    return images;
  }

  /** As {@link #show}, for someone who is watching: all can be seen at once, as far as it fits. */
  static void present(Operation command, Delivery delivery, ImagePlus input) {
    boolean hadResults = WindowManager.getWindow("Results") != null;
    Placing.arrange(show(command, delivery), input);
    if (!hadResults) {
      Placing.atFoot("Results");
    }
    // Among the columns of other commands, a new row's numbers lie far out of sight.
    String summary = summary(command);
    int others = ResultsTable.getResultsTable().getLastColumn() - command.report().values().size();
    if (others > COLUMNS_IN_SIGHT && !summary.isEmpty()) {
      boolean hadLog = IJ.getLog() != null;
      IJ.log(MenuRun.title(CommandType.of(command.getClass())) + ": " + summary);
      if (!hadLog) {
        Placing.atFoot("Log");
      }
    }
  }

  /** The report's single values, in a line. */
  static String summary(Operation command) {
    StringJoiner text = new StringJoiner(", ");
    Map<String, Object> values = command.report().values();
    values.remove("nan_pixels", 0L);
    values.forEach(
        (key, value) -> {
          if (!(value instanceof Iterable)) {
            text.add(key + " " + (value instanceof Double ? Names.rounded((Double) value) : value));
          }
        });
    return text.toString();
  }

  /** Whether this is a command's plot rather than data. */
  static boolean isFigure(ImagePlus image) {
    return image != null && image.getProperty(FIGURE) != null;
  }

  /**
   * The main output. Sharpening overshoots in a few pixels, and a display that spanned those would
   * turn an 8-bit picture grey, so it ends at 0 and 255 if nearly all values lie between.
   */
  static ImagePlus mainImage(Operation command) {
    CommandType type = CommandType.of(command.getClass());
    ImagePlus image = ImagePlusses.toImagePlus((Signal) type.output().get(command));
    if (!type.has("depth")
        || image.getBitDepth() != 32
        || ((Signal) type.input().get(command)).sampleType().max() != 255) {
      return image;
    }
    float[] values = (float[]) image.getProcessor().getPixels();
    int step = values.length / 10_000 | 1;
    long outside =
        IntStream.range(0, values.length / step)
            .filter(i -> values[i * step] < 0 || values[i * step] > 255)
            .count();
    if (outside < 0.15 * values.length / step) {
      LUT[] luts = image.getLuts();
      for (LUT lut : luts) {
        if (lut.min < 255 && lut.max > 0) {
          lut.min = Math.max(lut.min, 0);
          lut.max = Math.min(lut.max, 255);
        }
      }
      if (image.isComposite()) {
        ((CompositeImage) image).setLuts(luts);
      }
      image.getProcessor().setLut(luts[0]);
    }
    return image;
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

  /** A window that got the focus late would become the active image in place of the next one. */
  private static void awaitFocus(Window window) {
    boolean waits = window != null && !IJ.isMacro() && !EventQueue.isDispatchThread();
    for (int waited = 0; waits && waited < FOCUS_WAIT_MS && !window.isActive(); waited += 10) {
      IJ.wait(10);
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
