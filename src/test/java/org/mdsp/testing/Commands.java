package org.mdsp.testing;

import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.FileSources;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.signal.Signal;

/** Runs commands in memory, with options written as in a macro. */
public final class Commands {
  private Commands() {}

  /** Runs a command; the input is null for one that takes none. */
  public static Operation run(String name, String options, Signal input) {
    CommandType type = Catalog.find(name);
    Operation command = type.create(MacroOptions.parse(options), new FileSources());
    if (input != null) {
      type.input().set(command, input);
    }
    command.run();
    return command;
  }

  /** The main output of a command that has run, or null if that is no image. */
  public static Signal output(Operation command) {
    CommandType type = CommandType.of(command.getClass());
    return type.output() != null && type.output().get(command) instanceof Signal image
        ? image
        : null;
  }

  /** Runs a command and returns its main output. */
  public static Signal apply(String name, String options, Signal input) {
    return output(run(name, options, input));
  }
}
