package org.mdsp.fourier.internal;

import java.util.Arrays;
import org.mdsp.fourier.Window;
import org.mdsp.signal.internal.Grid;

/**
 * Makes a mask that was drawn on a centred spectrum fit to multiply it. A mask is marks on a
 * background, its median; mirroring and feathering spread the marks and never weaken them, so a
 * notch on one of two twin peaks removes both, wholly.
 */
public final class SpectrumMask {
  private final Grid gain;
  private final boolean[] axes;
  private final float background;

  private SpectrumMask(Grid gain, boolean[] axes, float background) {
    this.gain = gain;
    this.axes = axes;
    this.background = background;
  }

  /** The gains of an image, divided by the value that passes all. */
  public static SpectrumMask of(Grid image, float fullScale, boolean[] axes) {
    Grid gain = image.copy();
    for (int p = 0; p < gain.planeCount(); p++) {
      float[] plane = gain.plane(p);
      for (int i = 0; i < plane.length; i++) {
        plane[i] /= fullScale;
      }
    }
    float[] some = Levels.sample(gain);
    Arrays.sort(some);
    return new SpectrumMask(gain, axes, some[some.length / 2]);
  }

  /** A mask that passes only a selection, or all but it. */
  public static SpectrumMask of(Grid selection, boolean keep, boolean[] axes) {
    Grid gain = selection.copy();
    float[] plane = gain.plane(0);
    for (int i = 0; !keep && i < plane.length; i++) {
      plane[i] = 1 - plane[i];
    }
    return new SpectrumMask(gain, axes, keep ? 0 : 1);
  }

  /** The gain of every bin. */
  public Grid gain() {
    return gain;
  }

  /** With every mark repeated at the opposite frequency, so that a real image stays real. */
  public SpectrumMask mirrored() {
    Grid result = Grid.create(gain.shape());
    int width = gain.width();
    int[] columns = new int[width];
    Arrays.setAll(columns, x -> opposite(0, x));
    for (int p = 0; p < gain.planeCount(); p++) {
      int twin = 0;
      for (int d = 2, step = 1; d < gain.numDimensions(); step *= gain.size(d++)) {
        twin += step * opposite(d, p / step % gain.size(d));
      }
      for (int y = 0; y < gain.height(); y++) {
        int row = opposite(1, y) * width;
        for (int x = 0; x < width; x++) {
          result.plane(p)[y * width + x] =
              stronger(gain.plane(p)[y * width + x], gain.plane(twin)[row + columns[x]]);
        }
      }
    }
    return new SpectrumMask(result, axes, background);
  }

  private int opposite(int axis, int index) {
    int n = gain.size(axis);
    return axes[axis] ? (n / 2 * 2 - index) % n : index;
  }

  /**
   * With the marks fading out over so many more bins along x and y, against ringing. The centre
   * keeps its gain, since a fringe that reached DC would change the brightness.
   */
  public SpectrumMask feathered(double bins) {
    if (bins == 0) {
      return this;
    }
    float[] fade = new float[(int) Math.ceil(bins) + 1];
    for (int r = 0; r < fade.length; r++) {
      fade[r] = (float) Window.hann().at(r / (bins + 1));
    }
    int width = gain.width();
    int height = gain.height();
    Grid result = gain.copy();
    for (int p = 0; p < gain.planeCount(); p++) {
      float[] plane = result.plane(p);
      for (int y = 0; axes[0] && y < height; y++) {
        spread(plane, y * width, 1, width, fade);
      }
      for (int x = 0; axes[1] && x < width; x++) {
        spread(plane, x, width, height, fade);
      }
      for (int y = 0; y < height; y++) {
        for (int x = 0; (!axes[1] || y == height / 2) && x < width; x++) {
          if (!axes[0] || x == width / 2) {
            plane[y * width + x] = gain.plane(p)[y * width + x];
          }
        }
      }
    }
    return new SpectrumMask(result, axes, background);
  }

  /** Spectra are periodic, so a fringe wraps round the line's ends. */
  private void spread(float[] plane, int start, int step, int n, float[] fade) {
    float[] line = new float[n];
    for (int i = 0; i < n; i++) {
      line[i] = plane[start + i * step];
    }
    int reach = Math.min(fade.length - 1, n / 2);
    for (int i = 0; i < n; i++) {
      boolean inside = line[i] == line[(i + 1) % n] && line[i] == line[(i + n - 1) % n];
      for (int r = -reach; !inside && line[i] != background && r <= reach; r++) {
        int at = start + (i + r + n) % n * step;
        plane[at] = stronger(plane[at], background + fade[Math.abs(r)] * (line[i] - background));
      }
    }
  }

  private float stronger(float a, float b) {
    float lead = Math.abs(a - background) - Math.abs(b - background);
    return lead > 0 ? a : lead < 0 ? b : Math.min(a, b);
  }
}
