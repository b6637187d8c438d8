package org.mdsp.host.batch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;

/** What became of one input, or of one piece of it. Its fields are also the ledger's format. */
public final class Outcome implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The state of the input and of the steps that made the results. */
  String stamp = "";

  /** The size of each result, by its name below the output folder. */
  final LinkedHashMap<String, Long> outputs = new LinkedHashMap<>();

  final ArrayList<String> warnings = new ArrayList<>();
  Findings findings = new Findings();

  /** Why there are no results, or null. */
  String error;

  /** Whether the error is ours and not the input's. */
  boolean fault;

  /** For each channel of a piece, whether a step fixed its display range. */
  boolean[] fixedRanges;

  Outcome() {}
}
