package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.assertClose;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.command.Case;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.docs.Examples;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

/** Macros in the real hosts. These exit with 0 whatever happens, so the tests read the output. */
class MacroIT {
  @TempDir Path folder;

  private Signal read(String name) {
    return ImageFiles.read(folder.resolve(name).toFile());
  }

  @ParameterizedTest
  @EnumSource
  void aMacroSeesEachResultAndTheReportAndStopsAtBadInput(Host host) throws IOException {
    Signal input = Signal.of(Images.noise(5, 40, 30, 3));
    ImageFiles.write(input, folder.resolve("in.tif").toFile());
    String macro =
        """
        setBatchMode(true);
        open(dir + "in.tif");
        setVoxelSize(0.2, 0.3, 1.5, "um");
        run("MDSP Convolve...", "kernel=[1 2 4] boundary=zero");
        run("MDSP Convolve...", "kernel=[3 1]");
        saveAs("Tiff", dir + "twice.tif");
        run("MDSP Filter...", "cutoff=0.25 unit=cycles-per-pixel size=9");
        print("size " + getResult("size", nResults - 1));
        selectImage("in.tif");
        setVoxelSize(0.5, 0.5, 1, "um");
        run("MDSP Filter...", "cutoff=4 unit=units");
        saveAs("Tiff", dir + "rescaled.tif");
        run("MDSP Filter...", "cutoff=abc");
        print("carried on");
        """;
    String output = host.run(folder, macro, true).output();

    assertThat(output)
        .contains("size 9", "cutoff is \"abc\"")
        .doesNotContain("carried on", "at org.mdsp");
    Convolution first = Convolution.with(Kernel.of(1, 2, 4)).boundary(Boundary.ZERO);
    assertClose(
        read("twice.tif"), Convolution.with(Kernel.of(3, 1)).apply(first.apply(input)), 1e-6);
    // ImageJ stores a resolution with six decimals.
    assertThat(
            Arrays.stream(Axis.values())
                .limit(3)
                .mapToDouble(axis -> read("twice.tif").sampling(axis).spacing())
                .toArray())
        .containsExactly(new double[] {0.2, 0.3, 1.5}, within(1e-6));
    assertClose(read("rescaled.tif"), Commands.apply("filter", "cutoff=0.125", input), 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void everyCommandsRecordedLineGivesThePixelsOfTheJavaCommand(Host host) throws IOException {
    StringBuilder macro = new StringBuilder("setBatchMode(true);\n");
    List<Case> cases = Case.first();
    List<Operation> expected = cases.stream().map(c -> c.run(c.input())).toList();
    for (int i = 0; i < cases.size(); i++) {
      Case c = cases.get(i);
      if (c.input() != null) {
        ImageFiles.write(c.input(), folder.resolve("in" + i + ".tif").toFile());
        macro.append("open(dir + \"in" + i + ".tif\");\n");
      }
      String options =
          c.options().replace("src/test/", new File("src/test").getAbsolutePath() + "/");
      macro.append(
          MacroOptions.runLine(
              c.type().label(),
              options.equals(c.options())
                  ? c.type().describe(expected.get(i))
                  : MacroOptions.parse(options)));
      macro.append(
          Commands.output(expected.get(i)) == null
              ? "\n"
              : "\nsaveAs(\"Tiff\", dir + \"out" + i + ".tif\");\n");
    }
    assertThat(host.run(folder, macro + "print(\"finished\");", true).output())
        .contains("finished");
    for (int i = 0; i < cases.size(); i++) {
      Signal image = Commands.output(expected.get(i));
      if (image != null) {
        assertClose(read("out" + i + ".tif"), image, 1e-4);
        assertThat(read("out" + i + ".tif").properties().keySet())
            .as("%s", cases.get(i))
            .containsAll(image.properties().keySet());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyExampleMacroRunsToItsEnd(Host host) throws IOException {
    StringBuilder all = new StringBuilder();
    File[] examples = new File("macros").listFiles((parent, name) -> name.endsWith(".ijm"));
    for (File example : examples) {
      Files.writeString(
          folder.resolve(example.getName()),
          Files.readString(example.toPath()) + "\nprint(\"ended " + example.getName() + "\");\n");
      all.append("runMacro(dir + \"" + example.getName() + "\");\nclose(\"*\");\n");
    }
    String output = host.run(folder, "setBatchMode(true);\n" + all, true).output();
    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(example -> assertThat(output).contains("ended " + example.getName()));
  }

  @ParameterizedTest
  @EnumSource
  void theSamplesMenuAndTheManualsMacrosRun(Host host) throws IOException {
    StringBuilder macro = new StringBuilder("setBatchMode(true);\n");
    List<String> samples =
        Files.readAllLines(Path.of("plugins.config")).stream()
            .filter(line -> line.contains(">Samples,"))
            .toList();
    samples.forEach(line -> macro.append("run(\"" + line.split("\"")[1] + "\");\n"));
    macro.append("print(nImages + \" images\");\n");
    Examples.of(Path.of("docs/scripting.md"), "ijm").forEach(macro::append);
    assertThat(host.run(folder, macro + "print(\"finished\");", true).output())
        .contains(samples.size() + 1 + " images", "finished");
  }

  @ParameterizedTest
  @EnumSource(names = "HEADLESS_FIJI")
  void groovyRunsTheManualsExampleAndPassesADataset(Host host) throws IOException {
    Files.writeString(
        folder.resolve("example.groovy"),
        "#@ DatasetService datasets\n"
            + Examples.of(Path.of("docs/scripting.md"), "groovy").get(0)
            + """
            import net.imagej.axis.*
            def sample = new net.imglib2.type.numeric.integer.UnsignedShortType()
            def data = datasets.create(sample, [8, 6, 4, 2] as long[], "d", [Axes.X, Axes.Y, Axes.TIME, Axes.CHANNEL] as AxisType[])
            data.axis(0).scale = 0.25
            def out = commands.run(FilterCommand, true, "input", data).get().getOutput("output")
            def shown = convert.convert(out, ImagePlus)
            println "${shown.dimensions} ${shown.calibration.pixelWidth}"
            """);
    assertThat(host.start(folder, List.of("--run", folder.resolve("example.groovy"))).output())
        .contains("ramp-filter: ", "[8, 6, 2, 1, 4] 0.25");
  }
}
