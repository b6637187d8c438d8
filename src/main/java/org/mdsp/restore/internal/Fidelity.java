package org.mdsp.restore.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * The term |y - D x|^2 / 2 of a {@link Splitting}, replaced in each round by one that is diagonal
 * in frequency: curvature(f) |X|^2 / 2 - conj(X) pull(f).
 */
abstract class Fidelity {
  final Blur blur;
  final Grid data;
  final RealFft fft;

  /** Overwritten by each pull, and free between them. */
  final HalfSpectrum work;

  /** The root mean square of y - D x at the last pull. */
  double residual;

  private Fidelity(Blur blur, Grid y) {
    this.blur = blur;
    data = blur.observed(y);
    fft = RealFft.of(blur.domain());
    work = fft.newSpectrum();
  }

  /** The blur's frequency response, or null if it varies. */
  static HalfSpectrum response(Blur blur) {
    int[] shape = blur.domain();
    return blur.isUniform()
        ? RealFft.of(shape).forward(Boxes.wrapped(blur.psf.kernel(), shape))
        : null;
  }

  /** For data y and the {@link #response}. The penalty is small for a weak regularisation. */
  static Fidelity of(Blur blur, HalfSpectrum response, Grid y, double penalty) {
    return response == null ? new Varying(blur, y) : new Uniform(blur, response, y, penalty);
  }

  /** A new spectrum whose real parts are the curvature. */
  abstract HalfSpectrum curvature();

  /** Replaces the spectrum of the estimate x by the pull. */
  abstract void pull(Grid x, HalfSpectrum spectrum);

  /**
   * Splits off u = h * x, which the data then touch pixel by pixel, or not at all if unmeasured.
   */
  private static final class Uniform extends Fidelity {
    private final HalfSpectrum response;
    private final float penalty;
    private final Grid state;
    private boolean started;

    Uniform(Blur blur, HalfSpectrum response, Grid y, double penalty) {
      super(blur, y);
      this.response = response;
      this.penalty = (float) penalty;
      state = Grid.create(blur.domain());
    }

    @Override
    HalfSpectrum curvature() {
      HalfSpectrum gain = response.copy().multiplyConjugate(response);
      return gain.multiply(f -> penalty);
    }

    @Override
    void pull(Grid x, HalfSpectrum spectrum) {
      Grid blurred = fft.inverse(spectrum.multiply(response), blur.scratch());
      if (!started) {
        Vectors.copy(blurred, state);
      }
      int[] image = data.shape();
      double[] squares = new double[blurred.planeCount() * blurred.height()];
      Boxes.forEachRow(
          blurred.shape(),
          at -> {
            boolean inside = true;
            int row = 0;
            for (int d = at.length - 1; d >= 1; d--) {
              inside &= at[d] < image[d];
              row = row * blurred.size(d) + at[d];
            }
            squares[row] = update(at, inside ? image[0] : 0);
          });
      started = true;
      residual = Math.sqrt(Arrays.stream(squares).sum() / data.size());
      fft.forward(blurred, spectrum).multiplyConjugate(response);
    }

    /** Turns a row of h * x into the penalty times its target; returns the squared residual. */
    private double update(int[] at, int seen) {
      float[] u = Boxes.plane(blur.scratch(), at);
      float[] t = Boxes.plane(state, at);
      float[] y = seen == 0 ? null : Boxes.plane(data, at);
      float[] measured = seen == 0 || blur.measured == null ? null : Boxes.plane(blur.measured, at);
      float trust = 1 / (1 + penalty);
      float relax = started ? Splitting.RELAXATION : 0;
      int i = at[1] * state.width();
      double squares = 0;
      for (int x = 0, j = at[1] * data.width(); x < state.width(); x++, i++, j++) {
        float now = t[i];
        if (x < seen && (measured == null || measured[j] > 0)) {
          double miss = y[j] - u[i];
          squares += miss * miss;
          now += relax * (u[i] - now - trust * (y[j] - now));
          u[i] = penalty * (now + 2 * trust * (y[j] - now));
        } else {
          now += relax * (u[i] - now);
          u[i] = penalty * now;
        }
        t[i] = now;
      }
      return squares;
    }
  }

  /** Bounds the term from above by its gradient and the greatest gain of any of the PSFs. */
  private static final class Varying extends Fidelity {
    /** Interpolating between PSFs moves a little light to frequencies that none of them passes. */
    private static final float LEAK = 1e-3f;

    private final HalfSpectrum bound;
    private final Grid miss;

    Varying(Blur blur, Grid y) {
      super(blur, y);
      miss = Grid.create(y.shape());
      bound = fft.newSpectrum();
      for (Kernel h : blur.psf.kernels()) {
        HalfSpectrum gain = fft.forward(Boxes.wrapped(h, blur.domain()), work);
        gain.multiplyConjugate(gain);
        bound.forEach(
            (p, from, to) -> {
              for (int i = from; i < to; i++) {
                bound.re(p)[i] = Math.max(bound.re(p)[i], 1.5f * gain.re(p)[i] + LEAK);
              }
            });
      }
    }

    @Override
    HalfSpectrum curvature() {
      return bound.copy();
    }

    @Override
    void pull(Grid x, HalfSpectrum spectrum) {
      blur.apply(x, miss);
      residual = Vectors.rms(Vectors.combine(1, data, -1, miss));
      blur.gather(miss, blur.scratch());
      Splitting.add(fft.forward(blur.scratch(), work), spectrum.multiply(bound));
    }
  }
}
