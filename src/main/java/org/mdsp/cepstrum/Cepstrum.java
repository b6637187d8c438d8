package org.mdsp.cepstrum;

import java.util.function.DoubleBinaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;

/**
 * The cepstrum of a plane: the inverse transform of the logarithm of its transform, in which
 * convolution is addition. Immutable, in double precision. It is aliased with the period of its own
 * size, to which the image is padded with zeros.
 *
 * <pre>
 * {@code Img<FloatType> direct = Cepstrum.complex(echoes, 256, 256, 1).liftered(Lifter.lowpass(6, 2)).inverse();}
 * </pre>
 */
public final class Cepstrum {
  /** The most multiplications that the recursion may take. */
  private static final double MOST_TERMS = 5e9;

  /**
   * The recursion also serves arrays with zeros on the unit circles, so its test moves those in.
   */
  private static final double JUST_INSIDE = 1 - 1e-6;

  private final Periodic values;
  private final CepstrumFrame frame;

  private Cepstrum(Periodic values, CepstrumFrame frame) {
    this.values = values;
    this.frame = frame;
  }

  /** The real cepstrum, of log |X|. Zeros of X are raised to 1e-10 of its peak. */
  public static Cepstrum real(
      RandomAccessibleInterval<? extends RealType<?>> image, int width, int height) {
    Grid x = plane(image, width, height);
    return new Cepstrum(
        Periodic.of(x, width, height).forward().logMagnitude().inverse(),
        new CepstrumFrame(x.width(), x.height(), 1, 0, 0, 1));
  }

  /**
   * The complex cepstrum, of log |X| + j arg X, for the image times weight^(x + y). The image's
   * sign and linear phase go into the {@link #frame}. Refused if X has a zero.
   */
  public static Cepstrum complex(
      RandomAccessibleInterval<? extends RealType<?>> image, int width, int height, double weight) {
    Grid x = plane(image, width, height);
    Periodic array = weighted(x, width, height, weight);
    Unwrapping log = new Unwrapping(array, x.width(), x.height());
    return new Cepstrum(
        array.inverse(),
        new CepstrumFrame(x.width(), x.height(), log.sign, log.delay[0], log.delay[1], weight));
  }

  /**
   * The complex cepstrum of a minimum-phase array that starts at its first sample, without
   * aliasing, by the recursion n x(n) = sum of k c(k) x(n - k). Refused for any other array.
   */
  public static Cepstrum recursive(
      RandomAccessibleInterval<? extends RealType<?>> image, int width, int height, double weight) {
    Grid x = plane(image, width, height);
    if (x.size() * (width / 2.0) * (height / 2.0) > MOST_TERMS) {
      throw new InputException(
          "The recursion is for small arrays, and this one is %s; use method=fft.",
          Names.size(x.shape()));
    }
    Unwrapping test =
        new Unwrapping(weighted(x, width, height, weight * JUST_INSIDE), x.width(), x.height());
    if (test.delay[0] != 0 || test.delay[1] != 0) {
      throw new InputException(
          "The recursion needs minimum phase, and this array has a delay of %d,%d; use method=fft.",
          test.delay[0], test.delay[1]);
    }
    Periodic b = weighted(x, width, height, weight);
    Periodic c = new Periodic(width, height);
    c.set(0, 0, Math.log(Math.abs(b.data[0])), 0);
    for (int n2 = 0; n2 < height - height / 2; n2++) {
      Job.current().checkCancelled();
      for (int n1 = n2 == 0 ? 1 : 0; n1 < width - width / 2; n1++) {
        // The sum of the recursions along x and y, which holds wherever either does.
        double sum = (n1 + n2) * b.data[2 * (n2 * width + n1)];
        for (int k2 = Math.max(0, n2 - x.height() + 1); k2 <= n2; k2++) {
          for (int k1 = Math.max(0, n1 - x.width() + 1); k1 <= n1; k1++) {
            sum -=
                (k1 + k2)
                    * c.data[2 * (k2 * width + k1)]
                    * b.data[2 * ((n2 - k2) * width + n1 - k1)];
          }
        }
        c.set(n1, n2, sum / ((n1 + n2) * b.data[0]), 0);
      }
    }
    return new Cepstrum(c, new CepstrumFrame(x.width(), x.height(), test.sign, 0, 0, weight));
  }

  /** A cepstrum from its centred image and its frame, as they were saved. */
  public static Cepstrum of(
      RandomAccessibleInterval<? extends RealType<?>> centred, CepstrumFrame frame) {
    Grid c = plane(centred, Integer.MAX_VALUE, Integer.MAX_VALUE);
    if (frame.width() > c.width() || frame.height() > c.height()) {
      throw new InputException("The cepstrum is smaller than its image; do not crop it.");
    }
    Periodic values = new Periodic(c.width(), c.height());
    for (int y = 0; y < c.height(); y++) {
      for (int x = 0; x < c.width(); x++) {
        values.set(x - c.width() / 2, y - c.height() / 2, c.get(x, y), 0);
      }
    }
    return new Cepstrum(values, frame);
  }

  static Grid plane(RandomAccessibleInterval<? extends RealType<?>> image, int width, int height) {
    Grid grid = Grid.of(image);
    if (grid.planeCount() > 1 || grid.width() > width || grid.height() > height) {
      throw new InputException(
          "The image is %s; a cepstrum takes one plane, and is at least as large.",
          Names.size(grid.shape()));
    }
    return Missing.of(grid.reshape(grid.width(), grid.height())).filled();
  }

  private static Periodic weighted(Grid x, int width, int height, double weight) {
    if (!(weight > 0 && weight <= 1)) {
      throw new InputException("weight is %s; it must be above 0 and at most 1.", Names.of(weight));
    }
    Periodic array = Periodic.of(x, width, height);
    return weight == 1
        ? array
        : array.weight((i, j) -> Math.pow(weight, (i + width) % width + (j + height) % height));
  }

  /** What the cepstrum leaves out of its image. */
  public CepstrumFrame frame() {
    return frame;
  }

  /** The value at a quefrency in pixels. */
  public double at(int x, int y) {
    return values.real(x, y);
  }

  /** The values, with zero quefrency at floor(n / 2). */
  public Img<FloatType> image() {
    return centred(values::real);
  }

  /** The power cepstrum |inverse transform of log |X|^2|^2, centred like {@link #image}. */
  public Img<FloatType> power() {
    return centred((x, y) -> Math.pow(values.real(x, y) + values.real(-x, -y), 2));
  }

  private Grid centred(Periodic.Samples samples) {
    int w = values.width;
    int h = values.height;
    return Periodic.sample(w, h, (x, y) -> samples.at(x - w / 2, y - h / 2));
  }

  /** Times a window of the quefrency (x, y); see {@link Lifter}. */
  public Cepstrum liftered(DoubleBinaryOperator window) {
    return new Cepstrum(values.copy().weight(window), frame);
  }

  /**
   * The image, with sign, delay and weight restored. A real cepstrum holds no phase, and gives an
   * image of zero phase about the first pixel.
   */
  public Img<FloatType> inverse() {
    Periodic x = values.copy().forward().exp().inverse();
    return Periodic.sample(
        frame.width(),
        frame.height(),
        (i, j) ->
            frame.sign()
                * x.real(i - frame.delayX(), j - frame.delayY())
                / Math.pow(frame.weight(), i + j));
  }
}
