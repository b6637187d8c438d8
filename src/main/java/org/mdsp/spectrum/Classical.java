package org.mdsp.spectrum;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.WindowType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/** The estimates that are linear in the lags: periodograms, averaged or smoothed (6.5.1). */
final class Classical {
  private final Settings settings;
  private final Report details = new Report();

  Classical(Settings settings) {
    this.settings = settings;
  }

  PowerSpectrum of(Samples samples) {
    int[] shape = samples.shape;
    details.put("variance", samples.variance);
    if (settings.method == SpectrumMethod.SMOOTHED) {
      int most = Settings.rank(shape) < 3 ? 64 : 16;
      int[] order =
          settings.orderFor(
              Shapes.of(shape.length, d -> shape[d] - 1),
              Shapes.of(shape.length, d -> Math.min(most, (shape[d] + 1) / 2)));
      return transform(samples.lags(order, false));
    }
    boolean welch = settings.method == SpectrumMethod.WELCH;
    int[] given = settings.grid == null ? null : Settings.perAxis("grid", settings.grid, shape);
    int[] block = settings.method == SpectrumMethod.PERIODOGRAM ? shape : block(shape, given);
    int[] grid = given == null ? block : given;
    Window usual = welch ? Window.hann() : Window.rectangular();
    Window window = settings.window == null ? usual : settings.window;
    Function<int[], Periodograms> on =
        sizes -> new Periodograms(samples, block, welch ? settings.overlap : 0, window, sizes);
    int[] fine = Settings.multiple(grid, block);
    Periodograms periodograms = on.apply(fine);
    details.put("block_size", Names.size(block)).put("blocks", periodograms.count());
    PeakShape peaks = PeakShape.windowed(periodograms.windows());
    // Without a taper the neighbours of a wave near a bin are zeros, which hide its side.
    int[] doubled =
        Shapes.of(fine.length, d -> fine[d] * (block[d] > 1 && fine[d] < 2 * block[d] ? 2 : 1));
    if (window.type() == WindowType.RECTANGULAR
        && !Arrays.equals(doubled, fine)
        && Shapes.count(doubled) <= 1 << 22) {
      peaks = peaks.on(on.apply(doubled).density());
    }
    return settings.result(periodograms.density(), peaks, grid, details);
  }

  private int[] block(int[] shape, int[] grid) {
    if (settings.block == null) {
      return Shapes.of(
          shape.length,
          d -> {
            int quarter = Math.max(32, Math.min(256, Integer.highestOneBit(shape[d] / 4)));
            return Math.min(Math.min(shape[d], quarter), grid == null ? quarter : grid[d]);
          });
    }
    int[] block = Settings.perAxis("size", settings.block, shape);
    if (IntStream.range(0, shape.length).anyMatch(d -> block[d] > shape[d])) {
      throw new InputException(
          "size is %s, but the data are only %s; give smaller blocks.",
          Names.size(block), Names.size(shape));
    }
    return block;
  }

  PowerSpectrum of(Lags all) {
    if (settings.method == SpectrumMethod.BARTLETT || settings.method == SpectrumMethod.WELCH) {
      throw new InputException(
          "method=%s cuts data into blocks, so it cannot start from an autocorrelation; use"
              + " periodogram, smoothed, capon, all-pole or max-entropy.",
          Names.of(settings.method));
    }
    details.put("variance", all.variance());
    return transform(all.cut(settings.orderFor(all.order, all.order)));
  }

  /** (6.139) and (6.140). */
  private PowerSpectrum transform(Lags raw) {
    Lags lags = raw;
    if (settings.window != null) {
      lags = raw.tapered(settings.window::at);
    } else if (settings.method == SpectrumMethod.SMOOTHED) {
      lags = raw.tapered(t -> (1 - t) * Math.cos(Math.PI * t) + Math.sin(Math.PI * t) / Math.PI);
    }
    int[] grid = settings.gridFor(lags.order);
    Frequencies frequencies = new Frequencies(Settings.multiple(grid, lags.shape));
    double[] values = frequencies.evaluate(lags);
    if (Arrays.stream(values).min().orElse(0) < -1e-4 * Math.abs(lags.variance())) {
      Job.current()
          .warn(
              "The spectrum is negative in places, since the lags are cut off; method=smoothed"
                  + " with its own window avoids that.");
    }
    details.put("order", Arrays.stream(lags.order).max().orElse(0));
    return settings.result(
        frequencies.centred(i -> values[i]), PeakShape.polynomial(lags), grid, details);
  }
}
