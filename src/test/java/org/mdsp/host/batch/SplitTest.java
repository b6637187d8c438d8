package org.mdsp.host.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

/** A stack shared out in pieces gives the same bytes as the whole stack on one machine. */
class SplitTest {
  @TempDir File folder;

  /** Like a cluster, it sends each task as bytes, keeps no order, and does some tasks twice. */
  private static final class Mailed implements Workers {
    private int count;

    @Override
    public void run(List<Task> tasks, ObjIntConsumer<Outcome> done) {
      mail(tasks.get(0)).run(1);
      for (int i = tasks.size() - 1; i >= 0; i--, count++) {
        done.accept(mail(mail(tasks.get(i)).run(1)), i);
      }
    }

    @Override
    public boolean sharesStacks() {
      return true;
    }

    @SuppressWarnings("unchecked")
    private static <T> T mail(T value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
        out.flush();
        return (T)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }
  }

  /** Returns the number of tasks. */
  private int compare(CommandType type, String options, int slices, int frames) throws IOException {
    Grid noise = Images.noise(1, 32, 24, 2 * slices * frames);
    for (int p = 0; p < noise.planeCount(); p++) {
      for (int i = 0; i < 32 * 24; i++) {
        noise.plane(p)[i] = 1000 + (20 + 3 * p) * noise.plane(p)[i];
      }
    }
    File input = new File(folder, "stack.tif");
    ImageFiles.write(
        Signal.of(32, 24, 2, slices, frames, noise::plane).withSampleType(SampleType.UINT16),
        input);
    File steps = new File(folder, "steps.ijm");
    Files.writeString(
        steps.toPath(), MacroOptions.runLine(type.label(), MacroOptions.parse(options)));
    Mailed cluster = new Mailed();
    Summary whole = new Batch(steps, List.of(input), new File(folder, "whole")).run();
    Summary cut =
        new Batch(steps, List.of(input), new File(folder, "cut")).on(cluster).piece(0.013).run();
    assertThat(whole.failures()).isEmpty();
    assertThat(cut.failures()).isEmpty();
    for (String name : List.of("stack.tif", "report.csv")) {
      assertThat(new File(folder, "cut/" + name))
          .hasSameBinaryContentAs(new File(folder, "whole/" + name));
    }
    return cluster.count;
  }

  @ParameterizedTest
  @CsvSource({
    "kernel=[-40 90 -40] depth=same, 5, 1, 4",
    "kernel=[1 2; 3 4] extent=full, 2, 3, 4",
    "kernel=[[[[1]] [[2]]]], 4, 3, 4",
    "kernel=[[[[1]] [[2]]]] dims=xyt, 1, 5, 1",
    "kernel=[[[[1]] [[2]]]], 5, 1, 1"
  })
  void stacksAreCutOnlyWhereNoStepLooks(String options, int slices, int frames, int tasks)
      throws IOException {
    assertThat(compare(Catalog.find("convolve"), options, slices, frames)).isEqualTo(tasks);
  }

  @ParameterizedTest
  @CsvSource({"xyz, 4", "xyt, 1"})
  void aSavedFilterSaysAlongWhichAxisItLooks(String dims, int tasks) throws IOException {
    File filter = new File(folder, "filter.json");
    ImageFiles.write(
        Commands.apply(
            "design-fir", "cutoff=0.25 transition=0.3 attenuation=25 dims=" + dims, null),
        filter);
    assertThat(compare(Catalog.find("apply-filter"), "filter=[" + filter + "]", 2, 3))
        .isEqualTo(tasks);
  }

  static Stream<CommandType> blockwise() {
    return Catalog.all().stream()
        .filter(type -> type.commandClass().isAnnotationPresent(Blockwise.class));
  }

  @ParameterizedTest
  @MethodSource("blockwise")
  void everyCommandThatPromisesItCanBeCut(CommandType type) throws IOException {
    assertThat(
            compare(
                type,
                type.has("filter")
                    ? "filter=[1 2 1]"
                    : type.has("psf") ? "psf=[1 2 1] iterations=3" : "",
                3,
                1))
        .isEqualTo(3);
  }
}
