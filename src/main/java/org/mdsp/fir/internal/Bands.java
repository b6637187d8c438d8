package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/**
 * A specification as functions of frequency, checked and with its transition chosen: what every
 * design method approximates. Frequencies are in cycles per pixel along each filtered axis.
 */
public final class Bands {
  /** The part of the spectrum that a frequency is in. */
  public enum Band {
    PASS,
    STOP,
    FREE
  }

  private static final double CUSTOM_TRANSITION = 0.05;

  private final FilterSpec spec;
  private final Outline outline;
  private final double transition;
  private final CustomResponse given;
  private final CustomResponse custom;
  private final boolean jumpsAtBorder;

  private Bands(FilterSpec spec, Outline outline, CustomResponse given, double transition) {
    this.spec = spec;
    this.outline = outline;
    this.given = given;
    this.transition = transition;
    custom = given == null ? null : given.withTransition(transition);
    jumpsAtBorder = outline.symmetry() == Symmetry.POINT && outline.type != FilterType.NOTCH;
  }

  /** Refuses an impossible specification, naming the nearest that would work. */
  public static Bands of(FilterSpec spec) {
    Outline outline = new Outline(spec);
    boolean automatic = Double.isNaN(spec.transition());
    double asked = outline.fromWidth(spec.transition());
    boolean custom = spec.type() == FilterType.CUSTOM;
    double widest = custom ? 0.25 : outline.widestTransition();
    if (widest <= 0) {
      throw new InputException(
          "The cutoff is at the Nyquist limit, which leaves no band above it; use one such as %s.",
          Names.rounded(outline.toUnit(0.45)));
    } else if (asked > widest * (1 + 1e-9)) {
      throw new InputException(
          "transition is %s, so the bands overlap or vanish; use transition=%s or less%s.",
          Names.of(spec.transition()),
          Names.rounded(outline.toWidth(widest * (spec.unit().isPeriod() ? 0.9 : 0.99)), 3),
          spec.type().hasTwoCutoffs() ? ", or move the cutoffs apart" : "");
    } else if (custom) {
      double usual = spec.weights() == null ? CUSTOM_TRANSITION : 0;
      return new Bands(spec, outline, CustomResponse.of(spec), automatic ? usual : asked);
    }
    return new Bands(spec, outline, null, automatic ? outline.usualTransition() : asked);
  }

  /** The same bands with another transition width. */
  public Bands withTransition(double width) {
    return new Bands(spec.transition(outline.toWidth(width)), outline, given, width);
  }

  /** The specification, with the transition that was chosen. */
  public FilterSpec spec() {
    return Double.isNaN(spec.transition()) ? spec.transition(outline.toWidth(transition)) : spec;
  }

  /** The ideal passband and the pixel sizes. */
  public Outline outline() {
    return outline;
  }

  /** The images of a custom specification, or null. */
  public CustomResponse custom() {
    return custom;
  }

  /** The number of filtered axes. */
  public int dimensions() {
    return outline.dimensions();
  }

  /** The width of a transition band, in cycles per pixel of the finest axis. */
  public double transition() {
    return transition;
  }

  /** The width of the steepest transition, which decides a filter's size. */
  public double steepest() {
    return custom != null && transition == 0
        ? CUSTOM_TRANSITION
        : transition * Math.min(1, outline.aspect);
  }

  /** The widest transition that a design may choose for itself. */
  public double widest() {
    return custom != null ? transition : 0.75 * outline.widestTransition();
  }

  /** The symmetry of the desired response and the weights. */
  public Symmetry symmetry() {
    boolean square = true;
    for (int d = 0; d < dimensions(); d++) {
      square &= outline.scale(d) == 1;
    }
    return custom == null
        ? outline.symmetry()
        : custom.symmetry().and(square ? Symmetry.OCTAL : Symmetry.QUADRANT);
  }

  /** The highest desired gain, to which errors are referred. */
  public double gain() {
    return custom == null ? 1 : custom.peak();
  }

  /** The band that f is in. */
  public Band band(double[] f) {
    if (custom != null) {
      boolean passes = Math.abs(custom.gain(f)) >= custom.peak() / 2;
      return custom.weight(f) == 0 ? Band.FREE : passes ? Band.PASS : Band.STOP;
    }
    double margin = outline.margin(f);
    if (Math.abs(margin) < transition / 2 - 1e-12 || jumpsAtBorder && nearJump(f, margin > 0)) {
      return Band.FREE;
    }
    return margin > 0 ? Band.PASS : Band.STOP;
  }

  /**
   * A response is periodic, so a slanted band meets the other band at the Nyquist border, and needs
   * a transition there too.
   */
  private boolean nearJump(double[] f, boolean passes) {
    if (outline.hex != null) {
      double sign = passes ? 1 : -1;
      return outline.hex.toJump(f, transition, at -> sign * outline.trueMargin(at))
          < transition / 2;
    }
    for (int axes = 1; axes < 4; axes++) {

      double squared = 0;
      for (int d = 0; d < 2; d++) {
        squared += (axes >> d & 1) * Math.pow((0.5 - Math.abs(f[d])) / outline.scale(d), 2);
      }
      if (squared < transition * transition / 4) {
        double rest = Math.max(0, outline.margin(beyond(f, axes)) * (passes ? 1 : -1));
        if (squared + rest * rest < transition * transition / 4) {
          return true;
        }
      }
    }
    return false;
  }

