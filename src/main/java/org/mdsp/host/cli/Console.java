package org.mdsp.host.cli;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import org.mdsp.command.internal.OptionText;
import org.mdsp.signal.Job;

/**
 * Progress and warnings on stderr. Quick work shows no progress; a terminal gets one line that is
 * redrawn, and a log a line every ten seconds.
 */
final class Console implements AutoCloseable {
  private final PrintStream err;
  private final Set<String> warned = new HashSet<>();
  private long due = System.nanoTime() + 2_000_000_000L;
  private int shown;
  private boolean lineOpen;

  Console(PrintStream err) {
    this.err = err;
  }

  /** A job that reports here, with the threads that the user allows. */
  Job job(Arguments arguments) {
    Job job = Job.current().onProgress(this::progress).onWarning(this::warn);
    String threads = arguments.value("threads");
    return threads == null
        ? job
        : job.withThreads((Integer) OptionText.parse("threads", threads, int.class, null));
  }

  /** A line that stays. */
  synchronized void note(String line) {
    close();
    err.println("mdsp: " + line);
  }

  private synchronized void progress(double fraction) {
    int percent = (int) (100 * fraction);
    if (percent > shown && System.nanoTime() - due > 0) {
      shown = percent;
      lineOpen = System.console() != null;
      due = System.nanoTime() + (lineOpen ? 200_000_000L : 10_000_000_000L);
      err.print("mdsp: " + percent + "%" + (lineOpen ? "\r" : System.lineSeparator()));
      err.flush();
    }
  }

  /** Many planes often give the same warning; it is shown once. */
  private synchronized void warn(String message) {
    if (warned.add(message)) {
      note("warning: " + message);
    }
  }

  @Override
  public synchronized void close() {
    if (lineOpen) {
      err.print("          \r");
      lineOpen = false;
    }
  }
}
