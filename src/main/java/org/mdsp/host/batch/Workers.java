package org.mdsp.host.batch;

import java.util.List;
import java.util.function.ObjIntConsumer;

/** Whatever runs tasks: this machine's threads, or a cluster. */
public interface Workers extends AutoCloseable {
  /**
   * Runs every task and reports progress to the current job.
   *
   * @param done told each outcome and the index of its task, by any thread, before this returns
   */
  void run(List<Task> tasks, ObjIntConsumer<Outcome> done);

  /** Whether large stacks are worth cutting into pieces. */
  boolean sharesStacks();

  /** Gives back whatever was taken from a cluster. */
  @Override
  default void close() {}
}
