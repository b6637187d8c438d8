package org.mdsp.convolve.internal;

import java.util.Arrays;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/**
 * Offsets that are taken out before a convolution and put back, times the kernel's sum, after it.
 * Data on a high pedestal then keep their digits, and a constant image stays exactly constant.
 */
final class Levels {
  private static final int CHUNK = 1 << 18;
  private static final int SAMPLES = 31;

  private Levels() {}

  /**
   * For each plane of the result, a level within a factor of two of all that it depends on, or else
   * zero. Subtracting such a level is exact, so a faint pixel never pays for a bright one far away.
   */
  static float[] exact(Grid image, Problem problem) {
    float[] levels = new float[(int) Shapes.count(Shapes.planes(problem.result))];
    if (problem.readsZeros()) {
      return levels;
    }
    boolean apart = problem.keepsPlanesApart();
    int area = image.plane(0).length;
    int chunks = Shapes.parts(area, CHUNK);
    // Threads only ever set these, so a race costs a needless look and changes nothing.
    boolean[] varied = new boolean[apart ? levels.length : 1];
    Parallel.ranges(
        image.planeCount() * chunks,
        Math.max(1, CHUNK / area),
        (first, last) -> {
          for (int task = first; task < last; task++) {
            int group = apart ? task / chunks : 0;
            int from = task % chunks * CHUNK;
            int to = from + Math.min(CHUNK, area - from);
            if (!varied[group]
                && !near(image.plane(group)[0], image.plane(task / chunks), from, to)) {
              varied[group] = true;
            }
          }
        });
    for (int p = 0; p < levels.length; p++) {
      int group = apart ? p : 0;
      levels[p] = varied[group] ? 0 : image.plane(group)[0];
    }
    return levels;
  }

  private static boolean near(float level, float[] samples, int from, int to) {
    float low = Math.min(level / 2, level * 2);
    float high = Math.max(level / 2, level * 2);
    for (int i = from; i < to; i++) {
      if (samples[i] <= low || samples[i] >= high) {
        return false;
      }
    }
    return true;
  }

  /**
   * The median of a few samples scattered over a box of the extended image. A transform spreads its
   * rounding errors over the box anyway, so any typical value serves.
   */
  static float typical(Grid image, Boundary boundary, int[] corner, int[] box) {
    float[] samples = new float[SAMPLES];
    int[] at = new int[corner.length];
    long state = 0;
    for (int i = 0; i < SAMPLES; i++) {
      for (int d = 0; d < at.length; d++) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        at[d] = corner[d] + (int) ((state >>> 33) % box[d]);
      }
      Padding.read(image, boundary, at, samples, i, 1);
    }
    Arrays.sort(samples);
    return samples[SAMPLES / 2];
  }
}
