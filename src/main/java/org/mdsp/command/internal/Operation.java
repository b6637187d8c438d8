package org.mdsp.command.internal;

import java.util.HashMap;
import java.util.Map;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Blocks;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * The base of every command. A subclass declares {@code @Parameter} fields and {@link #compute};
 * checking the options, {@code depth}, titles and the Info line happen here, for every way in.
 *
 * <p>A field's name is the option's name. It may be a boolean, int, long, double, enum, String,
 * File, Signal or Table, an {@code int[]} or {@code double[]} (typed as 1,2,3), or an Integer or
 * Double, whose null reads "auto". A field that starts as null must be given unless it is {@code
 * required = false}. The Signal {@code input} is the active image or the shell's input file.
 *
 * <p>Outputs are Signals, Tables and Figures; one left null is not shown. {@code output} is the
 * main one, and {@code plot} the figure. With {@code style = "save"} on {@code output}, Fiji offers
 * to write it to a file.
 */
public abstract class Operation implements Command {
  /** Help for a {@code dims} option. */
  protected static final String DIMS_HELP =
      "The axes treated together: each plane (xy), each line (x, y) or volumes.";

  /** Help for a {@code boundary} option. */
  protected static final String BOUNDARY_HELP = "What is taken to lie outside the image.";

  /** The style of an option whose default, such as 0 or an empty list, is spelt "auto". */
  protected static final String AUTO = "auto";

  /**
   * The style of a Double or Integer whose null is spelt as nothing: the command picks no value.
   */
  protected static final String BLANK = "blank";

  /** What the command measured. */
  @Parameter(type = ItemIO.OUTPUT, label = "Report")
  protected Report report;

  /** How the user named each image or table, for the recorded line. */
  final Map<String, String> typed = new HashMap<>();

  /** Computes the outputs from options that are in range and apply. */
  protected abstract void compute();

  /** Whether the command knows what to do with images on a lattice that is not square. */
  protected boolean acceptsLattice() {
    return false;
  }

  /** The title of the main result, after the input's. */
  protected String resultName() {
    return CommandType.of(getClass()).name();
  }

  /** Walks a signal, reporting to this command's report. */
  protected final Blocks each(Signal signal, Dims dims) {
    return new Blocks(signal, dims, report);
  }

  /** The report of the last run. */
  public final Report report() {
    return report;
  }

  @Override
  public final void run() {
    CommandType type = CommandType.of(getClass());
    Signal input = type.input() == null ? null : (Signal) type.input().get(this);
    if (input == null && type.input() != null && type.input().isRequired()) {
      throw new InputException("%s needs an image; open one or name its file.", type.name());
    }
    refuseLattice(input, type);
    for (Option option : type.options()) {
      option.check(this);
      refuseLattice(option.get(this), type);
    }
    report = new Report();
    type.outputs().forEach(output -> output.set(this, null));
    compute();
    for (Option output : type.outputs()) {
      if (output.get(this) instanceof Signal) {
        output.set(this, finish((Signal) output.get(this), output, input, type));
      }
    }
  }

  private void refuseLattice(Object value, CommandType type) {
    if (value instanceof Signal
        && ((Signal) value).property("lattice") != null
        && !acceptsLattice()) {
      throw new InputException(
          "%s is not on a square lattice, which %s needs; convert it with from-hex (or"
              + " resample-lattice) first.",
          value, type.name());
    }
  }

  private Signal finish(Signal result, Option output, Signal input, CommandType type) {
    boolean main = output == type.output();
    Signal typedResult = result;
    if (main
        && input != null
        && type.has("depth")
        && type.option("depth").get(this) == Depth.SAME) {
      typedResult = Depth.round(result, input, report);
    }
    String stem = input == null ? "" : input.title().replaceFirst("\\.[A-Za-z]\\w{1,4}$", "") + "-";
    String earlier = result.info().isEmpty() ? "" : result.info().replaceFirst("\n*\\z", "\n");
    return typedResult
        .withTitle(stem + (main ? resultName() : ResultFiles.suffix(output)))
        .withInfo(earlier + MacroOptions.runLine(type.label(), type.describe(this)));
  }
}
