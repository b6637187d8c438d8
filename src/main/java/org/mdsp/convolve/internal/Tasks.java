package org.mdsp.convolve.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.signal.internal.Shapes;

/** Runs a method's tasks with progress, on as many threads as there is memory for. */
final class Tasks {
  private static final double SMALL = 1 << 22;

  private Tasks() {}

  /** Refuses a problem unless its result and so many more bytes fit in memory. */
  static void reserve(Problem problem, double bytes) {
    double total = 4 * Shapes.count(problem.result) + bytes;
    if (total > SMALL) {
      Memory.require(
          total, "Convolving " + Names.size(problem.image) + " with " + Names.size(problem.taps));
    }
  }

  /**
   * A result of zeros. Clearing memory takes as long as a small kernel does, so threads share it.
   */
  static Grid newResult(Problem problem) {
    int area = problem.result[0] * problem.result[1];
    float[][] planes = new float[(int) Shapes.count(Shapes.planes(problem.result))][];
    Parallel.ranges(
        planes.length,
        Math.max(1, (1 << 18) / area),
        (from, to) -> {
          for (int p = from; p < to; p++) {
            planes[p] = new float[area];
          }
        });
    return Grid.wrap(planes, problem.result);
  }

  /** Runs tasks, each of which takes so many bytes while it runs. */
  static void run(int count, double bytes, IntConsumer task) {
    run(count, bytes, () -> null, (none, i) -> task.accept(i));
  }

  /** Runs tasks on workers, each of which takes so many bytes. */
  static <W> void run(int count, double bytes, Supplier<W> worker, ObjIntConsumer<W> task) {
    Job job = Job.current();
    int threads = Math.min(job.threads(), count);
    // Half of what is free is left alone, since a collector needs room to work.
    while (threads > 1 && threads * bytes > SMALL && !Memory.fits(2 * threads * bytes)) {
      threads /= 2;
    }
    AtomicInteger done = new AtomicInteger();
    job.withThreads(threads)
        .run(
            () -> {
              Parallel.forEach(
                  count,
                  worker,
                  (own, i) -> {
                    task.accept(own, i);
                    job.progress(done.incrementAndGet() / (double) count);
                  });
              return null;
            });
  }
}
