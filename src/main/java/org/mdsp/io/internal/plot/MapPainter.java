package org.mdsp.io.internal.plot;

import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;

/** Turns a panel's map of values into colours and contour lines. */
final class MapPainter {
  private static final int[] GREY = {0x000000, 0xffffff};
  private static final int[] HEAT = {0x05051e, 0x4b1470, 0xb0345c, 0xf08020, 0xfaf5b0};
  private static final int[] DIVERGING = {0x1c4a94, 0x78b0d8, 0xffffff, 0xf09a78, 0xa81c28};

  private final Grid map;
  private final int[] stops;
  private final Scale values;

  MapPainter(Panel panel) {
    map = panel.map;
    boolean diverging = panel.colors == Panel.Colors.DIVERGING;
    stops = diverging ? DIVERGING : panel.colors == Panel.Colors.GREY ? GREY : HEAT;
    float[] samples = map.plane(0);
    Scale scale =
        Scale.of(
            panel.valueRange,
            IntStream.range(0, samples.length).mapToDouble(i -> samples[i]),
            false,
            0);
    values = diverging && panel.valueRange == null ? scale.centred() : scale;
  }

  Scale values() {
    return values;
  }

  /** The colour at a fraction of the way along the bar; a grey-green, which no bar has, for NaN. */
  int color(double fraction) {
    if (Double.isNaN(fraction)) {
      return 0xc8d0c8;
    }
    double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
    int i = Math.min((int) position, stops.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int a = stops[i] >> shift & 255;
      rgb |= (int) Math.round(a + (position - i) * ((stops[i + 1] >> shift & 255) - a)) << shift;
    }
    return rgb;
  }

  /** The map at a size. A pixel that covers many samples shows their mean. */
  BufferedImage image(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double mean = mean(covered(x, width, map.width()), covered(y, height, map.height()));
        image.setRGB(x, y, color(values.fraction(mean)));
      }
    }
    return image;
  }

  private static int[] covered(int pixel, int pixels, int samples) {
    int first = (int) ((long) pixel * samples / pixels);
    return new int[] {first, Math.max(first + 1, (int) ((pixel + 1L) * samples / pixels))};
  }

  private double mean(int[] columns, int[] rows) {
    double sum = 0;
    for (int y = rows[0]; y < rows[1]; y++) {
      for (int x = columns[0]; x < columns[1]; x++) {
        sum += map.get(x, y);
      }
    }
    return sum / (columns[1] - columns[0]) / (rows[1] - rows[0]);
  }

  /** Where the map crosses a level, by marching squares. */
  Shape contour(double level, Rectangle box) {
    int[] dx = {0, 1, 1, 0, 0};
    int[] dy = {0, 0, 1, 1, 0};
    Path2D path = new Path2D.Double();
    for (int y = 0; y + 1 < map.height(); y++) {
      for (int x = 0; x + 1 < map.width(); x++) {
        boolean open = false;
        for (int k = 0; k < 4; k++) {
          double a = map.get(x + dx[k], y + dy[k]) - level;
          double b = map.get(x + dx[k + 1], y + dy[k + 1]) - level;
          if (a < 0 == b < 0 || !Double.isFinite(a + b)) {
            continue;
          }
          double t = a / (a - b);
          double u = box.x + (x + 0.5 + dx[k] + t * (dx[k + 1] - dx[k])) * box.width / map.width();
          double v =
              box.y + (y + 0.5 + dy[k] + t * (dy[k + 1] - dy[k])) * box.height / map.height();
          if (open) {
            path.lineTo(u, v);
          } else {
            path.moveTo(u, v);
          }
          open = !open;
        }
      }
    }
    return path;
  }
}
