package org.mdsp.command.internal;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * What a command's annotations say. They are read by plain reflection, because a SciJava context
 * takes longer to start than most jobs take to run.
 */
public final class CommandType {
  /** The name of the main output. */
  public static final String OUTPUT = "output";

  /** Options that many commands have come last, in this order. */
  private static final List<String> COMMON = Arrays.asList("boundary", "dims", "depth");

  private static final Map<Class<?>, CommandType> KNOWN = new ConcurrentHashMap<>();

  private final Class<? extends Operation> type;
  private final Plugin plugin;
  private final Map<String, Option> options = new LinkedHashMap<>();
  private final List<Option> outputs = new ArrayList<>();
  private Option input;

  private CommandType(Class<? extends Operation> type) {
    this.type = type;
    plugin = type.getAnnotation(Plugin.class);
    List<Field> fields = new ArrayList<>();
    for (Class<?> c = type; c != Operation.class; c = c.getSuperclass()) {
      fields.addAll(0, Arrays.asList(c.getDeclaredFields()));
    }
    fields.removeIf(field -> !field.isAnnotationPresent(Parameter.class));
    fields.sort(
        Comparator.comparingInt((Field field) -> COMMON.indexOf(field.getName()))
            .thenComparing(
                field -> field.getDeclaringClass().isAnnotationPresent(Secondary.class)));
    Operation fresh = create();
    for (Field field : fields) {
      Option option = new Option(this, field, fresh);
      if (field.getAnnotation(Parameter.class).type() == ItemIO.OUTPUT) {
        outputs.add(option);
      } else if (option.name().equals("input")) {
        input = option;
      } else {
        options.put(option.name(), option);
      }
    }
  }

  /** The description of a command class. */
  public static CommandType of(Class<? extends Operation> type) {
    return KNOWN.computeIfAbsent(type, key -> new CommandType(type));
  }

  /** {@code MDSP Design FIR...} is {@code design-fir}. */
  public static String nameOf(String label) {
    String words = label.replace("MDSP ", "").replace("...", "").trim();
    return words.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  /** The command's class. */
  public Class<? extends Operation> commandClass() {
    return type;
  }

  /** The menu label. */
  public String label() {
    return plugin.label();
  }

  /** The name in the shell. */
  public String name() {
    return nameOf(label());
  }

  /** What the command does; its first sentence stands alone in lists. */
  public String description() {
    return plugin.description();
  }

  /** The first sentence of the description. */
  public String summary() {
    return description().replaceFirst("(?s)(?<=\\.) [A-Z].*", "");
  }

  /** Whether the dialog offers a preview. */
  public boolean hasPreview() {
    return type.isAnnotationPresent(Preview.class);
  }

  /** The main input, or null if the command takes none. */
  public Option input() {
    return input;
  }

  /** The options, in the order of the dialog. */
  public List<Option> options() {
    return new ArrayList<>(options.values());
  }

  /** The outputs other than the report. */
  public List<Option> outputs() {
    return Collections.unmodifiableList(outputs);
  }

  /** The main output, or null if the command has none. */
  public Option output() {
    return outputs.stream().filter(o -> o.name().equals(OUTPUT)).findFirst().orElse(null);
  }

  /** Whether there is an option of exactly this name. */
  public boolean has(String name) {
    return options.containsKey(name);
  }

  /** The option of this name, in any spelling; an unknown one is refused with the nearest. */
  public Option option(String name) {
    return options.get(
        has(name) ? name : Names.match(name, options.keySet(), "option of " + name()));
  }

  /** A command with every option at its default. */
  public Operation create() {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A command with these options set from their text, and the others at their defaults. */
  public Operation create(Map<String, String> values, Sources sources) {
    Set<Option> seen = new HashSet<>();
    for (String name : values.keySet()) {
      if (!seen.add(option(name))) {
        throw new InputException("%s is given twice; keep one.", option(name).name());
      }
    }
    Operation command = create();
    values.forEach((name, text) -> option(name).parse(command, text, sources));
    return command;
  }

  /** The text of every option that applies and has a value: enough to repeat the run. */
  public Map<String, String> describe(Operation command) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : options.values()) {
      String text = option.text(command);
      if (option.applies(command) && !(text.isEmpty() && option.defaultText().isEmpty())) {
        values.put(option.name(), text);
      }
    }
    return values;
  }
}
