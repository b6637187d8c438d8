package org.mdsp.convolve.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * The direct and the separable method: rows of the image stream through one {@link RowFilter} that
 * holds the whole kernel, or through one for z, one for x and one for y.
 *
 * <p>The result is cut into cells. Short rows are slow, so a narrow image's cells are swept side by
 * side, as lanes of one long row.
 */
final class Sweep implements Engine {
  /** Nanoseconds to move a sample in or out, and the samples' worth that a row costs to start. */
  private static final double MOVE = 0.3;

  private static final int ROW_OVERHEAD = 150;

  /** Shorter rows stream from memory more slowly, and longer ones gain nothing. */
  private static final int ROW = 2048;

  /** So many samples stay in the second-level cache. */
  private static final int CACHED_SAMPLES = 1 << 17;

  /** The nanoseconds of work that are worth a task of their own. */
  private static final double TASK = 2e5;

  private static final int FEW_ROWS = 40;

  private final Problem problem;
  private final List<RowFilter> stages;
  private final int[] cell;
  private final int[] cells;
  private final int stride;
  private final int lanes;
  private final int rows;
  private final double cost;

  private Sweep(Problem problem, List<RowFilter> stages) {
    this.problem = problem;
    this.stages = stages;
    int count = 2;
    double reading = MOVE * stages.get(0).planes();
    double summing = MOVE;
    for (RowFilter stage : stages) {
      count += stage.rows();
      boolean waits = stage.height() == problem.taps[1];
      reading += waits ? 0 : stage.cost();
      summing += waits ? stage.cost() : 0;
    }
    rows = count;
    int[] result = problem.result;
    int length = Math.max(ROW / 8, Math.min(ROW, CACHED_SAMPLES / rows));
    cell = new int[result.length];
    Arrays.fill(cell, 1);
    cell[0] = Shapes.evenPart(result[0], Math.max(length, 2 * problem.taps[0]));
    stride = cell[0] + problem.taps[0] - 1;
    int room = Math.max(1, length / stride);
    cell[1] = Shapes.evenPart(result[1], height(room, reading, summing));
    cells = Shapes.of(result.length, d -> Shapes.parts(result[d], cell[d]));
    lanes = (int) Math.min(room, Shapes.count(cells));
    double perColumn = reading * (cell[1] + problem.taps[1] - 1) + summing * cell[1];
    cost =
        perColumn * Shapes.count(cells) / lanes * ((lanes - 1) * stride + cell[0] + ROW_OVERHEAD);
  }

  /**
   * The rows of a cell: enough that reading those above it first costs little, but few enough to
   * fill the lanes and to give threads work.
   */
  private int height(int room, double reading, double summing) {
    double samples = Shapes.count(problem.result);
    double lead = (problem.taps[1] - 1) * reading / (reading + summing);
    double tasks = Math.max(1, Math.min(64, samples * (reading + summing) / TASK));
    double share = samples / cell[0] / room / tasks;
    return (int) Math.ceil(Math.min(Math.max(64, 10 * lead), Math.max(share, 3 * lead)));
  }

  static Sweep direct(Problem problem) {
    List<RowFilter> whole = new ArrayList<>();
    whole.add(new RowFilter(problem.kernel.taps(), problem.taps[0], problem.taps[1]));
    return new Sweep(problem, whole);
  }

