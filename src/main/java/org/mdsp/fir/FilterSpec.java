package org.mdsp.fir;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.Kernel;
import org.mdsp.lattice.HexKernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.Dims;
import org.mdsp.signal.FrequencyUnit;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;

/**
 * What a filter is to do, whichever method designs it. Immutable.
 *
 * <p>A cutoff is the half-amplitude point, in the middle of a transition band. Outside the
 * transition bands the gain may differ from the ideal one by 10^(-attenuation / 20). Frequencies
 * are in cycles per pixel unless {@link #unit} says otherwise. What is left unset reads NaN, and
 * the design chooses it. A contradiction, such as overlapping bands, is refused by the design.
 */
public final class FilterSpec {
  /** The most that can be asked of 32-bit arithmetic, in dB. */
  public static final double MAX_ATTENUATION = 120;

  private final Values values;

  /** Changed only between its copy and its first use. */
  private static final class Values implements Cloneable {
    private FilterType type;
    private double cutoff = Double.NaN;
    private double cutoff2 = Double.NaN;
    private double transition = Double.NaN;
    private double attenuation = Double.NaN;
    private double angle;
    private double spread = Double.NaN;
    private double width = Double.NaN;
    private double aspect = 1;
    private int size;
    private boolean keepMean;
    private FrequencyUnit unit = FrequencyUnit.CYCLES_PER_PIXEL;
    private double[] spacing = {};
    private Dims dims = Dims.XY;
    private Lattice lattice;
    private Grid desired;
    private Grid weights;

    private Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private FilterSpec(Values values) {
    this.values = values;
  }

  private static FilterSpec of(FilterType type) {
    return new FilterSpec(new Values()).with(next -> next.type = type);
  }

  private static FilterSpec of(FilterType type, double cutoff) {
    return of(type).with(next -> next.cutoff = positive("cutoff", cutoff));
  }

  /** Passes the frequencies below the cutoff. */
  public static FilterSpec lowpass(double cutoff) {
    return of(FilterType.LOWPASS, cutoff);
  }

  /** Passes the frequencies above the cutoff. */
  public static FilterSpec highpass(double cutoff) {
    return of(FilterType.HIGHPASS, cutoff);
  }

  /** Passes the frequencies between two cutoffs. Periods may come in either order. */
  public static FilterSpec bandpass(double cutoff, double cutoff2) {
    return of(FilterType.BANDPASS, cutoff).with(n -> n.cutoff2 = positive("cutoff2", cutoff2));
  }

  /** Stops the frequencies between two cutoffs. Periods may come in either order. */
  public static FilterSpec bandstop(double cutoff, double cutoff2) {
    return of(FilterType.BANDSTOP, cutoff).with(n -> n.cutoff2 = positive("cutoff2", cutoff2));
  }

  /**
   * Passes the waves that vary along a direction within half the spread of the angle: a double
   * wedge, or in a volume a double cone. Both are in degrees.
   */
  public static FilterSpec fan(double angle, double spread) {
    Checks.between("spread", spread, 1, 179);
    return of(FilterType.FAN).angle(angle).with(next -> next.spread = spread);
  }

  /** Stops the wave of this frequency that varies along this angle, in degrees. */
  public static FilterSpec notch(double frequency, double angle) {
    return of(FilterType.NOTCH, frequency).angle(angle);
  }

  /**
   * Follows an image of the gain, laid out like a spectrum: zero frequency at floor(n / 2). NaN
   * means "don't care".
   */
  public static FilterSpec custom(RandomAccessibleInterval<? extends RealType<?>> desired) {
    Grid grid = Grid.of(desired).copy();
    Dims dims = grid.planeCount() > 1 ? Dims.XYZ : grid.height() > 1 ? Dims.XY : Dims.X;
    return of(FilterType.CUSTOM).dims(dims).with(next -> next.desired = grid);
  }

  /** The kind of bands. */
  public FilterType type() {
    return values.type;
  }

  /** The first cutoff, or the frequency of a notch. */
  public double cutoff() {
    return values.cutoff;
  }

  /** The second cutoff. */
  public double cutoff2() {
    return values.cutoff2;
  }

  /** The full opening of a fan, in degrees. */
  public double spread() {
    return values.spread;
  }

  /** With transition bands of this width. A width in periods is taken at the longest period. */
  public FilterSpec transition(double width) {
    return with(next -> next.transition = width == 0 ? 0 : positive("transition", width));
  }

  /** The width of each transition band. */
  public double transition() {
    return values.transition;
  }

