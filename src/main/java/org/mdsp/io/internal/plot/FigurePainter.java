package org.mdsp.io.internal.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.List;
import javax.imageio.ImageIO;
import org.mdsp.io.internal.AtomicFile;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Panel;

/** Lays a figure's panels out in a grid that fits a laptop screen. */
public final class FigurePainter {
  private FigurePainter() {}

  /** The picture. */
  public static BufferedImage paint(Figure figure) {
    List<Panel> panels = figure.panels();
    int count = Math.max(1, panels.size());
    int columns = count == 4 ? 2 : count > 6 ? 4 : Math.min(count, 3);
    int rows = (count + columns - 1) / columns;
    int width = count == 1 ? 620 : columns == 2 ? 460 : columns == 3 ? 400 : 325;
    int height = count == 1 ? 460 : rows == 1 ? 380 : columns == 4 ? 290 : 320;
    BufferedImage image =
        new BufferedImage(columns * width, rows * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 11));
    for (int i = 0; i < panels.size(); i++) {
      Graphics2D cell =
          (Graphics2D) g.create(i % columns * width, i / columns * height, width, height);
      new PanelPainter(panels.get(i), cell, width, height).paint();
      cell.dispose();
    }
    g.dispose();
    return image;
  }

  /** Saves the picture as a PNG. */
  public static void write(Figure figure, File file) {
    BufferedImage image = paint(figure);
    AtomicFile.write(file, temporary -> ImageIO.write(image, "png", temporary));
  }
}
