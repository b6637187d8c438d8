package org.mdsp.command.internal;

import org.mdsp.fourier.ComplexImage;
import org.mdsp.fourier.internal.SpectrumDisplay;
import org.mdsp.signal.Display;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;

/** What is shown of a spectrum. */
public enum SpectrumView {
  /** A real and an imaginary channel: the one view that can be inverted. */
  COMPLEX,
  /** |X|. */
  MAGNITUDE,
  /** ln(1 + |X|). */
  LOG,
  /** Radians. */
  PHASE,
  /** |X|^2. */
  POWER;

  /** ImageJ overlays no more channels than this. */
  private static final int MOST_OVERLAID = 7;

  /** The channels that show a spectrum. */
  public Grid[] of(ComplexImage spectrum) {
    switch (this) {
      case MAGNITUDE:
        return new Grid[] {Grid.of(spectrum.magnitude())};
      case LOG:
        return new Grid[] {Grid.of(spectrum.logMagnitude())};
      case PHASE:
        return new Grid[] {Grid.of(spectrum.phase())};
      case POWER:
        return new Grid[] {Grid.of(spectrum.power())};
      default:
        return new Grid[] {Grid.of(spectrum.real()), Grid.of(spectrum.imaginary())};
    }
  }

  /** The result with one source channel's spectrum made readable, in that channel's colour. */
  public Signal show(Signal result, int channel, Display source, SpectrumDisplay levels) {
    int rgb = source.colors() == null ? 0xFFFFFF : brightest(source.colors());
    if (this == COMPLEX) {
      // Overlaid channels add up, so each of the two gets half the light.
      Display part = levels.signed(result.channels() > MOST_OVERLAID ? rgb : rgb >> 1 & 0x7F7F7F);
      return result.withDisplay(2 * channel, part).withDisplay(2 * channel + 1, part);
    }
    Display plain = rgb == 0xFFFFFF ? Display.AUTO : Display.AUTO.withColor(rgb);
    if (this == PHASE) {
      return result.withDisplay(channel, plain.withRange(-Math.PI, Math.PI));
    }
    return result.withDisplay(
        channel,
        this == LOG ? levels.logarithms(plain) : levels.unsigned(rgb, this == POWER ? 2 : 1));
  }

  private static int brightest(int[] table) {
    return light(table[0]) > light(table[255]) ? table[0] : table[255];
  }

  private static int light(int rgb) {
    return (rgb >> 16 & 255) + (rgb >> 8 & 255) + (rgb & 255);
  }
}
