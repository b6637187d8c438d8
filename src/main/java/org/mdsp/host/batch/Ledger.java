package org.mdsp.host.batch;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.mdsp.io.internal.AtomicFile;
import org.mdsp.signal.InputException;

/**
 * The output folder's memory of which inputs are done, and by which steps: one small file for each,
 * so that any number of processes can add to it.
 */
final class Ledger implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Gson GSON = new Gson();

  /** The hidden folder, inside the output folder, for the entries and for unfinished files. */
  static final String FOLDER = ".mdsp-batch";

  /** Entries of another format do not match, and so their inputs are done again. */
  private static final int FORMAT = 1;

  final File output;
  private final String fingerprint;

  Ledger(File output, String fingerprint) {
    this.output = output.getAbsoluteFile();
    this.fingerprint = fingerprint;
  }

  private File entry(Item item) {
    BigInteger hash = new BigInteger(1, Steps.digest(item.stem).digest());
    return new File(
        new File(output, FOLDER), String.format(Locale.ROOT, "%064x.json", hash).substring(32));
  }

  private String stamp(Item item) {
    return FORMAT + "|" + fingerprint + "|" + item.state;
  }

  /** What an earlier run saved under this input's names, whatever its steps were; or null. */
  Outcome earlier(Item item) {
    try {
      byte[] bytes = Files.readAllBytes(entry(item).toPath());
      Outcome outcome = GSON.fromJson(new String(bytes, StandardCharsets.UTF_8), Outcome.class);
      return outcome == null || outcome.outputs == null || outcome.findings == null
          ? null
          : outcome;
    } catch (IOException | JsonParseException e) {
      return null;
    }
  }

  /** The earlier outcome, if input and steps are unchanged and its results are whole; or null. */
  Outcome finished(Item item) {
    Outcome outcome = earlier(item);
    if (outcome == null || !stamp(item).equals(outcome.stamp)) {
      return null;
    }
    for (Map.Entry<String, Long> result : outcome.outputs.entrySet()) {
      if (!Long.valueOf(new File(output, result.getKey()).length()).equals(result.getValue())) {
        return null;
      }
    }
    return outcome;
  }

  /**
   * Moves finished results into place. Old ones go first, then the entry is written, then the new
   * ones come: a kill between any two leaves a result missing, and never one that is stale.
   *
   * @param staged the finished files, by the names that they get
   */
  void commit(Item item, Outcome outcome, Map<String, File> staged, File scratch) {
    outcome.stamp = stamp(item);
    staged.forEach((name, file) -> outcome.outputs.put(name, file.length()));
    File draft = new File(scratch, "entry.json");
    AtomicFile.writeText(draft, GSON.toJson(outcome));
    try {
      for (String name : staged.keySet()) {
        Path target = new File(output, name).toPath();
        Files.createDirectories(target.getParent());
        Files.deleteIfExists(target);
      }
      move(draft, entry(item));
      for (Map.Entry<String, File> result : staged.entrySet()) {
        move(result.getValue(), new File(output, result.getKey()));
      }
    } catch (IOException e) {
      throw unwritable(staged.keySet(), e);
    }
  }

  static void move(File from, File to) throws IOException {
    Files.move(from.toPath(), to.toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  InputException unwritable(Collection<String> names, IOException cause) {
    return new InputException(
        "Cannot write %s in %s (%s); free some space or choose another folder.",
        String.join(", ", names), output, AtomicFile.reason(cause));
  }
}
