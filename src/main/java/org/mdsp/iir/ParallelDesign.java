package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.Measurement;
import org.mdsp.fir.WindowMethod;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.iir.internal.Evaluator;
import org.mdsp.iir.internal.Fit;
import org.mdsp.iir.internal.LineFilter;
import org.mdsp.iir.internal.LowRank;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Roots;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * Meets any specification with recursions along the axes. A window design with some margin is
 * expanded into separable terms, and each of their 1-D factors is reduced to a few poles by
 * balanced truncation, which cannot make it unstable. The number of poles follows from how sharp
 * the filter is, not from how long.
 */
final class ParallelDesign {
  /** The share of the tolerance that the window design may use, in dB. */
  private static final double MARGIN = 6;

  private final int[] shape;
  private int order;

  private ParallelDesign(int[] shape) {
    this.shape = shape;
  }

  static double attenuation(Bands bands) {
    double asked = bands.spec().attenuation();
    return Double.isNaN(asked) ? IirDesigner.USUAL_ATTENUATION : asked;
  }

  /** The finite filter that a recursive one is to imitate. */
  static FirFilter model(Bands bands) {
    FilterSpec spec = bands.spec().size(0).keepMean(false);
    boolean open = spec.type() == FilterType.CUSTOM && Double.isNaN(spec.attenuation());
    return WindowMethod.rotated(Window.kaiser())
        .design(
            open
                ? spec
                : spec.attenuation(
                    Math.min(FilterSpec.MAX_ATTENUATION, attenuation(bands) + MARGIN)));
  }

  static IirDesign design(Bands bands) {
    FirFilter model = model(bands);
    Kernel h = model.kernel();
    boolean open = bands.custom() != null && Double.isNaN(bands.spec().attenuation());
    double goal =
        Math.min(attenuation(bands), open ? model.measurement().attenuation() - MARGIN / 2 : 999);
    int[] reach =
        Shapes.of(bands.dimensions(), d -> h.size(bands.spec().dims() == Dims.Y ? 1 : d) / 2);
    double tolerance = 0.3 * bands.gain() * Math.pow(10, -attenuation(bands) / 20);
    for (int attempt = 0; attempt < 8; attempt++, tolerance /= 2.5) {
      ParallelDesign design = new ParallelDesign(h.shape());
      IirFilter filter = design.expand(h.taps(), 0, tolerance);
      // Like the model, it keeps or removes a constant exactly.
      filter = filter.plus(IirFilter.gain(h.sum() - filter.response()[0]));
      Measurement found =
          new Evaluator(filter).measure(bands, bands.symmetry().and(Symmetry.QUADRANT), reach);
      if (found.attenuation() >= goal) {
        return new IirDesign(
                filter.withSpec(bands.spec()), design.order, Collections.emptyList(), false)
            .measured(found);
      }
    }
    throw new InputException(
        "A recursive filter does not reach attenuation=%s here; ask for %s dB or less.",
        Names.rounded(goal, 3),
        Names.rounded(Math.floor(model.measurement().attenuation() - MARGIN), 3));
  }

  /** Taps along this axis and the later ones, as a sum of even or odd lines times the rest. */
  private IirFilter expand(double[] taps, int axis, double tolerance) {
    if (axis == shape.length) {
      return IirFilter.gain(taps[0]);
    } else if (shape[axis] == 1) {
      return expand(taps, axis + 1, tolerance);
    }
    int length = shape[axis];
    int radius = length / 2;
    int[] rest = Arrays.copyOfRange(shape, axis + 1, shape.length);
    List<IirFilter> terms = new ArrayList<>();
    for (int sign = 1; sign >= -1; sign -= 2) {
      DMatrixRMaj half = new DMatrixRMaj(radius + 1, taps.length / length);
      for (int i = 0; i < half.numCols; i++) {
        for (int n = 0; n <= radius; n++) {
          half.set(
              n, i, (taps[i * length + radius + n] + sign * taps[i * length + radius - n]) / 2);
        }
      }
      int parity = sign;
      Predicate<LowRank.Term> matters =
          t -> peak(whole(t.left, parity), length) * t.value * peak(t.right, rest) > tolerance;
      for (LowRank.Term term : LowRank.leading(half, matters)) {
        double[] others = Arrays.stream(term.right).map(v -> v * term.value).toArray();
        double gain = others.length == 1 ? others[0] : 1;
        double[] line = Arrays.stream(term.left).map(v -> v * gain).toArray();
        IirFilter first =
            reduce(
                line, axis, sign, others.length == 1 ? tolerance : tolerance / peak(others, rest));
        terms.add(
            others.length == 1
                ? first
                : first.then(
                    expand(others, axis + 1, tolerance / peak(whole(line, sign), length))));
      }
    }
    return terms.isEmpty() ? IirFilter.gain(0) : IirFilter.parallel(terms);
  }

