package org.mdsp.spectrum;

import java.util.Arrays;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/** What a {@link SpectrumEstimator} was told; null, 0 or NaN where the data are to decide. */
final class Settings {
  final SpectrumMethod method;
  int order;
  int[] grid;
  int[] block;
  double overlap = 0.5;
  Window window;
  AllPoleSupport support = AllPoleSupport.COMBINED;
  LagEstimate estimate = LagEstimate.COVARIANCE;
  double loading = Double.NaN;
  double[] spacing = {1};

  Settings(SpectrumMethod method) {
    this.method = method;
  }

  Settings copy() {
    Settings copy = new Settings(method);
    copy.order = order;
    copy.grid = grid;
    copy.block = block;
    copy.overlap = overlap;
    copy.window = window;
    copy.support = support;
    copy.estimate = estimate;
    copy.loading = loading;
    copy.spacing = spacing;
    return copy;
  }

  boolean isClassical() {
    return method.compareTo(SpectrumMethod.CAPON) < 0;
  }

  /** The number of axes that are longer than one sample. */
  static int rank(int[] shape) {
    return (int) Arrays.stream(shape).filter(n -> n > 1).count();
  }

  /**
   * A size for each axis. A single one leaves out the axes along which the data have one sample.
   */
  static int[] perAxis(String name, int[] sizes, int[] shape) {
    checkCount(name, sizes.length, shape.length);
    return Shapes.of(shape.length, d -> sizes.length > 1 ? sizes[d] : shape[d] > 1 ? sizes[0] : 1);
  }

  private static void checkCount(String name, int count, int axes) {
    if (count != 1 && count != axes) {
      throw new InputException(
          "%s has %d numbers and the data have %d axes; give one, or one for each.",
          name, count, axes);
    }
  }

  /** The given grid, or one that draws a polynomial with these lags smoothly. */
  int[] gridFor(int[] order) {
    int[] box = Lags.patch(order);
    if (grid != null) {
      return checked(perAxis("grid", grid, box));
    }
    int usual = rank(box) < 3 ? 256 : rank(box) == 3 ? 48 : 16;
    return Shapes.of(
        box.length, d -> order[d] == 0 ? 1 : Math.max(usual, FastLength.atLeast(2L * box[d])));
  }

  /** The least multiple of a grid that is at least so large along each axis. */
  static int[] multiple(int[] grid, int[] least) {
    return checked(Shapes.of(grid.length, d -> ((least[d] - 1) / grid[d] + 1) * grid[d]));
  }

  private static int[] checked(int[] grid) {
    Memory.require(12 * Shapes.count(grid), "A grid of " + Names.size(grid));
    if (Shapes.count(grid) > Grid.MAX_LENGTH) {
      throw new InputException(
          "A grid of %s has more than %d bins; lower it.", Names.size(grid), Grid.MAX_LENGTH);
    }
    return grid;
  }

  /** The given order as far as each axis has lags, or else the fallback. */
  int[] orderFor(int[] available, int[] fallback) {
    int largest = Arrays.stream(available).max().orElse(0);
    if (order > largest) {
      throw new InputException(
          "order is %d, but the data have no lag beyond %d; lower it.", order, largest);
    }
    return Shapes.of(
        available.length, d -> Math.min(available[d], order > 0 ? order : fallback[d]));
  }

  PowerSpectrum result(Grid fine, PeakShape shape, int[] sizes, Report details) {
    checkCount("The spacing", spacing.length, sizes.length);
    double[] distances = new double[sizes.length];
    Arrays.setAll(distances, d -> spacing[spacing.length > 1 ? d : 0]);
    return new PowerSpectrum(fine, shape, sizes, distances, details);
  }
}
