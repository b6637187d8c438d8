package org.mdsp.host.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.OptionText;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/**
 * The words after a command's name, sorted into its options, the shell's own and file names. A
 * value may start with a minus sign, as in {@code --kernel "-1 3 -1"}.
 */
final class Arguments {
  private static final List<String> SWITCHES = Arrays.asList("json", "overwrite");
  private static final List<String> OWN =
      Arrays.asList("json", "overwrite", "output", "plot", "threads", "selection");

  private final Map<String, String> values = new LinkedHashMap<>();
  private final List<String> files = new ArrayList<>();

  Arguments(CommandType type, List<String> words) {
    List<String> known = new ArrayList<>(OWN);
    type.options().forEach(option -> known.add(option.name().replace('_', '-')));
    parse(
        type.name(),
        known,
        (name, next) ->
            (OWN.contains(name)
                    ? SWITCHES.contains(name)
                    : type.option(name).type() == boolean.class)
                && standsAlone(next),
        words);
  }

  /** For a command whose inputs may be folders, so that any word after a switch may name one. */
  Arguments(String command, List<String> options, List<String> switches, List<String> words) {
    List<String> known = new ArrayList<>(options);
    known.addAll(switches);
    parse(
        command,
        known,
        (name, next) -> switches.contains(name) && !next.matches("true|false"),
        words);
  }

  private void parse(
      String command,
      List<String> known,
      BiPredicate<String, String> hasNoValue,
      List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i).equals("-o") ? "--output" : words.get(i);
      if (word.equals("--")) {
        files.addAll(words.subList(i + 1, words.size()));
        break;
      } else if (!word.matches("--.*|-[A-Za-z].*")) {
        files.add(word);
        continue;
      }
      String[] parts = word.replaceFirst("--?", "").split("=", 2);
      String name = Names.match(parts[0], known, "option of " + command);
      String next = i + 1 < words.size() ? words.get(i + 1) : "--";
      String value;
      if (parts.length == 2) {
        value = parts[1];
      } else if (hasNoValue.test(name, next)) {
        value = "true";
      } else if (next.startsWith("--") || next.equals("-o")) {
        throw new InputException("--%s needs a value after it.", name);
      } else {
        value = words.get(++i);
      }
      if (values.put(name, value) != null) {
        throw new InputException("--%s is given twice; keep one.", name);
      }
    }
  }

  /** A switch has no value if an option or a file name follows it. */
  private static boolean standsAlone(String next) {
    return next.matches("-.*|.*[./\\\\].*");
  }

  /** The command's own options, by name. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(values);
    options.keySet().removeAll(OWN);
    return options;
  }

  /** The value of one of the shell's options, or null. */
  String value(String name) {
    return values.get(name);
  }

  boolean isOn(String name) {
    return values.containsKey(name) && OptionText.bool("--" + name, values.get(name));
  }

  List<String> files() {
    return files;
  }
}
