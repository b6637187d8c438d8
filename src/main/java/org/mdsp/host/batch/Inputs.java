package org.mdsp.host.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.mdsp.io.internal.ImageKinds;
import org.mdsp.io.internal.TextFile;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;

/** Finds the images of a batch, and gives each results of its own that replace no input. */
final class Inputs {
  private final File output;
  private final Set<Path> found = new TreeSet<>();
  private final List<String> others = new ArrayList<>();
  private Path root;

  private Inputs(File output) {
    this.output = canonical(output);
  }

  /** The named files, and the images in the named folders and below, in order of their paths. */
  static List<Item> find(List<File> named, File output) {
    Inputs inputs = new Inputs(output);
    named.forEach(inputs::add);
    if (inputs.found.isEmpty()) {
      throw new InputException(
          "There are no images in %s; name a folder of images, or the files themselves.",
          named.stream().map(File::toString).collect(Collectors.joining(", ")));
    } else if (!inputs.others.isEmpty()) {
      Job.current()
          .warn(
              "Passed over as no images: "
                  + inputs.others.get(0)
                  + (inputs.others.size() > 1
                      ? " and " + (inputs.others.size() - 1) + " more."
                      : "."));
    }
    return inputs.items();
  }

  private void add(File named) {
    Path path = named.toPath().toAbsolutePath();
    // Dropping ".." from the text would go wrong after a link.
    path = path.equals(path.normalize()) ? path : canonical(named).toPath();
    if (named.isDirectory()) {
      if (canonical(named).equals(output)) {
        throw new InputException(
            "%s holds the inputs, which are never overwritten; give the results a folder of their own.",
            named);
      }
      scan(path.toFile(), new HashSet<>(Arrays.asList(output)));
    } else if (named.exists()) {
      found.add(path);
      path = path.getParent();
    } else {
      throw new InputException("%s does not exist; check the name and the folder.", named);
    }
    root = root == null ? path : root;
    while (root != null && !path.startsWith(root)) {
      root = root.getParent();
    }
    if (root == null) {
      throw new InputException("%s is on another drive; run one batch for each drive.", named);
    }
  }

  /** Follows links, except those that lead back into a folder that is being scanned. */
  private void scan(File folder, Set<File> closed) {
    File real = canonical(folder);
    if (!closed.add(real)) {
      return;
    }
    File[] entries = folder.listFiles();
    if (entries == null) {
      // Reading it as an image will fail, and so put it on the list of failures.
      found.add(folder.toPath());
    }
    for (File entry : entries == null ? new File[0] : entries) {
      if (entry.getName().startsWith(".")) {
        continue;
      } else if (entry.isDirectory()) {
        scan(entry, closed);
      } else if (ImageKinds.isImage(entry)) {
        found.add(entry.toPath());
      } else {
        others.add(entry.toString());
      }
    }
    closed.remove(real);
  }

  /**
   * Where {@code a.png} and {@code a.tif} meet, their stems are {@code a-png} and {@code a-tif}.
   */
  private List<Item> items() {
    Map<String, Integer> uses = new HashMap<>();
    found.forEach(path -> uses.merge(folded(stem(name(path))), 1, Integer::sum));
    List<Item> items = new ArrayList<>();
    for (Path path : found) {
      String name = name(path);
      String stem = stem(name);
      boolean shared = uses.get(folded(stem)) > 1;
      items.add(
          new Item(
              path.toFile(),
              name,
              shared ? stem + name.substring(stem.length()).replace('.', '-') : stem));
    }
    return items;
  }

  private String name(Path path) {
    return root.relativize(path).toString().replace(File.separatorChar, '/');
  }

  private static String stem(String name) {
    return name.replaceFirst("(?i)(?<=[^/])(\\.ome)?\\.[a-z]\\w{1,4}$", "");
  }

  /** Windows and macOS take names that differ in letter case or in accents' encoding as one. */
  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Refuses results that would share a name, or replace an input or one of these other files. */
  static void checkOutputs(
      List<Item> items, List<String> endings, File output, Collection<File> used) {
    Set<File> sources = used.stream().map(Inputs::canonical).collect(Collectors.toSet());
    items.forEach(item -> sources.add(canonical(item.input)));
    Map<String, String> owners = new HashMap<>();
    claim(Batch.REPORT, "the report", output, sources, owners);
    for (Item item : items) {
      endings.forEach(ending -> claim(item.stem + ending, item.name, output, sources, owners));
    }
  }

  private static void claim(
      String name, String owner, File output, Set<File> sources, Map<String, String> owners) {
    File target = new File(output, name);
    String earlier = owners.put(folded(name), owner);
    if (earlier != null && !earlier.equals(owner)) {
      throw new InputException(
          "%s and %s would both be saved as %s; rename one.", earlier, owner, target);
    } else if (sources.contains(canonical(target))) {
      throw new InputException(
          "%s is an input, which is never overwritten; give the results a folder of their own.",
          target);
    }
  }

  private static File canonical(File file) {
    try {
      return file.getCanonicalFile();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
