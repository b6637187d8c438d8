package org.mdsp.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.FileSources;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Option;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Images;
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
      // This fails on a condition that names an unknown option.
      option.applies(fresh);
      Operation typed = type.create(Map.of(option.name(), option.defaultText()), new FileSources());
      assertThat(content(option.get(typed)))
          .as("default of %s, typed", option.name())
          .isEqualTo(content(option.get(fresh)));
    }
  }

  @Test
  void zeroAndAutoAreOneValueWhereTheCommandChooses() {
    CommandType filter = Catalog.find("filter");
    for (String text : List.of("0", "auto", "AUTO")) {
      Operation command = filter.create(Map.of("size", text), new FileSources());
      assertThat(filter.option("size").get(command)).isEqualTo(0);
      assertThat(filter.describe(command)).containsEntry("size", "auto");
    }
    assertThat(Catalog.find("migrate").option("velocity").defaultText()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void descriptionsStartWithAVerbInTheThirdPerson(CommandType type) {
    assertThat(type.summary()).matches("[A-Z][a-z]+s,? .*");
  }

  private static Object content(Object value) {
    return value instanceof Signal image ? Images.samples(image) : value == null ? "" : value;
  }
}
