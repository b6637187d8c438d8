package org.mdsp.restore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.Psf;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;

/**
 * How much noise a blurred image holds and how much detail the sharp one had, by fitting P(f) =
 * |H|^2 c / L(f)^slope + noise^2 to its spectrum with Whittle's likelihood. L is the gain of the
 * negative Laplacian, so for slope 1, as in most photographs, c is the mean squared gradient.
 */
public final class ImageModel {
  /** The least noise, as a fraction of the image's contrast; less would amplify rounding. */
  private static final double LEAST_NOISE = 2e-4;

  private static final int ROUNDS = 40;

  private final List<Cell> cells;
  private final double noise;
  private final double gradient;
  private final double level;
  private final double slope;

  /** Bins of about the same frequency and gain. */
  private static final class Cell {
    private double count;
    private double power;
    private double gain;
    private double logLaplacian;
  }

  /** Fits a finite image. The noise's standard deviation is estimated if it is given as NaN. */
  public ImageModel(Grid image, Psf psf, double knownNoise) {
    int n = image.numDimensions();
    int side = image.planeCount() > 1 ? 64 : 128;
    int[] tile = Shapes.of(n, d -> tileLength(image.size(d), Math.max(side, 3 * span(psf, d))));
    cells = gather(new AveragedSpectrum(image, tile, 1 << 20), psf);
    double total = cells.stream().mapToDouble(cell -> cell.count).sum();
    double contrast = Math.sqrt(cells.stream().mapToDouble(c -> c.count * c.power).sum() / total);
    double floor = Math.max(1e-6 * magnitude(image), total > 0 ? LEAST_NOISE * contrast : 0);
    double given = Math.max(knownNoise, floor);
    if (total < 8 || contrast <= floor) {
      // Too few samples, or no contrast: any moderate balance serves.
      noise = Double.isNaN(given) ? floor : given;
      gradient = 30 * noise;
      level = gradient * gradient;
      slope = 1;
      return;
    }
    cells.forEach(cell -> cell.power = Math.max(cell.power, floor * floor));
    if (Double.isNaN(given)) {
      given = Math.exp(fit(Double.NaN, Double.NaN)[2] / 2);
      if (cells.stream().filter(c -> c.gain < 0.01).mapToDouble(c -> c.count).sum() < total / 10) {
        // The blur leaves no frequency to the noise alone, and fine texture would pass for it.
        given = Math.min(given, finestDetail(image));
      }
    }
    noise = Math.max(given, floor);
    double[] free = fit(Double.NaN, noise);
    level = Math.exp(free[0]);
    slope = free[1];
    gradient = Math.max(noise / 10, Math.exp(fit(1, noise)[0] / 2));
  }

  private static int span(Psf psf, int axis) {
    return PsfGrid.reach(psf, axis, 1) + PsfGrid.reach(psf, axis, -1) + 1;
  }

  /** The least power of two that holds the wanted length, unless the image is smaller. */
  static int tileLength(int available, int wanted) {
    return Math.min(available, Integer.highestOneBit(2 * wanted - 1));
  }

  private static double magnitude(Grid image) {
    double rms = Vectors.rms(image);
    return rms > 0 ? rms : 1;
  }

  private static List<Cell> gather(AveragedSpectrum spectrum, Psf psf) {
    double[] gain = new double[spectrum.power.length];
    for (Kernel h : psf.kernels()) {
      double[] one = spectrum.gain(h);
      Arrays.setAll(gain, i -> gain[i] + one[i] / psf.kernels().size());
    }
    Map<Long, Cell> cells = new TreeMap<>();
    // A large tile has far more bins than three parameters need.
    for (int bin = 0; bin < gain.length; bin += 1 + bin % 7 * (gain.length >> 17)) {
      if (!spectrum.isNearZero(bin)) {
        double laplacian = 0;
        for (int d = 0; d < spectrum.tile.length; d++) {
          laplacian += laplacian(spectrum.frequency(d, bin));
        }
        double log = Math.log(laplacian);
        long key = 1000 * Math.round(3 * log) + Math.round(2 * Math.log(gain[bin] + 1e-9));
        Cell cell = cells.computeIfAbsent(key, k -> new Cell());
        cell.count++;
        cell.power += (spectrum.power[bin] - cell.power) / cell.count;
        cell.gain += (gain[bin] - cell.gain) / cell.count;
        cell.logLaplacian += (log - cell.logLaplacian) / cell.count;
      }
    }
    return new ArrayList<>(cells.values());
  }

