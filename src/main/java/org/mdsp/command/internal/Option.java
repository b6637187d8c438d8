package org.mdsp.command.internal;

import java.io.File;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;
import org.scijava.plugin.Parameter;

/** One annotated field of a command: its name, help, bounds and default, and when it applies. */
public final class Option {
  private final CommandType owner;
  private final Field field;
  private final Parameter parameter;
  private final Object fallback;

  Option(CommandType owner, Field field, Operation fresh) {
    this.owner = owner;
    this.field = field;
    field.setAccessible(true);
    parameter = field.getAnnotation(Parameter.class);
    fallback = get(fresh);
  }

  /** The name in macros and scripts. */
  public String name() {
    return field.getName();
  }

  /** The field's type. */
  public Class<?> type() {
    return field.getType();
  }

  /** The label in dialogs. */
  public String label() {
    return parameter.label();
  }

  /** The help text. */
  public String description() {
    return parameter.description();
  }

  /** SciJava's hint for a widget, such as "save" or "directory". */
  public String style() {
    return parameter.style();
  }

  /** Whether the user must give a value, where the option applies. */
  public boolean isRequired() {
    return parameter.required() && fallback == null && !OptionText.isAutomatic(type());
  }

  /** The spelling of every choice on offer; empty if the option is not an enum. */
  public List<String> choices() {
    List<String> choices = OptionText.choices(type());
    Without without = field.getAnnotation(Without.class);
    if (without != null) {
      choices.removeAll(Arrays.asList(without.value()));
    }
    return choices;
  }

  /** The allowed range in words; empty if there is none. */
  public String bounds() {
    String min = parameter.min();
    String max = parameter.max();
    if (min.isEmpty() || max.isEmpty()) {
      return min.isEmpty() ? (max.isEmpty() ? "" : "at most " + max) : "at least " + min;
    }
    return "from " + min + " to " + max;
  }

  /** When the option applies, in words; empty if it always does. */
  public String condition() {
    When when = field.getAnnotation(When.class);
    if (when == null) {
      return "";
    }
    return String.join(", or ", when.value())
        .replaceAll("!=(?=$|[ ,])", " given")
        .replaceAll("=(?=$|[ ,])", " not given")
        .replace("!=", " other than ")
        .replace(" & ", " and ");
  }

  /** The description, then the range and when the option applies. */
  public String help() {
    String range = bounds().isEmpty() ? "" : " Range: " + bounds() + ".";
    return description() + range + (condition().isEmpty() ? "" : " With " + condition() + ".");
  }

  /** The choices, or the kind of value in a word. */
  public String valueHint() {
    String hint = type().isEnum() ? String.join("|", choices()) : OptionText.hint(type());
    if (style().equals(Operation.BLANK)) {
      return hint.replace("|auto", "");
    }
    return style().equals(Operation.AUTO) ? hint + "|auto" : hint;
  }

  /** The default, as a user would type it. */
  public String defaultText() {
    return spell(fallback);
  }

  private String spell(Object value) {
    if (style().equals(Operation.AUTO) && Objects.deepEquals(value, fallback)) {
      return "auto";
    }
    return value == null && style().equals(Operation.BLANK) ? "" : OptionText.format(value, type());
  }

  /** The value in a command. */
  public Object get(Operation command) {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Sets the value in a command. */
  public void set(Operation command, Object value) {
    try {
      field.set(command, value);
      command.typed.remove(name());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The value in a command, as a user would type it. */
  public String text(Operation command) {
    String typed = command.typed.get(name());
    return typed != null ? typed : spell(get(command));
  }

  /** Sets the value from what a user typed. */
  public void parse(Operation command, String text, Sources sources) {
    boolean auto = style().equals(Operation.AUTO) && text.trim().equalsIgnoreCase("auto");
    set(command, auto ? fallback : OptionText.parse(name(), text, type(), sources));
    if (OptionText.isData(type()) || type() == File.class) {
      command.typed.put(name(), text.trim());
    }
  }

  /** Notes an image's or table's name without loading it: enough to tell which options apply. */
  public void mention(Operation command, String text) {
    command.typed.put(name(), text.trim());
  }

  /** Whether the option has any effect, given the command's other options. */
  public boolean applies(Operation command) {
    When when = field.getAnnotation(When.class);
    return when == null
        || Arrays.stream(when.value())
            .anyMatch(all -> Arrays.stream(all.split(" & ")).allMatch(c -> holds(c, command)));
  }

  private boolean holds(String condition, Operation command) {
    String[] sides = condition.split("!?=", 2);
    Option other = owner.option(sides[0]);
    String value = other.text(command);
    List<String> wanted = Arrays.asList(sides[1].split("\\|", -1));
    boolean unset = other.get(command) == null && !command.typed.containsKey(other.name());
    boolean equal = wanted.contains(value) || unset && wanted.contains("");
    return condition.contains("!=") ? !equal : equal && other.applies(command);
  }

  /** Refuses a value that is absent, out of range, or given although it does not apply. */
  public void check(Operation command) {
    Object value = get(command);
    if (!applies(command)) {
      if (!Objects.deepEquals(value, fallback)) {
        throw new InputException(
            "%s has no effect here: it applies with %s; leave it out or change that.",
            name(), condition());
      }
    } else if (value == null && command.typed.getOrDefault(name(), "").isEmpty()) {
      if (isRequired() || fallback != null && !OptionText.isAutomatic(type())) {
        throw new InputException(
            "%s needs a value for %s. %s", owner.name(), name(), description());
      }
    } else if (type().isEnum() && !choices().contains(text(command))) {
      throw new InputException(
          "%s is %s, which %s cannot do; use one of %s.",
          name(), text(command), owner.name(), String.join(", ", choices()));
    } else {
      numbers(value).forEach(this::checkRange);
    }
  }

  private static List<Double> numbers(Object value) {
    List<Double> numbers = new ArrayList<>();
    if (value instanceof Number) {
      numbers.add(((Number) value).doubleValue());
    } else if (value instanceof int[]) {
      Arrays.stream((int[]) value).asDoubleStream().forEach(numbers::add);
    } else if (value instanceof double[]) {
      Arrays.stream((double[]) value).forEach(numbers::add);
    }
    return numbers;
  }

  private void checkRange(double value) {
    boolean low = !parameter.min().isEmpty() && value < Double.parseDouble(parameter.min());
    boolean high = !parameter.max().isEmpty() && value > Double.parseDouble(parameter.max());
    if (low || high || !Double.isFinite(value)) {
      String range = bounds().isEmpty() ? "finite" : bounds();
      throw new InputException("%s is %s; it must be %s.", name(), Names.of(value), range);
    }
  }
}
