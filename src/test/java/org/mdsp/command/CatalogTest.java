package org.mdsp.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Option;
import org.scijava.annotations.Index;
import org.scijava.command.CommandInfo;
import org.scijava.plugin.Plugin;

class CatalogTest {
  static List<CommandType> commands() {
    return Case.commands();
  }

  @Test
  void pluginsConfigListsEveryCommandOnceUnderItsLabel() throws Exception {
    List<String> annotated = new ArrayList<>();
    Index.load(Plugin.class).forEach(item -> annotated.add(item.className()));
    annotated.removeIf(name -> !name.startsWith("org.mdsp.command."));
    assertThat(Catalog.all().stream().map(type -> type.commandClass().getName()))
        .containsExactlyInAnyOrderElementsOf(annotated);
    List<String> lines = Files.readAllLines(Path.of("plugins.config"));
    for (CommandType type : Catalog.all()) {
      assertThat(lines)
          .filteredOn(line -> line.contains('"' + type.label() + '"'))
          .singleElement()
          .asString()
          .contains(type.commandClass().getName());
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void isAValidHiddenHeadlessSciJavaCommandWithHelpOnEverything(CommandType type) {
    CommandInfo info =
        new CommandInfo(type.commandClass(), type.commandClass().getAnnotation(Plugin.class));
    assertThat(info.isValid()).as("%s", info.getProblems()).isTrue();
    assertThat(info.isVisible()).isFalse();
    assertThat(info.canRunHeadless()).isTrue();
    assertThat(type.label()).matches("MDSP [A-Z].*\\.\\.\\.");
    assertThat(type.summary()).endsWith(".").hasSizeLessThan(125);
    Operation fresh = type.create();
    for (Option option : type.options()) {
      assertThat(option.name())
          .matches("[a-z][a-z0-9_]*")
          .isNotIn(
              "plot",
              "report",
              "save",
              "json",
              "overwrite",
              "threads",
              "selection",
              "help",
              "output");
      assertThat(option.label()).as("label of %s", option.name()).hasSizeBetween(1, 36);
      assertThat(option.description()).as("description of %s", option.name()).endsWith(".");
      // Reading the default back also evaluates the option's condition, and so finds a typo in it.
      option.applies(fresh);
      Object before = option.get(fresh);
      option.parse(fresh, option.defaultText(), null);
      assertThat(option.get(fresh))
          .as("default of %s", option.name())
          .isEqualTo(before == null && option.type() == String.class ? "" : before);
    }
  }
}
