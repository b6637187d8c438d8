package org.mdsp.host.batch;

import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Parallel;

/** Small files run side by side, a thread each. Large ones run alone, on all threads. */
final class Threads implements Workers {
  /** The heap that a byte of a file may come to take: unpacked, as floats, and in copies. */
  private static final int GROWTH = 128;

  @Override
  public void run(List<Task> tasks, ObjIntConsumer<Outcome> done) {
    Job job = Job.current();
    long small = Runtime.getRuntime().maxMemory() / GROWTH / job.threads();
    boolean many = job.threads() > 1 && tasks.size() >= job.threads();
    SortedSet<Integer> alone = Collections.synchronizedSortedSet(new TreeSet<>());
    AtomicInteger finished = new AtomicInteger();
    Parallel.forEach(
        tasks.size(),
        i -> {
          Task task = tasks.get(i);
          boolean now = many && task.item.input.length() <= small;
          Outcome outcome =
              now ? Job.current().onProgress(fraction -> {}).run(() -> task.run(1)) : null;
          // Memory that other files held may be all that this one lacked.
          if (outcome == null || outcome.error != null && outcome.error.contains("memory")) {
            alone.add(i);
          } else {
            done.accept(outcome, i);
            job.progress(finished.incrementAndGet() / (double) tasks.size());
          }
        });
    for (int i : alone) {
      double before = finished.getAndIncrement();
      job.progress(before / tasks.size());
      done.accept(
          job.part(before / tasks.size(), (before + 1) / tasks.size())
              .run(() -> tasks.get(i).run(1)),
          i);
    }
  }

  @Override
  public boolean sharesStacks() {
    return false;
  }
}
