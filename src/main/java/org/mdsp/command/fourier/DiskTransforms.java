package org.mdsp.command.fourier;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.mdsp.command.internal.SpectrumView;
import org.mdsp.fourier.Fft;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.DiskFft;
import org.mdsp.fourier.internal.Levels;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;

/** The two transforms for blocks that are too large for memory. Windows and centring separate. */
final class DiskTransforms {
  /** Rounding leaves the imaginary part of a real image smaller than this share of it. */
  private static final double REAL = 1e-4;

  private final DiskFft fft;
  private final Report report;

  /** For channels that are real, in groups of one, or complex, in groups of two. */
  DiskTransforms(Signal input, Dims dims, int group, Report report) {
    fft = new DiskFft(input, dims, group);
    this.report = report;
  }

  /**
   * One signal for each channel of the view.
   *
   * @param measure hears of each block with a sample of its view, which includes the peak
   */
  List<Signal> forward(Window window, SpectrumView view, BiConsumer<Block, Grid[]> measure) {
    return fft.run(
        (parts, axes, last) -> {
          Fft along = Fft.along(axes).window(window);
          return (last ? view : SpectrumView.COMPLEX)
              .of(parts.length == 1 ? along.forward(parts[0]) : along.forward(parts[0], parts[1]));
        },
        measure,
        report);
  }

  /** The real and the imaginary part, or the real one alone; lopsided says if that loses any. */
  List<Signal> inverse(boolean complex, AtomicBoolean lopsided) {
    List<Signal> parts =
        fft.run(
            (tile, axes, last) ->
                SpectrumView.COMPLEX.of(
                    Fft.along(axes).asSpectrum(tile[0], tile[1]).inverseComplex()),
            (block, sample) ->
                lopsided.compareAndSet(
                    false, !complex && Levels.peak(sample[1]) > REAL * Levels.peak(sample[0])),
            report);
    return complex ? parts : parts.subList(0, 1);
  }
}
