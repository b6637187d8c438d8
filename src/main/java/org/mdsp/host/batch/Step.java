package org.mdsp.host.batch;

import java.util.Map;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.OptionText;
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

  /**
   * Whether the step acts on each input. Others run once: they make a kernel, or work on the one
   * that they name or that was just made.
   */
  final boolean takesImage;

  private final Sources sources;

  /**
   * Refuses unknown or out-of-range options, and loads the images and tables that they name.
   *
   * @param uses how often each command has occurred so far; this step is added
   * @param afterMade whether the step before ran once and made an image, such as a kernel
   */
  Step(Statement statement, Sources sources, Map<String, Integer> uses, boolean afterMade) {
    this.sources = sources;
    line = statement.line;
    type = Catalog.find(statement.label);
    int earlier = uses.merge(type.name(), 1, Integer::sum) - 1;
    // ImageJ numbers windows of one title in the same way.
    name = type.name() + (earlier == 0 ? "" : "-" + earlier);
    delivery = new Delivery(type, MacroOptions.parse(statement.options));
    checked = type.create(delivery.commandOptions(), sources);
    type.options().forEach(option -> option.check(checked));
    boolean hasSubject =
        afterMade
            || type.options().stream()
                .anyMatch(o -> OptionText.isData(o.type()) && o.get(checked) != null);
    takesImage = type.input() != null && (type.input().isRequired() || !hasSubject);
    if (takesImage && delivery.saveFile() != null) {
      throw new InputException("save would put every result in one file; leave it out.");
    }
  }

  boolean wantsPlot() {
    return delivery.showPlot() || delivery.plotFile() != null;
  }

  /** The command, after it has run. */
  Operation run(Signal image) {
    Operation command = type.create(delivery.commandOptions(), sources);
    if (image != null) {
      type.input().set(command, image);
    }
    command.run();
    return command;
  }
}
