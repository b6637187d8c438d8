package org.mdsp.host.batch;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.mdsp.signal.Report;

/** How a batch ended. */
public final class Summary {
  private final File csv;
  private final List<Report> failures = new ArrayList<>();
  private final int skipped;
  private int done;
  private boolean fault;
  private boolean reported = true;

  Summary(File csv, int skipped) {
    this.csv = csv;
    this.skipped = skipped;
  }

  void add(Item item, Outcome outcome) {
    if (outcome.error == null) {
      done++;
    } else {
      failures.add(new Report().put("file", item.name).put("error", outcome.error));
      fault |= outcome.fault;
    }
  }

  void lostReport(String reason) {
    failures.add(new Report().put("file", csv.getName()).put("error", reason));
    reported = false;
  }

  /** The exit status: 0 if all went well, 2 if an input was bad, and 1 after a fault of ours. */
  public int status() {
    return fault ? 1 : failures.isEmpty() ? 0 : 2;
  }

  /** A line for each input that failed, with the reason. */
  public List<String> failures() {
    List<String> lines = new ArrayList<>();
    failures.forEach(failure -> lines.add(failure.get("file") + ": " + failure.get("error")));
    return lines;
  }

  /** The counts, the failures and the place of the table. */
  public Report report() {
    return new Report()
        .put("done", done)
        .put("skipped", skipped)
        .put("failed", failures.size())
        .put("failures", failures)
        .put("report", csv.getPath());
  }

  /** The counts in one sentence. */
  @Override
  public String toString() {
    return done
        + " done, "
        + (skipped > 0 ? skipped + " up to date, " : "")
        + failures.size()
        + (reported ? " failed; the reports are in " + csv + "." : " failed.");
  }
}
