package org.mdsp.signal;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.logging.Logger;

/**
 * The setting in which work runs: its thread count, and who hears of progress and warnings or asks
 * it to stop. Immutable. Algorithms find theirs with {@link #current}, so none takes it as an
 * argument:
 *
 * <pre>{@code Job.current().withThreads(1).run(() -> filter.apply(image, Boundary.MIRROR))}</pre>
 */
public final class Job {
  private static final Job DEFAULT =
      new Job(
          Runtime.getRuntime().availableProcessors(),
          fraction -> {},
          () -> false,
          message -> Logger.getLogger("org.mdsp").warning(message));
  private static final ThreadLocal<Job> CURRENT = new ThreadLocal<>();

  private final int threads;
  private final DoubleConsumer progress;
  private final BooleanSupplier stop;
  private final Consumer<String> warnings;

  private Job(int threads, DoubleConsumer progress, BooleanSupplier stop, Consumer<String> warn) {
    this.threads = threads;
    this.progress = progress;
    this.stop = stop;
    this.warnings = warn;
  }

  /** The job of this thread. Outside any, it uses every core and logs its warnings. */
  public static Job current() {
    Job job = CURRENT.get();
    return job == null ? DEFAULT : job;
  }

  /** With at most this many threads. Results do not depend on the count. */
  public Job withThreads(int count) {
    if (count < 1 || count > 1024) {
      throw new InputException("threads is %d; give a number from 1 to 1024.", count);
    }
    return new Job(count, progress, stop, warnings);
  }

  /** With a listener for the fraction done, which any thread may call. */
  public Job onProgress(DoubleConsumer listener) {
    return new Job(threads, listener, stop, warnings);
  }

  /** Stops, with a {@link CancellationException}, soon after the condition turns true. */
  public Job stopWhen(BooleanSupplier condition) {
    return new Job(threads, progress, condition, warnings);
  }

  /** With a listener for warnings, which any thread may call. */
  public Job onWarning(Consumer<String> listener) {
    return new Job(threads, progress, stop, listener);
  }

  /** A job whose whole progress is the stretch of this one's between two fractions. */
  public Job part(double from, double to) {
    return onProgress(fraction -> progress.accept(from + fraction * (to - from)));
  }

  /** Does the work on the calling thread, as this job. */
  public <T> T run(Supplier<T> work) {
    Job outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** The most threads that the work may use. */
  public int threads() {
    return threads;
  }

  /** Reports the fraction done, and stops the work if that was asked for. */
  public void progress(double fraction) {
    checkCancelled();
    progress.accept(fraction);
  }

  /** Stops the work if that was asked for. */
  public void checkCancelled() {
    if (stop.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Stopped.");
    }
  }

  /** Tells the user of something that does not stop the work. */
  public void warn(String message) {
    warnings.accept(message);
  }
}
