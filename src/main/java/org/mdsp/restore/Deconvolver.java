package org.mdsp.restore;

import org.mdsp.restore.Deconvolution.Method;
import org.mdsp.restore.Deconvolution.Settings;
import org.mdsp.restore.internal.Blur;
import org.mdsp.restore.internal.Canvas;
import org.mdsp.restore.internal.Flatness;
import org.mdsp.restore.internal.ImageModel;
import org.mdsp.restore.internal.Iteration;
import org.mdsp.restore.internal.Landweber;
import org.mdsp.restore.internal.Momentum;
import org.mdsp.restore.internal.Projection;
import org.mdsp.restore.internal.RichardsonLucy;
import org.mdsp.restore.internal.Splitting;
import org.mdsp.restore.internal.Step;
import org.mdsp.restore.internal.VanCittert;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;

/** One run of a {@link Deconvolution}: turns its settings into a step and reasons to stop. */
final class Deconvolver {
  /** The most rounds when their number is automatic. */
  private static final int MOST_ROUNDS = 300;

  /** A regularised result has settled when a round changes it by this share of its error. */
  private static final double SETTLED = 0.01;

  // The automatic weights are those of a Gaussian and a Laplacian prior on the measured gradient,
  // times these factors, which gave the least error over photographs, blurs and noise levels.
  private static final double TIKHONOV_FACTOR = 1.7;
  private static final double TV_FACTOR = 1.2;

  private final Psf psf;
  private final Settings settings;
  private final Method method;
  private final Missing missing;
  private final Canvas canvas;
  private final Blur blur;
  private ImageModel model;
  private double weight = Double.NaN;

  Deconvolver(Psf psf, Settings settings, Grid image) {
    this.psf = psf;
    this.settings = settings;
    method = settings.method;
    canvas = new Canvas(image.shape(), psf, settings.boundary);
    Memory.require(
        4 * Shapes.count(canvas.shape()) * grids(image.numDimensions()),
        "Deconvolving " + Names.size(image.shape()) + " by " + Names.of(method));
    missing = Missing.of(image);
    blur = new Blur(psf, canvas, missing.count() == 0 ? null : Vectors.finite(image));
  }

  private boolean isRegularized() {
    return method == Method.WIENER || method == Method.TIKHONOV || method == Method.TV;
  }

  /** How many grids of the canvas's size a run holds at once. */
  private int grids(int axes) {
    int own = method == Method.TV ? 6 + axes : 5;
    boolean constrained = !settings.constraints.isNone() || settings.boundary != null;
    return 5
        + own
        + (constrained ? 3 : 0)
        + (settings.accelerated ? 1 : 0)
        + (psf.kernels().size() > 1 ? 4 : 0);
  }

  private ImageModel model() {
    if (model == null) {
      model = new ImageModel(missing.filled(), psf, settings.noise);
    }
    return model;
  }

  /** Runs, and gives the result this shape, which may lack an axis of length 1. */
  Restoration run(int[] shape) {
    Grid y = method == Method.RICHARDSON_LUCY ? counts(missing.filled()) : missing.filled();
    Grid x = canvas.extend(y, Grid.create(canvas.shape()));
    if (method == Method.VAN_CITTERT) {
      Vectors.scale(settings.relaxation, x);
    } else if (method == Method.RICHARDSON_LUCY) {
      // A sample that starts at zero could never rise.
      Vectors.atLeast((float) (1e-3 * y.mean()), x);
    }
    Step step = step(blur.observed(y));
    Convergence convergence = iteration().subjectTo(constraints()).run(x, step);
    Grid result = missing.restore(canvas.crop(x, Grid.create(y.shape()))).reshape(shape);
    return new Restoration(result, convergence, model == null ? Double.NaN : model.noise(), weight);
  }

  private static Grid counts(Grid image) {
    Grid counts = Vectors.atLeast(0, image.copy());
    if (image.sum() < 0.8 * counts.sum()) {
      Job.current()
          .warn(
              "richardson-lucy took the image's many negative values as zero; add an offset, or"
                  + " use method=tv for signed data.");
    }
    return counts;
  }

  private Step step(Grid y) {
    boolean automatic = Double.isNaN(settings.regularization);
    weight = isRegularized() ? settings.regularization : Double.NaN;
    switch (method) {
      case WIENER:
        // The mean is not noise, however weak the signal.
        return Splitting.quadratic(
            blur, y, automatic ? model()::noiseToSignal : laplacian -> laplacian > 0 ? weight : 0);
      case TIKHONOV:
        weight =
            automatic
                ? Math.pow(model().noise() / model().gradient(), 2)
                    * TIKHONOV_FACTOR
                    * settings.smoothing
                : weight;
        return Splitting.quadratic(blur, y, laplacian -> weight * laplacian);
      case TV:
        double gradient = model().gradient();
        weight =
            automatic
                ? TV_FACTOR * settings.smoothing * model().noise() * model().noise() / gradient
                : weight;
        return Splitting.totalVariation(
            blur, y, Math.max(weight, 1e-10 * gradient), emphasis(), gradient);
      case VAN_CITTERT:
        return new VanCittert(blur, y, settings.relaxation);
      case LANDWEBER:
        return accelerated(new Landweber(blur, y, settings.relaxation));
      default:
        return accelerated(new RichardsonLucy(blur, y));
    }
  }

  private Grid emphasis() {
    if (settings.calming == 0) {
      return null;
    }
    Grid weights =
        Flatness.weights(missing.filled(), psf.kernel(), model().noise(), settings.calming);
    return canvas.extend(weights, Grid.create(canvas.shape()));
  }

  private Step accelerated(Step step) {
    return settings.accelerated ? new Momentum(step, method == Method.RICHARDSON_LUCY) : step;
  }

  private Iteration iteration() {
    boolean automatic = settings.iterations == 0;
    Iteration iteration = Iteration.upTo(automatic ? MOST_ROUNDS : settings.iterations);
    if (automatic && isRegularized()) {
      double error = Math.sqrt(model().noise() * model().gradient());
      double size = Math.max(error, Vectors.rms(missing.filled()));
      iteration = iteration.tolerance(Math.max(1e-6, SETTLED * error / size));
    } else if (automatic && method == Method.VAN_CITTERT) {
      iteration = Iteration.upTo(model().vanCittertRounds(settings.relaxation, MOST_ROUNDS));
    } else if (automatic) {
      iteration = iteration.untilResidual(model().residual());
    }
    return Double.isNaN(settings.tolerance) ? iteration : iteration.tolerance(settings.tolerance);
  }

  private Constraints constraints() {
    Grid mask = Projection.supportFor(settings.constraints, canvas.imageShape());
    return mask == null
        ? settings.constraints
        : settings.constraints.within(canvas.extendMask(mask));
  }
}
