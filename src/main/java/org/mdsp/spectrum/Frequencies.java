package org.mdsp.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * The frequencies on which a spectrum is sampled: a regular grid with zero first, then any number
 * of single ones. Not for several threads at once.
 */
final class Frequencies {
  final int[] grid;
  private final int regular;
  private final DoubleFft fft;
  private final double[] work;
  private final List<double[]> singles = new ArrayList<>();

  Frequencies(int[] grid) {
    this.grid = grid;
    fft = DoubleFft.of(grid);
    Memory.require(64 * Shapes.count(grid), "A spectrum of " + Names.size(grid));
    regular = (int) Shapes.count(grid);
    work = new double[2 * regular];
  }

  /** A grid with several frequencies to each swing of a polynomial of this order. */
  static int[] resolving(int[] order) {
    int density = Settings.rank(Lags.patch(order)) < 3 ? 12 : 6;
    return Shapes.of(
        order.length, d -> order[d] == 0 ? 1 : FastLength.atLeast(density * (order[d] + 1L)));
  }

  void add(double[] frequency) {
    singles.add(frequency);
  }

  int count() {
    return regular + singles.size();
  }

  /** A polynomial's value at each frequency. */
  double[] evaluate(Lags polynomial) {
    Arrays.fill(work, 0);
    int[] places = polynomial.places(grid);
    for (int i = 0; i < places.length; i++) {
      work[2 * places[i]] += polynomial.values[i];
    }
    fft.forward(work);
    double[] values = new double[count()];
    for (int i = 0; i < values.length; i++) {
      values[i] = i < regular ? work[2 * i] : polynomial.at(singles.get(i - regular));
    }
    return values;
  }

  /** A polynomial's local minima, between the regular frequencies; one of each mirror pair. */
  List<double[]> minima(Lags polynomial) {
    double[] values = evaluate(polynomial);
    return Summits.of(centred(i -> -values[i]), 4 * polynomial.values.length).stream()
        .map(bin -> polynomial.descend(Summits.frequency(bin, grid)))
        .collect(Collectors.toList());
  }

  /** The lags of two even spectra, each the mean of P(f) cos(2 pi f.m), from one transform. */
  Lags[] lags(IntToDoubleFunction first, IntToDoubleFunction second, int[] order) {
    double[] sizes = {Double.MIN_NORMAL, Double.MIN_NORMAL};
    for (int i = 0; i < regular; i++) {
      work[2 * i] = first.applyAsDouble(i);
      work[2 * i + 1] = second.applyAsDouble(i);
      sizes[0] += Math.abs(work[2 * i]);
      sizes[1] += Math.abs(work[2 * i + 1]);
    }
    // At one scale, neither drowns in the other's rounding.
    double balance = sizes[0] / sizes[1];
    for (int i = 0; i < regular; i++) {
      work[2 * i + 1] *= balance;
    }
    fft.forward(work);
    Lags[] both = {new Lags(order), new Lags(order)};
    int[] places = both[0].places(grid);
    for (int i = 0; i < places.length; i++) {
      int mirror = places[places.length - 1 - i];
      both[0].values[i] = (work[2 * places[i]] + work[2 * mirror]) / 2 / count();
      both[1].values[i] = (work[2 * places[i] + 1] + work[2 * mirror + 1]) / 2 / count() / balance;
    }
    for (int s = regular; s < count(); s++) {
      double[] cos = both[0].phasors(singles.get(s - regular))[0];
      double a = first.applyAsDouble(s) / count();
      double b = second.applyAsDouble(s) / count();
      for (int i = 0; i < cos.length; i++) {
        both[0].values[i] += a * cos[i];
        both[1].values[i] += b * cos[i];
      }
    }
    return both;
  }

  /** A function of the regular frequencies' numbers as an image, zero at floor(n / 2). */
  Grid centred(IntToDoubleFunction value) {
    Grid image = Grid.create(grid);
    int[] bin = new int[grid.length];
    for (int i = 0; i < regular; i++, Shapes.next(bin, grid)) {
      int at = 0;
      for (int d = grid.length - 1; d >= 0; d--) {
        at = at * grid[d] + (bin[d] + grid[d] / 2) % grid[d];
      }
      image.set(at, (float) value.applyAsDouble(i));
    }
    return image;
  }
}
