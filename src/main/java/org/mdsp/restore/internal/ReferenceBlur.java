package org.mdsp.restore.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.Window;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.restore.Psf;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * Homomorphic blur estimation after Stockham: images of like content have like averaged spectra, so
 * |H|^2 is the blurred image's, less its noise, over a sharp reference's.
 */
public final class ReferenceBlur {
  private static final int TILE = 128;
  private static final double TINY = 1e-100;

  /** The width in pixels of the lifter that smooths away what the two scenes do not share. */
  private static final double LIFTER = 8;

  /** How far the correction to the model may spread light. */
  private static final int REACH = 16;

  private final AveragedSpectrum blurred;
  private final double[] reference;
  private final double noise;

  /** For two finite planes of any sizes. */
  public ReferenceBlur(Grid image, Grid sharp) {
    int[] tile = Shapes.of(2, d -> Math.min(TILE, Math.min(image.size(d), sharp.size(d))));
    blurred = new AveragedSpectrum(image, tile, 1 << 23);
    reference =
        Arrays.stream(new AveragedSpectrum(sharp, tile, 1 << 23).logPower())
            .map(Math::exp)
            .toArray();
    noise = new ImageModel(image, Psf.of(Kernel.of(1)), Double.NaN).noise();
  }

  /** The mean of values over a ring of frequencies. */
  private double mean(double[] values, double from, double to) {
    return IntStream.range(0, values.length)
        .filter(b -> blurred.radius(b) > from && blurred.radius(b) <= to)
        .mapToDouble(b -> values[b])
        .average()
        .orElse(0);
  }

  /** The log ratio at the lowest frequencies, where the images differ only in contrast. */
  private double level(double[] expected) {
    double lowest = 4.0 / Math.min(blurred.tile[0], blurred.tile[1]);
    return Math.log((mean(blurred.power, 0, lowest) + TINY) / (mean(expected, 0, lowest) + TINY));
  }

  /** From 0 to 1; 0.5 when the image has lost half of its amplitude at middle frequencies. */
  public double confidence() {
    double kept = (mean(blurred.power, 0.1, 0.3) + TINY) / (mean(reference, 0.1, 0.3) + TINY);
    double lost = (level(reference) - Math.log(kept)) / Math.log(4);
    return lost > 0 ? lost * lost / (1 + lost * lost) : 0;
  }

  /**
   * The PSF, as a model of it times a real, smooth correction that gives it the measured magnitude.
   * The model supplies the phase and the exact zeros, and may be a single tap.
   */
  public Kernel kernel(Kernel model) {
    double[] gain = blurred.gain(model);
    double[] expected = new double[gain.length];
    Arrays.setAll(expected, b -> gain[b] * reference[b]);
    double contrast = Math.exp(level(expected));
    double[] excess = new double[gain.length];
    double margin = 1 + 1 / Math.sqrt(blurred.independent);
    for (int b = 0; b < gain.length; b++) {
      double scene = contrast * reference[b];
      excess[b] = Math.min((blurred.power[b] - margin * noise * noise) / scene, 4 * gain[b]);
    }
    double[] above = smooth(excess);
    double[] below = smooth(gain);
    double[] correction = new double[gain.length];
    Arrays.setAll(correction, b -> Math.sqrt(Math.max(0, above[b]) / (below[b] + 1e-9)));
    Grid taps = blurred.inverse(correction);
    int[] size = Shapes.of(2, d -> 2 * Math.min(REACH, blurred.tile[d] / 4) + 1);
    return Kernel.sample(
            n ->
                taps.get(Math.floorMod(n[0], taps.width()), Math.floorMod(n[1], taps.height()))
                    * taper(n, size),
            size)
        .convolve(model);
  }

  /** Smooths over frequency by a Gaussian lifter. */
  private double[] smooth(double[] values) {
    Grid lags = blurred.inverse(values);

    for (int y = 0; y < lags.height(); y++) {
      for (int x = 0; x < lags.width(); x++) {
        double r = Math.hypot(Math.min(x, lags.width() - x), Math.min(y, lags.height() - y));
        lags.plane(0)[y * lags.width() + x] *= (float) Math.exp(-r * r / (2 * LIFTER * LIFTER));
      }
    }
    HalfSpectrum spectrum = blurred.fft.forward(lags);
    return IntStream.range(0, values.length).mapToDouble(b -> spectrum.re(0)[b]).toArray();
  }

  /** Flat over the inner half of a box, and falling to zero at its rim. */
  private static double taper(int[] n, int[] size) {
    double r = Math.hypot(n[0] / (size[0] / 2 + 1.0), n[1] / (size[1] / 2 + 1.0));
    return r < 0.5 ? 1 : Window.hann().at(Math.min(1, 2 * r - 1));
  }

  /** The image's centred cepstrum. */
  public Grid cepstrum() {
    return new BlurCepstrum(blurred).centred();
  }
}
