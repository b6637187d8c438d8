package org.mdsp.spectrum;

import java.util.Arrays;
import org.mdsp.fourier.internal.ColumnFft;
import org.mdsp.fourier.internal.Transpose;
import org.mdsp.signal.internal.Grid;

/**
 * Sums the periodograms of a plane's blocks, two strips of blocks at a time. One thread uses it.
 *
 * <p>The window is separable, so blocks that overlap along x share the transforms of their columns.
 * The two strips go in as real and imaginary part and need not be parted again, because |Z(k)|² +
 * |Z(-k)|² = 2 |A(k)|² + 2 |B(k)|² for Z = A + jB.
 */
final class StripPower {
  private static final int CHUNK = 256;

  private final Samples samples;
  private final double[][] windows;
  private final ColumnFft down;
  private final ColumnFft across;

  /** The real and the imaginary rows: of a chunk of columns, of their spectra, and of a block. */
  private final float[][][] chunk;

  private final float[][][] ring;
  private final float[][][] block;

  /** By kx, then ky. */
  private final float[][] sum;

  StripPower(Samples samples, double[][] windows, int[] grid) {
    this.samples = samples;
    this.windows = windows;
    across = new ColumnFft(grid[0]);
    down = new ColumnFft(grid[1]);
    chunk = new float[][][] {down.newRows(CHUNK), down.newRows(CHUNK)};
    ring = new float[2][windows[0].length + CHUNK][grid[1]];
    block = new float[][][] {across.newRows(grid[1]), across.newRows(grid[1])};
    sum = new float[grid[0]][grid[1]];
  }

  /** Adds so many blocks, a hop apart, from each of the strips that start at one or two rows. */
  void add(int[] tops, int count, int hop) {
    int width = windows[0].length;
    int end = (count - 1) * hop + width;
    int next = 0;
    for (int x = 0; x < end; x += CHUNK) {
      int lanes = Math.min(CHUNK, end - x);
      transformColumns(tops, x, lanes);
      for (; next < count && next * hop + width <= x + lanes; next++) {
        addBlock(next * hop);
      }
    }
  }

  private void transformColumns(int[] tops, int left, int lanes) {
    float scale = samples.normalizer();
    for (int part = 0; part < 2; part++) {
      for (int y = 0; y < down.length(); y++) {
        float[] row = chunk[part][y];
        if (part < tops.length && y < windows[1].length) {
          int start = (tops[part] + y) * samples.shape[0] + left;
          System.arraycopy(samples.grid.plane(0), start, row, 0, lanes);
          weigh(row, (float) samples.mean, (float) (scale * windows[1][y]), row, lanes);
        } else {
          Arrays.fill(row, 0);
        }
      }
    }
    down.forward(chunk[0], chunk[1], lanes);
    float[][] columns = new float[lanes][];
    for (int part = 0; part < 2; part++) {
      float[][] kept = ring[part];
      Arrays.setAll(columns, i -> kept[(left + i) % kept.length]);
      Transpose.rows(chunk[part], columns, down.length(), lanes);
    }
  }

  private void addBlock(int left) {
    int lanes = down.length();
    for (int part = 0; part < 2; part++) {
      for (int x = 0; x < across.length(); x++) {
        if (x < windows[0].length) {
          weigh(
              ring[part][(left + x) % ring[part].length],
              0,
              (float) windows[0][x],
              block[part][x],
              lanes);
        } else {
          Arrays.fill(block[part][x], 0);
        }
      }
    }
    across.forward(block[0], block[1], lanes);
    for (int kx = 0; kx < sum.length; kx++) {
      Periodograms.addPower(block[0][kx], block[1][kx], sum[kx], 0, lanes);
    }
  }

  private static void weigh(float[] from, float level, float weight, float[] to, int count) {
    for (int i = 0; i < count; i++) {
      to[i] = (from[i] - level) * weight;
    }
  }

  /** The centred sum of several sums, up to a factor. */
  static Grid total(StripPower[] parts) {
    float[][] sum = parts[0].sum;
    int width = sum.length;
    int height = sum[0].length;
    for (int g = 1; g < parts.length; g++) {
      for (int kx = 0; kx < width; kx++) {
        for (int ky = 0; ky < height; ky++) {
          sum[kx][ky] += parts[g].sum[kx][ky];
        }
      }
    }
    Grid power = Grid.create(width, height);
    for (int kx = 0; kx < width; kx++) {
      for (int ky = 0; ky < height; ky++) {
        power.plane(0)[(ky + height / 2) % height * width + (kx + width / 2) % width] =
            sum[kx][ky] + sum[(width - kx) % width][(height - ky) % height];
      }
    }
    return power;
  }
}
