package org.mdsp.host.batch;

import java.util.Map;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Sources;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;

/** One command with checked options, ready to run on any number of images at once. */
final class Step {
  final CommandType type;
  final Delivery delivery;
  final int line;

  /** The command's name, with a number after it if an earlier step has that name. */
  final String name;

  /** A command that has its options and is never run. */
  final Operation checked;

  private final Sources sources;

  /**
   * Refuses unknown or out-of-range options, and loads the images and tables that they name.
   *
   * @param uses how often each command has occurred so far; this step is added
   */
  Step(Statement statement, Sources sources, Map<String, Integer> uses) {
    this.sources = sources;
    line = statement.line;
    type = Catalog.find(statement.label);
    int earlier = uses.merge(type.name(), 1, Integer::sum) - 1;
    // ImageJ numbers windows of one title in the same way.
    name = type.name() + (earlier == 0 ? "" : "-" + earlier);
    delivery = new Delivery(type, MacroOptions.parse(statement.options));
    checked = type.create(delivery.commandOptions(), sources);
    type.options().forEach(option -> option.check(checked));
    if (takesImage() && delivery.saveFile() != null) {
      throw new InputException("save would put every result in one file; leave it out.");
    }
  }

  /** Whether the step acts on each input, rather than making something such as a kernel. */
  boolean takesImage() {
    return type.input() != null;
  }

  boolean wantsPlot() {
    return delivery.showPlot() || delivery.plotFile() != null;
  }

  /** The command, after it has run. */
  Operation run(Signal image) {
    Operation command = type.create(delivery.commandOptions(), sources);
    if (takesImage()) {
      type.input().set(command, image);
    }
    command.run();
    return command;
  }
}
