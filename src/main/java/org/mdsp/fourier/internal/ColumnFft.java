package org.mdsp.fourier.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The 1-D transform of many columns at once, on the calling thread: {@code re[k][lane]} and {@code
 * im[k][lane]} are sample k of one column. Immutable, so threads may share it.
 *
 * <p>A butterfly is a loop over whole rows, fastest with 256 lanes or more. Results come in natural
 * order, but by <em>exchanging the rows</em> within {@code re} and within {@code im}: read {@code
 * re[k]} again after a call.
 */
public final class ColumnFft {
  private final int length;
  private final Radix[] stages;
  private final int rows;

  /** Exchanging row k with row {@code exchanges[k]}, in order, undoes the digit reversal. */
  private final int[] exchanges;

  /** A plan for any length; those of {@link FastLength} are fastest. */
  public ColumnFft(int length) {
    this.length = length;
    List<Radix> list = new ArrayList<>();
    int spare = 0;
    for (int rest = length; rest > 1; ) {
      int size = nextRadix(rest);
      rest /= size;
      Radix stage = new Radix(size, rest);
      list.add(stage);
      spare = Math.max(spare, stage.spareRows());
    }
    stages = list.toArray(new Radix[0]);
    rows = length + spare;
    exchanges = exchanges();
  }

  /** Large primes come last, where they need no twiddle factors. */
  private static int nextRadix(int n) {
    if (n % 4 == 0) {
      return 4;
    }
    for (int p = 2; p <= n / p; p++) {
      if (n % p == 0) {
        return p;
      }
    }
    return n;
  }

  private int[] exchanges() {
    int[] result = new int[length];
    int[] place = new int[length];
    int[] held = new int[length];
    for (int k = 0; k < length; k++) {
      int digits = k;
      for (Radix stage : stages) {
        place[k] += digits % stage.size * stage.stride;
        digits /= stage.size;
      }
      held[place[k]] = k;
    }
    for (int k = 0; k < length; k++) {
      result[k] = place[k];
      held[place[k]] = held[k];
      place[held[k]] = place[k];
    }
    return result;
  }

  /** The number of samples in a column. */
  public int length() {
    return length;
  }

  /** The rows that a call needs: the length if that is fast, and otherwise some more as scratch. */
  public int rows() {
    return rows;
  }

  /** Room for the real or the imaginary parts. The rows may be longer than asked. */
  public float[][] newRows(int lanes) {
    return newRows(rows, lanes);
  }

  /** With its 16-byte header a row fills whole cache lines, so that all rows are aligned alike. */
  static float[][] newRows(int count, int lanes) {
    return new float[count][lanes < 32 ? lanes : (lanes + 19) / 16 * 16 - 4];
  }

  /** The unscaled forward transform of the first {@code lanes} columns, in place. */
  public void forward(float[][] re, float[][] im, int lanes) {
    transform(re, im, 0, lanes);
  }

  /** The inverse transform, <em>not</em> divided by the length. */
  public void backward(float[][] re, float[][] im, int lanes) {
    transform(im, re, 0, lanes);
  }

  /** The forward transform of the rows from {@code base} on. */
  void transform(float[][] re, float[][] im, int base, int lanes) {
    if (length > 1) {
      descend(re, im, base, 0, base + length, lanes);
    }
    for (int k = 0; k < length; k++) {
      swap(re, base + k, base + exchanges[k]);
      swap(im, base + k, base + exchanges[k]);
    }
  }

  /** Depth first and two stages a sweep, so that most butterflies find their rows in the cache. */
  private void descend(float[][] re, float[][] im, int base, int level, int spare, int lanes) {
    Radix outer = stages[level];
    boolean two = level + 1 < stages.length && stages[level + 1].size <= 5;
    Radix last = two ? stages[level + 1] : outer;
    for (int j = 0; j < last.stride; j++) {
      for (int i = j; i < outer.stride; i += last.stride) {
        outer.butterfly(re, im, base, i, spare, lanes);
      }
      for (int k = 0; two && k < outer.size; k++) {
        last.butterfly(re, im, base + k * outer.stride, j, spare, lanes);
      }
    }
    int end = base + outer.size * outer.stride;
    for (int block = base; last.stride > 1 && block < end; block += last.stride) {
      descend(re, im, block, level + (two ? 2 : 1), spare, lanes);
    }
  }

  static void swap(float[][] rows, int a, int b) {
    float[] row = rows[a];
    rows[a] = rows[b];
    rows[b] = row;
  }
}
