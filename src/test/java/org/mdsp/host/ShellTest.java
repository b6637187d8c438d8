package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdsp.command.internal.Catalog;
import org.mdsp.io.ImageFiles;
import org.mdsp.testing.Images;
import org.mdsp.testing.Shell;

class ShellTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    in = Files.writeString(folder.resolve("in.txt"), "0 0 1 0 0\n");
    out = folder.resolve("out.tif");
  }

  @Test
  void takesNegativeValuesEqualsSignsAndBareSwitches() {
    Shell.run("CONVOLVE", "--kernel", "-1 2 3", "--boundary=ZERO", "--correlate", in, "-o", out)
        .succeeds();
    assertThat(Images.samples(ImageFiles.read(out.toFile()))).containsExactly(0, 3, 2, -1, 0);
  }

  @Test
  void replacesAFileOnlyWhenToldAndNeverAnInput() throws IOException {
    Files.writeString(out, "precious");
    Shell.run("convolve", in, "-o", out).isRefused("--overwrite");
    Shell.run("convolve", "--kernel", "1 x", in, "-o", out, "--overwrite").isRefused("kernel");
    assertThat(out).hasContent("precious");
    Shell.run("convolve", in, "-o", in, "--overwrite").isRefused("never changed");
    Shell.run("convolve", in, "-o", out, "--overwrite").succeeds();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.txt", "out.tif");
  }

  @Test
  void saysWhatIsMissingOrMistyped() {
    Shell.run("convolv").isRefused("did you mean convolve");
    Shell.run("convolve", "-o", out).isRefused("input file");
    Shell.run("convolve", in).isRefused("-o");
    Shell.run("convolve", in, out).isRefused("one input file");
    Shell.run("convolve", in, "--kernel").isRefused("--kernel needs a value");
    Shell.run("convolve", in, "-o", folder.resolve("no/out.tif")).isRefused("no");
    Shell.run("convolve", folder.resolve("absent.tif"), "-o", out).isRefused("absent.tif");
    Shell.run("convolve", in, "-o", out, "--threads", 0).isRefused("threads");
    Shell.run("convolve", in, "-o", out, "--selection", "0,0,9,9").isRefused("selection", "5x1");
    assertThat(out).doesNotExist();
  }

  @Test
  void helpListsEveryCommand() {
    assertThat(Shell.run("--help").succeeds().out())
        .contains(Catalog.names())
        .contains("install", "imagej");
    assertThat(Shell.run("install", "--help").succeeds().out()).startsWith("Usage: mdsp install");
    assertThat(Shell.run("help", "convolve").succeeds().out()).contains("--kernel");
  }
}
