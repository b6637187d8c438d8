package org.mdsp.cepstrum;

import java.util.function.DoubleBinaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;

/** A window on the cepstrum, as a function of the quefrency (x, y) in pixels. Immutable. */
public final class Lifter implements DoubleBinaryOperator {
  private final DoubleBinaryOperator window;

  private Lifter(DoubleBinaryOperator window) {
    this.window = window;
  }

  /** Keeps what lies within a radius, falling as a half cosine over a transition centred on it. */
  public static Lifter lowpass(double cutoff, double transition) {
    if (!(cutoff > 0 && transition >= 0 && transition <= 2 * cutoff)) {
      throw new InputException(
          "cutoff is %s and transition %s; give a positive cutoff of at least half the transition.",
          Names.of(cutoff), Names.of(transition));
    }
    return new Lifter(
        (x, y) -> {
          double beyond = Math.sqrt(x * x + y * y) - cutoff;
          return beyond <= -transition / 2
              ? 1
              : beyond >= transition / 2 ? 0 : (1 - Math.sin(Math.PI * beyond / transition)) / 2;
        });
  }

  /** The weights in an image that is centred like a cepstrum; zero beyond it. */
  public static Lifter of(RandomAccessibleInterval<? extends RealType<?>> mask) {
    Grid weights = Cepstrum.plane(mask, Integer.MAX_VALUE, Integer.MAX_VALUE).copy();
    return new Lifter(
        (x, y) -> {
          int i = (int) x + weights.width() / 2;
          int j = (int) y + weights.height() / 2;
          return i >= 0 && j >= 0 && i < weights.width() && j < weights.height()
              ? weights.get(i, j)
              : 0;
        });
  }

  /** One minus this window. The results of the two convolve to the image. */
  public Lifter complement() {
    return new Lifter((x, y) -> 1 - applyAsDouble(x, y));
  }

  /** The greater of the weights at n and -n, since a real cepstrum shows every mark twice. */
  public Lifter mirrored() {
    return new Lifter((x, y) -> Math.max(applyAsDouble(x, y), applyAsDouble(-x, -y)));
  }

  @Override
  public double applyAsDouble(double x, double y) {
    return window.applyAsDouble(x, y);
  }

  /**
   * Filters the image's real cepstrum, of this size, and keeps its phase. Unlike filtering the
   * complex cepstrum, this works on every image.
   */
  public Img<FloatType> applyToMagnitude(
      RandomAccessibleInterval<? extends RealType<?>> image, int width, int height) {
    Grid x = Cepstrum.plane(image, width, height);
    Periodic spectrum = Periodic.of(x, width, height).forward();
    Periodic change = spectrum.copy().logMagnitude().inverse().weight(complement()).forward();
    for (int i = 0; i < spectrum.data.length; i++) {
      spectrum.data[i] *= Math.exp(-change.data[i - i % 2]);
    }
    Grid result = Periodic.sample(x.width(), x.height(), spectrum.inverse()::real);
    return Missing.of(Grid.of(image)).restore(result.reshape(Grid.of(image).shape()));
  }
}
