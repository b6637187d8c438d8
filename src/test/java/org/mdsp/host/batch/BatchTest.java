package org.mdsp.host.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.mdsp.testing.Shell;

class BatchTest {
  private static final String BLUR = "run(\"MDSP Convolve...\", \"kernel=[1 2 1] normalize\");\n";

  @TempDir Path folder;
  private Path in;
  private Path out;
  private Path steps;

  @BeforeEach
  void twoImages() throws IOException {
    in = folder.resolve("in");
    out = folder.resolve("out");
    steps = Files.writeString(folder.resolve("steps.ijm"), BLUR);
    image("a.tif", 1);
    image("day 2/b.tif", 2);
  }

  private void image(String name, int seed) throws IOException {
    Files.createDirectories(in.resolve(name).getParent());
    File file = in.resolve("new.tif").toFile();
    ImageFiles.write(Signal.of(Images.noise(seed, 12, 10)), file);
    Files.deleteIfExists(in.resolve(name));
    Files.move(file.toPath(), in.resolve(name));
  }

  private Shell batch(Object... more) {
    List<Object> words = new ArrayList<>(List.of("batch", steps, in, "-o", out));
    words.addAll(List.of(more));
    return Shell.run(words.toArray());
  }

  private List<String> results() throws IOException {
    try (Stream<Path> all = Files.walk(out)) {
      return all.filter(Files::isRegularFile)
          .map(path -> out.relativize(path).toString().replace('\\', '/'))
          .filter(name -> !name.matches("\\.mdsp-batch/[^/]*\\.(json|lock)"))
          .toList();
    }
  }

  private Signal read(Path path) {
    return ImageFiles.read(path.toFile());
  }

  @Test
  void stepsRunInOrderAndSubfoldersAreKept() throws IOException {
    Files.writeString(folder.resolve("k.txt"), "1 -1");
    Files.writeString(
        steps,
        "\uFEFF// recorded\r\n"
            + BLUR
            + "/* two\nlines */ run('MDSP Convolve...', 'kernel=k.txt ' +\n 'boundary=zero')");
    assertThat(batch().succeeds().err()).contains("[2/2]", "2 done, 0 failed");
    assertThat(results()).containsExactlyInAnyOrder("a.tif", "day 2/b.tif", "report.csv");
    Signal blurred =
        Commands.apply("convolve", "kernel=[1 2 1] normalize", read(in.resolve("day 2/b.tif")));
    Images.assertClose(
        read(out.resolve("day 2/b.tif")),
        Commands.apply("convolve", "kernel=[1 -1] boundary=zero", blurred),
        0);
    List<String> rows = Files.readAllLines(out.resolve("report.csv"));
    assertThat(rows.get(0))
        .startsWith("file,output,status,")
        .contains("convolve.kernel_sum", "convolve-1.kernel_sum");
    assertThat(rows.get(2)).startsWith("day 2/b.tif,day 2/b.tif,ok,");
  }

  @Test
  void aStepWithoutAnInputServesLaterStepsByTitle() throws IOException {
    Files.writeString(
        steps,
        "run(\"MDSP Test Image...\", \"type=impulse width=3 height=3\");\nrun(\"MDSP Convolve...\", \"kernel=test-image normalize\");");
    batch().succeeds();
    Images.assertClose(read(out.resolve("a.tif")), read(in.resolve("a.tif")), 1e-6);
  }

  @Test
  void aRecordedDesignIsInspectedOnceAndAppliedToEachImage() throws IOException {
    String spec = "cutoff=0.25 transition=0.3 attenuation=25";
    Files.writeString(
        steps,
        "run('MDSP Design FIR...', '"
            + spec
            + "');\nrun('MDSP Inspect Filter...');\nrun('MDSP Apply Filter...', 'filter=design-fir');");
    batch().succeeds();
    Images.assertClose(
        read(out.resolve("a.tif")),
        Commands.apply("filter", spec, read(in.resolve("a.tif"))),
        1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "selectWindow(\"a\"); | headless Fiji",
        "run(\"Gaussian Blur...\", \"sigma=2\"); | headless Fiji",
        "run(\"MDSP Filter...\", \"cutoff=\" + c); | headless Fiji",
        "run(\"MDSP Filtre...\", \"\"); | filter",
        "run(\"MDSP Filter...\", \"cutof=0.1\"); | cutoff",
        "run(\"MDSP Filter...\", \"cutoff=abc\"); | abc",
        "run(\"MDSP Filter...\", \"cutoff=0.9\"); | cutoff",
        "run(\"MDSP Convolve...\", \"kernel=[1 -1] normalize\"); | sum",
        "run(\"MDSP Convolve...\", \"kernel=gone.txt\"); | gone.txt",
        "run(\"MDSP Convolve...\", \"save=x.tif\"); | save",
        "run(\"MDSP Filter...); | never closed"
      })
  void aBadLastLineIsRefusedBeforeTheFirstImage(String line, String word) throws IOException {
    Files.writeString(steps, BLUR + "\n" + line + "\n");
    batch().isRefused("line 3", word);
    assertThat(out).doesNotExist();
  }

  @Property(tries = 200, seed = "1")
  void anyRecordedOptionsAreReadBack(@ForAll String options) {
    String line = "run(\"MDSP Filter...\", " + MacroOptions.literal(options) + ");";
    assertThat(Statement.parse(line, "steps").get(0).options).isEqualTo(options);
  }

