package org.mdsp.signal.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A stretch of work whose large results may lie on disk, because they are saved before it ends. The
 * shell and batch runs have one; in Fiji a result must be in memory to be shown.
 */
public final class Spill {
  private static final ThreadLocal<Spill> CURRENT = new ThreadLocal<>();

  private static final int ARRAY_HEADER = 16;

  private final File folder;
  private final long heap;
  private final List<DiskPlanes> stores = new ArrayList<>();

  private Spill(File folder, long heap) {
    this.folder = folder;
    this.heap = heap;
  }

  /** Does work on this thread, with scratch files in a folder. They are gone when it returns. */
  public static <T> T within(File folder, Supplier<T> work) {
    return within(folder, Runtime.getRuntime().maxMemory(), work);
  }

  /** The same, as if the heap had only so many bytes. */
  public static <T> T within(File folder, long heap, Supplier<T> work) {
    Spill outer = CURRENT.get();
    Spill spill = new Spill(folder, heap);
    CURRENT.set(spill);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
      spill.stores.forEach(DiskPlanes::close);
    }
  }

  /** Whether work that takes so many bytes in memory can, and should, go through the disk. */
  public static boolean isNeededFor(double bytes) {
    Spill spill = CURRENT.get();
    return spill != null && (bytes > 0.75 * spill.heap || !Memory.fits(bytes));
  }

  /**
   * The bytes that one piece of such work may take. They depend on the heap's limit and not on its
   * use, so that the same run is always cut into the same pieces.
   */
  public static double pieceBytes() {
    return 0.5 * CURRENT.get().heap;
  }

  /**
   * The heap that a grid of this shape takes. Java's usual collector gives a large array whole
   * regions, so a 512x512 plane, which is 1 MiB and a header, can take 2 MiB.
   */
  public static double bytes(int... shape) {
    long heap = Runtime.getRuntime().maxMemory();
    double region =
        Math.min(32 << 20, Math.max(1 << 20, Long.highestOneBit(2 * (heap / 2048) - 1)));
    double plane = 4.0 * shape[0] * shape[1];
    plane = 2 * plane < region ? plane : Math.ceil((plane + ARRAY_HEADER) / region) * region;
    return Arrays.stream(shape).skip(2).asDoubleStream().reduce(plane, (a, b) -> a * b);
  }

  /** Room on disk for so many planes. */
  public static DiskPlanes planes(int area, int count) {
    Spill spill = CURRENT.get();
    DiskPlanes store = new DiskPlanes(spill.folder, area, count);
    spill.stores.add(store);
    return store;
  }
}
