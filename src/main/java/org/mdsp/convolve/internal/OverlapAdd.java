package org.mdsp.convolve.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * Overlap-add: each block of the extended image is padded with zeros and convolved, and the results
 * are added. They are added in rounds of blocks too far apart to meet, so the order of the sums
 * does not depend on the threads.
 */
final class OverlapAdd extends Overlap {
  OverlapAdd(Problem problem) {
    super(problem, problem.window());
  }

  @Override
  public Grid apply(Grid image) {
    return Headroom.around(image, this::convolve);
  }

  private Grid convolve(Grid image) {
    Grid result = prepare(null);
    float[] levels = levels(image);
    int[] period =
        Shapes.of(
            problem.axes(),
            d -> Math.min(tiling.counts[d], Shapes.parts(tiling.tile[d], tiling.block[d])));
    double rounds = Shapes.count(period);
    for (int round = 0; round < rounds; round++) {
      List<int[]> pairs = pairs(Shapes.index(round, period), period);
      Job.current()
          .part(round / rounds, (round + 1) / rounds)
          .run(
              () -> {
                Tasks.run(
                    pairs.size(),
                    tiling.tileBytes(),
                    i -> convolve(image, pairs.get(i), levels, result));
                return null;
              });
    }
    int planes = result.planeCount() / levels.length;
    for (int p = 0; p < result.planeCount(); p++) {
      float[] plane = result.plane(p);
      Rows.add(plane, (float) (problem.gain * levels[p / planes]), 0, plane.length);
    }
    return result;
  }

  /** One level for each separate image, since the results of its blocks mix. */
  private float[] levels(Grid image) {
    int[] box = problem.window();
    Arrays.fill(box, problem.mixedAxes(), box.length, 1);
    float[] levels = new float[tiling.images()];
    for (int i = 0; i < levels.length; i++) {
      int[] corner = inImage(tiling.corner(i * tiling.blocksPerImage()));
      levels[i] = Levels.typical(image, problem.boundary, corner, box);
    }
    return levels;
  }

  /** The blocks of one round, in twos where both belong to the same image. */
  private List<int[]> pairs(int[] first, int[] period) {
    int[] counts =
        Shapes.of(first.length, d -> Shapes.parts(tiling.counts[d] - first[d], period[d]));
    List<int[]> pairs = new ArrayList<>();
    int[] index = new int[first.length];
    int blocks = tiling.blocksPerImage();
    do {
      int block =
          Shapes.flat(Shapes.of(first.length, d -> first[d] + index[d] * period[d]), tiling.counts);
      int[] last = pairs.isEmpty() ? new int[0] : pairs.get(pairs.size() - 1);
      if (last.length == 1 && last[0] / blocks == block / blocks) {
        pairs.set(pairs.size() - 1, new int[] {last[0], block});
      } else {
        pairs.add(new int[] {block});
      }
    } while (Shapes.next(index, counts));
    return pairs;
  }

  private void convolve(Grid image, int[] pair, float[] levels, Grid result) {
    Tile tile = borrow();
    float level = levels[pair[0] / tiling.blocksPerImage()];
    int[] window = problem.window();
    for (int i = 0; i < pair.length; i++) {
      int[] corner = tiling.corner(pair[i]);
      int[] box = Shapes.of(corner.length, d -> Math.min(tiling.block[d], window[d] - corner[d]));
      read(image, inImage(corner), box, level, tile.parts[i]);
    }
    if (pair.length == 1) {
      clear(tile.parts[1]);
    }
    tile.convolve(spectrum(), tiling.block[0], 0, 0);
    for (int i = 0; i < pair.length; i++) {
      add(tile.parts[i], tiling.corner(pair[i]), result);
    }
    release(tile);
  }

  private void add(float[][][] part, int[] corner, Grid result) {
    int left = corner[0] - (problem.taps[0] - 1);
    int top = corner[1] - (problem.taps[1] - 1);
    int width = Math.min(tiling.tile[0], result.width() - left);
    int height = Math.min(tiling.tile[1], result.height() - top);
    int[] planes = Shapes.planes(tiling.tile);
    int[] index = new int[planes.length];
    for (float[][] rows : part) {
      int plane = resultPlane(corner, index);
      for (int y = Math.max(0, -top); plane >= 0 && y < height; y++) {
        float[] sums = result.plane(plane);
        float[] row = rows[y];
        int offset = (top + y) * result.width() + left;
        for (int x = Math.max(0, -left); x < width; x++) {
          sums[offset + x] += row[x];
        }
      }
      Shapes.next(index, planes);
    }
  }
}