  /** For a kernel that is the product of these along x, y and z; further axes have one tap. */
  static Sweep separable(Problem problem, Kernel x, Kernel y, Kernel z) {
    List<RowFilter> stages = new ArrayList<>();
    if (z.size(0) > 1 || z.sum() != 1) {
      stages.add(new RowFilter(z.taps(), 1, 1));
    }
    if (x.size(0) > 1 || x.sum() != 1) {
      stages.add(new RowFilter(x.taps(), x.size(0), 1));
    }
    if (y.size(0) > 1 || y.sum() != 1 || stages.isEmpty()) {
      stages.add(new RowFilter(y.taps(), 1, y.size(0)));
    }
    return new Sweep(problem, stages);
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public double bytes() {
    return 4.0 * rows * (lanes * stride + 20) + 12 * Shapes.count(problem.taps);
  }

  @Override
  public Grid apply(Grid image) {
    return applyOver(image, null);
  }

  @Override
  public Grid applyOver(Grid image, Grid spare) {
    return apply(image, null, spare);
  }

  @Override
  public Grid applyIfFinite(Grid image) {
    // Looking is cheap only if each row is read once, and starting again only for a small kernel.
    if (!problem.readsAll() || stages.get(0).planes() > 1 || rows > FEW_ROWS) {
      return Engine.super.applyIfFinite(image);
    }
    AtomicBoolean gap = new AtomicBoolean();
    Grid result = apply(image, gap, null);
    return gap.get() ? null : result;
  }

  /** Given a flag, sets it and gives up on meeting a missing sample. */
  private Grid apply(Grid image, AtomicBoolean gap, Grid spare) {
    int tasks = Shapes.parts((int) Shapes.count(cells), lanes);
    if (spare == null) {
      Tasks.reserve(problem, bytes());
    }
    float[] levels = Levels.exact(image, problem);
    Grid result = spare != null ? spare : Tasks.newResult(problem);
    Tasks.run(tasks, bytes(), () -> new Worker(image, levels, result, gap), Worker::sweep);
    return result;
  }

  /** One thread's rows. */
  private final class Worker {
    private final Grid image;
    private final float[] levels;
    private final Grid result;
    private final RowFilter.Stream[] streams = new RowFilter.Stream[stages.size()];
    private final AtomicBoolean gap;
    private final float[] sum;

    /** The sum of zero times each row that was read: NaN once one had a missing sample. */
    private final float[] probe;

    private final int[][] corners = new int[lanes][];
    private final int[] planes = new int[lanes];
    private final int[] at = new int[cell.length];
    private final int[] tap = new int[cell.length];
    private final int[] tapPlanes = Shapes.planes(problem.taps);

    Worker(Grid image, float[] levels, Grid result, AtomicBoolean gap) {
      this.gap = gap;
      this.image = image;
      this.levels = levels;
      this.result = result;
      float[][] spare = Rows.allocate(rows, lanes * stride);
      sum = spare[0];
      probe = spare[1];
      int length = lanes * stride;
      for (int s = 0, first = 2; s < streams.length; first += stages.get(s++).rows()) {
        streams[s] = stages.get(s).new Stream(spare, first, length);
        length -= stages.get(s).width() - 1;
      }
    }

    void sweep(int task) {
      if (gap != null && gap.get()) {
        return;
      }
      int used = Math.min(lanes, (int) Shapes.count(cells) - task * lanes);
      for (int lane = 0; lane < used; lane++) {
        corners[lane] = Shapes.index(task * lanes + lane, cells);
        corners[lane][0] *= cell[0];
        corners[lane][1] *= cell[1];
        planes[lane] = (task * lanes + lane) / cells[0] / cells[1];
      }
      for (RowFilter.Stream stream : streams) {
        stream.restart();
      }
      Job job = Job.current();
      for (int y = 0; y < cell[1] + problem.taps[1] - 1; y++) {
        job.checkCancelled();
        read(y, used);
        if (filter()) {
          write(y - problem.taps[1] + 1, used);
        }
      }
      for (int i = 0; gap != null && i < probe.length; i++) {
        if (probe[i] != 0) {
          gap.set(true);
        }
      }
    }

    private void read(int y, int used) {
      int plane = 0;
      do {
        float[] row = streams[0].input(plane++);
        for (int lane = 0; lane < used; lane++) {
          for (int d = 0; d < at.length; d++) {
            at[d] = problem.start[d] + corners[lane][d] + tap[d];
          }
          at[1] += y;
          Padding.read(image, problem.boundary, at, row, lane * stride, stride);
          if (levels[planes[lane]] != 0) {
            Rows.add(row, -levels[planes[lane]], lane * stride, (lane + 1) * stride);
          }
        }
        if (gap != null) {
          Rows.add(probe, row, 0, 0, used * stride);
        }
      } while (Shapes.next(tap, tapPlanes));
    }

    private boolean filter() {
      for (int s = 0; s < streams.length; s++) {
        if (!streams[s].advance()) {
          return false;
        }
        streams[s].output(s + 1 < streams.length ? streams[s + 1].input(0) : sum);
      }
      return true;
    }

    private void write(int y, int used) {
      int width = result.width();
      for (int lane = 0; lane < used; lane++) {
        int[] corner = corners[lane];
        if (corner[1] + y < result.height()) {
          int from = lane * stride;
          int count = Math.min(cell[0], width - corner[0]);
          if (levels[planes[lane]] != 0) {
            Rows.add(sum, (float) (problem.gain * levels[planes[lane]]), from, from + count);
          }
          int to = (corner[1] + y) * width + corner[0];
          System.arraycopy(sum, from, result.plane(planes[lane]), to, count);
        }
      }
    }
  }
}
