package org.mdsp.host.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.mdsp.host.batch.Workers;
import org.mdsp.signal.InputException;

/** Finds the Spark part, which is a jar of its own, and starts a Java that has it and Spark. */
final class SparkLauncher {
  private static final String WORKERS = "org.mdsp.host.spark.SparkWorkers";
  private static final String JAR = "mdsp-spark.jar";

  /** Set in the second Java, so that it never starts a third. */
  private static final String RELAUNCHED = "mdsp.relaunched";

  /** What Spark 3.5 reaches into on Java 17; spark-submit opens the same. */
  private static final List<String> OPENS =
      Arrays.asList(
          "java.lang",
          "java.lang.invoke",
          "java.lang.reflect",
          "java.io",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "sun.nio.ch",
          "sun.nio.cs",
          "sun.security.action",
          "sun.util.calendar");

  private SparkLauncher() {}

  /** Whether this Java has both our Spark part and Spark. */
  static boolean isLoaded() {
    ClassLoader loader = SparkLauncher.class.getClassLoader();
    return loader.getResource(WORKERS.replace('.', '/') + ".class") != null
        && loader.getResource("org/apache/spark/SparkContext.class") != null;
  }

  static Workers connect(String master) {
    try {
      return Class.forName(WORKERS)
          .asSubclass(Workers.class)
          .getConstructor(String.class)
          .newInstance(master);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs the batch in a second Java with this one's options, and returns its exit status. */
  static int relaunch(List<String> words) {
    File folder = ownFolder();
    String home = System.getenv().getOrDefault("SPARK_HOME", "");
    File libraries = new File(home.isEmpty() ? new File(folder, "spark") : new File(home), "jars");
    if (!new File(folder, JAR).isFile()) {
      throw new InputException(
          "--master needs %s, which is not in %s; build it with mvn -Pspark -DskipTests package.",
          JAR, folder);
    } else if (!libraries.isDirectory() || Boolean.getBoolean(RELAUNCHED)) {
      throw new InputException(
          "--master needs Spark, which is not in %s; set SPARK_HOME to a Spark 3.5 folder.",
          libraries);
    }
    List<String> line = new ArrayList<>();
    line.add(new File(System.getProperty("java.home"), "bin/java").getPath());
    line.add("-XX:+IgnoreUnrecognizedVMOptions");
    OPENS.forEach(name -> line.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    line.add("-Dlog4j2.configurationFile=classpath:org/mdsp/host/spark/log4j2.properties");
    line.add("-D" + RELAUNCHED + "=true");
    line.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    // The launcher's archive of classes belongs to another class path.
    line.removeIf(option -> option.startsWith("-XX:SharedArchiveFile"));
    line.addAll(
        Arrays.asList(
            "-cp", new File(folder, JAR) + File.pathSeparator + new File(libraries, "*")));
    line.addAll(Arrays.asList(Main.class.getName(), "batch"));
    line.addAll(words);
    try {
      Process driver = new ProcessBuilder(line).inheritIO().start();
      Runtime.getRuntime().addShutdownHook(new Thread(driver::destroy));
      return driver.waitFor();
    } catch (IOException e) {
      throw new InputException(
          "Cannot start Java for Spark (%s); check JAVA_HOME.", e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Stopped.");
    }
  }

  private static File ownFolder() {
    try {
      return new File(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .getParentFile();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
