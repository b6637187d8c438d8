package org.mdsp.host.batch;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Names;

/** One run of a steps file over many inputs. Set it up, then {@link #run} it once. */
public final class Batch {
  /** The table of all reports, in the output folder. */
  public static final String REPORT = "report.csv";

  /** The extensions that results can have. */
  public static final List<String> FORMATS =
      Collections.unmodifiableList(Arrays.asList("tif", "png", "jpg", "txt", "csv"));

  private final File stepsFile;
  private final List<File> named;
  private final File output;
  private final Map<Item, Outcome> outcomes = new ConcurrentHashMap<>();
  private String format = FORMATS.get(0);
  private boolean resume;
  private boolean overwrite;
  private int part = 1;
  private int parts = 1;
  private double pieceBytes = 256 << 20;
  private Workers workers = new Threads();
  private Consumer<String> log = line -> {};

  /** The steps, the files and folders to run them on, and the folder for the results. */
  public Batch(File steps, List<File> inputs, File output) {
    this.stepsFile = steps;
    this.named = new ArrayList<>(inputs);
    this.output = output;
  }

  /** Saves the images with this extension. */
  public Batch format(String extension) {
    format = Names.match(extension, FORMATS, "format");
    return this;
  }

  /** Passes over inputs that an earlier run finished, unless they or the steps have changed. */
  public Batch resume(boolean on) {
    resume = on;
    return this;
  }

  /** Replaces any files that are in the way, other than inputs. */
  public Batch overwrite(boolean on) {
    overwrite = on;
    return this;
  }

  /** Does only every {@code count}th input, from the one with this number on; 1 is the first. */
  public Batch part(int number, int count) {
    if (number < 1 || number > count) {
      throw new InputException("part is %d/%d; count from 1/%2$d to %2$d/%2$d.", number, count);
    }
    part = number;
    parts = count;
    return this;
  }

  /** Runs the tasks somewhere else than on this machine's threads. */
  public Batch on(Workers cluster) {
    workers = cluster;
    return this;
  }

  /** Lets a cluster share out stacks in pieces of so many MiB of 32-bit samples. */
  public Batch piece(double mebibytes) {
    if (!(mebibytes > 0)) {
      throw new InputException("piece is %s; give a size in MiB above zero.", Names.of(mebibytes));
    }
    pieceBytes = mebibytes * (1 << 20);
    return this;
  }

  /** Tells of each input as it is finished. */
  public Batch onFile(Consumer<String> listener) {
    log = listener;
    return this;
  }

  /** Checks the steps and the names of all results, and only then starts on the first image. */
  public Summary run() {
    Steps.Recipe recipe = new Steps.Recipe(stepsFile);
    Steps steps = recipe.prepare();
    if (output.exists() && !output.isDirectory()) {
      throw new InputException("%s is a file; give a folder for the results.", output);
    }
    List<Item> items = Inputs.find(named, output);
    List<String> endings = Results.endings(steps, format);
    Inputs.checkOutputs(items, endings, output, steps.files());
    Ledger ledger = new Ledger(output, steps.fingerprint() + "|" + format);
    List<Item> due = new ArrayList<>();
    int skipped = 0;
    for (int i = part - 1; i < items.size(); i += parts) {
      if (resume && ledger.finished(items.get(i)) != null) {
        skipped++;
      } else {
        checkFree(items.get(i), endings, ledger);
        due.add(items.get(i));
      }
    }
    File csv = new File(output, REPORT);
    if (csv.exists() && !overwrite && !new File(output, Ledger.FOLDER).exists()) {
      throw new InputException("%s exists; use another folder, or add --overwrite.", csv);
    }
    if (!due.isEmpty()) {
      Rehearsal.check(steps, due);
    }
    try (Workspace workspace = new Workspace(output, parts == 1 ? "work" : "work-" + part)) {
      process(due, new Task.Setting(recipe, ledger, workspace.folder, format));
      Summary summary = new Summary(csv, skipped);
      due.forEach(item -> summary.add(item, outcomes.get(item)));
      writeReport(items, ledger, workspace, summary);
      return summary;
    }
  }

