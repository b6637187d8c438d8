package org.mdsp.spectrum;

import java.util.Arrays;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.fourier.Window;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/**
 * Estimates power spectra in any number of dimensions. Immutable.
 *
 * <pre>{@code
 * PowerSpectrum spectrum = SpectrumEstimator.of(SpectrumMethod.CAPON).order(6).estimate(patch);
 * double period = spectrum.peaks(1).get(0).period();
 * }</pre>
 *
 * <p>The mean is removed and missing samples are filled first. The classical spectra integrate to
 * the variance. A list of sizes has one entry for all axes, or one for each.
 */
public final class SpectrumEstimator {
  private final Settings settings;

  private SpectrumEstimator(Settings settings) {
    this.settings = settings;
  }

  /** A method, with every setting chosen from the data. */
  public static SpectrumEstimator of(SpectrumMethod method) {
    return new SpectrumEstimator(new Settings(method));
  }

  /** With this largest lag, for the smoothed and the high-resolution methods. */
  public SpectrumEstimator order(int lag) {
    Checks.positive("order", lag);
    return with(next -> next.order = lag);
  }

  /** With a result of this size. A grid coarser than a classical estimate holds its means. */
  public SpectrumEstimator grid(int... sizes) {
    Arrays.stream(sizes).forEach(size -> Checks.positive("grid", size));
    return with(next -> next.grid = sizes.clone());
  }

  /** With blocks of this size, for Bartlett's and Welch's methods. */
  public SpectrumEstimator blocks(int... sizes) {
    Arrays.stream(sizes).forEach(size -> Checks.positive("size", size));
    return with(next -> next.block = sizes.clone());
  }

  /** With Welch's blocks overlapping by this fraction, from 0 to 0.95; by default a half. */
  public SpectrumEstimator overlap(double fraction) {
    Checks.between("overlap", fraction, 0, 0.95);
    return with(next -> next.overlap = fraction);
  }

  /**
   * With this window on the data or, for the smoothed method, on the lags. By default a periodogram
   * has none, Welch's method Hann's, and the lags Bohman's, which keeps the spectrum positive.
   */
  public SpectrumEstimator window(Window window) {
    return with(next -> next.window = window);
  }

  /** With this support for the all-pole model. */
  public SpectrumEstimator support(AllPoleSupport support) {
    return with(next -> next.support = support);
  }

  /** With correlations measured this way. */
  public SpectrumEstimator lags(LagEstimate estimate) {
    return with(next -> next.estimate = estimate);
  }

  /**
   * With white noise of this fraction of the variance added for the high-resolution methods. By
   * default data get what they need, and given lags get none.
   */
  public SpectrumEstimator loading(double fraction) {
    Checks.atLeast("loading", fraction, 0);
    return with(next -> next.loading = fraction);
  }

  /** With the distance between samples along each axis, which calibrates the result. */
  public SpectrumEstimator spacing(double... distances) {
    Arrays.stream(distances).forEach(distance -> Checks.positive("The spacing", distance));
    return with(next -> next.spacing = distances.clone());
  }

  private SpectrumEstimator with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new SpectrumEstimator(next);
  }

  /** The spectrum of an image. */
  public PowerSpectrum estimate(RandomAccessibleInterval<? extends RealType<?>> image) {
    return estimate(image, null);
  }

  /** The spectrum of the part where {@code selection}, one plane or null, is not zero. */
  public PowerSpectrum estimate(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> selection) {
    Samples samples =
        Samples.of(
            Missing.of(Grid.of(image)).filled(), selection == null ? null : Grid.of(selection));
    return settings.isClassical()
        ? new Classical(settings).of(samples)
        : new HighResolution(settings).of(samples);
  }

  /** The spectrum of an autocorrelation whose lag zero is sample floor(n / 2). */
  public PowerSpectrum fromAutocorrelation(RandomAccessibleInterval<? extends RealType<?>> lags) {
    Lags all = Lags.of(Grid.of(lags));
    int largest = Arrays.stream(all.order).max().orElse(0);
    if (settings.order > largest) {
      throw new InputException(
          "order is %d, but the autocorrelation ends at lag %d; lower it.",
          settings.order, largest);
    }
    return settings.isClassical()
        ? new Classical(settings).of(all)
        : new HighResolution(settings).of(all);
  }
}
