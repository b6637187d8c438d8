package org.mdsp.restore;

import java.util.Arrays;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Grid;

/**
 * Undoes a known blur, in any number of dimensions. Immutable. Unless told otherwise it treats what
 * lies outside the image as unknown, and takes regularisation and stopping from the noise that it
 * measures. NaN pixels count as not measured, and are NaN in the result.
 *
 * <pre>{@code Img<FloatType> sharp = Deconvolution.with(Psf.disk(5)).run(photo).image();}</pre>
 */
public final class Deconvolution {
  /** How the scene x is found from the image y and the blur D. */
  public enum Method {
    /**
     * The best linear estimate for a power-law spectrum fitted to the image. A given regularisation
     * is instead a constant noise-to-signal ratio, and 0 gives the inverse filter.
     */
    WIENER,
    /** The least |y - D x|^2 + regularization |grad x|^2. */
    TIKHONOV,
    /** The iteration x = C[x + relaxation (y - D x)]. */
    VAN_CITTERT,
    /** The iteration x = C[x + relaxation D'(y - D x)]. */
    LANDWEBER,
    /** The iteration x = C[x D'(y / D x) / D'1], for photon counts. */
    RICHARDSON_LUCY,
    /** The least |y - D x|^2 / 2 + regularization |grad x|, which keeps edges sharp. */
    TV
  }

  private final Psf psf;
  private final Settings settings;

  /** Changed only between its copy and its first use. NaN and 0 rounds mean automatic. */
  static final class Settings implements Cloneable {
    Method method = Method.TV;
    Boundary boundary;
    Constraints constraints = Constraints.none();
    double noise = Double.NaN;
    double regularization = Double.NaN;
    double tolerance = Double.NaN;
    double relaxation = 1;
    double smoothing = 1;
    double calming;
    int iterations;
    boolean accelerated;

    private Settings copy() {
      try {
        return (Settings) clone();
      } catch (CloneNotSupportedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private Deconvolution(Psf psf, Settings settings) {
    this.psf = psf;
    this.settings = settings;
  }

  /** Total-variation deconvolution with every setting automatic. */
  public static Deconvolution with(Psf psf) {
    return new Deconvolution(psf, new Settings());
  }

  private Deconvolution change(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new Deconvolution(psf, next);
  }

  /** By another method. */
  public Deconvolution method(Method method) {
    return change(next -> next.method = method);
  }

  /** For a scene that is known to continue by this rule. */
  public Deconvolution boundary(Boundary boundary) {
    return change(next -> next.boundary = boundary);
  }

  /** Under constraints. */
  public Deconvolution subjectTo(Constraints constraints) {
    return change(next -> next.constraints = constraints);
  }

  /** For noise of this standard deviation. More gives a smoother result. */
  public Deconvolution noise(double sigma) {
    return change(next -> next.noise = Checks.atLeast("noise", sigma, 0));
  }

  /** With this weight in the formula of a {@link Method} that has one. */
  public Deconvolution regularization(double weight) {
    return change(next -> next.regularization = Checks.atLeast("regularization", weight, 0));
  }

  /** With so many times the automatic weight of tikhonov and tv. */
  public Deconvolution smoothing(double factor) {
    return change(next -> next.smoothing = Checks.atLeast("smoothing", factor, 0));
  }

  /** With total variation weighing so much more where the blurred image is flat. */
  Deconvolution calming(double strength) {
    return change(next -> next.calming = strength);
  }

  /** With this step length for van Cittert's and Landweber's iterations; 1 unless set. */
  public Deconvolution relaxation(double factor) {
    Checks.positive("relaxation", factor);
    return change(next -> next.relaxation = factor);
  }

  /** With so many rounds, whatever the noise. Only divergence or a tolerance ends them sooner. */
  public Deconvolution iterations(int rounds) {
    Checks.atLeast("iterations", rounds, 1);
    return change(next -> next.iterations = rounds);
  }

  /** Stops once a round changes the result by less than this fraction. */
  public Deconvolution tolerance(double fraction) {
    return change(next -> next.tolerance = Checks.atLeast("tolerance", fraction, 0));
  }

  /** With or without momentum in Landweber's and the Richardson-Lucy iteration. */
  public Deconvolution accelerated(boolean momentum) {
    return change(next -> next.accelerated = momentum);
  }

  /** Restores an image. Refused if the PSF has more axes than it, or memory is short. */
  public Restoration run(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid given = Grid.of(image);
    if (settings.method == Method.RICHARDSON_LUCY) {
      for (Kernel h : psf.kernels()) {
        double negative = -Arrays.stream(h.taps()).filter(tap -> tap < 0).sum();
        if (negative > 0.02) {
          throw new InputException(
              "psf has negative values, which richardson-lucy cannot use; choose method=tv.");
        }
      }
    }
    return new Deconvolver(psf, settings, psf.fitted(given)).run(given.shape());
  }
}
