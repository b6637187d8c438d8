package org.mdsp.command.internal;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mdsp.io.ImageFiles;
import org.mdsp.io.internal.Tables;
import org.mdsp.io.internal.plot.FigurePainter;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Figure;

/** Which file each of a command's results goes to, and how it is written. */
public final class ResultFiles {
  private ResultFiles() {}

  /**
   * The results by file. Beside the main output {@code out.tif}, a further one called {@code psf}
   * goes to {@code out-psf.tif}. Either argument may be null, and then its results are left out.
   */
  public static Map<File, Object> plan(Operation command, File output, File plot) {
    Map<File, Object> files = new LinkedHashMap<>();
    for (Option option : CommandType.of(command.getClass()).outputs()) {
      Object value = option.get(command);
      File base = value instanceof Figure ? plot : output;
      if (value == null || base == null) {
        continue;
      }
      if (option.name().equals(CommandType.OUTPUT) || option.name().equals("plot")) {
        files.put(base, value);
      } else {
        String type = value instanceof Figure ? ".png" : value instanceof Table ? ".csv" : ".tif";
        String stem = base.getName().replaceFirst("\\.\\w+$", "");
        files.put(new File(base.getParentFile(), stem + "-" + suffix(option) + type), value);
      }
    }
    return files;
  }

  /** What a further output adds to a title or file name. */
  public static String suffix(Option output) {
    return output.name().replaceFirst("_(image|table)$", "").replace('_', '-');
  }

  /** Writes an image, a table or a figure. */
  public static void write(File file, Object result) {
    if (result instanceof Signal) {
      ImageFiles.write((Signal) result, file);
    } else if (result instanceof Table) {
      Tables.write((Table) result, file);
    } else {
      FigurePainter.write((Figure) result, file);
    }
  }
}
