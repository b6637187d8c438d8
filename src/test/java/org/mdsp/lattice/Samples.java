package org.mdsp.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;

/** Continuous signals on square grids, and comparisons with them on any lattice. */
public final class Samples {
  private Samples() {}

  /** A function of x, y and z on a grid. */
  public static Signal of(ToDoubleFunction<double[]> f, int... shape) {
    Grid grid = Grid.create(shape);
    for (int z = 0; z < grid.planeCount(); z++) {
      for (int i = 0; i < grid.plane(z).length; i++) {
        grid.plane(z)[i] = (float) f.applyAsDouble(new double[] {i % shape[0], i / shape[0], z});
      }
    }
    return Signal.of(grid);
  }

  /** Three plane waves of unit power in all, the shortest with this frequency. */
  public static ToDoubleFunction<double[]> waves(double frequency) {
    double w = 2 * Math.PI * frequency;
    return p ->
        Math.cos(w * (0.8 * p[0] + 0.48 * p[1] + 0.36 * p[2]) + 1)
            + 0.8 * Math.cos(w * (-0.3 * p[0] + 0.9 * p[1]))
            + 0.6 * Math.sin(w * (0.4 * p[0] - 0.1 * p[1] + 0.5 * p[2]));
  }

  /** The root mean square difference from a function, at least so far inside a grid. */
  public static double error(
      Signal image, ToDoubleFunction<double[]> f, double border, int... grid) {
    Table table = HexImages.toTable(image);
    double[] values = table.column("value");
    double[][] at = {
      table.column("x"),
      table.column("y"),
      table.has("z") ? table.column("z") : new double[values.length]
    };
    double sum = 0;
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      double[] p = {at[0][i], at[1][i], at[2][i]};
      boolean inside = true;
      for (int d = 0; d < grid.length; d++) {
        inside &= p[d] >= border && p[d] <= grid[d] - 1 - border;
      }
      sum += inside ? Math.pow(values[i] - f.applyAsDouble(p), 2) : 0;
      count += inside ? 1 : 0;
    }
    assertThat(count).isPositive();
    return Math.sqrt(sum / count);
  }

  /** Where a sample of a staggered image lies, with neighbours one apart and the first at zero. */
  public static double[] position(Stagger stagger, int x, int y) {
    double half = stagger.isEven() ? -0.5 : 0.5;
    return stagger.inColumns()
        ? new double[] {x * Math.sqrt(0.75), y + half * (x & 1)}
        : new double[] {x + half * (y & 1), y * Math.sqrt(0.75)};
  }

  /** The warnings that some work gives. */
  public static List<String> warnings(Runnable work) {
    List<String> warnings = new ArrayList<>();
    Job.current()
        .onWarning(warnings::add)
        .run(
            () -> {
              work.run();
              return null;
            });
    return warnings;
  }
}
