package org.mdsp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import org.mdsp.host.cli.Main;

/** The outcome of a command line, run inside the test's own JVM. */
public record Shell(int status, String out, String err) {
  /** Runs these words; paths and numbers stand for their text. */
  public static Shell run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> arguments = Arrays.stream(words).map(String::valueOf).toList();
    int status =
        Main.run(arguments, new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    return new Shell(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Asserts success. */
  public Shell succeeds() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts status 2 and one line on stderr that has all these parts. */
  public void isRefused(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err.lines()).hasSize(1);
    assertThat(err).contains(parts);
    assertThat(out).isEmpty();
  }
}
