package org.mdsp.convolve.internal;

import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.internal.Shapes;

/**
 * A box cut into blocks, and the size of the transform that convolves one block without wrapping
 * round. Small tiles waste their overlap and have slow, short rows; large ones leave the cache.
 */
final class Tiling {
  /**
   * Nanoseconds for a complex sample: for each halving in a transform, a transposition, the rest.
   */
  private static final double HALVING = 0.06;

  private static final double TRANSPOSITION = 0.65;
  private static final double MOVE = 1.7;

  /** The samples' worth that a loop over a row costs to start. */
  private static final double ROW_OVERHEAD = 200;

  /** The length of a tile along x or y if it is not transformed there. */
  private static final int LANES = 256;

  private final Problem problem;
  private final int[] box;
  private final int[] taps;

  /** The transform's length along each axis. */
  final int[] tile;

  /** The length of a block: the tile's less the overlap. */
  final int[] block;

  /** The number of blocks along each axis. */
  final int[] counts;

  /** The axes from this one on hold separate images, whose tiles are never paired. */
  private final int apart;

  private Tiling(Problem problem, int[] box, int[] tile) {
    this.problem = problem;
    this.box = box;
    taps = problem.taps;
    this.tile = tile;
    block = new int[box.length];
    counts = new int[box.length];
    for (int d = 0; d < box.length; d++) {
      block[d] = tile[d] - taps[d] + 1;
      counts[d] = Shapes.parts(box[d], block[d]);
    }
    apart = problem.mixedAxes();
  }

  /** The tiling expected to be fastest, found by improving one axis after another. */
  static Tiling best(Problem problem, int[] box) {
    int[] taps = problem.taps;
    int[] tile = new int[box.length];
    for (int d = 0; d < tile.length; d++) {
      tile[d] =
          taps[d] > 1
              ? FastLength.atLeast(
                  Math.min(box[d], taps[d] + (d < 2 ? LANES / 2 : 0)) + taps[d] - 1L)
              : d < 2 ? Shapes.evenPart(box[d], LANES) : 1;
    }
    Tiling best = new Tiling(problem, box, tile);
    for (int step = 0; step < 2 * tile.length; step++) {
      best = best.improved(tile.length - 1 - step % tile.length);
    }
    return best;
  }

  private Tiling improved(int axis) {
    Tiling best = this;
    double least = cost();
    int k = taps[axis];
    long longest = k == 1 ? 0 : Math.min(box[axis] + k - 1L, Math.max(4 * LANES, 4L * k));
    // Blocks much shorter than the kernel never pay.
    for (int length = k - 1 + Math.min(box[axis] - 1, k / 4); length < longest; ) {
      length = FastLength.atLeast(length + 1L);
      int[] next = tile.clone();
      next[axis] = length;
      Tiling candidate = new Tiling(problem, box, next);
      double cost = candidate.cost();
      if (cost < least) {
        least = cost;
        best = candidate;
      }
    }
    return best;
  }

  /** The number of blocks in one of the separate images. */
  int blocksPerImage() {
    int count = 1;
    for (int d = 0; d < apart; d++) {
      count *= counts[d];
    }
    return count;
  }

  /** The number of separate images. */
  int images() {
    return (int) (Shapes.count(counts) / blocksPerImage());
  }

  /** The index in the box at which a block starts. */
  int[] corner(int number) {
    int[] corner = Shapes.index(number, counts);
    for (int d = 0; d < corner.length; d++) {
      corner[d] *= block[d];
    }
    return corner;
  }

  /** The bytes that one {@link Tile} takes. */
  double tileBytes() {
    double planes = Shapes.count(tile) / tile[0] / tile[1];
    return 8 * (planes + 1) * (tile[0] + 20.0) * (tile[1] + 20.0);
  }

  /** Nanoseconds for all blocks. */
  double cost() {
    double perSample = MOVE * (1 + ROW_OVERHEAD / 2 / tile[0]);
    double blocks = 1;
    double images = 1;
    for (int d = 0; d < tile.length; d++) {
      if (taps[d] > 1) {
        double lanes = tile[d == 0 ? 1 : 0];
        perSample += 2 * HALVING * halvings(tile[d]) * (1 + ROW_OVERHEAD / lanes);
        perSample += d == 0 ? 2 * TRANSPOSITION : 0;
      }
      blocks *= d < apart ? counts[d] : 1;
      images *= d < apart ? 1 : counts[d];
    }
    double volume = Shapes.count(tile);
    double beyondCache = 1 + 0.22 * Math.max(0, Math.log(volume / 120000));
    // The kernel is transformed too, and a few large tiles leave threads idle.
    return (Math.ceil(blocks / 2) * images + 1.5) * volume * perSample * beyondCache;
  }

  /** The measured work of a transform, in radix-2 stages; those go faster in twos than alone. */
  private static double halvings(int length) {
    int twos = Integer.numberOfTrailingZeros(length);
    double work = twos + twos % 2 * 0.4;
    for (int rest = length >> twos; rest > 1; rest /= rest % 3 == 0 ? 3 : 5) {
      work += rest % 3 == 0 ? 2 : 3.6;
    }
    return work;
  }
}
