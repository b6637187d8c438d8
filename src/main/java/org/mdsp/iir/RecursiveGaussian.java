package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.iir.internal.LineFilter;
import org.mdsp.iir.internal.Mask;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;

/**
 * Gaussian smoothing and Gaussian derivatives by recursion, at a cost that does not depend on
 * sigma. Along each axis the curve is a sum of three or four damped waves, as Deriche proposed,
 * which follows the sampled Gaussian to about 1e-5 of its peak.
 *
 * <pre>{@code RecursiveGaussian.of(3, 3).derivative(1, 0).apply(image, Boundary.MIRROR)}</pre>
 */
public final class RecursiveGaussian {
  /** The widest Gaussian, in pixels. */
  public static final double MAX_SIGMA = 10000;

  /** Narrower Gaussians have the same samples: the identity, and central differences. */
  private static final double NARROWEST = 0.3;

  /**
   * For each order of derivative, the terms {a, w, c, s} of exp(-a t) (c cos wt + s sin wt), fitted
   * by weighted least squares to that derivative of exp(-t^2 / 2) for t from 0 to 12.
   */
  private static final double[][][] WAVES = {
    {
      {2.15909515658, 0.524515904914, 3.09730025512, 6.8799010748},
      {2.12562319405, 1.61042897606, -2.24449501482, -0.762679461275},
      {2.04874973302, 2.84916206733, 0.147192770114, -0.0569227559318}
    },
    {
      {1.94341217707, 0.546197008504, -2.33434550467, -9.76502006724},
      {1.93319915329, 1.66181692416, 2.65362060572, 2.7485352086},
      {1.882320502, 2.91230319714, -0.31926544894, -0.0832589020197}
    },
    {
      {2.11127930179, 0.492679751287, 2.50547177938, 30.270578375},
      {2.12282512882, 1.47900508558, -6.01131523012, -15.8365891227},
      {2.11697278888, 2.50433076649, 2.68043513513, 2.63468744129},
      {2.07241138229, 3.67832581697, -0.17459239409, -0.0674133141352}
    }
  };

  private final double[] sigmas;
  private final int[] orders;

  private RecursiveGaussian(double[] sigmas, int[] orders) {
    this.sigmas = sigmas;
    this.orders = orders;
  }

  /** With a standard deviation in pixels for each of up to three axes; 0 leaves an axis alone. */
  public static RecursiveGaussian of(double... sigmas) {
    if (sigmas.length > Mask.AXES
        || !Arrays.stream(sigmas).allMatch(s -> s >= 0 && s <= MAX_SIGMA)) {
      throw new InputException(
          "sigma is %s pixels; give up to three numbers from 0 to %.0f.",
          Arrays.toString(sigmas), MAX_SIGMA);
    }
    return new RecursiveGaussian(Arrays.copyOf(sigmas, Mask.AXES), new int[Mask.AXES]);
  }

  /** Differentiated 0, 1 or 2 times along each axis, per pixel. Exact on ramps and parabolas. */
  public RecursiveGaussian derivative(int... order) {
    if (order.length > Mask.AXES || !Arrays.stream(order).allMatch(n -> n >= 0 && n <= 2)) {
      throw new InputException(
          "derivative is %s; give up to three orders from 0 to 2.", Arrays.toString(order));
    }
    return new RecursiveGaussian(sigmas, Arrays.copyOf(order, Mask.AXES));
  }

  /** The smoothed image, of the same size. */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, Boundary boundary) {
    return toFilter().apply(image, boundary);
  }

  /** The same as a rational filter. */
  public IirFilter toFilter() {
    List<IirFilter> lines = new ArrayList<>();
    for (int axis = 0; axis < Mask.AXES; axis++) {
      if (sigmas[axis] > 0 || orders[axis] > 0) {
        lines.add(line(axis, sigmas[axis], orders[axis]));
      }
    }
    return lines.isEmpty() ? IirFilter.gain(1) : IirFilter.cascade(lines);
  }

  private static IirFilter line(int axis, double sigma, int order) {
    List<double[]> sections = new ArrayList<>();
    double centre = 0;
    if (sigma < NARROWEST) {
      centre = 1;
      sections.add(new double[] {order == 0 ? Math.exp(-0.5 / sigma / sigma) : 1, 0, 0, 0});
    }
    for (double[] wave : sigma < NARROWEST ? new double[0][] : WAVES[order]) {
      double radius = Math.exp(-wave[0] / sigma);
      double angle = wave[1] / sigma;
      double first = radius * (wave[2] * Math.cos(angle) + wave[3] * Math.sin(angle));
      double square = radius * radius;
      sections.add(new double[] {first, -wave[2] * square, 2 * radius * Math.cos(angle), -square});
      centre += wave[2];
    }
    double[] moments = new double[3];
    sections.forEach(section -> addMoments(section, moments));
    if (order == 2 && sigma > 2) {
      // The sum must vanish. On a wide curve, the centre tap alone would stand out if it saw to it.
      double[] slowest = sections.get(0);
      double[] own = new double[3];
      addMoments(slowest, own);
      double change = -(centre + 2 * moments[0]) / (WAVES[2][0][2] + 2 * own[0]);
      slowest[0] *= 1 + change;
      slowest[1] *= 1 + change;
      Arrays.setAll(moments, k -> moments[k] + change * own[k]);
    }
    double response =
        order == 0 ? centre + 2 * moments[0] : order == 1 ? -2 * moments[1] : moments[2];
    for (double[] section : sections) {
      section[0] /= response;
      section[1] /= response;
    }
    double direct = order == 0 ? centre : order == 1 ? 0 : -2 * moments[0];
    return LineFilter.twoSided(axis, direct / response, sections, order == 1 ? -1 : 1);
  }

  /** The sums of h(n), n h(n) and n^2 h(n), from the same sums of both sides of b * h = a. */
  private static void addMoments(double[] s, double[] moments) {
    double b0 = 1 - s[2] - s[3];
    double b1 = -s[2] - 2 * s[3];
    double b2 = -s[2] - 4 * s[3];
    double m0 = (s[0] + s[1]) / b0;
    double m1 = (s[0] + 2 * s[1] - b1 * m0) / b0;
    moments[0] += m0;
    moments[1] += m1;
    moments[2] += (s[0] + 4 * s[1] - b2 * m0 - 2 * b1 * m1) / b0;
  }
}
