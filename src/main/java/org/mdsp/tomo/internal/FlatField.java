package org.mdsp.tomo.internal;

import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/** Turns counts into line integrals: -log((count - dark) / (flat - dark)). */
public final class FlatField {
  private final int bins;
  private final int rows;
  private final float[][] flat;
  private final float[][] dark;
  private final boolean log;

  /** For the slices of a stack of sinograms. Flats and darks may be null; several are averaged. */
  public FlatField(Signal sinograms, Signal flats, Signal darks, boolean log) {
    bins = sinograms.width();
    rows = sinograms.slices();
    flat = mean(flats, "flats", sinograms.channels());
    dark = mean(darks, "darks", sinograms.channels());
    this.log = log;
  }

  /** For a single sinogram, the rows of a single plane are also taken as repeats. */
  private float[][] mean(Signal images, String option, int channels) {
    if (images == null) {
      return null;
    }
    int repeats = images.planeCount() / images.channels();
    if (images.width() != bins || images.height() != rows && (rows > 1 || repeats > 1)) {
      throw new InputException(
          "%s are %dx%d and the projections %dx%d; give images of the same detector area.",
          option, images.width(), images.height(), bins, rows);
    } else if (images.channels() != channels) {
      throw new InputException(
          "%s have %d channels and the projections %d; give as many.",
          option, images.channels(), channels);
    }
    float[][] mean = new float[channels][bins * rows];
    float share = rows / (float) images.height() / repeats;
    for (int p = 0; p < images.planeCount(); p++) {
      float[] plane = images.plane(p);
      for (int i = 0; i < plane.length; i++) {
        mean[p % channels][i % (bins * rows)] += share * plane[i];
      }
    }
    return mean;
  }

  /**
   * Corrects the sinogram of one detector row. Where no light is left after the dark, or a flat has
   * none, the sample is taken from its neighbours and counted as {@code guarded}.
   */
  public Grid correct(Grid counts, int channel, int row, Report report) {
    if (flat == null && dark == null && !log) {
      return counts;
    }
    Grid result = counts.copy();
    float[] samples = result.plane(0);
    for (int i = 0; dark != null && i < samples.length; i++) {
      samples[i] -= dark[channel][row * bins + i % bins];
    }
    double unobstructed = flat == null && log ? unobstructed(result) : 1;
    for (int i = 0; i < samples.length; i++) {
      int at = row * bins + i % bins;
      double beam =
          flat == null ? unobstructed : flat[channel][at] - (dark == null ? 0 : dark[channel][at]);
      double ratio = beam > 0 ? samples[i] / beam : Double.NaN;
      samples[i] = (float) (log ? -Math.log(ratio) : ratio);
    }
    Missing guarded = Missing.of(result);
    report.add("guarded", guarded.count());
    return guarded.filled();
  }

  /**
   * Without flats: 1 for fractions of the beam, and for counts the brighter edge of the detector.
   */
  private double unobstructed(Grid counts) {
    int edge = Math.max(1, bins / 100);
    double left = 0;
    double right = 0;
    for (int view = 0; view < counts.height(); view++) {
      for (int k = 0; k < edge; k++) {
        left += counts.get(k, view);
        right += counts.get(bins - 1 - k, view);
      }
    }
    double level = Math.max(left, right) / edge / counts.height();
    return level > 1.5 ? level : 1;
  }
}
