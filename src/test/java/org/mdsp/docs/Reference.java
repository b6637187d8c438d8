package org.mdsp.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.Option;

/**
 * Writes the command reference from the annotations: {@code mvn test -Dtest=ReferenceTest
 * -Dupdate}.
 */
public final class Reference {
  static final Path FOLDER = Path.of("docs", "reference");

  private Reference() {}

  public static void main(String[] arguments) throws IOException {
    Files.createDirectories(FOLDER);
    try (Stream<Path> old = Files.list(FOLDER)) {
      for (Path page : old.toList()) {
        Files.delete(page);
      }
    }
    for (Map.Entry<String, String> page : pages().entrySet()) {
      Files.writeString(FOLDER.resolve(page.getKey()), page.getValue());
    }
  }

  static Map<String, String> pages() {
    Map<String, String> pages = new TreeMap<>();
    StringBuilder index = new StringBuilder("# Command reference\n\n");
    index.append(
        "Generated from the commands' annotations. [Conventions](../conventions.md) has the rules\n");
    index.append("and options that all commands share.\n");
    String menu = null;
    for (CommandType type : Catalog.all()) {
      if (!Catalog.menu(type).equals(menu)) {
        menu = Catalog.menu(type);
        index.append("\n## " + menu + "\n\n| Command | What it does |\n|---|---|\n");
      }
      index.append("| [`%1$s`](%1$s.md) | %2$s |\n".formatted(type.name(), cell(type.summary())));
      pages.put(type.name() + ".md", page(type));
    }
    pages.put("README.md", index.toString());
    return pages;
  }

  private static String page(CommandType type) {
    StringBuilder page =
        new StringBuilder("# " + type.name() + "\n\n" + type.description() + "\n\n");
    page.append("- Menu: Plugins > MDSP > " + Catalog.menu(type) + " > " + type.label() + "\n");
    page.append("- Shell: `mdsp " + type.name() + " [--option value]...");
    if (type.input() != null) {
      page.append(type.input().isRequired() ? " <input>" : " [input]");
    }
    page.append(type.output() == null ? "" : " -o <output>");
    page.append(Delivery.hasPlot(type) ? " [--plot figure.png]`\n" : "`\n");
    page.append("- Class: `" + type.commandClass().getName() + "`\n\n");
    page.append("| Option | Values | Default | Meaning |\n|---|---|---|---|\n");
    for (Option option : type.options()) {
      String fallback = option.defaultText().isEmpty() ? "none" : "`" + option.defaultText() + "`";
      page.append(
          "| `%s` | %s | %s | %s |\n"
              .formatted(
                  option.name(),
                  option.valueHint().replace("|", ", "),
                  option.isRequired() ? "required" : fallback,
                  cell(option.help())));
    }
    return page.toString();
  }

  private static String cell(String text) {
    return text.replace("|", "\\|");
  }
}
