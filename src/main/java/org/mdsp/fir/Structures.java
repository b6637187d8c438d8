package org.mdsp.fir;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Bands.Band;
import org.mdsp.fir.internal.Chain;
import org.mdsp.fir.internal.Contours;
import org.mdsp.fir.internal.Equalities;
import org.mdsp.fir.internal.LeastPower;
import org.mdsp.fir.internal.Polynomials;
import org.mdsp.fir.internal.ResponseBasis;
import org.mdsp.fir.internal.Samples;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.fir.internal.TapBasis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/** Rebuilds a filter in another structure. */
final class Structures {
  /** How much a transition counts, beside a band, when a chain is fitted. */
  private static final double TRANSITION_WEIGHT = 0.01;

  private static final int MAX_FITTED_SIZE = 129;
  private static final int MAX_FITTED_VOLUME = 41;

  private Structures() {}

  static FirFilter convert(FirFilter filter, FirStructure structure, int count) {
    if (count < 0) {
      throw new InputException("stages is %d; it must be at least 1, or 0.", count);
    } else if (structure == FirStructure.DIRECT) {
      return FirFilter.of(filter.kernel());
    } else if (structure == FirStructure.SEPARABLE || structure == FirStructure.PARALLEL) {
      SeparableExpansion expansion = SeparableExpansion.of(filter.kernel());
      boolean open = count == 0 && structure == FirStructure.PARALLEL;
      FirFilter sum =
          withGainOf(
              filter, expansion.filter(open ? enough(filter, expansion) : Math.max(1, count)));
      return FirFilter.of(structure, sum.stages(), sum.weights());
    } else if (filter.structure() == FirStructure.CHEBYSHEV) {
      Kernel f = filter.stages().get(0);
      return filter.weights().length == 1
          ? filter
          : chain(filter.weights(), f, structure, count).filter(Symmetry.of(f));
    } else if (!filter.spec().isPresent()) {
      throw new InputException(
          "structure=%s needs a filter with a specification; design one, or use structure=parallel.",
          Names.of(structure));
    }
    FilterSpec spec = filter.spec().get();
    if (spec.dims() == Dims.Y) {
      FirFilter row = FirFilter.of(Kernel.of(filter.kernel().taps())).withSpec(spec.dims(Dims.X));
      return convert(row, structure, count).alongY();
    }
    return withGainOf(filter, fitted(filter.kernel(), Bands.of(spec), structure, count));
  }

  /** The fewest stages that meet the specification, or else lose under half a decibel. */
  private static int enough(FirFilter filter, SeparableExpansion expansion) {
    if (!filter.spec().isPresent()) {
      return 1 + (int) Arrays.stream(expansion.errors()).filter(error -> error > 1e-12).count();
    }
    FilterSpec spec = filter.spec().get();
    double reached = filter.measurement().attenuation();
    double needed = spec.attenuation() <= reached ? spec.attenuation() : reached - 0.5;
    int low = 0;
    int high = expansion.rank();
    while (high - low > 1) {
      int count = Math.min(2 * low + 1, (low + high) / 2);
      FirFilter trial = withGainOf(filter, expansion.filter(count)).withSpec(spec);
      boolean meets = trial.measurement().attenuation() >= needed;
      low = meets ? low : count;
      high = meets ? count : high;
    }
    return high;
  }

  /** Keeps a gain of exactly 1 at zero frequency through the approximation. */
  private static FirFilter withGainOf(FirFilter original, FirFilter near) {
    double gain = near.kernel().sum();
    if (!original.spec().isPresent()
        || Math.abs(original.kernel().sum() - 1) > 1e-9
        || gain < 0.5) {
      return near;
    }
    double[] weights = Arrays.stream(near.weights()).map(weight -> weight / gain).toArray();
    return FirFilter.of(near.structure(), near.stages(), weights);
  }

  private static Chain chain(double[] a, Kernel f, FirStructure structure, int count) {
    if (structure == FirStructure.SGK) {
      return Polynomials.tapped(a, f);
    }
    Chain chain = Polynomials.factored(a, f);
    return count > 0 ? chain.merged(count) : chain;
  }

  /**
   * Polynomials in several variables do not factor, so a chain must be fitted. It starts as the
   * nearest polynomial in a transformation, which does factor, and then all its taps are set free.
   */
  private static FirFilter fitted(Kernel h, Bands bands, FirStructure structure, int count) {
    int n = bands.dimensions();
    int radius = Arrays.stream(h.origin()).max().getAsInt();
    int limit = n > 2 ? MAX_FITTED_VOLUME : MAX_FITTED_SIZE;
    if (2 * radius + 1 > limit || radius == 0 || n > 3) {
      throw new InputException(
          "structure=%s is fitted for sizes from 3 to %d in up to three dimensions; widen the"
              + " transition, or use method=mcclellan or structure=parallel.",
          Names.of(structure), limit);
    }
    Kernel f = Transformation.automatic().kernel(bands, radius);
    Symmetry symmetry = Symmetry.of(h).and(Symmetry.of(f));
    Samples samples = responseOf(h, bands, symmetry, n > 2 ? radius + 4 : 2 * radius + 8);
    ResponseBasis powers = chebyshev(f, radius / Arrays.stream(f.origin()).max().getAsInt() + 1);
    double[] a = LeastPower.squares(powers, samples, new Equalities());
    if (structure == FirStructure.CHEBYSHEV) {
      return FirFilter.of(structure, Collections.singletonList(f), a);
    }
    return chain(a, f, structure, count).fitted(samples, symmetry).filter(symmetry);
  }

  private static Samples responseOf(Kernel h, Bands bands, Symmetry symmetry, int steps) {
    int n = bands.dimensions();
    List<double[]> cells = Samples.cells(symmetry, Shapes.of(n, d -> steps));
    cells.removeIf(f -> symmetry == Symmetry.OCTAL && n > 1 && (f[1] > f[0] || f[n - 1] > f[1]));
    TapBasis basis = new TapBasis(Shapes.of(n, h::origin), symmetry);
    double[] response = basis.at(cells.toArray(new double[0][])).times(basis.coefficients(h));
    Samples samples = new Samples();
    for (int p = 0; p < response.length; p++) {
      boolean free = bands.band(cells.get(p)) == Band.FREE;
      samples.add(cells.get(p), response[p], free ? TRANSITION_WEIGHT : 1, true);
    }
    return samples;
  }

  private static ResponseBasis chebyshev(Kernel f, int terms) {
    return new ResponseBasis() {
      @Override
      public int size() {
        return terms;
      }

      @Override
      public double[] values(double[] frequency) {
        double w = 2 * Math.PI * Contours.frequency(f.response(frequency)[0]);
        double[] values = new double[terms];
        Arrays.setAll(values, k -> Math.cos(k * w));
        return values;
      }
    };
  }
}
