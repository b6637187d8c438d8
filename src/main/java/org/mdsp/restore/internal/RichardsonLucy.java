package org.mdsp.restore.internal;

import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/**
 * The step x = x D'(y / D x) / D'1, which raises the likelihood of Poisson counts y. It is computed
 * as x (1 + D'(y / D x - 1) / D'1), whose rounding errors shrink with the residual.
 */
public final class RichardsonLucy implements Step {
  /** Samples outside the image that reach it less than this are moved more slowly, to be safe. */
  private static final float LEAST_WEIGHT = 0.02f;

  private final LinearOperator blur;

  /** Negative where nothing was measured. */
  private final Grid data;

  private final long count;
  private final Grid ratio;
  private final Grid weight;
  private final Grid factor;
  private final float floor;

  /** For data without negative values. */
  public RichardsonLucy(Blur camera, Grid y) {
    count = y.size();
    Grid seen = camera.measured != null ? camera.measured : Grid.create(y.shape()).fill(1);
    boolean uniform = camera.isUniform();
    blur = uniform ? camera.uncropped() : camera;
    ratio = uniform ? camera.canvas.embed(seen, Grid.create(blur.range())) : seen.copy();
    data = uniform ? camera.canvas.embed(y, Grid.create(blur.range())) : y.copy();
    Vectors.forEach(data, (p, from, to) -> mark(ratio.plane(p), data.plane(p), from, to));
    weight = blur.adjoint(ratio);
    Vectors.atLeast(LEAST_WEIGHT, weight);
    Vectors.invert(weight, 0);
    factor = Grid.create(blur.domain());
    // The transform's rounding error, below which a blurred value is not to be divided by.
    floor = (float) Math.max(1e-6 * Vectors.rms(y), Float.MIN_NORMAL);
  }

  @Override
  public double advance(Grid x, Projection constraint) {
    blur.apply(x, ratio);
    double squares =
        Vectors.sum(data, (p, from, to) -> divide(data.plane(p), ratio.plane(p), from, to));
    blur.adjoint(ratio, factor);
    Vectors.forEach(
        x, (p, from, to) -> scale(x.plane(p), factor.plane(p), weight.plane(p), from, to));
    constraint.apply(x);
    return Math.sqrt(squares / count);
  }

  private static void mark(float[] seen, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += seen[i] - 1;
    }
  }

  private double divide(float[] y, float[] blurred, int from, int to) {
    double squares = 0;
    for (int i = from; i < to; i++) {
      if (y[i] < 0) {
        blurred[i] = 0;
        continue;
      }
      float miss = y[i] - blurred[i];
      squares += (double) miss * miss;
      blurred[i] = miss / (blurred[i] > floor ? blurred[i] : floor + y[i]);
    }
    return squares;
  }

  /** Values far below the floor are held there: subnormal numbers are very slow. */
  private void scale(float[] x, float[] factor, float[] weight, int from, int to) {
    float least = floor > Float.MIN_NORMAL ? 1e-6f * floor : 0;
    for (int i = from; i < to; i++) {
      x[i] = Math.max(least, x[i] + x[i] * (factor[i] * weight[i]));
    }
  }

  @Override
  public String divergence() {
    return null;
  }
}
