package org.mdsp.host.imagej;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Option;
import org.mdsp.command.internal.OptionText;
import org.mdsp.signal.InputException;

/**
 * A command's fields. Options that do not apply are greyed out in a short form; a long form hides
 * them, and takes two columns if it is still too tall for a laptop.
 */
final class Form {
  private static final int MOST_ROWS = 14;

  final Panel panel = new Panel(new GridBagLayout());
  final List<Field> fields = new ArrayList<>();
  private final CommandType type;
  private List<Field> laidOut = Collections.emptyList();
  private boolean split;

  Form(CommandType type, ImagePlus image) {
    this.type = type;
    type.options().forEach(option -> fields.add(new Field(option)));
    if (type.output() != null && type.output().style().contains("save")) {
      String help = "Also writes the result to this file; its ending picks the format.";
      fields.add(new Field("save", "Save as (optional)", help, File.class, ""));
    }
    if (Delivery.hasPlot(type)) {
      String help = "Opens a figure of what the command found.";
      String on = Boolean.toString(!type.hasPreview());
      fields.add(new Field("plot", "Show plot", help, boolean.class, on));
    }
    fields.forEach(field -> field.set(Prefs.get(key(field), field.fallback)));
    fitTo(image);
  }

  /** Forgets what was typed. */
  void reset(ImagePlus image) {
    fields.forEach(field -> field.set(field.fallback));
    fitTo(image);
  }

  private void fitTo(ImagePlus image) {
    for (Field field : fields) {
      if (type.has(field.name) && OptionText.isData(type.option(field.name).type())) {
        suggest(field, type.option(field.name), image);
      }
      Object preset = image == null ? null : image.getProperty("Info");
      if (preset != null) {
        preset(field, preset.toString());
      }
    }
  }

  private String key(Field field) {
    return "mdsp." + type.name() + "." + field.name;
  }

  /**
   * Takes the value from a line such as "Try migrate with velocity=2", which a sample has in its
   * Info before the line that made it. A result of the sample has more lines, and is not meant.
   */
  private void preset(Field field, String info) {
    Matcher line =
        Pattern.compile(
                "(?m)^Try " + type.name() + " with (?:.* )?" + field.name + "=(\\S+).*\n.*\\z")
            .matcher(info);
    if (line.find() && field.get().equals(field.fallback)) {
      field.set(line.group(1));
    }
  }

  /** Forgets a window that has closed, and offers the likeliest one where a value is needed. */
  private void suggest(Field field, Option option, ImagePlus image) {
    List<String> titles = WindowSources.titles(option.type());
    String text = field.get();
    if (!titles.contains(text) && !new File(text).exists() && text.matches(".*[a-df-z].*")) {
      field.set(field.fallback);
    }
    titles.remove(image == null ? "" : image.getTitle());
    titles.removeIf(title -> ResultWindows.isFigure(WindowManager.getImage(title)));
    // Results mostly holds the reports of earlier commands, so any other table is likelier.
    titles.sort(Comparator.comparing(title -> !title.equals("Results")));
    // Where the input is optional, it is itself the filter.
    boolean filter = field.name.equals("filter") && type.input().isRequired();
    Pattern telling = Pattern.compile(filter ? "(?i)design|kernel|stabilize" : "(?i)" + field.name);
    if (filter || titles.stream().anyMatch(telling.asPredicate())) {
      titles.removeIf(telling.asPredicate().negate());
    }
    if (field.get().isEmpty() && (option.isRequired() || filter) && !titles.isEmpty()) {
      field.set(titles.get(titles.size() - 1));
    }
  }

  /** The field that a message names first, if it names one that applies. */
  Optional<Field> namedIn(String message) {
    return Arrays.stream(message.split("[^\\w-]+"))
        .filter(word -> !word.equals(type.name()))
        .flatMap(word -> fields.stream().filter(field -> field.name.equals(word)))
        .filter(field -> field.control.isEnabled())
        .findFirst();
  }

  /** Keeps the values for the next time the dialog opens; never a file to be overwritten. */
  void remember() {
    for (Field field : fields) {
      boolean plain = field.get().equals(field.fallback) || field.name.equals("save");
      Prefs.set(key(field), plain ? null : field.get());
    }
  }

  /** The text of every field that applies. */
  Map<String, String> values() {
    Operation probe = type.create();
    for (Field field : fields) {
      if (type.has(field.name)) {
        assign(probe, type.option(field.name), field.get());
      }
    }
    // What a field that does not apply holds must not decide about the others.
    for (Option option : type.options()) {
      if (!option.applies(probe)) {
        assign(probe, option, option.defaultText());
      }
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Field field : fields) {
      if (!type.has(field.name) || type.option(field.name).applies(probe)) {
        values.put(field.name, field.get());
      }
    }
    return values;
  }

  private static void assign(Operation probe, Option option, String text) {
    try {
      if (OptionText.isData(option.type()) && !text.trim().isEmpty()) {
        option.mention(probe, text);
      } else {
        option.parse(probe, text, null);
      }
    } catch (InputException halfTyped) {
      option.mention(probe, text);
    }
  }

  /** Enables what applies. Returns whether the form's size may have changed. */
  boolean update() {
    Map<String, String> values = values();
    List<Field> shown = new ArrayList<>(fields);
    shown.forEach(field -> field.setEnabled(values.containsKey(field.name)));
    if (fields.size() > MOST_ROWS) {
      shown.removeIf(field -> !values.containsKey(field.name));
    }
    if (shown.equals(laidOut)) {
      return false;
    }
    laidOut = shown;
    GridBagLayout layout = (GridBagLayout) panel.getLayout();
    // A form that is nearly full splits at once, and stays split, so that it does not jump about.
    split |= fields.size() > MOST_ROWS && shown.size() > MOST_ROWS - 2;
    int rows = split ? (shown.size() + 1) / 2 : shown.size();
    for (Field field : fields) {
      int place = Math.max(0, shown.indexOf(field));
      if (field.label.getParent() == null) {
        panel.add(field.label);
        panel.add(field.holder);
      }
      GridBagConstraints cell = new GridBagConstraints();
      cell.fill = GridBagConstraints.HORIZONTAL;
      cell.insets = new Insets(2, 4, 2, 0);
      cell.gridy = place % rows;
      cell.gridx = place / rows * 2;
      layout.setConstraints(field.label, cell);
      cell.gridx++;
      layout.setConstraints(field.holder, cell);
      field.label.setVisible(shown.contains(field));
      field.holder.setVisible(shown.contains(field));
    }
    panel.invalidate();
    return true;
  }
}
