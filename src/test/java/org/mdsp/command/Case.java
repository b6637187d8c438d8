package org.mdsp.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Operation;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

/**
 * One way to run a command: a line of {@code contract/<command>.txt}, or its defaults if it has no
 * such file. A line is {@code [command options |]... options}; the steps before the last bar make
 * the input from the standard image.
 */
public record Case(CommandType type, List<String> steps, String options) {
  /** The commands under test: all, or those of {@code -Dcommands=a,b}. */
  public static List<CommandType> commands() {
    String chosen = System.getProperty("commands");
    return chosen == null
        ? Catalog.all()
        : Arrays.stream(chosen.split(",")).map(Catalog::find).toList();
  }

  /** Every case of every command. */
  public static List<Case> all() {
    return commands().stream().flatMap(type -> of(type).stream()).toList();
  }

  /** The first case of every command. */
  public static List<Case> first() {
    return commands().stream().map(type -> of(type).get(0)).toList();
  }

  private static List<Case> of(CommandType type) {
    Path file = Path.of("src/test/resources/contract", type.name() + ".txt");
    List<Case> cases = new ArrayList<>();
    try {
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.of("")) {
        List<String> parts = Arrays.stream(line.split("\\|", -1)).map(String::trim).toList();
        if (!line.startsWith("#")) {
          cases.add(
              new Case(type, parts.subList(0, parts.size() - 1), parts.get(parts.size() - 1)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return cases;
  }

  /** A calibrated 48x40 image with a slope, a disk, a wave and noise. */
  public static Signal standard(long seed) {
    Grid noise = Images.noise(seed, 48, 40);
    Grid image =
        Images.plane(
            48,
            40,
            (x, y) ->
                60
                    + x / 2.0
                    + (Math.hypot(x - 20, y - 22) < 9 ? 80 : 0)
                    + 12 * Math.cos(0.9 * x + 0.4 * y)
                    + 3 * noise.get(x, y));
    return Signal.of(image)
        .withTitle("standard.tif")
        .withSampling(Axis.X, new Sampling(0.5, "mm", 0))
        .withSampling(Axis.Y, new Sampling(0.5, "mm", 0));
  }

  /** This case's input, or null if the command takes none. */
  public Signal input() {
    Signal image = standard(1);
    for (String step : steps) {
      // A step may be written as in the shell or as in a macro.
      String[] words =
          step.replaceAll("--([\\w-]+) +(?!--)", "$1=")
              .replaceAll("\"(.*?)\"", "[$1]")
              .split(" ", 2);
      boolean takesInput = Catalog.find(words[0]).input() != null;
      image = Commands.apply(words[0], words.length > 1 ? words[1] : "", takesInput ? image : null);
    }
    return type.input() == null ? null : image;
  }

  /** Runs the command on an input. */
  public Operation run(Signal input) {
    return Commands.run(type.name(), options, input);
  }

  @Override
  public String toString() {
    return String.join(" | ", steps) + (steps.isEmpty() ? "" : " | ") + type.name() + " " + options;
  }
}
