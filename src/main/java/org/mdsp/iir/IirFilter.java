package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.LinearFilter;
import org.mdsp.iir.internal.Evaluator;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Tiles;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * A rational filter in up to three dimensions: one ratio H = A / B, whose output obeys b * y = a *
 * x, or a cascade or parallel connection of such filters. Immutable.
 *
 * <pre>{@code
 * IirFilter filter = IirFilter.of(new double[][] {{0.25}}, new double[][] {{1, -0.4}, {-0.35, 0}});
 * Img<FloatType> smooth = filter.zeroPhaseCascade().apply(image, Boundary.MIRROR);
 * }</pre>
 */
public final class IirFilter implements LinearFilter {
  /** How a filter is put together. */
  public enum Form {
    /** One numerator over one denominator. */
    RATIO,
    /** The product of its parts. */
    CASCADE,
    /** The sum of its parts. */
    PARALLEL
  }

  /** The farthest that a tap may lie from its origin. */
  public static final int MAX_LAG = 512;

  /** The most non-zero taps in one denominator. */
  public static final int MAX_TAPS = 5000;

  private final Form form;
  private final Kernel numerator;
  private final Kernel denominator;
  private final List<IirFilter> parts;
  private final FilterSpec spec;
  private volatile Stability stability;
  private volatile Evaluator evaluator;

  private IirFilter(
      Form form, Kernel numerator, Kernel denominator, List<IirFilter> parts, FilterSpec spec) {
    this.spec = spec;
    this.form = form;
    this.numerator = numerator;
    this.denominator = denominator;
    this.parts = Collections.unmodifiableList(new ArrayList<>(parts));
  }

  /** A / B. The denominator's origin is the output being computed; both are scaled to b(0) = 1. */
  public static IirFilter of(Kernel numerator, Kernel denominator) {
    double centre = checkDenominator(denominator).at(0);
    return new IirFilter(
        Form.RATIO,
        divided(check(numerator, "numerator"), centre),
        divided(denominator, centre),
        Collections.emptyList(),
        null);
  }

  /** A / B from {@code rows[y][x]}, each with its origin at the first entry. */
  public static IirFilter of(double[][] numerator, double[][] denominator) {
    return of(Kernel.of(numerator).withOrigin(0, 0), Kernel.of(denominator).withOrigin(0, 0));
  }

  /** The filter that only multiplies. */
  public static IirFilter gain(double gain) {
    return of(Kernel.of(gain), Kernel.of(1));
  }

  /** The filters one after another. */
  public static IirFilter cascade(List<IirFilter> parts) {
    return connect(Form.CASCADE, parts);
  }

  /** The sum of the filters' outputs. */
  public static IirFilter parallel(List<IirFilter> parts) {
    return connect(Form.PARALLEL, parts);
  }

  private static IirFilter connect(Form form, List<IirFilter> parts) {
    if (parts.isEmpty()) {
      throw new InputException("A %s filter has no parts; give at least one.", Names.of(form));
    }
    return parts.size() == 1 ? parts.get(0) : new IirFilter(form, null, null, parts, null);
  }

  private static Kernel divided(Kernel kernel, double divisor) {
    Mask mask = Mask.of(kernel);
    return Mask.kernel(mask.lags, Arrays.stream(mask.values).map(v -> v / divisor).toArray());
  }

  private static Kernel check(Kernel kernel, String name) {
    for (int d = 0; d < kernel.numDimensions(); d++) {
      int lag =
          Math.max(Math.abs(kernel.origin(d)), Math.abs(kernel.size(d) - 1 - kernel.origin(d)));
      if (lag > (d < Mask.AXES ? MAX_LAG : 0)) {
        throw new InputException(
            "The %s of %s is too large; use up to three axes, and taps within %d of the origin.",
            name, Names.size(kernel.shape()), MAX_LAG);
      }
    }
    return kernel;
  }

  static Kernel checkDenominator(Kernel denominator) {
    if (check(denominator, "denominator").at(0) == 0) {
      throw new InputException(
          "The denominator is zero at its origin, so it gives no output; put its origin on the"
              + " tap that multiplies the output being computed.");
    }
    int taps = Mask.of(denominator).size();
    if (taps > MAX_TAPS) {
      throw new InputException("The denominator has %d taps; use at most %d.", taps, MAX_TAPS);
    }
    return denominator;
  }

  /** This filter, then another. */
  public IirFilter then(IirFilter next) {
    return cascade(Arrays.asList(this, next));
  }

  /** This filter's output plus another's. */
  public IirFilter plus(IirFilter other) {
    return parallel(Arrays.asList(this, other));
  }

  /** The same connection of other ratios. */
  IirFilter map(UnaryOperator<IirFilter> change) {
    return form == Form.RATIO
        ? change.apply(this)
        : connect(form, parts.stream().map(p -> p.map(change)).collect(Collectors.toList()));
  }

  /** With every tap moved to another lag. */
  IirFilter moved(UnaryOperator<int[]> move) {
    return map(r -> of(Mask.of(r.numerator).moved(move), Mask.of(r.denominator).moved(move)));
  }

  /** The filter that runs the other way along these axes, 0 for x. */
  public IirFilter mirrored(int... axes) {
    int[] sign = Shapes.of(Mask.AXES, d -> Arrays.stream(axes).anyMatch(a -> a == d) ? -1 : 1);
    return moved(n -> Shapes.of(Mask.AXES, d -> sign[d] * n[d]));
  }

