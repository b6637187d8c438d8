package org.mdsp.signal.internal;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.mdsp.signal.Job;

/**
 * The one thread pool. The caller works too, loops inside a loop run serially, and the job is asked
 * before each task whether to stop.
 *
 * <p>For results that do not depend on the thread count, cut work into tasks by its size alone, and
 * sum the tasks' results in order afterwards.
 */
public final class Parallel {
  /** Idle threads end after a minute, and never keep the JVM alive. */
  public static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "mdsp");
            thread.setDaemon(true);
            return thread;
          });

  /** Work on the indices {@code from <= i < to}. */
  @FunctionalInterface
  public interface Range {
    /** Does the work. */
    void run(int from, int to);
  }

  private Parallel() {}

  /** Runs tasks 0 to {@code count - 1}, in any order. */
  public static void forEach(int count, IntConsumer task) {
    forEach(count, () -> null, (none, i) -> task.accept(i));
  }

  /** Runs tasks 0 to {@code count - 1}, giving each thread scratch space of its own. */
  public static <S> void forEach(int count, Supplier<S> scratch, ObjIntConsumer<S> task) {
    Job job = Job.current();
    int threads = Math.min(job.threads(), count);
    Job inner = threads > 1 ? job.withThreads(1) : job;
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Supplier<Void> worker =
        () -> {
          try {
            int i = next.getAndIncrement();
            S space = i < count ? scratch.get() : null;
            for (; i < count && failure.get() == null; i = next.getAndIncrement()) {
              job.checkCancelled();
              task.accept(space, i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
          return null;
        };
    Semaphore done = new Semaphore(0);
    for (int i = 1; i < threads; i++) {
      POOL.execute(
          () -> {
            inner.run(worker);
            done.release();
          });
    }
    inner.run(worker);
    done.acquireUninterruptibly(Math.max(0, threads - 1));
    if (failure.get() instanceof Error) {
      throw (Error) failure.get();
    } else if (failure.get() != null) {
      throw (RuntimeException) failure.get();
    }
  }

  /** Covers 0 to {@code length} with ranges of {@code chunk} indices; the last may be shorter. */
  public static void ranges(int length, int chunk, Range task) {
    int count = (int) (((long) length + chunk - 1) / chunk);
    forEach(count, i -> task.run(i * chunk, (int) Math.min(length, (i + 1L) * chunk)));
  }
}
