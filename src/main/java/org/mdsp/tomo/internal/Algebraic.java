package org.mdsp.tomo.internal;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.mdsp.restore.internal.Landweber;
import org.mdsp.restore.internal.LeastSquares;
import org.mdsp.restore.internal.LinearOperator;
import org.mdsp.restore.internal.Projection;
import org.mdsp.restore.internal.Step;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.tomo.Scan;

/** The steps of the iterative methods, whose unknowns are the pixels within the scan's reach. */
public final class Algebraic implements LinearOperator {
  /** Rays and pixels that barely touch the others would get huge weights. */
  private static final double LEAST_SUM = 0.05;

  private final Rays rays;
  private final Field field;
  private final Grid rayWeights;
  private final Grid pixelWeights;
  private final int[] order;

  /** For a square slice of this size. Threads may share it, but not its steps. */
  public Algebraic(Scan scan, int size) {
    rays = new Rays(scan, size, size);
    field = new Field(scan, size);
    rayWeights = Vectors.invert(apply(field.clear(Grid.create(size, size).fill(1))), LEAST_SUM);
    pixelWeights = Vectors.invert(adjoint(Grid.create(range()).fill(1)), LEAST_SUM);
    // Steps of the golden ratio keep each view far from the last few, which SART needs.
    int[] sorted = new Turn(scan, Math.PI).views;
    double golden = (Math.sqrt(5) - 1) / 2;
    int[] byRank =
        IntStream.range(0, sorted.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> k * golden % 1))
            .mapToInt(k -> k)
            .toArray();
    order = new int[sorted.length];
    for (int rank = 0; rank < sorted.length; rank++) {
      order[byRank[rank]] = sorted[rank];
    }
  }

  @Override
  public int[] domain() {
    return rays.domain();
  }

  @Override
  public int[] range() {
    return rays.range();
  }

  @Override
  public void apply(Grid x, Grid result) {
    rays.apply(x, result);
  }

  @Override
  public void adjoint(Grid y, Grid result) {
    rays.adjoint(y, result);
    field.clear(result);
  }

  /** Corrects by all views at once, weighted by the inverse sums of rows and of columns. */
  public Step sirt(Grid sinogram, double relaxation) {
    return new Landweber(this, sinogram, relaxation, rayWeights, pixelWeights);
  }

  /** Conjugate gradients on the normal equations. */
  public Step cgls(Grid sinogram) {
    return new LeastSquares(this, sinogram);
  }

  /** Corrects view by view, and applies the constraints after each. */
  public Step sart(Grid sinogram, double relaxation) {
    Grid residual = Grid.create(range());
    float[] ones = Grid.create(range()).fill(1).plane(0);
    Grid correction = Grid.create(domain());
    Grid coverage = Grid.create(domain());
    return (Grid x, Projection constraint) -> {
      apply(x, residual);
      double before = Vectors.rms(Vectors.combine(1, sinogram, -1, residual));
      float[] rest = residual.plane(0);
      for (int view : order) {
        rays.project(x.plane(0), rest, view, view + 1);
        for (int ray = view * residual.width(); ray < (view + 1) * residual.width(); ray++) {
          rest[ray] = (sinogram.plane(0)[ray] - rest[ray]) * rayWeights.plane(0)[ray];
        }
        rays.smear(rest, correction.fill(0).plane(0), view, view + 1);
        rays.smear(ones, coverage.fill(0).plane(0), view, view + 1);
        Vectors.multiply(Vectors.invert(coverage, LEAST_SUM), field.clear(correction));
        constraint.apply(Vectors.combine(relaxation, correction, 1, x));
      }
      return before;
    };
  }
}
