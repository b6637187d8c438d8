package org.mdsp.host.imagej;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Option;

/** A command's dialog: what it does, its form, help on the option at hand, and the preview. */
final class OptionDialog {
  static final Color ERROR = new Color(0xb00020);

  private final CommandType type;
  private final GenericDialog dialog;
  private final Form form;
  private final Note note = new Note(5);
  private final Checkbox previewing = new Checkbox("Preview");
  private final LivePreview preview;
  private Map<String, String> refused;

  OptionDialog(CommandType type, ImagePlus image) {
    this.type = type;
    dialog = new GenericDialog(MenuRun.title(type));
    form = new Form(type, image);
    preview = new LivePreview(type, image, note);
    Note summary = new Note(type.summary().length() > 60 ? 2 : 1);
    summary.show(type.summary(), Color.BLACK);

    Panel tools = new Panel(new BorderLayout());
    Button reset = new Button("Defaults");
    reset.addActionListener(
        event -> {
          form.reset(image);
          changed();
        });
    tools.add(reset, BorderLayout.EAST);
    if (type.hasPreview() && image != null) {
      previewing.setName("preview");
      previewing.addItemListener(event -> changed());
      previewing.addKeyListener(dialog);
      tools.add(previewing, BorderLayout.WEST);
    }
    tools.add(note, BorderLayout.NORTH);

    Panel all = new Panel(new BorderLayout(0, 6));
    all.add(summary, BorderLayout.NORTH);
    all.add(form.panel, BorderLayout.CENTER);
    all.add(tools, BorderLayout.SOUTH);
    dialog.addPanel(all, GridBagConstraints.CENTER, new Insets(0, 0, 0, 0));
    dialog.addHelp(helpPage());
    for (Field field : form.fields) {
      field.control.addKeyListener(dialog);
      field.onChange(this::changed);
      field.onAttention(this::explain);
    }
    form.update();
    if (type.hasPreview() && image != null && image.getWindow() != null) {
      dialog.pack();
      Placing.beside(dialog, image.getWindow());
    }
  }

  /**
   * Waits for OK and returns the values. A problem with the last try is shown until they change.
   */
  Map<String, String> ask(String problem) {
    refused = problem.isEmpty() ? null : form.values();
    note.show(
        problem.isEmpty() ? "Point at an option to read what it does." : problem,
        problem.isEmpty() ? Color.DARK_GRAY : ERROR);
    form.namedIn(problem).ifPresent(field -> field.label.setForeground(ERROR));
    try {
      dialog.showDialog();
    } finally {
      preview.stop();
    }
    if (!dialog.wasOKed()) {
      throw new CancellationException();
    }
    form.remember();
    return form.values();
  }

  private void explain(String help) {
    if (refused == null) {
      note.show(help, Color.DARK_GRAY);
    }
  }

  private void changed() {
    if (!dialog.isVisible()) {
      return;
    }
    if (refused != null && !refused.equals(form.values())) {
      refused = null;
      explain("");
    }
    if (refused == null && form.update()) {
      dialog.pack();
      Placing.keepOnScreen(dialog);
    }
    if (previewing.getState()) {
      preview.show(form.values());
    } else {
      preview.stop();
    }
  }

  private String helpPage() {
    StringBuilder page = new StringBuilder("<html><body style='width:440px'><h2>");
    page.append(MenuRun.title(type))
        .append("</h2><p>")
        .append(html(type.description()))
        .append("</p><dl>");
    for (Option option : type.options()) {
      page.append("<dt><b>").append(html(option.label())).append("</b> &nbsp;<code>");
      page.append(option.name()).append('=').append(html(option.defaultText()));
      page.append("</code></dt><dd>").append(html(option.help())).append("</dd>");
    }
    return page.append("</dl></body></html>").toString();
  }

  private static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
