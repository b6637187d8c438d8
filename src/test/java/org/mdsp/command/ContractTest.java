package org.mdsp.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.mdsp.testing.Shell;

/** The rules of docs/conventions.md, checked on every command. */
class ContractTest {
  static List<Case> all() {
    return Case.all();
  }

  static List<Case> first() {
    return Case.first();
  }

  /** Commands that read the standard image itself. */
  static Stream<Case> plain() {
    return all().stream()
        .filter(
            c -> c.steps().isEmpty() && c.type().input() != null && c.type().input().isRequired());
  }

  /** Commands whose result is an image like their input. */
  static Stream<Case> filters() {
    return first().stream().filter(c -> c.type().has("depth") && c.steps().isEmpty());
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("all")
  void keepsItsInputAndRepeatsFromItsRecordedLineOnAnyThreadCount(Case c) {
    Signal input = c.input();
    double[] before = input == null ? null : Images.samples(input);
    Operation first = Job.current().withThreads(1).run(() -> c.run(input));
    String recorded = MacroOptions.format(c.type().describe(first));
    Operation again =
        Job.current().withThreads(3).run(() -> Commands.run(c.type().name(), recorded, input));

    assertThat(input == null ? null : Images.samples(input)).as("%s: input", c).isEqualTo(before);
    assertThat(again.report()).as("%s: report", c).isEqualTo(first.report());
    Signal output = Commands.output(first);
    if (output != null) {
      assertThat(Images.samples(Commands.output(again)))
          .as("%s", c)
          .isEqualTo(Images.samples(output));
      assertThat(output.info())
          .endsWith(MacroOptions.runLine(c.type().label(), c.type().describe(first)));
      assertThat(input != null && output.plane(0) == input.plane(0))
          .as("%s shares pixels", c)
          .isFalse();
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("first")
  void givesTheSameThroughFilesAndTheShell(Case c, @TempDir Path folder) throws Exception {
    Signal input = c.input();
    Operation expected = c.run(input);
    Signal image = Commands.output(expected);
    List<Object> words = new ArrayList<>(List.of(c.type().name(), "--json"));
    MacroOptions.parse(c.options())
        .forEach((key, value) -> words.addAll(List.of("--" + key.replace('_', '-'), value)));
    if (input != null) {
      ImageFiles.write(input, folder.resolve("in.tif").toFile());
      words.add(folder.resolve("in.tif"));
    }
    if (image != null) {
      words.addAll(List.of("-o", folder.resolve("out.tif")));
    }
    boolean draws =
        c.type().outputs().stream()
            .anyMatch(o -> o.name().equals("plot") && o.get(expected) != null);
    if (draws) {
      assertThat(Delivery.hasPlot(c.type())).isTrue();
      words.addAll(List.of("--plot", folder.resolve("plot.png")));
    }
    Shell shell = Shell.run(words.toArray()).succeeds();

    assertThat(JsonParser.parseString(shell.out()).getAsJsonObject().keySet())
        .isEqualTo(expected.report().values().keySet());
    assertThat(Files.exists(folder.resolve("plot.png"))).isEqualTo(draws);
    if (image != null) {
      Signal saved = ImageFiles.read(folder.resolve("out.tif").toFile());
      Images.assertClose(saved, image, 1e-4);
      assertThat(saved.properties().keySet()).as("%s", c).containsAll(image.properties().keySet());
      Shell.run(words.toArray()).isRefused("exists", "--overwrite");
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("plain")
  void missingPixelsAreCountedAndSpreadNowhere(Case c) {
    Signal clean = c.input();
    float[] pixels = clean.plane(0).clone();
    pixels[48 * 7 + 9] = Float.NaN;
    pixels[48 * 30 + 31] = Float.POSITIVE_INFINITY;
    Operation command = c.run(clean.withPlanes(48, 40, 1, 1, 1, i -> pixels));

    assertThat(command.report().number("nan_pixels")).as("%s", c).isEqualTo(2);
    if (Commands.output(command) != null) {
      long added = missing(Commands.output(command)) - missing(Commands.output(c.run(clean)));
      assertThat(added)
          .as("%s: new NaN", c)
          .isBetween(0L, 8L * Commands.output(command).planeCount());
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("plain")
  void blankAndTinyImagesGiveAResultOrAClearRefusal(Case c) {
    Signal like = c.input();
    for (Grid odd :
        List.of(
            Grid.create(48, 40),
            Grid.create(48, 40).fill(100),
            Images.noise(1, 1, 1),
            Images.noise(2, 7, 1),
            Images.noise(3, 2, 3))) {
      Signal input = like.withPlanes(odd.width(), odd.height(), 1, 1, 1, odd::plane);
      Throwable refusal =
          catchThrowable(
              () -> {
                Signal output = Commands.output(c.run(input));
                if (output != null && c.type().has("depth") && output.property("lattice") == null) {
                  assertThat(missing(output)).as("NaN").isZero();
                }
              });
      if (refusal != null) {
        assertThat(refusal)
            .as("%s on %dx%d of mean %s", c, odd.width(), odd.height(), odd.mean())
            .isInstanceOf(InputException.class);
      }
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("filters")
  void treatsThePlanesOfAHyperstackAloneAndKeepsAxesAndColours(Case c) {
    Signal one = c.input();
    Signal other = Case.standard(2);
    Signal stack =
        one.withPlanes(48, 40, 2, 1, 2, i -> (i == 2 ? other : one).plane(0).clone())
            .withDisplay(1, Display.AUTO.withColor(0xff00ff));
    Signal output = Commands.output(c.run(stack));
    Signal alone = Commands.output(c.run(one));

    assertThat(List.of(output.channels(), output.slices(), output.frames()))
        .as("%s", c)
        .containsExactly(2, 1, 2);
    assertThat(output.sampleType()).isEqualTo(SampleType.FLOAT32);
    assertThat(output.display(1).colors()).isEqualTo(stack.display(1).colors());
    assertThat(output.sampling(Axis.X).unit()).isEqualTo("mm");
    Images.assertClose(
        Grid.wrap(output.plane(1, 0, 0), output.width(), output.height()), alone, 1e-5);
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("filters")
  void depthSameRoundsToTheInputsTypeAndCountsClipping(Case c) {
    Signal input = c.input().withSampleType(SampleType.UINT8);
    double[] exact = Images.samples(Commands.output(c.run(input)));
    Operation rounded = Commands.run(c.type().name(), c.options() + " depth=same", input);

    assertThat(Commands.output(rounded).sampleType()).isEqualTo(SampleType.UINT8);
    assertThat(Images.samples(Commands.output(rounded)))
        .as("%s", c)
        .isEqualTo(
            Arrays.stream(exact).map(v -> Math.max(0, Math.min(255, Math.round(v)))).toArray());
    assertThat(rounded.report().number("clipped"))
        .isEqualTo(Arrays.stream(exact).filter(v -> v < -0.5 || v >= 255.5).count());
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("plain")
  void stopsWhenAsked(Case c) {
    Signal input = c.input();
    assertThatThrownBy(() -> Job.current().stopWhen(() -> true).run(() -> c.run(input)), "%s", c)
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("first")
  void refusesMistypedAndOutOfRangeOptionsByName(Case c) {
    CommandType type = c.type();
    type.options()
        .forEach(
            option -> {
              String flag = "--" + option.name().replace('_', '-');
              Shell.run(type.name(), flag + "qq", 1).isRefused("qq", "did you mean");
              if (option.type().isPrimitive()
                  || option.type().isEnum()
                  || option.type().isArray()) {
                Shell.run(type.name(), flag, "abc").isRefused(option.name(), "abc");
              }
            });
    assertThat(Shell.run(type.name(), "--help").succeeds().out()).contains("mdsp " + type.name());
  }

  private static long missing(Signal image) {
    return Arrays.stream(Images.samples(image)).filter(value -> !Double.isFinite(value)).count();
  }
}