  /** The power gain of a first difference at a frequency in cycles per pixel. */
  static double laplacian(double frequency) {
    return 2 - 2 * Math.cos(2 * Math.PI * frequency);
  }

  /** Returns log c, the slope and the log variance, holding those that are not NaN. */
  private double[] fit(double heldSlope, double heldNoise) {
    double least = cells.stream().mapToDouble(cell -> cell.power).min().getAsDouble();
    double[] p = {
      cells.stream().mapToDouble(c -> Math.log(c.power) + c.logLaplacian).max().getAsDouble(),
      Double.isNaN(heldSlope) ? 1 : heldSlope,
      Math.log(Double.isNaN(heldNoise) ? least : heldNoise * heldNoise)
    };
    for (int round = 0; round < ROUNDS; round++) {
      NormalEquations equations = new NormalEquations(3);
      for (Cell cell : cells) {
        double signal = cell.gain * Math.exp(p[0] - p[1] * cell.logLaplacian);
        double model = signal + Math.exp(p[2]);
        double share = signal / model;
        double[] row = {
          share,
          Double.isNaN(heldSlope) ? -share * cell.logLaplacian : 0,
          Double.isNaN(heldNoise) ? 1 - share : 0
        };
        // Scoring steps; the cap keeps a spectral peak from passing for broad detail.
        equations.add(row, Math.min(cell.power / model - 1, 3), cell.count);
      }
      double[] step = equations.solve(1);
      double length =
          Math.max(Math.abs(step[0]), Math.max(4 * Math.abs(step[1]), Math.abs(step[2])));
      Arrays.setAll(p, i -> p[i] + step[i] / Math.max(1, length));
      p[1] = Math.max(0, Math.min(3, p[1]));
    }
    return p;
  }

  /** The noise as the median of the finest checkerboard detail, which edges hardly move. */
  private static double finestDetail(Grid image) {
    int width = image.width();
    int rows = image.height() - 2;
    if (width < 3 || rows < 1) {
      return Double.POSITIVE_INFINITY;
    }
    float[] v = image.plane(image.planeCount() / 2);
    long count = (long) rows * (width - 2);
    double[] details = new double[(int) Math.min(count, 1 << 16)];
    for (int k = 0; k < details.length; k++) {
      long at = k * count / details.length;
      int i = (int) (at / (width - 2) * width + at % (width - 2));
      double sum = 0;
      for (int row = 0; row < 3; row++, i += width) {
        sum += (row == 1 ? -2 : 1) * (v[i] - 2.0 * v[i + 1] + v[i + 2]);
      }
      details[k] = Math.abs(sum);
    }
    return new Median().evaluate(details) / (6 * 0.6745);
  }

  /** The standard deviation of the noise; never zero. */
  public double noise() {
    return noise;
  }

  /** The root mean square gradient of the sharp image, at the frequencies that can be restored. */
  public double gradient() {
    return gradient;
  }

  /** Noise over signal power where the negative Laplacian has this gain. */
  public double noiseToSignal(double laplacian) {
    return laplacian == 0 ? 0 : Math.min(1e6, noise * noise * Math.pow(laplacian, slope) / level);
  }

  /**
   * The residual that the Wiener filter would leave. It is less than the noise, part of which any
   * good restoration explains, and so is the place to stop an iteration.
   */
  public double residual() {
    double sum = 0;
    double total = 0;
    for (Cell cell : cells) {
      double ratio = noiseToSignal(Math.exp(cell.logLaplacian));
      sum += cell.count * ratio / (cell.gain + ratio);
      total += cell.count;
    }
    return total > 0 ? noise * Math.sqrt(sum / total) : noise;
  }

  /**
   * The number of van Cittert's rounds with the least expected error. That iteration amplifies
   * noise long before its residual shows it: round k has the gain (1 - (1 - relaxation H)^(k + 1))
   * / H.
   */
  public int vanCittertRounds(double relaxation, int most) {
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= most; k++) {
      double error = 0;
      for (Cell cell : cells) {
        double h = Math.sqrt(cell.gain) + 1e-9;
        double left = Math.pow(Math.max(-1, 1 - relaxation * h), k + 1);
        double ratio = noiseToSignal(Math.exp(cell.logLaplacian));
        error += cell.count * (left * left / ratio + Math.pow((1 - left) / h, 2));
      }
      best = error < least ? k : best;
      least = Math.min(least, error);
    }
    return best;
  }
}
