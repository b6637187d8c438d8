package org.mdsp.command.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdsp.signal.internal.Names;

/** Every command, as {@code plugins.config} lists them. A class is loaded only when it is used. */
public final class Catalog {
  private static final Pattern LINE =
      Pattern.compile("Plugins>MDSP>?(.*), \"(.+)\", [\\w.]+\\.Bridge\\(\"(org\\.\\S+)\"\\)");
  private static final Map<String, String> CLASSES = new LinkedHashMap<>();
  private static final Map<String, String> MENUS = new LinkedHashMap<>();

  static {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                Catalog.class.getResourceAsStream("/org/mdsp/plugins.config"),
                StandardCharsets.UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Matcher entry = LINE.matcher(line);
        if (entry.matches()) {
          MENUS.put(CommandType.nameOf(entry.group(2)), entry.group(1));
          CLASSES.put(CommandType.nameOf(entry.group(2)), entry.group(3));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Catalog() {}

  /** The shell names of all commands, in menu order. */
  public static List<String> names() {
    return new ArrayList<>(CLASSES.keySet());
  }

  /** All commands, in menu order. */
  public static List<CommandType> all() {
    List<CommandType> all = new ArrayList<>();
    CLASSES.values().forEach(className -> all.add(load(className)));
    return all;
  }

  /** The command of this shell name or menu label; an unknown one is refused with the nearest. */
  public static CommandType find(String name) {
    return load(CLASSES.get(Names.match(CommandType.nameOf(name), CLASSES.keySet(), "command")));
  }

  /** The command of this class name. */
  public static CommandType load(String className) {
    try {
      return CommandType.of(Class.forName(className).asSubclass(Operation.class));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("plugins.config names the unknown " + className, e);
    }
  }

  /** The submenu of Plugins &gt; MDSP that holds a command. */
  public static String menu(CommandType type) {
    return MENUS.get(type.name());
  }
}
