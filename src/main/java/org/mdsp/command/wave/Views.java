package org.mdsp.command.wave;

import java.util.stream.IntStream;
import org.mdsp.fourier.internal.SpectrumDisplay;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;
import org.mdsp.spectrum.PowerSpectrum;

/** Makes power, which spans many decades, readable. */
final class Views {
  private static final int SAMPLES = 4096;

  private Views() {}

  /** Leaves the values, and shows the decades above the median through a logarithmic table. */
  static Signal logarithmic(Signal power) {
    Signal shown = power;
    for (int c = 0; c < power.channels(); c++) {
      float[] plane = power.plane(c, power.slices() / 2, power.frames() / 2);
      int[] colors = power.display(c).colors();
      int rgb = colors == null || power.channels() == 1 ? 0xFFFFFF : colors[255];
      SpectrumDisplay levels = new SpectrumDisplay(Grid.wrap(plane, power.width(), power.height()));
      shown = shown.withDisplay(c, levels.unsigned(rgb, 1));
    }
    return shown;
  }

  private static double nearlyLeast(float[] plane) {
    int step = plane.length / SAMPLES | 1;
    double[] some =
        IntStream.range(0, plane.length / step)
            .mapToDouble(i -> plane[i * step])
            .sorted()
            .toArray();
    return some[some.length / 50];
  }

  /** Decibels below the largest value, down to {@code depth} or to where the values end. */
  static Grid decibels(Grid power, double depth) {
    float[] plane = power.plane(0);
    double peak = Math.max(Double.MIN_NORMAL, power.largest());
    double floor = Math.max(Math.pow(10, -depth / 10), Math.min(0.5, nearlyLeast(plane) / peak));
    Grid levels = Grid.create(power.width(), power.height());
    for (int i = 0; i < plane.length; i++) {
      levels.plane(0)[i] = (float) (10 * Math.log10(Math.max(floor, plane[i] / peak)));
    }
    return levels;
  }

  /** Adds a centred spectrum, as it lies in the image, over two of its axes. */
  static Panel spectrum(
      Figure figure, PowerSpectrum spectrum, int down, String xLabel, String yLabel) {
    Grid plane = Grid.of(spectrum.projection(0, down));
    Sampling x = new Sampling(spectrum.binWidth(0), "", plane.width() / 2);
    Sampling y = new Sampling(spectrum.binWidth(down), "", plane.height() / 2);
    return figure
        .panel("Spectrum (dB)", xLabel, yLabel)
        .map(decibels(plane, 80), Panel.Colors.HEAT, x, y);
  }
}
