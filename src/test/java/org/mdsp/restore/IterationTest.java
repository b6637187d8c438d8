package org.mdsp.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mdsp.restore.Convergence.Stop;
import org.mdsp.restore.internal.Iteration;
import org.mdsp.restore.internal.Landweber;
import org.mdsp.restore.internal.LeastSquares;
import org.mdsp.restore.internal.LinearOperator;
import org.mdsp.restore.internal.Projection;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.testing.Images;

class IterationTest {
  /** A plane as a matrix that multiplies rows. */
  private record Matrix(Grid entries) implements LinearOperator {
    @Override
    public int[] domain() {
      return new int[] {entries.width(), 1};
    }

    @Override
    public int[] range() {
      return new int[] {entries.height(), 1};
    }

    @Override
    public void apply(Grid x, Grid result) {
      for (int i = 0; i < entries.height(); i++) {
        int row = i;
        Grid line = Images.plane(x.width(), 1, (k, y) -> entries.get(k, row));
        result.plane(0)[i] = (float) Vectors.dot(line, x);
      }
    }

    @Override
    public void adjoint(Grid y, Grid result) {
      new Matrix(Images.plane(entries.height(), entries.width(), (i, k) -> entries.get(k, i)))
          .apply(y, result);
    }
  }

  private final Matrix tall = new Matrix(Images.noise(1, 8, 20));
  private final Grid truth = Images.noise(2, 8, 1);

  @Test
  void conjugateGradientsEndInAsManyRoundsAsUnknowns() {
    Grid x = Grid.create(8, 1);
    Iteration.upTo(9).run(x, new LeastSquares(tall, tall.apply(truth)));
    Images.assertClose(x, truth, 1e-4);
  }

  @Test
  void positivityRecoversASparseSignalFromTooFewData() {
    Matrix wide = new Matrix(Images.noise(3, 30, 20));
    Grid sparse = Images.plane(30, 1, (x, y) -> x % 8 == 3 ? x : 0);
    Grid x = Grid.create(30, 1);
    Iteration.upTo(300)
        .subjectTo(Constraints.none().positive())
        .run(x, new LeastSquares(wide, wide.apply(sparse)));
    Images.assertClose(x, sparse, 1e-3);
  }

  @Test
  void stopsAtTheToleranceOrTheNoise() {
    Grid x = Grid.create(8, 1);
    Landweber step = new Landweber(tall, tall.apply(truth), 0.02);
    assertThat(Iteration.upTo(999).untilResidual(0.1).run(x, step).stop()).isEqualTo(Stop.NOISE);
    assertThat(Iteration.upTo(999).tolerance(1e-6).run(x, step).stop()).isEqualTo(Stop.TOLERANCE);
    Images.assertClose(x, truth, 1e-4);
  }

  @Test
  void divergenceStopsWarnsAndKeepsTheBestEstimate() {
    Grid x = Grid.create(8, 1);
    Grid y = tall.apply(truth);
    List<String> warnings = new ArrayList<>();
    Convergence run =
        Job.current()
            .onWarning(warnings::add)
            .run(() -> Iteration.upTo(999).run(x, new Landweber(tall, y, 0.1)));
    assertThat(run.stop()).isEqualTo(Stop.DIVERGED);
    assertThat(warnings).singleElement().asString().contains("relaxation");
    assertThat(Vectors.rms(Vectors.combine(1, y, -1, tall.apply(x)))).isEqualTo(run.residual());
  }

  @Test
  void constraintsProject() {
    Constraints known = Constraints.none().between(-1, 2).within(Images.row(1, 1, 9, 0));
    Images.assertClose(
        new Projection(known, 4, 1).apply(Images.row(-5, 1, 7, 1)), Images.row(-1, 1, 2, 0), 0);
    Grid slow = Images.plane(16, 8, (x, y) -> Math.cos(Math.PI * x / 4));
    Grid both = Images.plane(16, 8, (x, y) -> slow.get(x, y) + Math.cos(Math.PI * y / 2));
    new Projection(Constraints.none().bandLimited(0.2), 16, 8).apply(both);
    Images.assertClose(both, slow, 1e-5);
  }
}
