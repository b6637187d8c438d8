package org.mdsp.restore.internal;

import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.restore.Psf;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * The camera: it blurs a scene on a {@link Canvas} and keeps the pixels that were measured. Scenes
 * given to it must obey the canvas's boundary rule, and those from its adjoint do.
 */
public final class Blur implements LinearOperator {
  final Canvas canvas;
  final Psf psf;
  final RealFft fft;
  final HalfSpectrum work;
  final Grid scratch;

  /** 1 where a pixel was measured and 0 where it is missing, or null if none is. */
  final Grid measured;

  /** The frequency response, or null if the blur varies. */
  final HalfSpectrum response;

  private final PsfGrid varying;

  /** With a mask of the measured pixels, or null. */
  public Blur(Psf psf, Canvas canvas, Grid measured) {
    this.canvas = canvas;
    this.psf = psf;
    this.measured = measured;
    fft = RealFft.of(canvas.shape());
    work = fft.newSpectrum();
    scratch = Grid.create(canvas.shape());
    boolean uniform = psf.kernels().size() == 1;
    response = uniform ? fft.forward(Boxes.wrapped(psf.kernel(), canvas.shape())) : null;
    varying = uniform ? null : new PsfGrid(psf, canvas.imageShape());
  }

  @Override
  public int[] domain() {
    return canvas.shape();
  }

  @Override
  public int[] range() {
    return canvas.imageShape();
  }

  @Override
  public void apply(Grid x, Grid result) {
    if (varying == null) {
      canvas.crop(fft.inverse(fft.forward(x, work).multiply(response), scratch), result);
    } else {
      varying.addBlurred(x, Boundary.PERIODIC, result.fill(0));
    }
    if (measured != null) {
      Vectors.multiply(measured, result);
    }
  }

  @Override
  public void adjoint(Grid y, Grid result) {
    gather(y, result);
    canvas.tie(result);
  }

  /** A uniform blur whose results stay on the canvas, unmasked, which spares two copies. */
  LinearOperator uncropped() {
    return new LinearOperator() {
      @Override
      public int[] domain() {
        return canvas.shape();
      }

      @Override
      public int[] range() {
        return canvas.shape();
      }

      @Override
      public void apply(Grid x, Grid result) {
        fft.inverse(fft.forward(x, work).multiply(response), result);
      }

      @Override
      public void adjoint(Grid y, Grid result) {
        canvas.tie(fft.inverse(fft.forward(y, work).multiplyConjugate(response), result));
      }
    };
  }

  /** The adjoint among all scenes, whether or not they obey the rule. */
  void gather(Grid y, Grid result) {
    Grid seen = measured == null ? y : Vectors.multiply(measured, y.copy());
    if (varying == null) {
      fft.inverse(
          fft.forward(canvas.embed(seen, result), work).multiplyConjugate(response), result);
    } else {
      varying.addGathered(seen, result.fill(0));
    }
  }

  /** The least |H|^2 at any frequency; 0 if the blur varies. */
  double leastGain() {
    double least = response == null ? 0 : 1;
    for (int p = 0; least > 0 && p < response.parts(); p++) {
      float[] re = response.re(p);
      float[] im = response.im(p);
      for (int i = 0; i < re.length; i++) {
        least = Math.min(least, re[i] * re[i] + im[i] * im[i]);
      }
    }
    return least;
  }

  /** The data with zeros where they are missing, as this operator's results have. */
  public Grid observed(Grid y) {
    return measured == null ? y : Vectors.multiply(measured, y.copy());
  }
}
