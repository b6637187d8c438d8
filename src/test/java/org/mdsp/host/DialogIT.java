package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;

/** Menus, dialogs, preview and the recorder, in real windows. */
class DialogIT {
  @TempDir Path folder;

  private String click(Host host, String actions) throws IOException {
    Files.writeString(folder.resolve("actions.txt"), actions);
    String macro =
        """
        run("MDSP Sample...", "name=camera"); rename("a b.tif");
        newImage("psf [1].tif", "32-bit ramp", 3, 3, 1);
        selectImage("a b.tif");
        call("org.mdsp.host.Clicker.start", dir + "actions.txt");
        """;
    return host.run(folder, macro, false).succeeds().output();
  }

  @ParameterizedTest
  @EnumSource(names = {"IMAGEJ", "FIJI"})
  void previewsRecordsOneLineAndReplays(Host host) throws IOException {
    String seen =
        click(
            host,
            """
            menu MDSP Filter...
            usable cutoff2
            set type=bandpass
            usable cutoff2
            set cutoff=0.05
            set cutoff2=0.2
            set preview=true
            await-overlay true
            shot preview
            set cutoff=abc
            await-overlay false
            press OK
            await-note must be a number
            shot refused
            press Cancel
            await-overlay false
            menu MDSP Convolve...
            set kernel=psf [1].tif
            press OK
            await-line MDSP Convolve
            shot result
            replay
            """);
    assertThat(seen)
        .containsSubsequence(
            "cutoff2 usable: false", "cutoff2 usable: true", "replays alike: true");
    assertThat(seen).contains("images: [a b.tif, psf [1].tif, a b-convolve]");
    assertThat(seen.lines().filter(line -> line.contains("run(\"")))
        .singleElement()
        .asString()
        .contains("recorded: run(\"MDSP Convolve...\", \"kernel=[psf [1].tif] ", "normalize=false");
  }

  @ParameterizedTest
  @EnumSource(names = {"IMAGEJ", "FIJI"})
  void everyDialogOpensFromOneMenuEntryAndFitsALaptop(Host host) throws IOException {
    StringBuilder actions = new StringBuilder();
    for (CommandType type : Catalog.all()) {
      actions.append("menu " + type.label() + "\nshot dialog-" + type.name() + "\npress Cancel\n");
    }
    List<String> dialogs =
        click(host, actions.toString())
            .lines()
            .filter(line -> line.startsWith("dialog: "))
            .toList();
    assertThat(dialogs).hasSameSizeAs(Catalog.all());
    for (String dialog : dialogs) {
      assertThat(Integer.parseInt(dialog.split(" ")[1])).as(dialog).isBetween(200, 1000);
      assertThat(Integer.parseInt(dialog.split(" ")[2])).as(dialog).isBetween(100, 700);
    }
  }
}
