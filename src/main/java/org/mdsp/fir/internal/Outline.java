package org.mdsp.fir.internal;

import java.util.Arrays;
import java.util.Comparator;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.Dims;
import org.mdsp.signal.FrequencyUnit;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/**
 * The ideal passband of a specification. Its lengths are in cycles per pixel of the most finely
 * sampled axis; its arguments f are in cycles per pixel of each axis.
 */
public final class Outline {
  /** The kind of band. */
  public final FilterType type;

  /** The lower cutoff, or the frequency of a notch. */
  public final double low;

  /** The upper cutoff; the same as the lower if there is one only. */
  public final double high;

  /** The diameter of a notch. */
  public final double width;

  /** The ratio of an ellipse's cutoff across its axis to that along it. */
  public final double aspect;

  /**
   * The lattice of a hexagonal filter, whose u are then the arguments f; null for square pixels.
   */
  public final HexPlane hex;

  private final FilterSpec spec;
  private final double pixel;
  private final double[] scale;
  private final double cos;
  private final double sin;
  private final double halfSpread;

  /** Refuses cutoffs that are out of order or past the Nyquist frequency. */
  public Outline(FilterSpec spec) {
    this.spec = spec;
    type = spec.type();
    hex = spec.lattice().map(HexPlane::new).orElse(null);
    if (hex != null && (spec.dims() != Dims.XY || type == FilterType.CUSTOM)) {
      throw new InputException(
          "%s needs square pixels, not a hexagonal lattice; leave it out, or convert the image with"
              + " from-hex first.",
          type == FilterType.CUSTOM ? "type=custom" : "dims=" + Names.of(spec.dims()));
    }
    aspect = type.isRadial() ? spec.aspect() : 1;
    double[] spacing = spec.spacing();
    boolean calibrated = spec.unit().isCalibrated();
    pixel = calibrated ? Arrays.stream(spacing).min().getAsDouble() : 1;
    scale = Arrays.stream(spacing).map(size -> calibrated ? size / pixel : 1).toArray();
    double angle = Math.toRadians(type.isRadial() && aspect == 1 ? 0 : spec.angle());
    cos = Math.abs(Math.cos(angle)) < 1e-12 ? 0 : Math.cos(angle);
    sin = Math.abs(Math.sin(angle)) < 1e-12 ? 0 : Math.sin(angle);
    halfSpread = Math.toRadians(spec.spread() / 2);
    if (scale.length == 1 && (type == FilterType.FAN || aspect != 1 || sin != 0)) {
      throw new InputException(
          "dims is %s, but a fan, an angle or an aspect needs a plane; use dims=xy.",
          Names.of(spec.dims()));
    }
    double first = frequency("cutoff", spec.cutoff());
    double second = type.hasTwoCutoffs() ? frequency("cutoff2", spec.cutoff2()) : first;
    low = Math.min(first, second);
    high = Math.max(first, second);
    if (type.hasTwoCutoffs() && (first == second || first > second && !spec.unit().isPeriod())) {
      throw new InputException(
          "cutoff2 is %s, which is not above cutoff; use cutoff=%s and cutoff2=%s.",
          Names.of(spec.cutoff2()), text(low < high ? low : low / 2), text(high));
    }
    width = Double.isNaN(spec.width()) ? Math.min(low, 0.05) : fromWidth(spec.width());
    if (type == FilterType.NOTCH && width > low * 1.5) {
      throw new InputException(
          "width is %s, so the notch reaches zero frequency; use width=%s or less.",
          Names.of(spec.width()), Names.rounded(toWidth(low * 1.499)));
    }
  }

