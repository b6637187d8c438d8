package org.mdsp.host.imagej;

import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;

/** A few lines of wrapped text whose size stays fixed, so that a dialog does not jump. */
final class Note extends Canvas {
  private static final long serialVersionUID = 1L;

  private final int lines;
  private volatile String text = "";

  Note(int lines) {
    this.lines = lines;
  }

  void show(String message, Color color) {
    text = message;
    setForeground(color);
    setName(message);
    repaint();
  }

  @Override
  public Dimension getPreferredSize() {
    FontMetrics metrics = getFontMetrics(getFont());
    return new Dimension(metrics.charWidth('n') * 58, metrics.getHeight() * lines + 4);
  }

  @Override
  public void paint(Graphics g) {
    ((Graphics2D) g)
        .setRenderingHint(
            RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    FontMetrics metrics = g.getFontMetrics();
    int x = 0;
    int line = 0;
    for (String word : text.split(" ")) {
      int room = getWidth() - (line == lines - 1 ? metrics.stringWidth("...") : 0);
      boolean full = x > 0 && x + metrics.stringWidth(word) > room;
      if (full && line == lines - 1) {
        g.drawString("...", x, metrics.getAscent() + 2 + line * metrics.getHeight());
        return;
      } else if (full) {
        x = 0;
        line++;
      }
      g.drawString(word, x, metrics.getAscent() + 2 + line * metrics.getHeight());
      x += metrics.stringWidth(word + " ");
    }
  }
}
