package org.mdsp.io.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Panel;
import org.mdsp.signal.internal.Panel.Series;
import org.mdsp.signal.internal.Panel.Style;

/** Paints one panel: its map, curves, axes, colour bar and legend. */
final class PanelPainter {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] ON_WHITE = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0};

  private static final int[] ON_MAP = {0x00d8ff, 0x40e040, 0xff40c0, 0xffc000};

  private final Panel panel;
  private final Graphics2D g;
  private final int cellWidth;
  private final Scale across;
  private final Scale up;
  private final Rectangle box;

  PanelPainter(Panel panel, Graphics2D g, int width, int height) {
    this.panel = panel;
    this.g = g;
    cellWidth = width;
    boolean map = panel.map != null;
    double[] x = panel.xRange;
    double[] y = panel.yRange;
    if (map) {
      x = x != null ? x : new double[] {-0.5, panel.map.width() - 0.5};
      y = y != null ? y : new double[] {panel.map.height() - 0.5, -0.5};
    }
    across = Scale.of(x, all(series -> series.x), false, panel.equalScales ? 0.05 : 0.01);
    up = Scale.of(y, all(series -> series.y), panel.logY, 0.05);
    box = new Rectangle(64, 28, width - (map ? 140 : 82), height - 72);
    if (panel.equalScales) {
      double perUnit = Math.min(box.width / across.span(), box.height / up.span());
      int w = Math.max(8, (int) Math.round(perUnit * across.span()));
      int h = Math.max(8, (int) Math.round(perUnit * up.span()));
      box.setBounds(box.x + (box.width - w) / 2, box.y + (box.height - h) / 2, w, h);
    }
  }

  private DoubleStream all(Function<Series, double[]> coordinate) {
    return panel.series.stream().map(coordinate).flatMapToDouble(Arrays::stream);
  }

  void paint() {
    if (panel.map != null) {
      paintMap();
    }
    paintAxes();
    Graphics2D inside = (Graphics2D) g.create();
    inside.clip(box);
    for (Series series : panel.series) {
      double[] x = Arrays.stream(series.x).map(this::column).toArray();
      paintSeries(inside, series, x, Arrays.stream(series.y).map(this::row).toArray());
    }
    inside.dispose();
    paintLegend();
    g.setFont(g.getFont().deriveFont(Font.BOLD, 12f));
    int half = g.getFontMetrics().stringWidth(panel.heading) / 2;
    double middle = Math.max(half, Math.min(box.getCenterX(), cellWidth - half));
    text(g, panel.heading, middle, box.y - 9, 0.5);
  }

  private double column(double x) {
    return box.x + box.width * limited(across.fraction(x));
  }

  private double row(double y) {
    return box.y + box.height * (1 - limited(up.fraction(y)));
  }

  /** Java2D takes very long to dash a line to a far-off point. */
  private static double limited(double fraction) {
    return Math.max(-20, Math.min(20, fraction));
  }

  private void paintMap() {
    MapPainter map = new MapPainter(panel);
    g.drawImage(map.image(box.width, box.height), box.x, box.y, null);
    for (double level : panel.contours) {
      Color under = new Color(map.color(map.values().fraction(level)));
      g.setColor(under.getGreen() < 110 ? new Color(0xb0ffffff, true) : Color.DARK_GRAY);
      g.draw(map.contour(level, box));
    }
    int left = box.x + box.width + 10;
    for (int i = 0; i < box.height; i++) {
      g.setColor(new Color(map.color(1 - (i + 0.5) / box.height)));
      g.fillRect(left, box.y + i, 10, 1);
    }
    g.setColor(Color.GRAY);
    g.drawRect(left, box.y, 10, box.height);
    for (double tick : map.values().ticks(Math.max(2, box.height / 36))) {
      double y = box.y + box.height * (1 - map.values().fraction(tick));
      text(g, Names.rounded(tick, 6), left + 14, y + 4, 0);
    }
  }

  private void paintAxes() {
    int bottom = box.y + box.height;
    Color rule = panel.map == null ? new Color(0xe4e4e4) : Color.GRAY;
    for (double tick : across.ticks(Math.max(2, box.width / 44))) {
      int x = (int) Math.round(column(tick));
      g.setColor(rule);
      g.drawLine(x, panel.map == null ? box.y : bottom, x, bottom + 3);
      text(g, Names.rounded(tick, 6), x, bottom + 16, 0.5);
    }
    for (double tick : up.ticks(Math.max(2, box.height / 32))) {
      int y = (int) Math.round(row(tick));
      g.setColor(rule);
      g.drawLine(box.x - 3, y, panel.map == null ? box.x + box.width : box.x, y);
      text(g, Names.rounded(tick, 6), box.x - 6, y + 4, 1);
    }
    g.setColor(Color.GRAY);
    g.draw(box);
    text(g, panel.xLabel, box.getCenterX(), bottom + 33, 0.5);
    Graphics2D turned = (Graphics2D) g.create();
    turned.rotate(-Math.PI / 2);
    text(turned, panel.yLabel, -box.getCenterY(), box.x - 51, 0.5);
    turned.dispose();
  }

  private void paintSeries(Graphics2D pen, Series series, double[] x, double[] y) {
    int[] colors = panel.map == null ? ON_WHITE : ON_MAP;
    pen.setColor(new Color(colors[panel.series.indexOf(series) % colors.length]));
    float[] dashes = series.style == Style.DASHED ? new float[] {5, 4} : null;
    pen.setStroke(
        new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    Path2D line = new Path2D.Double();
    for (int i = 0; i < x.length; i++) {
      if (Double.isNaN(x[i] + y[i])) {
        continue;
      }
      if (series.style == Style.DOTS) {
        pen.fill(new Ellipse2D.Double(x[i] - 2, y[i] - 2, 4, 4));
      } else if (series.style == Style.RINGS) {
        pen.draw(new Ellipse2D.Double(x[i] - 6, y[i] - 6, 12, 12));
      } else if (i == 0 || Double.isNaN(x[i - 1] + y[i - 1])) {
        line.moveTo(x[i], y[i]);
      } else {
        line.lineTo(x[i], y[i]);
      }
    }
    pen.draw(line);
  }

  /** In the corner where it hides the fewest points. */
  private void paintLegend() {
    List<Series> named = new ArrayList<>(panel.series);
    named.removeIf(series -> series.name.isEmpty());
    if (named.isEmpty()) {
      return;
    }
    int w =
        36 + named.stream().mapToInt(s -> g.getFontMetrics().stringWidth(s.name)).max().orElse(0);
    int h = 15 * named.size() + 5;
    Rectangle place = null;
    for (int corner = 0; corner < 4; corner++) {
      int x = corner % 2 == 0 ? box.x + box.width - w - 4 : box.x + 4;
      Rectangle next = new Rectangle(x, corner < 2 ? box.y + 4 : box.y + box.height - h - 4, w, h);
      place = place == null || hidden(next) < hidden(place) ? next : place;
    }
    g.setColor(new Color(0xe0ffffff, true));
    g.fill(place);
    for (int i = 0; i < named.size(); i++) {
      Series series = named.get(i);
      double y = place.y + 10 + 15 * i;
      boolean marks = series.style == Style.DOTS || series.style == Style.RINGS;
      double[] x = {place.x + (marks ? 15 : 4), place.x + (marks ? 15 : 26)};
      paintSeries(g, series, x, new double[] {y, y});
      text(g, series.name, place.x + 31, y + 4, 0);
    }
  }

  private int hidden(Rectangle place) {
    int count = 0;
    for (Series series : panel.series) {
      for (int i = 0; i < series.x.length; i++) {
        count += place.contains(column(series.x[i]), row(series.y[i])) ? 1 : 0;
      }
    }
    return count;
  }

  /** The anchor is 0 for the text's left end and 1 for its right. */
  private static void text(Graphics2D pen, String text, double x, double y, double anchor) {
    pen.setColor(Color.BLACK);
    pen.drawString(
        text, Math.round(x - anchor * pen.getFontMetrics().stringWidth(text)), Math.round(y));
  }
}
