package org.mdsp.host;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program that runs macros, started with the packaged plugin. A Fiji folder is only read. */
enum Host {
  IMAGEJ,
  FIJI,
  HEADLESS_FIJI;

  /** Runs a macro, which finds the folder in its variable {@code dir}. */
  Program run(Path folder, String macro, boolean exitAfter) throws IOException {
    Path script = folder.resolve("test.ijm");
    Files.writeString(script, "dir = \"" + folder.toString().replace('\\', '/') + "/\";\n" + macro);
    if (this == IMAGEJ) {
      return start(folder, List.of(exitAfter ? "-batch" : "-macro", script));
    }
    return start(
        folder,
        exitAfter ? List.of("-macro", script, "", "-batch") : List.of("-macro", script, ""));
  }

  /** Runs the program with these arguments, or skips the test if it is not at hand. */
  Program start(Path folder, List<?> arguments) throws IOException {
    String fiji = System.getProperty("fiji.home", "");
    assumeFalse(this != IMAGEJ && fiji.isEmpty(), "needs -Dfiji.home=<folder>");
    assumeFalse(this != HEADLESS_FIJI && GraphicsEnvironment.isHeadless(), "needs a display");
    Path home = Files.createDirectories(folder.resolve("host/plugins")).getParent();

    List<Object> words = new ArrayList<>(List.of(Program.JAVA, "-Dfile.encoding=UTF-8"));
    for (String property :
        List.of(
            "user.home",
            "java.io.tmpdir",
            "plugins.dir",
            "imagej.dir",
            "java.util.prefs.userRoot")) {
      words.add("-D" + property + "=" + home);
    }
    words.add("-Dshots=" + System.getProperty("shots", ""));
    List<Path> classPath = new ArrayList<>(List.of(location(Host.class)));
    if (this == IMAGEJ) {
      Program.run(folder, Program.JAVA, "-jar", Program.JAR, "install", home).succeeds();
      classPath.add(location(ij.IJ.class));
    } else {
      Path plugin = home.resolve("plugins/MDSP_.jar");
      Files.deleteIfExists(plugin);
      classPath.add(Files.copy(Path.of("target/MDSP_.jar"), plugin));
      try (Stream<Path> jars = Files.walk(Path.of(fiji, "jars"))) {
        jars.filter(jar -> jar.toString().endsWith(".jar")).sorted().forEach(classPath::add);
      }
      for (String opened :
          List.of("java.base/java.lang", "java.base/java.util", "java.desktop/java.awt")) {
        words.add("--add-opens=" + opened + "=ALL-UNNAMED");
      }
      words.add("-Dscijava.context.strict=false");
      words.add("-Djava.awt.headless=" + (this == HEADLESS_FIJI));
    }
    words.addAll(
        List.of(
            "-cp",
            classPath.stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator))));
    words.addAll(this == IMAGEJ ? List.of("ij.ImageJ", "-port0") : List.of("net.imagej.Main"));
    words.addAll(this == HEADLESS_FIJI ? List.of("--headless") : List.of());
    words.addAll(arguments);
    return Program.run(folder, Map.of(), words);
  }

  private static Path location(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
