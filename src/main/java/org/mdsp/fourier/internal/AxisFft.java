package org.mdsp.fourier.internal;

import java.util.Arrays;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Parallel;

/**
 * Transforms all lines along one axis, in strips shared among the threads. A line's result does not
 * depend on the strip that it falls in, and so not on the thread count.
 */
final class AxisFft {
  /** Fewer lines than this cannot fill a vector, and go one by one through {@link DoubleFft}. */
  private static final int FEWEST_LINES = 12;

  /** Wide strips spread the cost of starting a loop; small ones stay in the cache. */
  private static final int STRIP_SAMPLES = 9 << 17;

  /** For very long lines, memory matters more than speed. */
  private static final int MOST_SAMPLES = 1 << 22;

  private static final int FEWEST_LANES = 288;
  private static final int MOST_LANES = 1152;

  private static final Plans<ColumnFft> COLUMNS = new Plans<>(ColumnFft::new);
  private static final Plans<DoubleFft> SINGLES = new Plans<>(length -> DoubleFft.of(length));

  private final int length;
  private final long lines;
  private final ColumnFft columns;
  private final DoubleFft single;

  /** Work on the lines {@code first <= line < first + lanes}. */
  private interface StripTask {
    void run(float[][] re, float[][] im, long first, int lanes);
  }

  AxisFft(int length, long lines) {
    this.length = length;
    this.lines = lines;
    columns = lines >= FEWEST_LINES ? COLUMNS.of(length) : null;
    single = columns == null ? SINGLES.of(length) : null;
  }

  /** The forward transform times a scale. Exchanging real and imaginary parts gives the inverse. */
  void complex(Lines fromRe, Lines fromIm, Lines toRe, Lines toIm, double scale) {
    if (columns == null) {
      double[] line = newLine();
      for (int i = 0; i < lines; i++) {
        fromRe.read(i, line, 0);
        fromIm.read(i, line, 1);
        single.forward(line);
        toRe.write(i, line, 0, scale);
        toIm.write(i, line, 1, scale);
      }
      return;
    }
    eachStrip(
        lines,
        (re, im, first, lanes) -> {
          fromRe.read(first, lanes, re);
          fromIm.read(first, lanes, im);
          columns.forward(re, im, lanes);
          for (int k = 0; scale != 1 && k < length; k++) {
            Loop.ROTATE.run(re[k], im[k], (float) scale, 0, lanes);
          }
          toRe.write(first, lanes, re);
          toIm.write(first, lanes, im);
        });
  }

  /**
   * Bins 0 to length / 2 of real lines. Two lines a and b travel as z = a + jb, and are parted by
   * A(k) = (Z(k) + conj Z(-k)) / 2 and B(k) = (Z(k) - conj Z(-k)) / 2j.
   */
  void realForward(Lines from, Lines toRe, Lines toIm) {
    if (columns == null) {
      double[] line = newLine();
      for (int i = 0; i < lines; i++) {
        Arrays.fill(line, 0);
        from.read(i, line, 0);
        single.forward(line);
        toRe.write(i, line, 0, 1);
        toIm.write(i, line, 1, 1);
      }
      return;
    }
    long pairs = (lines + 1) / 2;
    eachStrip(
        pairs,
        (re, im, first, lanes) -> {
          int partners = (int) Math.min(lanes, lines - pairs - first);
          from.read(first, lanes, re);
          from.read(pairs + first, partners, im);
          clearLastLane(im, partners, lanes);
          columns.forward(re, im, lanes);
          Parts parts = new Parts(re, im, lanes);
          for (int k = 1; 2 * k < length; k++) {
            Loop.FOLD2.run(re[length - k], re[k], 0.5f, 0.5f, lanes);
            Loop.FOLD2.run(im[k], im[length - k], 0.5f, 0.5f, lanes);
          }
          toRe.write(first, lanes, parts.firstRe);
          toIm.write(first, lanes, parts.firstIm);
          toRe.write(pairs + first, partners, parts.secondRe);
          toIm.write(pairs + first, partners, parts.secondIm);
        });
  }