  /** The gain that is wanted at f, which is in this band. */
  public double desired(double[] f, Band band) {
    return custom != null ? custom.gain(f) : band == Band.PASS ? 1 : 0;
  }

  /** The gain that is wanted at f; NaN where any will do. */
  public double desired(double[] f) {
    Band band = band(f);
    return band == Band.FREE ? Double.NaN : desired(f, band);
  }

  /** How much the error counts at a frequency that is in a band. */
  public double weight(double[] f) {
    return custom == null ? 1 : custom.weight(f);
  }

  /**
   * The ideal gain, with each edge replaced by a ramp of this width.
   *
   * @param profile bends the straight ramp from 0 to 1
   */
  public double ideal(double[] f, double ramp, DoubleUnaryOperator profile) {
    if (custom != null) {
      return custom.gain(f);
    }
    DoubleUnaryOperator step =
        margin -> {
          double straight = margin == 0 ? 0.5 : 0.5 + margin / ramp;
          return straight <= 0 ? 0 : straight >= 1 ? 1 : profile.applyAsDouble(straight);
        };
    if (!jumpsAtBorder) {
      return step.applyAsDouble(outline.margin(f));
    }
    if (outline.hex != null) {
      return outline.hex.blend(f, step, at -> step.applyAsDouble(outline.trueMargin(at)));
    }
    double gain = 0;
    for (int axes = 0; axes < 4; axes++) {
      double share = 1;
      for (int d = 0; d < 2; d++) {
        double own = step.applyAsDouble((0.5 - Math.abs(f[d])) / outline.scale(d));
        share *= (axes >> d & 1) == 0 ? own : 1 - own;
      }
      gain += share == 0 ? 0 : share * step.applyAsDouble(outline.margin(beyond(f, axes)));
    }
    return gain;
  }

  /** The nearest point across the Nyquist border of x and of y, as the two bits say. */
  private static double[] beyond(double[] f, int axes) {
    double[] beyond = f.clone();
    for (int d = 0; d < 2; d++) {
      beyond[d] = (axes >> d & 1) == 0 ? f[d] : Math.copySign(0.5, -f[d]);
    }
    return beyond;
  }

  /** Where a normalised filter has exactly its gain: zero frequency, or else mid-band. */
  public double[] reference() {
    switch (outline.type) {
      case BANDPASS:
        return inside(outline.along((outline.low + outline.high) / 2));
      case FAN:
        return inside(outline.along(Math.max(0.25, 0.3 * transition / outline.widestTransition())));
      case HIGHPASS:
        double[] nyquist = new double[dimensions()];
        nyquist[0] = 0.5;
        return band(nyquist) == Band.PASS ? nyquist : outline.corner();
      default:
        return new double[dimensions()];
    }
  }

  /** The point itself, or if a coarse axis cannot hold it, one as far out towards the corner. */
  private double[] inside(double[] f) {
    if (Arrays.stream(f).allMatch(value -> Math.abs(value) <= 0.5) || outline.hex != null) {
      return f;
    }
    double share = Math.min(1, outline.radius(f) / outline.radius(outline.corner()));
    return Arrays.stream(outline.corner()).map(value -> value * share).toArray();
  }

  /** Frequencies in the middle of bands, which a grid could miss if those are narrow. */
  public List<double[]> landmarks() {
    List<double[]> points = new ArrayList<>();
    points.add(reference());
    if (outline.type == FilterType.NOTCH || outline.type == FilterType.BANDSTOP) {
      points.add(inside(outline.along((outline.low + outline.high) / 2)));
    }
    return points;
  }

  /**
   * The frequencies along the line through a point at which to look at a response: the given ones,
   * which ascend, and between them each edge of a band, approached from inside. Those in no band
   * are left out.
   */
  public Line line(int axis, double[] through, double[] grid, boolean edgesOnly) {
    Line line = new Line(grid.length);
    double[] f = through.clone();
    Band before = null;
    for (int i = 0; i < grid.length; i++) {
      f[axis] = grid[i];
      Band band = band(f);
      if (i > 0 && band != before) {
        addEdge(line, f, axis, grid[i - 1], grid[i], before);
        addEdge(line, f, axis, grid[i], grid[i - 1], band);
        f[axis] = grid[i];
      }
      if (band != Band.FREE && !edgesOnly) {
        line.add(grid[i], band, desired(f, band), false);
      }
      before = band;
    }
    return line;
  }

  private void addEdge(Line line, double[] f, int axis, double from, double to, Band band) {
    if (band == Band.FREE) {
      return;
    }
    double in = from;
    double out = to;
    for (int i = 0; i < 22; i++) {
      f[axis] = (in + out) / 2;
      if (band(f) == band) {
        in = f[axis];
      } else {
        out = f[axis];
      }
    }
    f[axis] = in;
    line.add(in, band, desired(f, band), true);
  }
}
