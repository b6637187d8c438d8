package org.mdsp.host.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.FileSources;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Option;
import org.mdsp.command.internal.OptionText;
import org.mdsp.command.internal.ResultFiles;
import org.mdsp.io.ImageFiles;
import org.mdsp.io.internal.ReportJson;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Spill;

/** One command, from its input file to its output files and report. */
final class ShellRun {
  private static final String TABLE = "table";

  private final CommandType type;
  private final Arguments arguments;
  private final PrintStream out;
  private final PrintStream err;
  private final File output;
  private final File plot;

  ShellRun(CommandType type, Arguments arguments, PrintStream out, PrintStream err) {
    this.type = type;
    this.arguments = arguments;
    this.out = out;
    this.err = err;
    output = arguments.value("output") == null ? null : new File(arguments.value("output"));
    plot = arguments.value("plot") == null ? null : new File(arguments.value("plot"));
  }

  void run() {
    Operation command;
    try (Console console = new Console(err)) {
      // The system's temporary folder is often small, or in memory.
      File scratch =
          output == null
              ? new File(System.getProperty("java.io.tmpdir"))
              : output.getAbsoluteFile().getParentFile();
      command = console.job(arguments).run(() -> Spill.within(scratch, this::compute));
    }
    if (arguments.isOn("json")) {
      out.println(ReportJson.format(command.report()));
    } else {
      out.print(ReportText.format(command.report()));
    }
  }

  private Operation compute() {
    Operation command = type.create(arguments.options(), new FileSources());
    boolean table = takesInputAsTable(command);
    if (table) {
      type.option(TABLE).parse(command, inputFile().getPath(), new FileSources());
    }
    type.options().forEach(option -> option.check(command));
    File input = table ? null : inputFile();
    checkTargets();
    if (input != null) {
      type.input().set(command, select(ImageFiles.read(input)));
    }
    command.run();
    Map<File, Object> files = ResultFiles.plan(command, output, plot);
    for (File asked : new File[] {output, plot}) {
      if (asked != null && !files.containsKey(asked)) {
        throw new InputException(
            "With these options %s makes nothing for %s; leave that out.", type.name(), asked);
      }
    }
    files.keySet().forEach(this::checkFree);
    files.forEach(ResultFiles::write);
    return command;
  }

  /** Whether the input file stands for a table that the command needs and was not given. */
  private boolean takesInputAsTable(Operation command) {
    return type.has(TABLE)
        && type.option(TABLE).applies(command)
        && type.option(TABLE).get(command) == null
        && arguments.files().size() == 1
        && !arguments.files().get(0).matches("(?i).*\\.(tiff?|png|jpe?g|gif|bmp)");
  }

  private File inputFile() {
    List<String> files = arguments.files();
    if (files.size() > (type.input() == null ? 0 : 1)) {
      throw new InputException(
          "%s takes %s input file but got %s; quote a value that has spaces, and put -o before the"
              + " output.",
          type.name(), type.input() == null ? "no" : "one", String.join(", ", files));
    }
    if (files.isEmpty() && type.input() != null && type.input().isRequired()) {
      throw new InputException("%s needs an input file; name it after the options.", type.name());
    }
    return files.isEmpty() ? null : new File(files.get(0));
  }

  /** Finds what would stop the results from being saved, before the work starts. */
  private void checkTargets() {
    Option main = type.output();
    if (output == null && main != null && plot == null && !arguments.isOn("json")) {
      throw new InputException(
          "%s needs a file for its result; add -o <file>, or --json for the report alone.",
          type.name());
    }
    if (plot != null && !Delivery.hasPlot(type)) {
      throw new InputException("%s draws no figure; leave out --plot.", type.name());
    }
    if (plot != null
        && (!plot.getName().toLowerCase(Locale.ROOT).endsWith(".png") || plot.equals(output))) {
      throw new InputException("--plot is %s; give it a .png file of its own.", plot);
    }
    for (File file : new File[] {output, plot}) {
      if (file != null) {
        ImageFiles.checkWritable(file);
        checkFree(file);
      }
    }
  }

  private void checkFree(File target) {
    if (!target.exists()) {
      return;
    }
    List<String> sources = new ArrayList<>(arguments.files());
    sources.addAll(arguments.options().values());
    for (String source : sources) {
      if (isSameFile(new File(source), target)) {
        throw new InputException(
            "%s is an input, which is never changed; use another name.", target);
      }
    }
    if (!arguments.isOn("overwrite")) {
      throw new InputException("%s exists; use another name, or add --overwrite.", target);
    }
  }

  private static boolean isSameFile(File a, File b) {
    try {
      return a.exists() && Files.isSameFile(a.toPath(), b.toPath());
    } catch (IOException e) {
      throw new InputException("%s cannot be read (%s); check its permissions.", a, e.getMessage());
    }
  }

  /** A selection is a rectangle {@code x,y,width,height}, or an image that is not zero inside. */
  private Signal select(Signal image) {
    String text = arguments.value("selection");
    if (text == null) {
      return image;
    }
    int width = image.width();
    float[] mask = new float[width * image.height()];
    if (text.matches("\\d{1,9}(,\\d{1,9}){3}")) {
      int[] r = (int[]) OptionText.parse("selection", text, int[].class, null);
      if (r[2] == 0 || r[3] == 0 || r[0] + r[2] > width || r[1] + r[3] > image.height()) {
        throw new InputException(
            "selection %s is empty or leaves the %dx%d image; give x,y,width,height inside it.",
            text, width, image.height());
      }
      for (int y = r[1]; y < r[1] + r[3]; y++) {
        Arrays.fill(mask, y * width + r[0], y * width + r[0] + r[2], 1);
      }
    } else {
      Signal drawn = new FileSources().image("selection", text);
      if (drawn.width() != width || drawn.height() != image.height()) {
        throw new InputException(
            "selection is %dx%d and the image %dx%d; give a mask of that size, or x,y,width,height.",
            drawn.width(), drawn.height(), width, image.height());
      }
      float[] plane = drawn.plane(0);
      for (int i = 0; i < mask.length; i++) {
        mask[i] = Math.abs(plane[i]) > 0 ? 1 : 0;
      }
    }
    return image.withSelection(mask);
  }
}
