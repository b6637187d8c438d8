package org.mdsp.host.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.host.cli.Main;

/** The way in for {@code spark-submit}, which takes the master itself. */
public final class SparkMain {
  private SparkMain() {}

  /** Takes the arguments of {@code mdsp batch}, with or without the word "batch". */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    List<String> words = new ArrayList<>(Arrays.asList(arguments));
    if (words.isEmpty() || !words.get(0).equals("batch")) {
      words.add(0, "batch");
    }
    if (words.stream().noneMatch(word -> word.matches("--master(=.*)?"))) {
      words.add(1, "--master=" + System.getProperty("spark.master", "local[*]"));
    }
    int status = Main.run(words, System.out, System.err);
    // YARN takes any call of exit, even with zero, for a crash.
    if (status != 0) {
      System.exit(status);
    }
  }
}
