package org.mdsp.restore.internal;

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

  /** 1 where a pixel was measured and 0 where it is missing, or null if none is. */
  final Grid measured;

  private final PsfGrid varying;
  private CircularBlur circular;
  private Grid scratch;

  /** With a mask of the measured pixels, or null. */
  public Blur(Psf psf, Canvas canvas, Grid measured) {
    this.canvas = canvas;
    this.psf = psf;
    this.measured = measured;
    varying = psf.kernels().size() == 1 ? null : new PsfGrid(psf, canvas.imageShape());
  }

  /** Whether one PSF serves the whole image. */
  boolean isUniform() {
    return varying == null;
  }

  /** A grid like the scene, which a uniform blur overwrites whenever it is applied. */
  Grid scratch() {
    if (scratch == null) {
      scratch = Grid.create(domain());
    }
    return scratch;
  }

  private CircularBlur circular() {
    if (circular == null) {
      circular = CircularBlur.of(psf.kernel(), domain());
    }
    return circular;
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
    if (isUniform()) {
      circular().apply(x, scratch());
      canvas.crop(scratch, result);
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
        circular().apply(x, result);
      }

      @Override
      public void adjoint(Grid y, Grid result) {
        circular().adjoint(y, result);
        canvas.tie(result);
      }
    };
  }

  /** The adjoint among all scenes, whether or not they obey the rule. */
  void gather(Grid y, Grid result) {
    if (isUniform()) {
      circular().adjoint(canvas.embed(observed(y), scratch()), result);
    } else {
      varying.addGathered(observed(y), result.fill(0));
    }
  }

  /** The data with zeros where they are missing, as this operator's results have. */
  public Grid observed(Grid y) {
    return measured == null ? y : Vectors.multiply(measured, y.copy());
  }
}
