package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * A velocity model in samples: for each row of a section, the columns that a wave crosses in it.
 */
final class Medium {
  /** Speeds this close count as one layer, which is extrapolated at their root mean square. */
  private static final double ALIKE = 0.005;

  final int width;
  final int rows;
  private final double[] speeds;

  Medium(double[] speeds, int width) {
    this.width = width;
    this.speeds = speeds;
    rows = speeds.length;
  }

  /** The row after the last of those from {@code first} on that are alike. */
  int layerEnd(int first) {
    int end = first + 1;
    while (end < rows && Math.abs(speeds[end] / speeds[first] - 1) < ALIKE) {
      end++;
    }
    return end;
  }

  double speed(int from, int to) {
    return Math.sqrt(Arrays.stream(speeds, from, to).map(c -> c * c).average().orElse(0));
  }

  /** A fast width with room for what moves out sideways, up to four times the section's. */
  int paddedWidth() {
    double fastest = Arrays.stream(speeds).max().orElse(0);
    return FastLength.atLeast((long) (width + Math.min(fastest * rows + 16, 4.0 * width)));
  }

  /** Multiplies each row of a section by its factor, in place. */
  static Grid scaleRows(Grid section, IntToDoubleFunction factor) {
    float[] samples = section.plane(0);
    for (int row = 0, i = 0; row < section.height(); row++) {
      float scale = (float) factor.applyAsDouble(row);
      for (int x = 0; x < section.width(); x++) {
        samples[i++] *= scale;
      }
    }
    return section;
  }

  /** The full spectrum of a padded section, as its real and imaginary part. */
  static Grid[] transform(Grid section, int[] padded, boolean alongTime) {
    Memory.require(20 * Shapes.count(padded), "Migrating " + Names.size(section.shape()));
    Grid[] parts = {Padding.cut(section, new int[2], padded), Grid.create(padded)};
    ComplexFft.of(padded, new boolean[] {true, alongTime}).forward(parts[0], parts[1]);
    return parts;
  }

  /** The section's part of the real part of an inverse transform, which destroys its input. */
  Grid restore(Grid[] parts, boolean alongTime) {
    ComplexFft.of(parts[0].shape(), new boolean[] {true, alongTime}).inverse(parts[0], parts[1]);
    return Padding.cut(parts[0], new int[2], new int[] {width, rows});
  }
}