  private static double[] whole(double[] half, int sign) {
    int radius = half.length - 1;
    return IntStream.rangeClosed(-radius, radius)
        .mapToDouble(n -> n < 0 ? sign * half[-n] : half[n])
        .toArray();
  }

  /** About the largest gain of some taps. */
  private static double peak(double[] taps, int... size) {
    if (taps.length == 1) {
      return Math.abs(taps[0]);
    }
    double[] h =
        Mask.of(Kernel.of(taps, size))
            .spectrum(Shapes.of(size.length, d -> FastLength.atLeast(2 * size[d] - 1)));
    return Math.sqrt(
        IntStream.range(0, h.length / 2)
            .mapToDouble(i -> h[2 * i] * h[2 * i] + h[2 * i + 1] * h[2 * i + 1])
            .max()
            .getAsDouble());
  }

  /**
   * An even or odd line from its taps at n &gt;= 0. The poles are those of the shift on the leading
   * singular vectors of its Hankel matrix, and the residues are fitted by least squares.
   */
  private IirFilter reduce(double[] taps, int axis, int sign, double tolerance) {
    int radius = taps.length - 1;
    DMatrixRMaj hankel = new DMatrixRMaj(radius, radius);
    for (int i = 0; i < radius; i++) {
      System.arraycopy(taps, i + 1, hankel.data, i * radius, radius - i);
    }
    List<LowRank.Term> states = LowRank.leading(hankel, term -> term.value > tolerance / 3);
    order = Math.max(order, states.size());
    DMatrixRMaj shift = new DMatrixRMaj(states.size(), states.size());
    for (int i = 0; i < states.size(); i++) {
      for (int j = 0; j < states.size(); j++) {
        shift.set(
            i,
            j,
            Doubles.dot(Arrays.copyOfRange(states.get(j).left, 1, radius), states.get(i).left));
      }
    }
    List<double[]> sections = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    List<Complex> poles = Roots.eigenvalues(shift);
    poles.sort(Comparator.comparingDouble(Complex::getReal));
    double lone = Double.NaN;
    for (Complex pole : poles) {
      if (pole.getImaginary() > 0) {
        sections.add(new double[] {0, 0, 2 * pole.getReal(), -pole.abs() * pole.abs()});
      } else if (pole.getImaginary() == 0 && Double.isNaN(lone)) {
        lone = pole.getReal();
      } else if (pole.getImaginary() == 0) {
        sections.add(new double[] {0, 0, lone + pole.getReal(), -lone * pole.getReal()});
        lone = Double.NaN;
      }
    }
    if (!Double.isNaN(lone)) {
      sections.add(new double[] {0, 0, lone, 0});
    }
    int span = 4 * radius + 16;
    for (double[] section : sections) {
      double[] g = new double[span + 1];
      g[1] = 1;
      for (int n = 2; n <= span; n++) {
        g[n] = section[2] * g[n - 1] + section[3] * g[n - 2];
      }
      columns.add(Arrays.copyOfRange(g, 1, span + 1));
      columns.add(Arrays.copyOf(g, span));
    }
    double[] residues = Fit.linear(columns, Arrays.copyOfRange(taps, 1, span + 1));
    for (int s = 0; s < sections.size(); s++) {
      System.arraycopy(residues, 2 * s, sections.get(s), 0, 2);
    }
    return LineFilter.twoSided(axis, taps[0], sections, sign);
  }
}
