package org.mdsp.host.imagej;

import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Label;
import java.awt.MenuItem;
import java.awt.Panel;
import java.awt.PopupMenu;
import java.awt.TextField;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.mdsp.command.internal.Option;
import org.mdsp.command.internal.OptionText;

/** One line of a dialog: a label, and a box, list or text field that holds a value as text. */
final class Field {
  final String name;
  final String fallback;
  final Label label;

  /** What goes beside the label. */
  final Panel holder = new Panel(new BorderLayout(2, 0));

  /** What takes the keyboard. */
  final Component control;

  private final String help;
  private final String condition;

  Field(Option option) {
    this(
        option.name(),
        option.label(),
        option.description()
            + (option.bounds().isEmpty() ? "" : " Range: " + option.bounds() + "."),
        option.condition(),
        option.type(),
        option.choices(),
        option.style(),
        option.defaultText());
  }

  /** A line for something that the host does with the result. */
  Field(String name, String text, String help, Class<?> type, String fallback) {
    this(name, text, help, "", type, Collections.emptyList(), "save", fallback);
  }

  private Field(
      String name,
      String text,
      String help,
      String condition,
      Class<?> type,
      List<String> choices,
      String style,
      String fallback) {
    this.name = name;
    this.help = help;
    this.condition = condition;
    this.fallback = fallback;
    label = new Label(type == boolean.class ? "" : text, Label.RIGHT);
    if (type == boolean.class) {
      control = new Checkbox(text);
    } else if (choices.isEmpty()) {
      control = new TextField(OptionText.isData(type) || type == File.class ? 18 : 12);
    } else {
      Choice list = new Choice();
      choices.forEach(list::add);
      control = list;
    }
    control.setName(name);
    // A stretched box would have its text centred on X11.
    holder.add(control, type == boolean.class ? BorderLayout.WEST : BorderLayout.CENTER);
    if (OptionText.isData(type) || type == File.class) {
      holder.add(chooser(type, style), BorderLayout.EAST);
    }
    set(fallback);
  }

  /** A button that offers the open windows, and a file dialog. */
  private Button chooser(Class<?> type, String style) {
    Button button = new Button("...");
    button.addActionListener(
        event -> {
          List<String> titles = WindowSources.titles(type);
          if (titles.isEmpty()) {
            browse(style);
            return;
          }
          PopupMenu menu = new PopupMenu();
          titles.forEach(title -> menu.add(new MenuItem(title)).addActionListener(e -> set(title)));
          menu.addSeparator();
          menu.add(new MenuItem("File...")).addActionListener(e -> browse(style));
          button.add(menu);
          menu.show(button, 0, button.getHeight());
        });
    return button;
  }

  private void browse(String style) {
    String path;
    if (style.contains("directory")) {
      path = new DirectoryChooser(label.getText()).getDirectory();
    } else if (style.contains("save")) {
      SaveDialog dialog = new SaveDialog(label.getText(), "result.tif", null);
      path = dialog.getFileName() == null ? null : dialog.getDirectory() + dialog.getFileName();
    } else {
      path = new OpenDialog(label.getText()).getPath();
    }
    if (path != null) {
      set(path);
    }
  }

  String get() {
    if (control instanceof Checkbox) {
      return Boolean.toString(((Checkbox) control).getState());
    }
    return control instanceof Choice
        ? ((Choice) control).getSelectedItem()
        : ((TextField) control).getText();
  }

  void set(String text) {
    if (control instanceof Checkbox) {
      ((Checkbox) control).setState(Boolean.parseBoolean(text));
    } else if (control instanceof Choice) {
      ((Choice) control).select(text);
    } else {
      ((TextField) control).setText(text);
    }
  }

  void setEnabled(boolean enabled) {
    // A disabled label would not notice the pointer, and so could not tell why it is grey.
    label.setForeground(enabled ? null : Color.GRAY);
    for (Component part : holder.getComponents()) {
      part.setEnabled(enabled);
    }
  }

  void onChange(Runnable action) {
    if (control instanceof Checkbox) {
      ((Checkbox) control).addItemListener(event -> action.run());
    } else if (control instanceof Choice) {
      ((Choice) control).addItemListener(event -> action.run());
    } else {
      ((TextField) control).addTextListener(event -> action.run());
    }
  }

  /** Messages and macros use the name, so it is shown too. */
  private String explanation() {
    return name + ": " + (control.isEnabled() ? help : "applies only with " + condition + ".");
  }

  /** Hands over the help text when the pointer or the keyboard comes to this line. */
  void onAttention(Consumer<String> action) {
    MouseAdapter hover =
        new MouseAdapter() {
          @Override
          public void mouseEntered(MouseEvent event) {
            action.accept(explanation());
          }
        };
    label.addMouseListener(hover);
    holder.addMouseListener(hover);
    control.addMouseListener(hover);
    control.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            action.accept(explanation());
          }
        });
  }
}
