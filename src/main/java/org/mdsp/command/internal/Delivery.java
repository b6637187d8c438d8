package org.mdsp.command.internal;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Figure;

/**
 * The options of a macro line that say what becomes of the results, not how they are computed:
 * {@code plot} (true, false or a PNG file), {@code save} (a file) and {@code report}.
 */
public final class Delivery {
  private final Map<String, String> commandOptions = new LinkedHashMap<>();
  private boolean showPlot;
  private boolean showReport = true;
  private File plotFile;
  private File saveFile;

  /** Splits a line's options into these and the command's own. */
  public Delivery(CommandType type, Map<String, String> options) {
    showPlot = type.output() == null;
    options.forEach(
        (name, text) -> {
          String key = name.toLowerCase(Locale.ROOT);
          if (key.equals("plot") && hasPlot(type)) {
            plotFile = text.toLowerCase(Locale.ROOT).endsWith(".png") ? new File(text) : null;
            showPlot = plotFile == null && OptionText.bool("plot (unless a .png file)", text);
          } else if (key.equals("report")) {
            showReport = OptionText.bool(key, text);
          } else if (key.equals("save")) {
            if (type.output() == null) {
              throw new InputException("%s makes nothing to save; leave out save.", type.name());
            }
            saveFile = text.trim().isEmpty() ? null : new File(text.trim());
          } else {
            commandOptions.put(name, text);
          }
        });
  }

  /** Whether a command can draw a figure. */
  public static boolean hasPlot(CommandType type) {
    return type.outputs().stream().anyMatch(output -> output.type() == Figure.class);
  }

  /** The options that belong to the command. */
  public Map<String, String> commandOptions() {
    return commandOptions;
  }

  /** Whether figures open in windows. */
  public boolean showPlot() {
    return showPlot;
  }

  /** Whether the report is added to the Results table. */
  public boolean showReport() {
    return showReport;
  }

  /** Where the figure is saved, or null. */
  public File plotFile() {
    return plotFile;
  }

  /** Where the main output is saved, or null. */
  public File saveFile() {
    return saveFile;
  }
}
