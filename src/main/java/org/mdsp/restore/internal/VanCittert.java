package org.mdsp.restore.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/** The step x = C[x + relaxation (y - D x)]. It needs no adjoint, but a positive response. */
public final class VanCittert implements Step {
  private final Blur blur;
  private final Grid data;
  private final double relaxation;
  private final Grid residual;

  /** For the data y. */
  public VanCittert(Blur blur, Grid y, double relaxation) {
    this.blur = blur;
    this.relaxation = relaxation;
    data = y;
    residual = Grid.create(y.shape());
  }

  @Override
  public double advance(Grid x, Projection constraint) {
    blur.apply(x, residual);
    double size = Vectors.rms(Vectors.combine(1, data, -1, residual));
    constraint.apply(
        Vectors.combine(relaxation, blur.canvas.extend(residual, blur.scratch()), 1, x));
    return size;
  }

  @Override
  public String divergence() {
    return relaxation > 2
        ? Step.super.divergence()
        : "van-cittert needs a PSF whose frequency response is positive, which motion and defocus"
            + " are not; use method=landweber or tv";
  }
}