  private double frequency(String option, double value) {
    double f = fromUnit(value);
    // Off the axes, a single wave can be finer than any along them.
    double reach =
        scale.length == 1 ? 1 : Math.max(Math.abs(cos) * scale[0], Math.abs(sin) * scale[1]);
    reach = hex == null ? reach : HexPlane.gauge(along(0.5));
    double nyquist = type == FilterType.NOTCH ? 0.5 / reach : 0.5;
    if (f > nyquist * (1 + 1e-12)) {
      throw new InputException(
          "%s is %s %s, past the Nyquist limit of %s; use a %s value, such as %s.",
          option,
          Names.of(value),
          Names.of(unit()),
          text(nyquist),
          unit().isPeriod() ? "larger" : "smaller",
          text(0.9 * nyquist));
    }
    // Twelve digits, so that one frequency stated in different units gives one filter.
    return Double.isNaN(f) ? f : Math.min(nyquist, Double.parseDouble(Names.rounded(f, 12)));
  }

  private FrequencyUnit unit() {
    return spec.unit();
  }

  /** A frequency in the specification's unit. */
  public double toUnit(double frequency) {
    return unit().fromCyclesPerPixel(frequency / rows(), pixel);
  }

  /** The inverse of {@link #toUnit}. */
  double fromUnit(double value) {
    return unit().toCyclesPerPixel(value, pixel) * rows();
  }

  /** The pixels in the length that is called a pixel here: on a lattice, from row to row. */
  private double rows() {
    return hex == null || unit() == FrequencyUnit.NYQUIST ? 1 : hex.rows();
  }

  private String text(double frequency) {
    return Names.rounded(toUnit(frequency));
  }

  private double centre() {
    return Double.isNaN(low) ? 0.25 : low;
  }

  /** The width of a band about the lower cutoff, in the specification's unit. */
  public double toWidth(double span) {
    double f = centre();
    return unit().isPeriod() ? toUnit(f - span / 2) - toUnit(f + span / 2) : toUnit(span);
  }

  /** The inverse of {@link #toWidth}. */
  public double fromWidth(double value) {
    if (!unit().isPeriod()) {
      return fromUnit(value);
    }
    double product = value / (pixel * rows()) * centre();
    return 2 * centre() * product / (Math.hypot(1, product) + 1);
  }

  /** The number of filtered axes. */
  public int dimensions() {
    return scale.length;
  }

  /** The size of a pixel along an axis, relative to the finest. */
  public double scale(int axis) {
    return hex == null ? scale[axis] : 1;
  }

  /** The area or volume that belongs to one tap. */
  double cell() {
    return Arrays.stream(scale).reduce(hex == null ? 1 : Lattice.HEX_SPACING, (a, b) -> a * b);
  }

  /** The frequency at this distance from zero along the outline's own direction. */
  public double[] along(double distance) {
    return at(distance, cos, -sin);
  }

  private double[] at(double distance, double x, double y) {
    double[] f = new double[scale.length];
    f[0] = distance * x * scale[0];
    if (f.length > 1) {
      f[1] = distance * y * scale[1];
    }
    return hex == null ? f : hex.toLattice(f);
  }

  /** The distance of f from zero, on a scale on which the bands are round. */
  public double radius(double[] f) {
    return trueRadius(hex == null ? f : hex.toBaseband(f));
  }

  private double trueRadius(double[] f) {
    double x = f[0] / scale[0];
    double y = scale.length > 1 ? f[1] / scale[1] : 0;
    double u = x * cos - y * sin;
    double v = (x * sin + y * cos) / aspect;
    double sum = u * u + v * v;
    for (int d = 2; d < scale.length; d++) {
      sum += f[d] * f[d] / (scale[d] * scale[d]);
    }
    return Math.sqrt(sum);
  }

  /** The length of a tap's position on the scale that is dual to {@link #radius}. */
  double dualRadius(int[] n) {
    double[] position = hex == null ? null : hex.position(n);
    double x = (hex == null ? n[0] : position[0]) * scale[0];
    double y = scale.length > 1 ? (hex == null ? n[1] : position[1]) * scale[1] : 0;
    double u = x * cos - y * sin;
    double v = (x * sin + y * cos) * aspect;
    double sum = u * u + v * v;
    for (int d = 2; d < scale.length; d++) {
      sum += n[d] * scale[d] * n[d] * scale[d];
    }
    return Math.sqrt(sum);
  }

