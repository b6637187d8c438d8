package org.mdsp.command.internal;

import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;

/** Finds the image or table that an option's text names. Each host has its own places to look. */
public interface Sources {
  /** The image of this title or path, or these typed numbers. */
  Signal image(String option, String text);

  /** The table of this title or path. */
  Table table(String option, String text);
}
