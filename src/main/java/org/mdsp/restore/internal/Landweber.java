package org.mdsp.restore.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/** The step x = C[x + relaxation V D' W (y - D x)], with optional diagonal weights V and W. */
public final class Landweber implements Step {
  private final LinearOperator distortion;
  private final Grid data;
  private final double relaxation;
  private final Grid dataWeights;
  private final Grid imageWeights;
  private final Grid residual;
  private final Grid correction;

  /** With weights W like y and V like x; either may be null. */
  public Landweber(
      LinearOperator distortion, Grid y, double relaxation, Grid dataWeights, Grid imageWeights) {
    this.distortion = distortion;
    this.data = y;
    this.relaxation = relaxation;
    this.dataWeights = dataWeights;
    this.imageWeights = imageWeights;
    residual = Grid.create(distortion.range());
    correction = Grid.create(distortion.domain());
  }

  /** Without weights. It converges for a relaxation below 2 over the square of D's norm. */
  public Landweber(LinearOperator distortion, Grid y, double relaxation) {
    this(distortion, y, relaxation, null, null);
  }

  @Override
  public double advance(Grid x, Projection constraint) {
    distortion.apply(x, residual);
    double size = Vectors.rms(Vectors.combine(1, data, -1, residual));
    if (dataWeights != null) {
      Vectors.multiply(dataWeights, residual);
    }
    distortion.adjoint(residual, correction);
    if (imageWeights != null) {
      Vectors.multiply(imageWeights, correction);
    }
    constraint.apply(Vectors.combine(relaxation, correction, 1, x));
    return size;
  }
}
