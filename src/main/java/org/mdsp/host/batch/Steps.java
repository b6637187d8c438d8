package org.mdsp.host.batch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.io.internal.TextFile;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;

/**
 * A steps file, checked from the first line to the last. Steps that take no image have run, once,
 * and their results serve the others by title.
 */
final class Steps {
  /** What another process needs to prepare the same steps. */
  static final class Recipe implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A worker keeps the steps of its latest run, so that it designs a filter only once. */
    private static Steps latest;

    private final UUID run = UUID.randomUUID();
    private final File file;
    private final String text;
    private final File workingFolder = new File("").getAbsoluteFile();
    private transient Steps steps;

    Recipe(File file) {
      this.file = file;
      text = TextFile.read(file);
    }

    synchronized Steps steps() {
      if (steps == null) {
        synchronized (Recipe.class) {
          latest = latest != null && latest.recipe.run.equals(run) ? latest : new Steps(this);
          steps = latest;
        }
      }
      return steps;
    }

    /** Prepares the steps here, and leaves nothing behind when the recipe is dropped. */
    synchronized Steps prepare() {
      steps = new Steps(this);
      return steps;
    }
  }

  /** The steps that act on each input, in order. */
  final List<Step> onImage = new ArrayList<>();

  private final Recipe recipe;
  private final File file;
  private final StepSources sources;
  private final StringBuilder meaning = new StringBuilder();

  private Steps(Recipe recipe) {
    this.recipe = recipe;
    file = recipe.workingFolder.toPath().resolve(recipe.file.toPath()).toFile();
    sources = new StepSources(recipe.workingFolder, file.getParentFile());
    Map<String, Integer> uses = new HashMap<>();
    Signal made = null;
    for (Statement statement : Statement.parse(recipe.text, recipe.file.toString())) {
      Signal active = made;
      Step step = atLine(statement.line, () -> new Step(statement, sources, uses, active != null));
      meaning.append(MacroOptions.runLine(step.type.label(), step.type.describe(step.checked)));
      meaning.append(step.wantsPlot()).append(step.delivery.showReport());
      made = null;
      if (step.takesImage) {
        onImage.add(step);
      } else if (step.type.output() != null) {
        Object result =
            step.type
                .output()
                .get(atLine(step.line, () -> step.run(step.type.input() == null ? null : active)));
        offer(step, result);
        made = result instanceof Signal ? (Signal) result : null;
      }
    }
    if (onImage.isEmpty()) {
      throw new InputException(
          "%s has no step that takes an image; record one with Plugins > Macros > Record.",
          recipe.file);
    }
  }

  private void offer(Step step, Object result) {
    sources.offer(step.name, result);
    sources.offer(String.valueOf(result), result);
    if (step.delivery.saveFile() != null) {
      sources.offer(step.delivery.saveFile().getPath(), result);
      sources.offer(step.delivery.saveFile().getPath().replace('\\', '/'), result);
    }
  }

  /** Does a step's work, and adds its line to any complaint. */
  <T> T atLine(int line, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException("%s, line %d: %s", recipe.file, line, e.getMessage());
    }
  }

  /** The steps file and the files that it names. */
  List<File> files() {
    List<File> all = new ArrayList<>(sources.files().values());
    all.add(file);
    return all;
  }

  /** Changes with any option, kernel file or version of MDSP, but not with comments or layout. */
  String fingerprint() {
    MessageDigest digest = digest(Steps.class.getPackage().getImplementationVersion() + meaning);
    byte[] buffer = new byte[1 << 16];
    for (File used : sources.files().values()) {
      try (InputStream in = Files.newInputStream(used.toPath())) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          digest.update(buffer, 0, count);
        }
      } catch (IOException e) {
        throw TextFile.unreadable(used, e);
      }
    }
    return new BigInteger(1, digest.digest()).toString(16);
  }

  /** A SHA-256 digest that has taken in a text. */
  static MessageDigest digest(String text) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(text.getBytes(StandardCharsets.UTF_8));
      return digest;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
