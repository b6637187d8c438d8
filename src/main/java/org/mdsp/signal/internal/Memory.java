package org.mdsp.signal.internal;

import org.mdsp.signal.InputException;

/** Refuses work that cannot fit in the heap, before it starts. */
public final class Memory {
  private static final double MIB = 1 << 20;

  private Memory() {}

  /** Fails, naming the amount, unless so many more bytes can be allocated. */
  public static void require(double bytes, String work) {
    if (!fits(bytes)) {
      long limit = Runtime.getRuntime().maxMemory();
      throw new InputException(
          "%s needs %.0f MiB of memory, but %.0f of %.0f MiB are free; use a smaller image or give"
              + " Java more (Edit > Options > Memory & Threads, or MDSP_JAVA_OPTS=-Xmx%.0fm).",
          work,
          Math.ceil(bytes / MIB),
          free() / MIB,
          limit / MIB,
          Math.ceil((limit - free() + bytes) * 1.25 / MIB));
    }
  }

  /** The message for work that ran out of memory although its estimate fitted. */
  public static String exhausted() {
    long limit = (long) (Runtime.getRuntime().maxMemory() / MIB);
    return "This needs more than the "
        + limit
        + " MiB of memory that Java has; use a smaller image or give it more (Edit > Options >"
        + " Memory & Threads, or MDSP_JAVA_OPTS=-Xmx"
        + 2 * limit
        + "m).";
  }

  /** Whether so many more bytes can be allocated. */
  public static boolean fits(double bytes) {
    if (bytes > free() && bytes < Runtime.getRuntime().maxMemory()) {
      // Garbage counts as used until it is collected.
      System.gc();
    }
    return bytes <= free();
  }

  private static long free() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