  /** The reverse of {@link #realForward}, times a scale instead of divided by the length. */
  void realBackward(Lines fromRe, Lines fromIm, Lines to, double scale) {
    if (columns == null) {
      double[] line = newLine();
      for (int i = 0; i < lines; i++) {
        fromRe.read(i, line, 1);
        fromIm.read(i, line, 0);
        for (int k = 1; 2 * k < length; k++) {
          line[2 * (length - k)] = -line[2 * k];
          line[2 * (length - k) + 1] = line[2 * k + 1];
        }
        single.forward(line);
        to.write(i, line, 1, scale);
      }
      return;
    }
    long pairs = (lines + 1) / 2;
    eachStrip(
        pairs,
        (re, im, first, lanes) -> {
          int partners = (int) Math.min(lanes, lines - pairs - first);
          Parts parts = new Parts(re, im, lanes);
          fromRe.read(first, lanes, parts.firstRe);
          fromIm.read(first, lanes, parts.firstIm);
          fromRe.read(pairs + first, partners, parts.secondRe);
          fromIm.read(pairs + first, partners, parts.secondIm);
          clearLastLane(parts.secondRe, partners, lanes);
          clearLastLane(parts.secondIm, partners, lanes);
          for (int k = 0; 2 * k <= length; k++) {
            if (k == 0 || 2 * k == length) {
              Loop.ROTATE.run(re[k], im[k], (float) scale, 0, lanes);
            } else {
              Loop.FOLD2.run(re[length - k], re[k], (float) scale, (float) scale, lanes);
              Loop.FOLD2.run(im[k], im[length - k], (float) scale, (float) scale, lanes);
            }
          }
          columns.backward(re, im, lanes);
          to.write(first, lanes, re);
          to.write(pairs + first, partners, im);
        });
  }

  /** With an odd number of lines, the last has zeros for a partner. */
  private static void clearLastLane(float[][] rows, int partners, int lanes) {
    for (int k = 0; partners < lanes && k < rows.length; k++) {
      rows[k][partners] = 0;
    }
  }

  private double[] newLine() {
    Memory.require(16.0 * length, "The FFT's working space");
    return new double[2 * length];
  }

  private void eachStrip(long count, StripTask task) {
    int widest = Math.max(FEWEST_LANES, Math.min(MOST_LANES, STRIP_SAMPLES / length));
    widest = Math.max(FEWEST_LINES, Math.min(widest, MOST_SAMPLES / columns.rows()));
    long strips = (count + widest - 1) / widest;
    int threads = Job.current().threads();
    if (count * length >= 1 << 15) {
      strips = Math.max(strips, Math.min((strips + threads - 1) / threads * threads, count / 64));
    }
    int width = (int) ((count + strips - 1) / strips);
    Parallel.forEach(
        (int) ((count + width - 1) / width),
        i -> {
          long first = (long) i * width;
          Strip strip = Strip.of(columns.rows(), width);
          task.run(strip.re, strip.im, first, (int) Math.min(width, count - first));
        });
  }

  /** Which of a strip's rows hold the half spectra of its two sets of real lines. */
  private final class Parts {
    private final float[][] firstRe = new float[length / 2 + 1][];
    private final float[][] firstIm = new float[length / 2 + 1][];
    private final float[][] secondRe = new float[length / 2 + 1][];
    private final float[][] secondIm = new float[length / 2 + 1][];

    Parts(float[][] re, float[][] im, int lanes) {
      float[] zeros = new float[lanes];
      for (int k = 0; 2 * k <= length; k++) {
        boolean real = k == 0 || 2 * k == length;
        firstRe[k] = re[real ? k : length - k];
        firstIm[k] = real ? zeros : im[length - k];
        secondRe[k] = im[k];
        secondIm[k] = real ? zeros : re[k];
      }
    }
  }
}
