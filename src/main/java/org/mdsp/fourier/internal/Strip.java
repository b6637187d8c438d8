package org.mdsp.fourier.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.mdsp.signal.internal.Memory;

/** One thread's scratch rows. Idle strips are kept for the next call until memory runs short. */
final class Strip implements AutoCloseable {
  private static final int MOST_IDLE = 4 * Runtime.getRuntime().availableProcessors();
  private static final Deque<SoftReference<Strip>> IDLE = new ArrayDeque<>();

  final float[][] re;
  final float[][] im;

  private Strip(int rows, int lanes) {
    Memory.require(8.0 * rows * (lanes + 16), "The FFT's working space");
    re = ColumnFft.newRows(rows, lanes);
    im = ColumnFft.newRows(rows, lanes);
  }

  /** A strip of at least this size, with any contents. */
  static Strip borrow(int rows, int lanes) {
    synchronized (IDLE) {
      for (Iterator<SoftReference<Strip>> all = IDLE.iterator(); all.hasNext(); ) {
        Strip strip = all.next().get();
        if (strip != null && strip.re.length >= rows && strip.suits(lanes)) {
          all.remove();
          return strip;
        }
      }
    }
    return new Strip(rows, lanes);
  }

  private boolean suits(int lanes) {
    return re[0].length >= lanes && re[0].length <= 2 * lanes;
  }

  @Override
  public void close() {
    synchronized (IDLE) {
      IDLE.addFirst(new SoftReference<>(this));
      if (IDLE.size() > MOST_IDLE) {
        IDLE.removeLast();
      }
    }
  }
}