  @Test
  void aBadFileIsListedAndDoesNotStopTheRest() throws IOException {
    Files.write(
        in.resolve("0 cut.tif"), Arrays.copyOf(Files.readAllBytes(in.resolve("a.tif")), 400));
    Files.writeString(in.resolve("notes.txt"), "no image");
    Files.writeString(in.resolve("._a.tif"), "left by macOS");
    Shell run = batch("--json");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("notes.txt", "2 done, 1 failed");
    assertThat(run.err().strip().lines().reduce((a, b) -> b).get())
        .contains("0 cut.tif", "truncated");
    assertThat(run.out()).contains("\"failed\": 1");
    assertThat(results()).containsExactlyInAnyOrder("a.tif", "day 2/b.tif", "report.csv");
    assertThat(out.resolve("report.csv")).content().contains("0 cut.tif,,failed,");
  }

  @Test
  void anImageThatDoesNotSuitAStepFailsAlone() throws IOException {
    ImageFiles.write(Signal.of(Images.noise(1, 50, 2)), in.resolve("wide.tif").toFile());
    Files.writeString(
        steps, "run(\"MDSP Convolve...\", \"extent=valid kernel=[" + "1 ".repeat(40) + "]\");");
    assertThat(batch().err()).contains("1 done, 2 failed");
  }

  @Test
  void resumingRedoesOnlyWhatIsMissingOrChanged() throws IOException {
    Path kernel = Files.writeString(folder.resolve("k.txt"), "1 2 1");
    Files.writeString(steps, "run(\"MDSP Convolve...\", \"kernel=k.txt\");");
    batch("--resume").succeeds();
    String report = Files.readString(out.resolve("report.csv"));
    batch().isRefused("--resume");
    Files.writeString(
        steps, "// the same\nrun(\"MDSP Convolve...\", \"boundary=MIRROR  kernel=k.txt\");");
    assertThat(batch("--resume").succeeds().err()).contains("0 done, 2 up to date");
    Files.delete(out.resolve("a.tif"));
    assertThat(batch("--resume").succeeds().err()).contains("[1/1] a.tif");
    Files.writeString(out.resolve("a.tif"), "cut");
    assertThat(batch("--resume").succeeds().err()).contains("[1/1] a.tif");
    assertThat(out.resolve("report.csv")).hasContent(report);
    assertThat(in.resolve("a.tif").toFile().setLastModified(86_400_000)).isTrue();
    assertThat(batch("--resume").succeeds().err()).contains("[1/1] a.tif");
    Files.writeString(kernel, "1 3 1");
    assertThat(batch("--resume").succeeds().err()).contains("2 done");
    Files.writeString(steps, BLUR);
    assertThat(batch("--resume").succeeds().err()).contains("2 done");
  }

  @Test
  void filesThatNoBatchMadeAreReplacedOnlyOnRequest() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("a.tif"), "mine");
    batch("--resume").isRefused("a.tif", "--overwrite");
    assertThat(out.resolve("a.tif")).hasContent("mine");
    batch("--overwrite").succeeds();
    assertThat(read(out.resolve("a.tif")).width()).isEqualTo(12);
  }

  @Test
  void inputsAreNeverOverwrittenAndResultsAreNeverInputs() throws IOException {
    Shell.run("batch", steps, in, "-o", in, "--overwrite").isRefused("never overwritten");
    Shell.run("batch", steps, in.resolve("a.tif"), "-o", in.resolve("day 2/.."), "--overwrite")
        .isRefused("never overwritten");
    out = in.resolve("results");
    batch().succeeds();
    assertThat(batch("--resume").succeeds().err()).contains("0 done, 2 up to date");
  }

  @Test
  void twoInputsNeverShareAnOutput() throws IOException {
    image("A.tiff", 3);
    batch().succeeds();
    assertThat(results()).contains("a-tif.tif", "A-tiff.tif");
    image("a-tif.tif", 4);
    batch("--overwrite").isRefused("a.tif", "a-tif.tif", "rename");
    image("day 3/b.tif", 5);
    out = folder.resolve("named");
    Shell.run("batch", steps, in.resolve("day 2/b.tif"), in.resolve("day 3/b.tif"), "-o", out)
        .succeeds();
    assertThat(results()).contains("day 2/b.tif", "day 3/b.tif");
  }

  @Test
  void fileNamesStayTextInASpreadsheet() throws IOException {
    for (String name : List.of("=1+1.tif", "0012", "-a,b.tif")) {
      image(name, 3);
    }
    batch().succeeds();
    assertThat(out.resolve("report.csv"))
        .content()
        .contains("\n./=1+1.tif,./=1+1.tif,", "\n./0012,0012.tif,", "\n\"./-a,b.tif\",");
  }

  @Test
  void thePartsOfAnArrayJobAddUpToTheWhole() throws IOException {
    batch("--part", "2/2").succeeds();
    assertThat(results()).containsExactlyInAnyOrder("day 2/b.tif", "report.csv");
    batch("--part", "1/2").succeeds();
    assertThat(Files.readAllLines(out.resolve("report.csv"))).hasSize(3);
    batch("--part", "0/2").isRefused("1/2 to 2/2");
  }

  @Test
  void aSecondRunInTheSameFolderIsRefusedAndLeftoversAreRemoved() throws IOException {
    try (Workspace running = new Workspace(out.toFile(), "work")) {
      batch().isRefused("Another batch");
      assertThat(running.folder).exists();
    }
    Files.writeString(
        Files.createDirectories(out.resolve(".mdsp-batch/work/x")).resolve("a.tif"), "half");
    batch("--resume").succeeds();
    assertThat(results()).containsExactlyInAnyOrder("a.tif", "day 2/b.tif", "report.csv");
  }
}