  /** How far f lies inside the ideal passband; negative outside. */
  public double margin(double[] f) {
    if (type == FilterType.NOTCH) {
      return Math.min(toNotch(f, 1), toNotch(f, -1)) - width / 2;
    }
    return trueMargin(hex == null ? f : hex.toBaseband(f));
  }

  /** The same for any type but a notch, at a true frequency even on a lattice. */
  double trueMargin(double[] f) {
    switch (type) {
      case LOWPASS:
        return low - trueRadius(f);
      case HIGHPASS:
        return trueRadius(f) - low;
      case BANDPASS:
        return (high - low) / 2 - Math.abs(trueRadius(f) - (high + low) / 2);
      case BANDSTOP:
        return Math.abs(trueRadius(f) - (high + low) / 2) - (high - low) / 2;
      default:
        double u = Math.abs(f[0] / scale[0] * cos - f[1] / scale[1] * sin);
        double r = trueRadius(f);
        return u * Math.sin(halfSpread)
            - Math.sqrt(Math.max(0, r * r - u * u)) * Math.cos(halfSpread);
    }
  }

  private double toNotch(double[] f, int sign) {
    double[] offset = along(sign * low);
    for (int d = 0; d < offset.length; d++) {
      offset[d] -= f[d] + Math.rint(offset[d] - f[d]);
    }
    return radius(offset);
  }

  /** The highest frequency along an axis that a round band of this radius reaches. */
  public double extent(int axis, double radius) {
    double x = axis == 0 ? Math.hypot(cos, aspect * sin) : Math.hypot(sin, aspect * cos);
    return radius * scale[axis] * (axis < 2 ? x : 1);
  }

  /** Whether the bands are discs, rings or ellipses that lie wholly below the Nyquist limits. */
  public boolean isWhole() {
    boolean whole = type.isRadial();
    for (int d = 0; d < scale.length; d++) {
      whole &= (hex == null ? extent(d, high) : high * Math.max(1, aspect) * scale[d]) <= 0.5;
    }
    return whole;
  }

  /** The symmetry of the passband. */
  public Symmetry symmetry() {
    boolean round = type.isRadial() && aspect == 1 && Arrays.stream(scale).allMatch(s -> s == 1);
    if (hex != null || cos != 0 && sin != 0) {
      return round ? Symmetry.HEXAGONAL : Symmetry.POINT;
    }
    return round ? Symmetry.OCTAL : Symmetry.QUADRANT;
  }

  /** The widest transition that leaves something of every band. */
  double widestTransition() {
    switch (type) {
      case FAN:
        return Math.min(Math.sin(halfSpread), Math.cos(halfSpread)) / 2;
      case NOTCH:
        return width;
      default:
        double room = 2 * Math.min(low, radius(corner()) - high);
        return type.hasTwoCutoffs() ? Math.min(room, high - low) : room;
    }
  }

  /** The frequency that lies farthest from zero. */
  double[] corner() {
    if (hex != null) {
      return Arrays.stream(HexPlane.corners()).max(Comparator.comparingDouble(this::radius)).get();
    }
    double[] f = new double[scale.length];
    Arrays.fill(f, 0.5);
    double[] other = f.clone();
    other[0] = -0.5;
    return radius(other) > radius(f) ? other : f;
  }

  /**
   * Half the lower cutoff, which rings little and still separates an octave; wider where the kernel
   * would be huge, and narrower where another band is near.
   */
  double usualTransition() {
    if (!type.isRadial()) {
      return Math.min(type == FilterType.FAN ? 0.06 : 0.1, 0.6 * widestTransition());
    }
    double usual = Math.min(0.1, Math.max(low / 2, Math.min(low, 0.025)));
    return Math.min(Math.min(usual, Math.max(0.02, 0.5 - high)), widestTransition() / 2);
  }
}
