package org.mdsp.host.cli;

import java.io.File;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mdsp.command.internal.OptionText;
import org.mdsp.host.batch.Batch;
import org.mdsp.host.batch.Summary;
import org.mdsp.host.batch.Workers;
import org.mdsp.io.internal.ReportJson;
import org.mdsp.signal.InputException;

/** {@code mdsp batch}: from its words to its exit status. */
final class ShellBatch {
  static final String HELP =
      "Usage: mdsp batch <steps.ijm> <folder or files>... -o <folder>\n\n"
          + "Runs recorded run(\"MDSP ...\", \"...\") lines on every image, and keeps subfolders. All\n"
          + "steps are checked first. The reports are gathered in report.csv. A bad file does not stop\n"
          + "the rest, but makes the exit status 2.\n\n"
          + "  -o folder             Where the results go; it is created if need be.\n"
          + "  --resume              Does only what is missing, or whose input or steps have changed.\n"
          + "  --overwrite           Replaces existing files, but never an input.\n"
          + "  --format f            tif (default), png, jpg, txt or csv.\n"
          + "  --part i/n            Does every nth file from the ith on, as one job of an array.\n"
          + "  --master url          Runs on Apache Spark: local[2], spark://host:7077 and so on.\n"
          + "  --piece MiB           With --master, shares out stacks in pieces this large (256).\n"
          + "  --json                Prints the counts and the failures as one JSON object.\n"
          + "  --threads n           The most threads to use (default: every core).";

  private static final List<String> SWITCHES = Arrays.asList("resume", "overwrite", "json");
  private static final List<String> VALUES =
      Arrays.asList("output", "format", "part", "master", "piece", "threads");

  private ShellBatch() {}

  static int run(List<String> words, PrintStream out, PrintStream err) {
    Arguments arguments = new Arguments("batch", VALUES, SWITCHES, words);
    Batch batch = configure(arguments);
    String master = arguments.value("master");
    if (master != null && !SparkLauncher.isLoaded()) {
      return SparkLauncher.relaunch(words);
    }
    Summary summary;
    try (Console console = new Console(err);
        Workers cluster = master == null ? null : SparkLauncher.connect(master)) {
      batch.onFile(console::note);
      summary = console.job(arguments).run(cluster == null ? batch::run : batch.on(cluster)::run);
    }
    err.println("mdsp: " + summary);
    summary.failures().forEach(failure -> err.println("  " + failure));
    if (arguments.isOn("json")) {
      out.println(ReportJson.format(summary.report()));
    }
    return summary.status();
  }

  private static Batch configure(Arguments arguments) {
    List<File> files = arguments.files().stream().map(File::new).collect(Collectors.toList());
    if (files.size() < 2 || arguments.value("output") == null) {
      throw new InputException(
          "batch needs steps, inputs and a folder; write mdsp batch steps.ijm <folder or files> -o <folder>.");
    }
    Batch batch =
        new Batch(files.get(0), files.subList(1, files.size()), new File(arguments.value("output")))
            .resume(arguments.isOn("resume"))
            .overwrite(arguments.isOn("overwrite"));
    if (arguments.value("format") != null) {
      batch.format(arguments.value("format"));
    }
    String part = arguments.value("part");
    if (part != null && !part.matches("\\d{1,9}/\\d{1,9}")) {
      throw new InputException("part is \"%s\"; give a number and a count, such as 3/10.", part);
    } else if (part != null) {
      batch.part(Integer.parseInt(part.split("/")[0]), Integer.parseInt(part.split("/")[1]));
    }
    String piece = arguments.value("piece");
    if (piece != null && arguments.value("master") == null) {
      throw new InputException("piece has no effect without --master; leave it out.");
    } else if (piece != null) {
      batch.piece((Double) OptionText.parse("piece", piece, double.class, null));
    }
    return batch;
  }
}
