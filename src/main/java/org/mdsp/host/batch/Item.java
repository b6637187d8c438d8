package org.mdsp.host.batch;

import java.io.File;
import java.io.Serializable;

/** One input and the names of its results. Names are relative, with "/" between folders. */
final class Item implements Serializable {
  private static final long serialVersionUID = 1L;

  final File input;

  /** The input's name below the folder that holds all inputs. */
  final String name;

  /** What the names of its results start with, below the output folder. */
  final String stem;

  /** The input's size and time when the run began, which tell whether it has changed since. */
  final String state;

  Item(File input, String name, String stem) {
    this.input = input;
    this.name = name;
    this.stem = stem;
    state = name + "|" + input.length() + "|" + input.lastModified();
  }
}
