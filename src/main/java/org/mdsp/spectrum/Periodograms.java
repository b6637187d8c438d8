package org.mdsp.spectrum;

import java.util.Arrays;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/** The mean periodogram of windowed blocks (6.137); one block is the plain periodogram. */
final class Periodograms {
  /** Blocks are summed in a fixed number of groups, so that threads do not change the rounding. */
  private static final int GROUPS = 8;

  private final Samples samples;
  private final int[] block;
  private final int[] hop;
  private final int[] counts;
  private final int[] grid;
  private final double[][] windows;
  private final RealFft fft;

  /** The grid is at least as large as the block. */
  Periodograms(Samples samples, int[] block, double overlap, Window window, int[] grid) {
    this.samples = samples;
    this.block = block;
    this.grid = grid;
    hop = Shapes.of(block.length, d -> (int) Math.max(1, Math.round(block[d] * (1 - overlap))));
    counts = Shapes.of(block.length, d -> (samples.shape[d] - block[d]) / hop[d] + 1);
    windows = new double[block.length][];
    // A taper would leave next to nothing of two or three samples.
    Arrays.setAll(windows, d -> (block[d] < 4 ? Window.rectangular() : window).periodic(block[d]));
    fft = RealFft.of(grid);
  }

  int count() {
    return (int) Shapes.count(counts);
  }

  double[][] windows() {
    return windows;
  }

  /** The centred density per cycle per sample, whose mean is the variance. */
  Grid density() {
    boolean large = Shapes.count(grid) > 1 << 20;
    boolean strips = !large && grid.length == 2 && counts[0] > 1 && counts[1] > 2;
    Grid power = strips ? byStrips() : byBlocks(large ? 1 : Math.min(GROUPS, count()));
    double mean = power.mean();
    return Densities.times(power, mean > 0 ? samples.variance / mean : 0);
  }

  private Grid byStrips() {
    int pairs = (counts[1] + 1) / 2;
    StripPower[] sums = new StripPower[Math.min(GROUPS / 2, pairs)];
    Memory.require(8.0 * sums.length * fft.spectrumBytes(), "A spectrum of " + Names.size(grid));
    Job job = Job.current();
    Parallel.forEach(
        sums.length,
        group -> {
          sums[group] = new StripPower(samples, windows, grid);
          for (int pair = group; pair < pairs; pair += sums.length) {
            job.progress(pair / (double) pairs);
            int top = 2 * pair * hop[1];
            int[] tops = 2 * pair + 1 < counts[1] ? new int[] {top, top + hop[1]} : new int[] {top};
            sums[group].add(tops, counts[0], hop[0]);
          }
        });
    return StripPower.total(sums);
  }

  private Grid byBlocks(int groups) {
    Memory.require((2 + 3.0 * groups) * fft.spectrumBytes(), "A spectrum of " + Names.size(grid));
    HalfSpectrum[] sums = new HalfSpectrum[groups];
    Job job = Job.current();
    Parallel.forEach(
        groups,
        group -> {
          Grid padded = Grid.create(grid);
          HalfSpectrum work = fft.newSpectrum();
          HalfSpectrum sum = fft.newSpectrum();
          int end = (int) ((group + 1L) * count() / groups);
          for (int b = (int) ((long) group * count() / groups); b < end; b++) {
            job.progress(b / (double) count());
            cut(Shapes.index(b, counts), padded);
            fft.forward(padded, work)
                .forEach((p, from, to) -> addPower(work.re(p), work.im(p), sum.re(p), from, to));
          }
          sums[group] = sum;
        });
    return unfold(sums);
  }

  private void cut(int[] place, Grid padded) {
    int width = block[0];
    float[] taper = new float[width];
    for (int x = 0; x < width; x++) {
      taper[x] = (float) windows[0][x];
    }
    float[] line = new float[width];
    int[] rows = block.clone();
    rows[0] = 1;
    int[] at = new int[rows.length];
    float scale = samples.normalizer();
    int height = samples.grid.height();
    do {
      double weight = scale;
      int from = 0;
      int to = 0;
      for (int d = at.length - 1; d > 0; d--) {
        weight *= windows[d][at[d]];
        from = from * samples.shape[d] + place[d] * hop[d] + at[d];
        to = to * grid[d] + at[d];
      }
      int start = from % height * samples.shape[0] + place[0] * hop[0];
      System.arraycopy(samples.grid.plane(from / height), start, line, 0, width);
      weigh(line, (float) samples.mean, (float) weight, taper);
      float[] target = padded.plane(to / padded.height());
      System.arraycopy(line, 0, target, to % padded.height() * grid[0], width);
    } while (Shapes.next(at, rows));
  }

  private static void weigh(float[] line, float mean, float weight, float[] taper) {
    for (int x = 0; x < line.length; x++) {
      line[x] = (line[x] - mean) * weight * taper[x];
    }
  }

  static void addPower(float[] re, float[] im, float[] sum, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += re[i] * re[i] + im[i] * im[i];
    }
  }

  /** Adds the groups, and fills in the mirrored bins. */
  private Grid unfold(HalfSpectrum[] sums) {
    Grid density = Grid.create(grid);
    HalfSpectrum first = sums[0];
    // On one thread: a bin and its mirror image may both be stored, and differ by rounding.
    for (int part = 0; part < first.parts(); part++) {
      float[] power = first.re(part);
      for (int g = 1; g < sums.length; g++) {
        float[] more = sums[g].re(part);
        for (int i = 0; i < power.length; i++) {
          power[i] += more[i];
        }
      }
      for (int i = 0; i < power.length; i++) {
        int at = 0;
        int mirror = 0;
        for (int d = grid.length - 1; d >= 0; d--) {
          int n = grid[d];
          int k = first.index(d, part, i);
          at = at * n + (k + n / 2 < n ? k + n / 2 : k + n / 2 - n);
          mirror = mirror * n + (k <= n / 2 ? n / 2 - k : n / 2 - k + n);
        }
        density.set(at, power[i]);
        density.set(mirror, power[i]);
      }
    }
    return density;
  }
}
