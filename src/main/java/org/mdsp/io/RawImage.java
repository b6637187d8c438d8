package org.mdsp.io;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.mdsp.io.internal.TextFile;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;

/** Uncompressed planes that follow each other in a file, as they do in FITS and DICOM. */
final class RawImage {
  private final File file;
  private final long offset;
  private final SampleCode code;
  private final int width;
  private final int height;
  private int step = 1;
  private boolean bottomUp;

  RawImage(File file, long offset, SampleCode code, long width, long height) {
    Headers.checkSize(file, width, height);
    this.file = file;
    this.offset = offset;
    this.code = code;
    this.width = (int) width;
    this.height = (int) height;
  }

  /** Says that so many channels lie side by side in each pixel. */
  RawImage interleaved(int channels) {
    step = channels;
    return this;
  }

  /** Says that the last row of the picture comes first. */
  RawImage bottomUp() {
    bottomUp = true;
    return this;
  }

  /** The planes, read when they are asked for; refused now if the file is too short for them. */
  Signal signal(int channels, long slices, long frames) {
    double planes = (double) channels * slices * frames;
    double end = offset + planes * width * height * (code.bits / 8);
    if (end > file.length()) {
      throw Headers.truncated(file, end);
    } else if (planes < 1
        || Math.max(planes, (double) width * step * code.bits / 8) > Grid.MAX_LENGTH) {
      throw Headers.damaged(file, "its header gives an impossible size");
    }
    PageCache cache = new PageCache(file, this::rows, width, height, step, planes / step);
    return Signal.of(width, height, channels, (int) slices, (int) frames, cache)
        .withSampleType(code.sampleType());
  }

  private float[][] rows(int page, int top, int bottom) {
    float[][] planes = new float[step][width * (bottom - top)];
    byte[] row = new byte[width * step * (code.bits / 8)];
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      in.seek(offset + ((long) page * height + (bottomUp ? height - bottom : top)) * row.length);
      for (int y = 0; y < bottom - top; y++) {
        in.readFully(row);
        for (int s = 0; s < step; s++) {
          code.decode(
              row, 0, s, step, planes[s], (bottomUp ? bottom - top - 1 - y : y) * width, width);
        }
      }
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    return planes;
  }
}
