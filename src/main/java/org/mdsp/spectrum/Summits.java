package org.mdsp.spectrum;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/** The local maxima of a centred, periodic, even spectrum. */
final class Summits {
  private Summits() {}

  /** The indices of the highest, in falling order, one of each mirror pair. */
  static List<int[]> of(Grid spectrum, int limit) {
    int[] shape = spectrum.shape();
    int area = spectrum.plane(0).length;
    Comparator<Integer> height =
        Comparator.<Integer>comparingDouble(i -> spectrum.at(i))
            .thenComparing(Comparator.naturalOrder());
    PriorityQueue<Integer> best = new PriorityQueue<>(height);
    float least = Float.NEGATIVE_INFINITY;
    for (int p = 0; p < spectrum.planeCount(); p++) {
      float[] plane = spectrum.plane(p);
      for (int i = 0; i < area; i++) {
        boolean slope = i % shape[0] > 0 && plane[i - 1] > plane[i];
        if (plane[i] > least && !slope && isSummit(spectrum, shape, p * area + i)) {
          best.add(p * area + i);
          if (best.size() > limit) {
            int dropped = best.poll();
            least = spectrum.at(dropped);
          }
        }
      }
    }
    return best.stream()
        .sorted(height.reversed())
        .map(i -> Shapes.index(i, shape))
        .collect(Collectors.toList());
  }

  /** Of equal neighbours the last counts, and a flat stretch has no summit. */
  private static boolean isSummit(Grid spectrum, int[] shape, int flat) {
    int[] bin = Shapes.index(flat, shape);
    if (Shapes.wrapped(Shapes.of(bin.length, d -> shape[d] / 2 * 2 - bin[d]), shape) > flat) {
      return false;
    }
    float value = at(spectrum, bin);
    int[] around = Shapes.of(bin.length, d -> 3);
    int[] step = new int[bin.length];
    int[] other = new int[bin.length];
    int[] mirror = new int[bin.length];
    boolean raised = false;
    do {
      for (int d = 0; d < bin.length; d++) {
        other[d] = bin[d] + step[d] - 1;
        mirror[d] = shape[d] / 2 * 2 - other[d];
      }
      // The half that is searched stands for both, so that rounding cannot hide a summit.
      int at = Math.max(Shapes.wrapped(other, shape), Shapes.wrapped(mirror, shape));
      float neighbour = spectrum.at(at);
      if (neighbour > value || neighbour == value && at > flat) {
        return false;
      }
      raised |= neighbour < value;
    } while (Shapes.next(step, around));
    return raised;
  }

  /** The value at an index, which wraps round. */
  static float at(Grid spectrum, int[] bin) {
    return spectrum.at(Shapes.wrapped(bin, spectrum.shape()));
  }

  /** The frequency of an index, in cycles per sample. */
  static double[] frequency(int[] bin, int[] shape) {
    return IntStream.range(0, bin.length)
        .mapToDouble(d -> (bin[d] - shape[d] / 2) / (double) shape[d])
        .toArray();
  }
}