  /** Resuming replaces what a batch made; only overwriting replaces other files. */
  private void checkFree(Item item, List<String> endings, Ledger ledger) {
    for (String ending : endings) {
      File target = new File(output, item.stem + ending);
      if (target.isDirectory()) {
        throw new InputException("%s is a folder, in the way of a result; rename it.", target);
      } else if (target.exists() && !overwrite && !(resume && ledger.earlier(item) != null)) {
        throw new InputException(
            resume
                ? "%s exists, and no batch made it; move it away, or add --overwrite."
                : "%s exists; add --resume to do only what is missing or changed, or --overwrite.",
            target);
      }
    }
  }

  private void process(List<Item> due, Task.Setting setting) {
    List<Task> tasks = new ArrayList<>();
    for (Item item : due) {
      Task whole = Task.whole(setting, item);
      tasks.addAll(workers.sharesStacks() ? whole.cut(pieceBytes) : Collections.singleton(whole));
    }
    boolean cut = tasks.size() > due.size();
    Outcome[] first = runAll(tasks, Job.current().part(0, cut ? 0.9 : 1), due.size());
    Map<Item, List<Outcome>> stacks = new LinkedHashMap<>();
    List<Task> joins = new ArrayList<>();
    for (int i = 0; i < tasks.size(); i++) {
      Task task = tasks.get(i);
      if (task.isPiece()) {
        List<Outcome> pieces = stacks.computeIfAbsent(task.item, item -> new ArrayList<>());
        pieces.add(first[i]);
        if (first[i].error != null) {
          finish(task.item, first[i], due.size());
        }
        boolean last = i + 1 == tasks.size() || tasks.get(i + 1).item != task.item;
        if (last && !outcomes.containsKey(task.item)) {
          joins.add(task.joining(pieces));
        }
      }
    }
    runAll(joins, Job.current().part(0.9, 1), due.size());
  }

  private Outcome[] runAll(List<Task> tasks, Job job, int total) {
    Outcome[] results = new Outcome[tasks.size()];
    return tasks.isEmpty()
        ? results
        : job.run(
            () -> {
              workers.run(
                  tasks,
                  (outcome, i) -> {
                    results[i] = outcome;
                    if (!tasks.get(i).isPiece()) {
                      job.run(() -> finish(tasks.get(i).item, outcome, total));
                    }
                  });
              return results;
            });
  }

  private synchronized Outcome finish(Item item, Outcome outcome, int total) {
    if (outcome.error != null) {
      outcome.findings = new Findings();
    }
    if (outcomes.putIfAbsent(item, outcome) == null) {
      log.accept(
          "["
              + outcomes.size()
              + "/"
              + total
              + "] "
              + item.name
              + (outcome.error == null ? "" : " failed: " + outcome.error.split("\n")[0]));
      outcome.warnings.forEach(warning -> Job.current().warn(item.name + ": " + warning));
    }
    return outcome;
  }

  /** Includes what earlier runs and other parts have finished. */
  private void writeReport(List<Item> items, Ledger ledger, Workspace workspace, Summary summary) {
    ReportCsv table = new ReportCsv();
    for (Item item : items) {
      Outcome outcome = outcomes.containsKey(item) ? outcomes.get(item) : ledger.finished(item);
      if (outcome != null) {
        table.add(item, outcome);
      }
    }
    File draft = new File(workspace.folder, REPORT);
    try {
      Files.write(draft.toPath(), table.text().getBytes(StandardCharsets.UTF_8));
      Ledger.move(draft, new File(output, REPORT));
    } catch (IOException e) {
      // On a full disk the list of failures matters more than the table.
      summary.lostReport(ledger.unwritable(Collections.singleton(REPORT), e).getMessage());
    }
  }
}
