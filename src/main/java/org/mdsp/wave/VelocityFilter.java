package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * Passes a fan or cone of the wavenumber-frequency spectrum (6.1.2): what moves with a range of
 * speeds and directions. Time is the last axis, after one or two of space. Immutable.
 *
 * <pre>{@code
 * Img<FloatType> rightwards = VelocityFilter.moving().towards(0, 180).keep(kymograph);
 * }</pre>
 *
 * <p>A wave has the speed |ft| / |f| across its crests. Limits are half-amplitude points. Opposite
 * halves add up to the whole, since what has no direction, such as flicker, is split equally.
 */
public final class VelocityFilter {
  private static final int MARGIN = 64;

  private double slowest;
  private double fastest = Double.POSITIVE_INFINITY;
  private boolean passesStatic;
  private double angle;
  private double halfSpread = 180;
  private double transition = 0.2;
  private double[] spacing;
  private Boundary boundary = Boundary.MIRROR;

  private VelocityFilter() {}

  /** Passes everything but the static background, which is the mean over time. */
  public static VelocityFilter moving() {
    return new VelocityFilter();
  }

  /** Passes what moves at all, up to a speed. */
  public static VelocityFilter movingUpTo(double fastest) {
    return speeds(0, fastest).with(next -> next.passesStatic = false);
  }

  /** Passes a range of speeds. It may start at 0, the background, and end at infinity. */
  public static VelocityFilter speeds(double slowest, double fastest) {
    if (!(slowest >= 0 && fastest >= slowest && (fastest > slowest || fastest == 0))) {
      throw new InputException(
          "min_speed is %s and max_speed %s; give a rising range from 0 up.",
          Names.of(slowest), Names.of(fastest));
    }
    VelocityFilter filter = new VelocityFilter();
    filter.slowest = slowest;
    filter.fastest = fastest;
    filter.passesStatic = slowest == 0;
    return filter;
  }

  /** Only a fan of {@code spread} degrees about a direction: 0 is right, and 90 up as displayed. */
  public VelocityFilter towards(double direction, double spread) {
    Checks.finite("angle", direction);
    Checks.between("spread", spread, 1, 360);
    return with(
        next -> {
          next.angle = direction;
          next.halfSpread = spread / 2;
        });
  }

  /** With edges that reach this fraction of a speed limit or of half the spread to each side. */
  public VelocityFilter transition(double fraction) {
    Checks.between("transition", fraction, 0.001, 1);
    return with(next -> next.transition = fraction);
  }

  /** With the distance between samples along each axis, time last; by default 1. */
  public VelocityFilter spacing(double... distances) {
    Arrays.stream(distances).forEach(distance -> Checks.positive("The spacing", distance));
    return with(next -> next.spacing = distances.clone());
  }

  /** With this beyond the edges of the moving part, in space and time. */
  public VelocityFilter boundary(Boundary outside) {
    return with(next -> next.boundary = outside);
  }

  private VelocityFilter with(Consumer<VelocityFilter> change) {
    VelocityFilter next = speeds(slowest, fastest);
    next.passesStatic = passesStatic;
    next.angle = angle;
    next.halfSpread = halfSpread;
    next.transition = transition;
    next.spacing = spacing;
    next.boundary = boundary;
    change.accept(next);
    return next;
  }

  /** What the filter passes. */
  public Img<FloatType> keep(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Missing.around(Grid.of(image), this::passed);
  }

  /** The image less what the filter passes. */
  public Img<FloatType> remove(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Missing.around(Grid.of(image), grid -> grid.copy().add(-1, passed(grid)));
  }

  /** The gain for the wave cos(2 pi (fx x + fy y + ft t)), in cycles per unit with y downwards. */
  public double gain(double fx, double fy, double ft) {
    return gain(fx, fy, ft, ft == 0 || fx == 0 && fy == 0);
  }

  private double gain(double fx, double fy, double ft, boolean undirected) {
    double speed = ft == 0 ? 0 : Math.abs(ft) / Math.sqrt(fx * fx + fy * fy);
    double gain = slowest > 0 ? above(speed, slowest) : 1;
    gain *= Double.isInfinite(fastest) ? 1 : 1 - above(speed, fastest);
    if (halfSpread == 180 || gain == 0) {
      return gain;
    } else if (fx == 0 && fy == 0) {
      return gain * halfSpread / 180;
    }
    // The wave travels along -f where ft is positive, and y counts downwards.
    double heading = Math.toDegrees(ft > 0 ? Math.atan2(fy, -fx) : Math.atan2(-fy, fx));
    double off = Math.abs(heading - angle - 360 * Math.rint((heading - angle) / 360));
    return gain * (undirected ? (within(off) + within(180 - off)) / 2 : within(off));
  }

  private double above(double speed, double limit) {
    double ratio = speed == 0 ? 0 : speed / limit;
    if (ratio >= 1 + transition || ratio * (1 + transition) <= 1) {
      return ratio > 1 ? 1 : 0;
    }
    return Tapers.edge(Math.log(ratio) / Math.log1p(transition));
  }

  private double within(double degrees) {
    return Tapers.edge(
        (halfSpread - degrees) / (transition * Math.min(halfSpread, 180 - halfSpread)));
  }

  private Grid passed(Grid image) {
    Motion motion = new Motion(image, spacing);
    Grid moving = motion.moving();
    Grid result =
        slowest == 0 && Double.isInfinite(fastest) && halfSpread == 180
            ? moving
            : filtered(moving, motion.spacing);
    return passesStatic ? motion.plusBackground(result, halfSpread / 180) : result;
  }

  private Grid filtered(Grid moving, double[] step) {
    int[] shape = moving.shape();
    int n = shape.length;
    int[] padded =
        Shapes.of(
            n,
            d ->
                boundary == Boundary.PERIODIC || shape[d] == 1
                    ? shape[d]
                    : FastLength.atLeast(
                        shape[d] + Math.min(shape[d] / (n - 1), n == 2 ? shape[d] : MARGIN)));
    int[] before = Shapes.of(n, d -> (padded[d] - shape[d]) / 2);
    Memory.require(4 * (2 * Shapes.count(padded) + Shapes.count(shape)), "The velocity filter");
    Grid work = Padding.window(moving, Shapes.of(n, d -> -before[d]), padded, boundary);
    RealFft fft = RealFft.of(padded);
    HalfSpectrum spectrum = fft.forward(work);
    Job.current().progress(0.3);
    spectrum.multiply(
        f -> {
          double fy = n == 3 ? f[1] : 0;
          // At the Nyquist frequency a wave looks the same in both directions.
          boolean undirected = f[n - 1] == 0 || f[0] == -0.5 || fy == -0.5 || f[n - 1] == -0.5;
          return gain(f[0] / step[0], fy / step[1], f[n - 1] / step[n - 1], undirected);
        });
    Job.current().progress(0.7);
    return Padding.cut(fft.inverse(spectrum, work), before, shape);
  }
}
