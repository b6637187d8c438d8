package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.docs.Examples;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

/** Batches in processes of their own, which can be killed, starved, or spread over Spark. */
class BatchIT {
  private static final String BLUR = "kernel=[1 2 1; 2 4 2; 1 2 1] normalize";

  @TempDir Path folder;

  @BeforeEach
  void stepsAndAnImage() throws IOException {
    Files.writeString(
        folder.resolve("steps.ijm"), "run(\"MDSP Convolve...\", \"" + BLUR + "\");\n");
    Files.createDirectories(folder.resolve("in/sub"));
    write("in/sub/small.tif", Signal.of(Images.noise(1, 40, 30)));
  }

  private void write(String name, Signal image) {
    ImageFiles.write(image, folder.resolve(name).toFile());
  }

  private Signal read(String name) {
    return ImageFiles.read(folder.resolve(name).toFile());
  }

  private static List<String> java(String options, String words) {
    return Stream.of(
            Stream.of(Program.JAVA, options, "-jar", Program.JAR.toString()),
            Stream.of(words.split(" ")))
        .flatMap(part -> part)
        .toList();
  }

  private Program mdsp(String words) {
    return Program.run(folder, java("-Xmx700m", words).toArray());
  }

  private List<String> visible(String name) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve(name))) {
      return all.filter(Files::isRegularFile)
          .map(path -> folder.resolve(name).relativize(path).toString())
          .filter(path -> !path.startsWith(".mdsp-batch"))
          .toList();
    }
  }

  @Test
  void aKilledRunLeavesWholeFilesAndResumes() throws IOException, InterruptedException {
    Signal image = Signal.of(Images.noise(2, 500, 400));
    for (int i = 10; i < 70; i++) {
      write("in/" + i + ".tif", image);
    }
    Process run =
        new ProcessBuilder(java("-Xmx200m", "batch steps.ijm in -o out"))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (run.isAlive() && !Files.exists(folder.resolve("out/12.tif"))) {
      Thread.sleep(2);
    }
    run.destroyForcibly().waitFor();
    List<String> survivors = visible("out");
    assertThat(survivors).hasSizeBetween(1, 60);
    Signal expected = Commands.apply("convolve", BLUR, image);
    survivors.forEach(name -> Images.assertClose(read("out/" + name), expected, 0));
    assertThat(mdsp("batch steps.ijm in -o out --resume").succeeds().output())
        .contains(survivors.size() + " up to date");
    assertThat(visible("out")).hasSize(62);
    assertThat(folder.resolve("out/.mdsp-batch/work")).doesNotExist();
  }

  /** A limit on the size of files fails a write in the way that a full disk does. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aWriteThatFailsLeavesNoPartialFile() throws IOException {
    write("in/large.tif", Signal.of(Images.noise(2, 500, 400)));
    Program run =
        Program.run(
            folder,
            Stream.concat(
                    Stream.of("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh"),
                    java("-Xmx200m", "batch steps.ijm in -o out").stream())
                .toArray());
    assertThat(run.status()).as(run.output()).isEqualTo(2);
    assertThat(run.output())
        .contains(
            "1 done, 1 failed", "Cannot write " + folder.toRealPath().resolve("out/large.tif"));
    assertThat(visible("out")).containsExactlyInAnyOrder("sub/small.tif", "report.csv");
    assertThat(mdsp("batch steps.ijm in -o out --resume").succeeds().output())
        .contains("1 done, 1 up to date");
  }

  @Test
  void aVolumeThreeTimesTheHeapIsConvolved() {
    Grid noise = Images.noise(3, 512, 512, 7);
    Signal volume = Signal.of(512, 512, 1, 96, 1, p -> noise.plane(p % 7));
    write("volume.tif", volume);
    write("kernel.tif", Signal.of(Images.noise(4, 3, 3, 3)));
    Program run =
        Program.run(
            folder,
            java("-Xmx32m", "convolve --kernel kernel.tif volume.tif -o result.tif").toArray());
    assertThat(run.succeeds().output()).contains("slabs");
    Signal expected =
        Commands.apply("convolve", "kernel=[" + folder.resolve("kernel.tif") + "]", volume);
    Images.assertClose(read("result.tif"), expected, 1e-5);
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("."));
  }

  @ParameterizedTest
  @EnumSource
  void theMenuEntryRunsFromAMacro(Host host) throws IOException {
    String macro =
        """
        line = "steps=[" + dir + "steps.ijm] input=[" + dir + "in] output=[" + dir + "out]";
        run("MDSP Batch...", line);
        run("MDSP Batch...", line);
        print("carried on");
        """;
    assertThat(host.run(folder, macro, true).output())
        .contains("1 done, 0 failed", "exists")
        .doesNotContain("carried on");
    Images.assertClose(
        read("out/sub/small.tif"), Commands.apply("convolve", BLUR, read("in/sub/small.tif")), 0);
  }

  @ParameterizedTest
  @EnumSource
  void theManualsMacroRuns(Host host) throws IOException {
    write("in/a.tif", Signal.of(Images.noise(1, 40, 30)));
    String macro =
        Examples.of(Path.of("docs/batch.md"), "ijm").get(0).replace("getArgument()", "dir");
    assertThat(host.run(folder, macro, true).output()).containsPattern("a.tif: kernel of \\d+");
    assertThat(read("out/a.tif").info()).contains("MDSP Filter");
  }

  @Test
  @EnabledIfSystemProperty(named = "mdsp.spark", matches = "true", disabledReason = "needs -Pspark")
  void sparkGivesTheSameBytesAsThreads() throws IOException {
    write("in/stack.tif", Signal.of(Images.noise(5, 256, 256, 6, 3)));
    Files.writeString(folder.resolve("in/bad.png"), "no image");
    assertThat(mdsp("batch steps.ijm in -o threads").status()).isEqualTo(2);
    Program spark = mdsp("batch steps.ijm in -o spark --master local[2] --piece 1");
    assertThat(spark.status()).as(spark.output()).isEqualTo(2);
    assertThat(spark.output()).contains("2 done, 1 failed", "bad.png");
    assertThat(visible("spark")).containsExactlyInAnyOrderElementsOf(visible("threads"));
    for (String name : visible("threads")) {
      assertThat(folder.resolve("spark/" + name))
          .hasSameBinaryContentAs(folder.resolve("threads/" + name));
    }
    for (String jar : List.of("MDSP_.jar", "mdsp.jar")) {
      try (ZipFile zip = new ZipFile("target/" + jar)) {
        assertThat(zip.stream().map(ZipEntry::getName)).noneMatch(name -> name.contains("/spark/"));
      }
    }
  }
}