  /** With errors in both bands at least so many decibels below the gain. */
  public FilterSpec attenuation(double decibels) {
    return with(
        next -> next.attenuation = Checks.between("attenuation", decibels, 1, MAX_ATTENUATION));
  }

  /** The attenuation that must be reached, in dB. */
  public double attenuation() {
    return values.attenuation;
  }

  /** With an odd number of taps along the longest side; 0 takes as many as are needed. */
  public FilterSpec size(int taps) {
    if (taps < 0 || taps > 0 && taps % 2 == 0) {
      throw new InputException(
          "size is %d, but a zero-phase filter has an odd size; use %d, or 0 for automatic.",
          taps, Math.max(3, taps + 1));
    }
    return with(next -> next.size = taps);
  }

  /** The number of taps along the longest side, or 0. */
  public int size() {
    return values.size;
  }

  /** Whether a constant is added to each result so that it has the mean of the input. */
  public FilterSpec keepMean(boolean keep) {
    return with(next -> next.keepMean = keep);
  }

  /** Whether results keep the mean of the input. */
  public boolean keepsMean() {
    return values.keepMean;
  }

  /** With the axis of a fan, notch or ellipse in degrees, counter-clockwise as displayed. */
  public FilterSpec angle(double degrees) {
    return with(next -> next.angle = Checks.between("angle", degrees, -360, 360));
  }

  /** The direction of a fan, notch or ellipse, in degrees. */
  public double angle() {
    return values.angle;
  }

  /** With elliptical bands: cutoffs across the angle are this factor times those along it. */
  public FilterSpec aspect(double factor) {
    return with(next -> next.aspect = Checks.between("aspect", factor, 0.01, 100));
  }

  /** The ratio of the cutoff across the angle to that along it. */
  public double aspect() {
    return values.aspect;
  }

  /** With a notch of this diameter at half amplitude. */
  public FilterSpec width(double diameter) {
    return with(next -> next.width = positive("width", diameter));
  }

  /** The diameter of a notch. */
  public double width() {
    return values.width;
  }

  /** With cutoffs and widths meant in this unit; the numbers stay as they are. */
  public FilterSpec unit(FrequencyUnit unit) {
    return with(next -> next.unit = Objects.requireNonNull(unit, "unit"));
  }

  /** The unit of cutoffs and widths. */
  public FrequencyUnit unit() {
    return values.unit;
  }

  /** With the size of a pixel along each filtered axis, to which the calibrated units refer. */
  public FilterSpec spacing(double... sizes) {
    double[] copy = sizes.clone();
    for (double size : copy) {
      positive("spacing", size);
    }
    return with(next -> next.spacing = copy);
  }

  /** The size of a pixel along each filtered axis; 1 where none was given. */
  public double[] spacing() {
    double[] sizes = new double[values.dims.axes().size()];
    for (int d = 0; d < sizes.length; d++) {
      sizes[d] = d < values.spacing.length ? values.spacing[d] : 1;
    }
    return sizes;
  }

  /** For these axes instead of x and y. */
  public FilterSpec dims(Dims axes) {
    return with(next -> next.dims = Objects.requireNonNull(axes, "dims"));
  }

  /**
   * For a hexagonal lattice such as {@link Lattice#hexagonal()} or an image's, or with null for
   * square pixels. Frequencies stay per pixel, and the size counts taps from corner to corner.
   */
  public FilterSpec lattice(Lattice hexagonal) {
    return with(
        next ->
            next.lattice =
                hexagonal == null ? null : HexKernel.of(Kernel.of(1), hexagonal).lattice());
  }

  /** The hexagonal lattice, unless the filter is for square pixels. */
  public Optional<Lattice> lattice() {
    return Optional.ofNullable(values.lattice);
  }

  /** The filtered axes. */
  public Dims dims() {
    return values.dims;
  }

  /** With an image of how much the error of a custom response counts; 0 means "don't care". */
  public FilterSpec weights(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Grid.of(image).copy();
    return with(next -> next.weights = grid);
  }

  /** A copy of the weights, or null. */
  public Img<FloatType> weights() {
    return values.weights == null ? null : values.weights.copy();
  }

  /** A copy of the custom response, or null. */
  public Img<FloatType> desired() {
    return values.desired == null ? null : values.desired.copy();
  }

  private FilterSpec with(Consumer<Values> change) {
    Values next = values.copy();
    change.accept(next);
    return new FilterSpec(next);
  }

  private static double positive(String option, double value) {
    if (!(value >= 1e-30 && value <= 1e30)) {
      throw new InputException(
          "%s is %s; give a positive number, from 1e-30 to 1e30.", option, Names.of(value));
    }
    return value;
  }
}
