package org.mdsp.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.Report;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;

/** A power spectral density, with its peaks and profiles. From a {@link SpectrumEstimator}. */
public final class PowerSpectrum {
  /** Peaks below this part of the highest bin are rounding. */
  private static final double FLOOR = 1e-11;

  private final Grid fine;
  private final PeakShape shape;
  private final double[] spacing;
  private final double cell;
  private final Grid density;
  private final Report details;

  /** {@code fine} is per cycle per sample, and its sizes are multiples of the grid's. */
  PowerSpectrum(Grid fine, PeakShape shape, int[] grid, double[] spacing, Report details) {
    this.fine = fine;
    this.shape = shape;
    this.spacing = spacing;
    this.details = details;
    cell = Arrays.stream(spacing).reduce(1, (a, b) -> a * b);
    density = Densities.times(Densities.pooled(fine, grid), cell);
  }

  /** Power per unit of frequency along every axis, with zero frequency at floor(n / 2). */
  public Img<FloatType> density() {
    return density;
  }

  /** The distance between bins along an axis, in cycles per unit. */
  public double binWidth(int axis) {
    return 1 / (density.size(axis) * (axis < spacing.length ? spacing[axis] : 1));
  }

  /** The integral of the density. */
  public double totalPower() {
    return density.mean() / cell;
  }

  /**
   * What the method chose and reached, such as {@code order}, {@code blocks} or {@code lag_error}.
   */
  public Report details() {
    return details;
  }

  /**
   * The strongest peaks in falling order, placed between the bins, without the one at zero. Of each
   * mirror pair it is the one whose last frequency that is not zero is positive.
   */
  public List<Peak> peaks(int limit) {
    List<int[]> summits = Summits.of(fine, 2 * limit + 16);
    List<Peak> tops = new ArrayList<>();
    for (int[] bin : summits) {
      if (Summits.at(fine, bin) > Math.max(0, FLOOR * Summits.at(fine, summits.get(0)))) {
        tops.add(shape.top(fine, bin));
      }
    }
    tops.sort(Comparator.comparingDouble(Peak::power).reversed());
    List<Peak> seen = new ArrayList<>();
    seen.add(new Peak(new double[0], 0));
    for (Peak top : tops) {
      if (seen.size() <= limit
          && seen.stream().noneMatch(s -> near(s, top, 1) || near(s, top, -1))) {
        seen.add(top);
      }
    }
    return seen.stream().skip(1).map(this::calibrated).collect(Collectors.toList());
  }

  private boolean near(Peak a, Peak b, int sign) {
    return IntStream.range(0, spacing.length)
        .allMatch(d -> isZero(a.frequency(d) - sign * b.frequency(d), d));
  }

  private boolean isZero(double frequency, int axis) {
    return Math.abs(frequency - Math.rint(frequency)) * fine.size(axis) < 0.5;
  }

  private Peak calibrated(Peak top) {
    double[] f = new double[spacing.length];
    double sign = 1;
    for (int d = 0; d < f.length; d++) {
      f[d] = top.frequency(d) - Math.rint(top.frequency(d));
      sign = isZero(f[d], d) ? sign : Math.signum(f[d]);
    }
    for (int d = 0; d < f.length; d++) {
      f[d] = sign * f[d] / spacing[d] + 0.0;
    }
    return new Peak(f, top.power() * cell);
  }

  /** The mean density in rings or shells: columns frequency, period and density. */
  public Table radialProfile() {
    return Profiles.radial(density, binWidths());
  }

  /** The power per degree inside the Nyquist circle of xy: columns angle and power. */
  public Table angularProfile() {
    return Profiles.angular(Grid.of(projection(0, 1)), binWidth(0), binWidth(1));
  }

  /** The density over two axes, integrated over the others. */
  public Img<FloatType> projection(int across, int down) {
    return Profiles.projection(density, binWidths(), across, down);
  }

  private double[] binWidths() {
    return IntStream.range(0, spacing.length).mapToDouble(this::binWidth).toArray();
  }
}
