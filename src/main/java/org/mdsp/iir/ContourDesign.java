package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterType;
import org.mdsp.fir.Measurement;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Outline;
import org.mdsp.iir.internal.Evaluator;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * Butterworth and Chebyshev responses with McClellan's 2 C - 1 in place of cos w, where C is the
 * product of cos^2(w / 2) over the axes. Both are functions of u = (1 - C) / C, with poles in
 * closed form, so the filter is a cascade of small zero-phase sections.
 */
final class ContourDesign {
  private final Bands bands;
  private final boolean chebyshev;
  private final Kernel smooth;

  private ContourDesign(Bands bands, boolean chebyshev) {
    this.bands = bands;
    this.chebyshev = chebyshev;
    Kernel product = Kernel.of(1);
    for (int d = 0; d < bands.dimensions(); d++) {
      product =
          product.convolve(Kernel.of(0.25, 0.5, 0.25).along(bands.spec().dims() == Dims.Y ? 1 : d));
    }
    smooth = product;
  }

  static IirDesign design(Bands bands, boolean chebyshev, int order) {
    Outline outline = bands.outline();
    FilterType type = outline.type;
    if (!type.isRadial()) {
      throw new InputException(
          "type=%s has no round contours, which this method needs; use method=parallel or minimax.",
          Names.of(type));
    }
    ContourDesign design = new ContourDesign(bands, chebyshev);
    double[] cutoffs =
        type.hasTwoCutoffs()
            ? new double[] {outline.high, outline.low}
            : new double[] {outline.low};
    double tolerance = Math.pow(10, -ParallelDesign.attenuation(bands) / 20) / cutoffs.length;
    boolean inverted = type == FilterType.HIGHPASS || type == FilterType.BANDSTOP;
    List<IirFilter> parts = new ArrayList<>();
    int highest = 0;
    for (double cutoff : cutoffs) {
      double inner = design.contour(cutoff - bands.transition() / 2).max().getAsDouble();
      double outer = design.contour(cutoff + bands.transition() / 2).min().getAsDouble();
      double needed = order > 0 ? order : design.order(Math.sqrt(outer / inner), tolerance);
      if (!(outer > inner && outer < 1e12 && needed <= IirMethod.BUTTERWORTH.maxOrder)) {
        throw new InputException(
            "McClellan's contours stray too far from the bands for this transition; widen it, or use method=parallel.");
      }
      highest = Math.max(highest, (int) needed);
      IirFilter lowpass = design.lowpass(inner, outer, (int) needed);
      parts.add(inverted == parts.isEmpty() ? lowpass.then(IirFilter.gain(-1)) : lowpass);
    }
    if (inverted) {
      parts.add(IirFilter.gain(1));
    }
    IirFilter filter = IirFilter.parallel(parts).withSpec(bands.spec());
    // Butterworth's response has no ripples, and Chebyshev's as many as its order.
    int reach =
        6
            + (chebyshev
                ? (int) Math.min(bands.dimensions() > 2 ? 12 : 200, highest / outline.low)
                : 0);
    Measurement found =
        new Evaluator(filter)
            .measure(bands, bands.symmetry(), Shapes.of(bands.dimensions(), d -> reach));
    return new IirDesign(filter, highest, Collections.emptyList(), false).measured(found);
  }

  /** The values of u all round the edge of a band. */
  private DoubleStream contour(double radius) {
    int axes = bands.dimensions();
    int[] shape = Shapes.of(axes, d -> 25);
    return IntStream.range(0, (int) Shapes.count(shape))
        .mapToObj(i -> Arrays.stream(Shapes.index(i, shape)).mapToDouble(k -> k - 12).toArray())
        .filter(ray -> Doubles.energy(ray) > 0)
        .mapToDouble(
            ray -> {
              double scale = radius / bands.outline().radius(ray);
              return Arrays.stream(ray)
                      .map(
                          f -> Math.pow(Math.cos(Math.PI * Math.min(0.5, Math.abs(f * scale))), -2))
                      .reduce(1, (a, b) -> a * b)
                  - 1;
            });
  }

  private double order(double steepness, double tolerance) {
    double needed =
        chebyshev
            ? FastMath.acosh(1 / tolerance) / FastMath.acosh(steepness)
            : Math.log(1 / tolerance) / Math.log(steepness);
    return Math.max(1, Math.ceil(needed));
  }

  /** The low-pass with gain 1 at zero frequency and equal errors at the two edges. */
  private IirFilter lowpass(double inner, double outer, int order) {
    Kernel rough = Kernel.of(1).plus(smooth.times(-1));
    double inverseRipple = Math.sqrt(Math.cosh(order * FastMath.acosh(Math.sqrt(outer / inner))));
    List<IirFilter> sections = new ArrayList<>();
    for (int k = 0; 2 * k < order; k++) {
      double angle = Math.PI * (2 * k + 1) / order;
      Complex root = new Complex(angle / 2, FastMath.asinh(inverseRipple) / order).cos();
      Complex pole =
          chebyshev
              ? root.multiply(root).multiply(inner)
              : new Complex(0, angle).exp().multiply(Math.sqrt(inner * outer));
      Kernel a = smooth.times(pole.abs());
      if (2 * k + 1 == order) {
        sections.add(IirFilter.of(a, rough.plus(a)));
      } else {
        Kernel real = rough.plus(smooth.times(-pole.getReal()));
        Kernel imaginary = smooth.times(pole.getImaginary());
        sections.add(
            IirFilter.of(a.convolve(a), real.convolve(real).plus(imaginary.convolve(imaginary))));
      }
    }
    // The sections that resonate come last, when the others have thinned the signal out.
    Collections.reverse(sections);
    return IirFilter.cascade(sections);
  }
}
