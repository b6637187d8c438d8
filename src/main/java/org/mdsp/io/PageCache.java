package org.mdsp.io;

import java.io.File;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mdsp.signal.Planes;

/**
 * The planes of a file whose pages decode to one plane for each sample. A small file is decoded
 * once and kept. Of a large one only the last page with several samples is, and a part of a plane
 * is read without the rest.
 */
final class PageCache implements Planes {
  /** Decodes rows {@code top <= y < bottom} of a page. */
  @FunctionalInterface
  interface Pages {
    float[][] read(int page, int top, int bottom);
  }

  /** A small file's share of the heap. */
  private static final double SMALL = 1.0 / 16;

  private final File file;
  private final Pages pages;
  private final int width;
  private final int height;
  private final int samples;
  private final boolean small;
  private final Map<Integer, float[][]> kept = new ConcurrentHashMap<>();

  PageCache(File file, Pages pages, int width, int height, int samples, double pageCount) {
    this.file = file;
    this.pages = pages;
    this.width = width;
    this.height = height;
    this.samples = samples;
    small = 4.0 * width * height * samples * pageCount <= SMALL * Runtime.getRuntime().maxMemory();
  }

  @Override
  public float[] get(int index) {
    float[][] page = kept.get(index / samples);
    if (page == null) {
      if (!small) {
        kept.clear();
        Headers.checkFits(file, width, height, samples);
      }
      page = pages.read(index / samples, 0, height);
      if (small || samples > 1) {
        kept.put(index / samples, page);
      }
    }
    return page[index % samples];
  }

  @Override
  public float[] get(int index, int from, int count) {
    if (small) {
      return Planes.super.get(index, from, count);
    }
    int top = from / width;
    float[] rows =
        pages.read(index / samples, top, (from + count - 1) / width + 1)[index % samples];
    return rows.length == count
        ? rows
        : Arrays.copyOfRange(rows, from % width, from % width + count);
  }
}
