package org.mdsp.signal.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A picture of one or more panels, described without AWT and computed only if it is looked at. */
public final class Figure {
  private final String title;
  private final List<Panel> panels = new ArrayList<>();
  private Consumer<Figure> drawing;

  /** The drawing runs at most once, and adds the panels with {@link #panel}. */
  public Figure(String title, Consumer<Figure> drawing) {
    this.title = title;
    this.drawing = drawing;
  }

  /** The window title. */
  public String title() {
    return title;
  }

  /** Adds a panel. Axis labels carry their units. */
  public Panel panel(String heading, String xLabel, String yLabel) {
    Panel panel = new Panel(heading, xLabel, yLabel);
    panels.add(panel);
    return panel;
  }

  /** Adds a panel of another figure. */
  public void add(Panel panel) {
    panels.add(panel);
  }

  /** The panels, in reading order. */
  public synchronized List<Panel> panels() {
    if (drawing != null) {
      Consumer<Figure> once = drawing;
      drawing = null;
      once.accept(this);
    }
    return new ArrayList<>(panels);
  }
}
