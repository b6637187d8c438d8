package org.mdsp.fourier.internal;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.mdsp.signal.internal.Memory;

/** One thread's scratch rows, which stay in its core's cache from one call to the next. */
final class Strip {
  /** Larger strips are kept only until the next collection, so as not to count as used memory. */
  private static final int KEPT_BYTES = 12 << 20;

  private static final ThreadLocal<Reference<Strip>> OWN = new ThreadLocal<>();

  final float[][] re;
  final float[][] im;

  private Strip(float[][] re, float[][] im) {
    this.re = re;
    this.im = im;
  }

  /** This thread's rows, with any contents. */
  static Strip of(int rows, int lanes) {
    Strip own = OWN.get() == null ? null : OWN.get().get();
    if (own == null || own.re.length < rows || own.re[0].length < lanes) {
      own = allocate(rows, lanes, own);
    }
    // The transform exchanges rows. In a long-lived table, each exchange would cost the garbage
    // collector's write barrier about as much as a butterfly; in a new one it is free.
    return new Strip(Arrays.copyOf(own.re, rows), Arrays.copyOf(own.im, rows));
  }

  /** Grows to serve the old size too if that is cheap, since the axes of a plan take turns. */
  private static Strip allocate(int rows, int lanes, Strip old) {
    int height = old == null ? rows : Math.max(rows, old.re.length);
    int width = old == null ? lanes : Math.max(lanes, old.re[0].length);
    if (8.0 * height * width > Math.max(KEPT_BYTES, 24.0 * rows * lanes)) {
      height = rows;
      width = lanes;
    }
    double bytes = 8.0 * height * (width + 16);
    Memory.require(bytes, "The FFT's working space");
    Strip strip = new Strip(ColumnFft.newRows(height, width), ColumnFft.newRows(height, width));
    OWN.set(bytes <= KEPT_BYTES ? new SoftReference<>(strip) : new WeakReference<>(strip));
    return strip;
  }
}
