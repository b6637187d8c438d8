package org.mdsp.iir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.iir.internal.LinearProgram;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Spectra;
import org.mdsp.signal.Job;

/**
 * The zero-phase ratio with the least peak error, by differential correction: with the error E and
 * the denominator B' of the last round, each round minimises the largest (|D B - A| - E B) / B'.
 */
final class MinimaxDesign {
  /** The least value of B, whose mean is 1. It bounds the ringing and the cost of running. */
  private static final double FLOOR = 1e-5;

  private final Target target;
  private final List<Kernel> zeros;
  private final List<Kernel> poles;

  private MinimaxDesign(Bands bands, IirDesigner.Settings settings) {
    target = Target.of(bands, settings);
    zeros = basis(settings.numeratorOrder, bands.symmetry());
    poles = basis(settings.order, bands.symmetry());
  }

  static IirDesign design(Bands bands, IirDesigner.Settings settings) {
    MinimaxDesign design = new MinimaxDesign(bands, settings);
    IirFilter filter = IirFilter.gain(0);
    List<Double> history = new ArrayList<>();
    history.add(design.error(filter));
    for (int round = 0; round < settings.rounds; round++) {
      Job.current().progress(1 - Math.pow(0.85, round));
      double before = design.error(filter);
      IirFilter next = design.correct(filter, before);
      if (!next.stability().isStable()) {
        // B changed sign between the samples, so that place is watched from now on.
        design.target.add(bands, design.lowest(next.denominator()));
        continue;
      }
      double error = design.error(next);
      if (error < before) {
        filter = next;
        history.add(error);
      }
      if (!(error < 0.998 * before)) {
        break;
      }
    }
    return new IirDesign(filter.withSpec(bands.spec()), settings.order, history, false);
  }

  /** One kernel for each set of taps that the symmetry makes equal, starting with the origin. */
  private static List<Kernel> basis(int order, Symmetry symmetry) {
    List<Kernel> basis = new ArrayList<>();
    for (int[] lag : IirSupport.HALF_PLANE.lags(order)) {
      Kernel kernel =
          Kernel.sample(
              n -> Arrays.equals(folded(n, symmetry), folded(lag, symmetry)) ? 1 : 0,
              2 * order + 1,
              2 * order + 1);
      if (!basis.contains(kernel)) {
        basis.add(kernel);
      }
    }
    return basis;
  }

  private static int[] folded(int[] lag, Symmetry symmetry) {
    int[] n = {lag[0], lag[1]};
    symmetry.fold(n);
    return n;
  }

  private double[] lowest(Kernel b) {
    int side = 256;
    double[] values = Mask.of(b).spectrum(side, side);
    int at =
        IntStream.range(0, side * side)
            .reduce((i, j) -> values[2 * j] < values[2 * i] ? j : i)
            .getAsInt();
    double[] f =
        values[2 * at] < 0
            ? new double[] {(double) (at % side) / side, (double) (at / side) / side}
            : Stability.of(b).frequency();
    return new double[] {Math.IEEEremainder(f[0], 1), Math.IEEEremainder(f[1], 1)};
  }

  /** The highest (side 1) or lowest (side -1) gain without error; between bands, a wide range. */
  private double limit(int i, int side) {
    return target.weights.get(i) > 0
        ? target.desired.get(i)[0]
        : side > 0 ? target.peak : -0.1 * target.peak;
  }

  private double weight(int i) {
    return target.weights.get(i) > 0 ? target.weights.get(i) : 1;
  }

  private double error(IirFilter filter) {
    double[] h = target.response(Mask.of(filter.numerator()));
    Spectra.divide(h, target.response(Mask.of(filter.denominator())));
    return IntStream.range(0, target.size())
        .mapToDouble(i -> weight(i) * Math.max(h[2 * i] - limit(i, 1), limit(i, -1) - h[2 * i]))
        .max()
        .getAsDouble();
  }

  /** The unknowns are the numerator, the denominator but for b(0) = 1, and the largest excess. */
  private IirFilter correct(IirFilter last, double error) {
    int m = target.size();
    double[] scale = target.response(Mask.of(last.denominator()));
    double[][] columns = new double[zeros.size() + poles.size() + 1][3 * m];
    for (int j = 0; j < columns.length - 1; j++) {
      boolean zero = j < zeros.size();
      double[] values = target.response(Mask.of(zero ? zeros.get(j) : poles.get(j - zeros.size())));
      for (int i = 0; i < m; i++) {
        double share = values[2 * i] / scale[2 * i];
        columns[j][i] = share * (zero ? weight(i) : -weight(i) * limit(i, 1) - error);
        columns[j][m + i] = share * (zero ? -weight(i) : weight(i) * limit(i, -1) - error);
        columns[j][2 * m + i] = zero ? 0 : -share;
      }
    }
    Arrays.fill(columns[columns.length - 1], 0, 2 * m, -1);
    List<double[]> unknowns = new ArrayList<>(Arrays.asList(columns));
    double[] fixed = unknowns.remove(zeros.size());
    double[] bounds = new double[3 * m];
    Arrays.setAll(bounds, i -> -fixed[i] - (i < 2 * m ? 0 : FLOOR / scale[2 * (i - 2 * m)]));
    double[] x = LinearProgram.minimiseLast(unknowns, bounds, 1e-4 * error);
    Kernel a = Kernel.of(0);
    Kernel b = poles.get(0);
    for (int j = 0; j < x.length - 1; j++) {
      a = j < zeros.size() ? a.plus(zeros.get(j).times(x[j])) : a;
      b = j < zeros.size() ? b : b.plus(poles.get(j - zeros.size() + 1).times(x[j]));
    }
    return IirFilter.of(a, b);
  }
}
