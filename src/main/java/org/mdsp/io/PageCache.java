package org.mdsp.io;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.mdsp.signal.Planes;

/**
 * The planes of a file whose pages decode to one plane for each sample. A small file is decoded
 * once and kept. Of a large one only the last page with several samples is.
 */
final class PageCache implements Planes {
  /** A small file's share of the heap. */
  private static final double SMALL = 1.0 / 16;

  private final IntFunction<float[][]> pages;
  private final int samples;
  private final boolean small;
  private final Map<Integer, float[][]> kept = new ConcurrentHashMap<>();

  /** The size is that of all pages, decoded, in bytes. */
  PageCache(IntFunction<float[][]> pages, int samples, double size) {
    this.pages = pages;
    this.samples = samples;
    small = size <= SMALL * Runtime.getRuntime().maxMemory();
  }

  @Override
  public float[] get(int index) {
    float[][] page = kept.get(index / samples);
    if (page == null) {
      page = pages.apply(index / samples);
      if (!small) {
        kept.clear();
      }
      if (small || samples > 1) {
        kept.put(index / samples, page);
      }
    }
    return page[index % samples];
  }
}
