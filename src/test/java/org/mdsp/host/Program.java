package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The outcome of a program that ran in a process of its own; stdout and stderr are merged. */
record Program(int status, String output) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final Path JAR = Path.of("target", "mdsp.jar").toAbsolutePath();

  static Program run(Path folder, Object... words) {
    return run(folder, Map.of(), List.of(words));
  }

  static Program run(Path folder, Map<String, String> environment, List<?> words) {
    try {
      Path log = Files.createTempFile("mdsp", ".log");
      ProcessBuilder builder = new ProcessBuilder(words.stream().map(String::valueOf).toList());
      builder.environment().putAll(environment);
      Process process =
          builder
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      boolean ended = process.waitFor(5, TimeUnit.MINUTES);
      process.destroyForcibly();
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      Files.delete(log);
      assertThat(ended).as("hangs after:%n%s", output).isTrue();
      return new Program(process.exitValue(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  Program succeeds() {
    assertThat(status).as(output).isZero();
    return this;
  }
}
