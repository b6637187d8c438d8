package org.mdsp.signal.internal;

import java.util.ArrayList;
import java.util.List;
import org.mdsp.signal.Sampling;

/** One pair of axes in a {@link Figure}: curves and points, over an optional map of values. */
public final class Panel {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    DASHED,
    DOTS,
    RINGS
  }

  /** How a map is coloured. A diverging map is white at the middle of its range. */
  public enum Colors {
    GREY,
    HEAT,
    DIVERGING
  }

  /** Points in order. A NaN breaks a line; an empty name stays out of the legend. */
  public static final class Series {
    public final Style style;
    public final String name;
    public final double[] x;
    public final double[] y;

    private Series(Style style, String name, double[] x, double[] y) {
      this.style = style;
      this.name = name;
      this.x = x;
      this.y = y;
    }
  }

  public final String heading;
  public final String xLabel;
  public final String yLabel;
  public final List<Series> series = new ArrayList<>();

  /** The values at the left and right edges, or null to fit the data. */
  public double[] xRange;

  /** The values at the bottom and top edges, or null to fit the data. */
  public double[] yRange;

  /** The values at the ends of the colour bar, or null to fit the data. */
  public double[] valueRange;

  public Grid map;
  public Colors colors = Colors.HEAT;
  public double[] contours = {};
  public boolean logY;
  public boolean equalScales;

  Panel(String heading, String xLabel, String yLabel) {
    this.heading = heading;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Adds a series. */
  public Panel add(Style style, String name, double[] x, double[] y) {
    series.add(new Series(style, name, x, y));
    return this;
  }

  /** Adds a solid curve. */
  public Panel line(String name, double[] x, double[] y) {
    return add(Style.LINE, name, x, y);
  }

  /**
   * Fills the axes with a plane, its first row at the top. The two ranges say what its outer edges
   * stand for; without them, the axes count pixels. NaN is left blank.
   */
  public Panel map(Grid plane, Colors palette) {
    map = plane;
    colors = palette;
    return this;
  }

  /** A map whose axes follow the sampling of its columns and rows. */
  public Panel map(Grid plane, Colors palette, Sampling x, Sampling y) {
    return map(plane, palette)
        .xRange(edge(x, 0), edge(x, plane.width()))
        .yRange(edge(y, plane.height()), edge(y, 0));
  }

  private static double edge(Sampling axis, int sample) {
    return (sample - 0.5 - axis.origin()) * axis.spacing();
  }

  /** Draws the map's contour lines at these values. */
  public Panel contours(double... levels) {
    contours = levels;
    return this;
  }

  /** Fixes the x axis. */
  public Panel xRange(double left, double right) {
    xRange = new double[] {left, right};
    return this;
  }

  /** Fixes the y axis; the bottom may be the larger value. */
  public Panel yRange(double bottom, double top) {
    yRange = new double[] {bottom, top};
    return this;
  }

  /** Fixes the colour bar. */
  public Panel valueRange(double low, double high) {
    valueRange = new double[] {low, high};
    return this;
  }

  /** Makes the y axis logarithmic. */
  public Panel logY() {
    logY = true;
    return this;
  }

  /** Gives a unit the same length on both axes, so that circles are round. */
  public Panel equalScales() {
    equalScales = true;
    return this;
  }
}
