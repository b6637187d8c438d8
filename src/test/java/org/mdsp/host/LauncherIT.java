package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdsp.host.Program.JAR;
import static org.mdsp.host.Program.JAVA;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Images;

/** The launcher and the packaged jars, away from the checkout. */
class LauncherIT {
  private static final Path CAMERA = Path.of("test-images/camera.png").toAbsolutePath();

  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLauncherWorksThroughALinkFromAnyFolder() throws IOException {
    Path link =
        Files.createSymbolicLink(folder.resolve("my link"), Path.of("mdsp").toAbsolutePath());
    Program.run(
            folder,
            link,
            "filter",
            "--type",
            "lowpass",
            "--cutoff",
            "0.1",
            CAMERA,
            "-o",
            "smooth one.tif")
        .succeeds();
    assertThat(ImageFiles.read(folder.resolve("smooth one.tif").toFile()).width()).isEqualTo(512);
    assertThat(Program.run(folder, link, "filtre").status()).isEqualTo(2);
  }

  @Test
  void aCopyOfTheJarBandPassesFourMegapixelsIn128MiB() throws IOException {
    Path jar = Files.copy(JAR, folder.resolve("copy.jar"));
    ImageFiles.write(Signal.of(Images.noise(1, 2048, 2048)), folder.resolve("in.tif").toFile());
    List<Object> words =
        List.of(
            JAVA,
            "-Xmx128m",
            "-Duser.language=tr",
            "-jar",
            jar,
            "filter",
            "--type",
            "BANDPASS",
            "--cutoff",
            "0.025",
            "--cutoff2",
            "0.3",
            "in.tif",
            "-o",
            "out.tif",
            "--json");
    assertThat(Program.run(folder, Map.of(), words).succeeds().output()).contains("stopband_db");
    assertThat(ImageFiles.read(folder.resolve("out.tif").toFile()).height()).isEqualTo(2048);
  }

  @Test
  void installReplacesAnOlderCopyAndLeavesFijisLibrariesAlone() throws IOException {
    Path plugins = Files.createDirectories(folder.resolve("Fiji app/plugins"));
    Files.createFile(
        Files.createDirectories(folder.resolve("Fiji app/jars")).resolve("imglib2-7.1.4.jar"));
    Files.createFile(plugins.resolve("MDSP_-0.0.1.jar"));
    Files.createFile(plugins.resolve("Other_.jar"));
    Program.run(folder, JAVA, "-jar", JAR, "install", "Fiji app").succeeds();
    assertThat(plugins.toFile().list()).containsExactlyInAnyOrder("MDSP_.jar", "Other_.jar");
    assertThat(Program.run(folder, JAVA, "-jar", JAR, "install", "nowhere").status()).isEqualTo(2);
  }

  @Test
  void theFijiJarHoldsOnlyOurPackagesAsJava8Bytecode() throws IOException {
    try (ZipFile jar = new ZipFile("target/MDSP_.jar")) {
      assertThat(jar.getEntry("plugins.config")).isNotNull();
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          assertThat(entry.getName()).startsWith("org/mdsp/");
          try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
            assertThat(in.readLong() & 0xffff).as(entry.getName()).isLessThanOrEqualTo(52);
          }
        }
      }
    }
  }
}
