package org.mdsp.host.cli;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;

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

  synchronized void progress(double fraction) {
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
  synchronized void warn(String message) {
    if (warned.add(message)) {
      close();
      err.println("mdsp: warning: " + message);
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