  /** A filter that works along x or along y alone, laid along one of them, 0 for x. */
  public IirFilter along(int axis) {
    boolean[] used = new boolean[Mask.AXES];
    sections().stream()
        .flatMap(s -> Stream.of(s.numerator, s.denominator))
        .forEach(kernel -> Arrays.stream(Mask.of(kernel).axes()).forEach(d -> used[d] = true));
    if (used[2] || used[0] && used[1] || axis < 0 || axis > 1) {
      throw new InputException("Only a 1-D filter can be laid along x or y; leave dims out.");
    }
    return moved(n -> Shapes.of(Mask.AXES, d -> d == axis ? n[0] + n[1] : 0))
        .withSpec(spec == null ? null : spec.dims(axis == 0 ? Dims.X : Dims.Y));
  }

  /** Forwards, then backwards: the response |H|^2, with no phase. */
  public IirFilter zeroPhaseCascade() {
    return then(mirrored(0, 1, 2));
  }

  /** Forwards plus backwards: the response 2 Re H, with no phase. */
  public IirFilter zeroPhaseSum() {
    return plus(mirrored(0, 1, 2));
  }

  /** How the filter is put together. */
  public Form form() {
    return form;
  }

  /** The filters in a cascade or parallel connection; none for a ratio. */
  public List<IirFilter> parts() {
    return parts;
  }

  /** Every ratio in the filter. */
  public List<IirFilter> sections() {
    List<IirFilter> sections = new ArrayList<>();
    parts.forEach(part -> sections.addAll(part.sections()));
    return form == Form.RATIO ? Collections.singletonList(this) : sections;
  }

  /** The numerator of {@link #expanded}. */
  public Kernel numerator() {
    return form == Form.RATIO ? numerator : expanded().numerator;
  }

  /** The denominator of {@link #expanded}. */
  public Kernel denominator() {
    return form == Form.RATIO ? denominator : expanded().denominator;
  }

  /** The filter multiplied out to one ratio. At high orders that loses digits. */
  public IirFilter expanded() {
    if (form == Form.RATIO) {
      return this;
    }
    IirFilter whole = parts.get(0).expanded();
    for (IirFilter next : parts.subList(1, parts.size())) {
      IirFilter part = next.expanded();
      Kernel a =
          form == Form.CASCADE
              ? whole.numerator.convolve(part.numerator)
              : whole
                  .numerator
                  .convolve(part.denominator)
                  .plus(part.numerator.convolve(whole.denominator));
      whole = of(a, whole.denominator.convolve(part.denominator));
    }
    return whole;
  }

  /** 3 if any tap lies off the xy plane, otherwise 2. */
  public int numDimensions() {
    boolean deep =
        sections().stream().anyMatch(s -> s.numerator.size(2) * s.denominator.size(2) > 1);
    return deep ? 3 : 2;
  }

  /** Whether every section has an order in which its outputs can be computed. */
  public boolean isRecursive() {
    return sections().stream().allMatch(s -> Mask.of(s.denominator).direction() != null);
  }

  /** The multiplications per pixel in direct form: one for each tap other than 0, 1 and -1. */
  @Override
  public long multiplies() {
    return sections().stream()
        .flatMap(s -> Stream.of(s.numerator, s.denominator))
        .flatMapToDouble(kernel -> Arrays.stream(kernel.taps()))
        .filter(tap -> tap != 0 && Math.abs(tap) != 1)
        .count();
  }

  /** The same filter, with a record of what it was designed to do. */
  public IirFilter withSpec(FilterSpec purpose) {
    IirFilter same = new IirFilter(form, numerator, denominator, parts, purpose);
    same.stability = stability;
    return same;
  }

  @Override
  public Optional<FilterSpec> spec() {
    return Optional.ofNullable(spec);
  }

  /**
   * The impulse response until it has died away, or within 256 pixels (32 in a volume). A filter
   * that is neither stable nor recursive has none, and gives the denominator at fault.
   */
  @Override
  public Kernel kernel() {
    if (!stability().isStable() && !isRecursive()) {
      return stability().denominator();
    }
    return Tiles.impulseResponse(this, numDimensions() == 2 ? 256 : 32);
  }

  @Override
  public double[] response(double... frequency) {
    if (evaluator == null) {
      evaluator = new Evaluator(this);
    }
    return evaluator.at(frequency);
  }

  /** The stability of the least stable section. */
  public Stability stability() {
    if (stability == null) {
      stability =
          form == Form.RATIO
              ? Stability.of(denominator)
              : parts.stream().map(IirFilter::stability).reduce(Stability::worse).get();
    }
    return stability;
  }

  /**
   * Convolves an image, extended by the boundary rule, with the filter's endless impulse response.
   * Refused unless the filter is stable; {@link Recursion} has more choices.
   */
  @Override
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, Boundary boundary) {
    return Recursion.with(this).boundary(boundary).apply(image);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof IirFilter) || form != ((IirFilter) other).form) {
      return false;
    }
    IirFilter that = (IirFilter) other;
    return form == Form.RATIO
        ? numerator.equals(that.numerator) && denominator.equals(that.denominator)
        : parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return form == Form.RATIO ? denominator.hashCode() : parts.hashCode();
  }

  @Override
  public String toString() {
    return form == Form.RATIO
        ? Names.size(numerator.shape()) + " over " + Names.size(denominator.shape())
        : Names.of(form) + " of " + sections().size() + " sections";
  }
}
