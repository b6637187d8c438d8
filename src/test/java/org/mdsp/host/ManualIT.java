package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.docs.Examples;

/** Runs each page's shell examples, in order, in a folder that looks like the checkout. */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
  static List<Path> pages() throws IOException {
    return Examples.pages("sh");
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Execution(ExecutionMode.CONCURRENT)
  void shellExamplesRun(Path page, @TempDir Path folder) throws IOException {
    Files.createSymbolicLink(folder.resolve("mdsp"), Path.of("mdsp").toAbsolutePath());
    for (String name : List.of("test-images", "macros")) {
      Program.run(folder, "cp", "-R", Path.of(name).toAbsolutePath(), name).succeeds();
    }
    // LauncherIT and the build itself cover what is left out here.
    String script =
        String.join("", Examples.of(page, "sh"))
            .replaceAll("(?m)^(mvn |\\./mdsp (install|imagej)).*$", "");
    Program run = Program.run(folder, "bash", "-exc", script);
    assertThat(run.status()).as("%s%n%s", page, run.output()).isZero();
  }
}
