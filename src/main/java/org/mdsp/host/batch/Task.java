package org.mdsp.host.batch;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import org.mdsp.command.internal.ResultFiles;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Spill;

/**
 * Work that any process can do, given the shared file system: a whole input, one piece of a stack,
 * or the joining of its pieces. Doing it twice, or being killed in it, does no harm.
 */
public final class Task implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int WHOLE = -1;

  /** What all tasks of a run have in common. */
  static final class Setting implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Steps.Recipe recipe;
    private final Ledger ledger;
    private final File workspace;
    private final String format;

    Setting(Steps.Recipe recipe, Ledger ledger, File workspace, String format) {
      this.recipe = recipe;
      this.ledger = ledger;
      this.workspace = workspace;
      this.format = format;
    }
  }

  final Item item;
  private final Setting setting;
  private final Split split;
  private final int piece;
  private final ArrayList<Outcome> pieces;

  private Task(Setting setting, Item item, Split split, int piece, List<Outcome> pieces) {
    this.setting = setting;
    this.item = item;
    this.split = split;
    this.piece = piece;
    this.pieces = new ArrayList<>(pieces);
  }

  static Task whole(Setting setting, Item item) {
    return new Task(setting, item, null, WHOLE, Collections.emptyList());
  }

  /** The pieces of this input, or this task alone if the input is small or cannot be cut. */
  List<Task> cut(double pieceBytes) {
    Split cuts;
    try {
      // Only stacks are cut, and no compression shrinks real images this much.
      boolean small = item.input.length() < pieceBytes / 64;
      cuts =
          small
              ? null
              : Split.of(ImageFiles.read(item.input), setting.recipe.steps().onImage, pieceBytes);
    } catch (InputException e) {
      // The task will meet the same error, and report it.
      cuts = null;
    }
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; cuts != null && i < cuts.count(); i++) {
      tasks.add(new Task(setting, item, cuts, i, Collections.emptyList()));
    }
    return cuts == null ? Collections.singletonList(this) : tasks;
  }

  boolean isPiece() {
    return piece != WHOLE;
  }

  /** The task that joins this piece and the others of its stack, given their outcomes in order. */
  Task joining(List<Outcome> outcomes) {
    return new Task(setting, item, split, WHOLE, outcomes);
  }

  /**
   * Does the work. A failure is part of the outcome; only a cancellation is thrown.
   *
   * @param sharers how many tasks may be using this Java's heap at once
   */
  public Outcome run(int sharers) {
    long heap = Runtime.getRuntime().maxMemory() / sharers;
    Set<String> warnings = new ConcurrentSkipListSet<>();
    File scratch = new File(setting.workspace, UUID.randomUUID().toString());
    Outcome outcome = new Outcome();
    try {
      // Making the workspace too would hide that a worker does not share the file system.
      Files.createDirectory(scratch.toPath());
      Job.current()
          .onWarning(warnings::add)
          .run(() -> Spill.within(scratch, heap, () -> work(outcome, warnings, scratch)));
    } catch (IOException e) {
      outcome.error =
          setting.ledger.unwritable(Collections.singleton("scratch files"), e).getMessage();
    } catch (InputException e) {
      outcome.error = e.getMessage();
    } catch (OutOfMemoryError e) {
      outcome.error = Memory.exhausted();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      outcome.error = "This is a fault in MDSP; please report it with the lines below.\n" + trace;
      outcome.fault = true;
    } finally {
      Workspace.delete(scratch);
    }
    return outcome;
  }

  private Outcome work(Outcome outcome, Set<String> warnings, File scratch) {
    Map<String, Object> files = new LinkedHashMap<>();
    if (pieces.isEmpty()) {
      Signal input = ImageFiles.read(item.input);
      Signal part = isPiece() ? split.piece(input, piece) : input;
      Results results =
          Job.current().part(0, 0.8).run(() -> new Results(setting.recipe.steps(), part));
      outcome.findings = results.findings;
      if (results.image != null) {
        files.put("." + setting.format, results.image);
      }
      files.putAll(results.extras);
      if (isPiece()) {
        savePiece(results.image, outcome);
      }
    } else {
      pieces.forEach(part -> warnings.addAll(part.warnings));
      outcome.findings =
          Findings.join(
              pieces.stream().map(part -> part.findings).collect(Collectors.toList()), split);
      files.put("." + setting.format, joined());
    }
    Map<String, File> staged =
        isPiece() ? null : Job.current().part(0.8, 1).run(() -> stage(files, scratch));
    outcome.warnings.addAll(warnings);
    if (staged != null) {
      setting.ledger.commit(item, outcome, staged, scratch);
    }
    return outcome;
  }

  /** The files have their final names already, since messages may mention them. */
  private Map<String, File> stage(Map<String, Object> files, File scratch) {
    Map<String, File> staged = new LinkedHashMap<>();
    files.forEach(
        (ending, result) -> {
          File file = new File(scratch, new File(item.stem + ending).getName());
          try {
            ResultFiles.write(file, result);
          } catch (InputException e) {
            File folder = new File(setting.ledger.output, item.stem).getParentFile();
            throw new InputException(e.getMessage().replace(scratch.getPath(), folder.getPath()));
          }
          staged.put(item.stem + ending, file);
        });
    return staged;
  }

  private File pieceFile(int index) {
    return new File(
        setting.workspace,
        UUID.nameUUIDFromBytes(Steps.digest(item.stem).digest()) + "-" + index + ".tif");
  }

  private void savePiece(Signal image, Outcome outcome) {
    outcome.fixedRanges = new boolean[image.channels()];
    for (int c = 0; c < image.channels(); c++) {
      outcome.fixedRanges[c] = image.display(c).hasRange();
    }
    ImageFiles.write(image, pieceFile(piece));
  }

  /** A TIFF always has a display range; one that only fitted the first piece is dropped. */
  private Signal joined() {
    // A small file stays in memory while it is open, so only one piece is.
    Map<Integer, Signal> open = new ConcurrentHashMap<>();
    Signal stack =
        split.join(
            i -> {
              open.keySet().retainAll(Collections.singleton(i));
              return open.computeIfAbsent(i, key -> ImageFiles.read(pieceFile(i)));
            });
    for (int c = 0; c < stack.channels(); c++) {
      if (!pieces.get(0).fixedRanges[c]) {
        stack = stack.withDisplay(c, stack.display(c).withRange(Double.NaN, Double.NaN));
      }
    }
    return stack;
  }
}
