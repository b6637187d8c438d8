package org.mdsp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class FilterFilesTest {
  private static final Path STORED = Path.of("src/test/resources/stored/fir-v1.json");

  @TempDir private Path folder;

  private File file(String text) throws IOException {
    return Files.writeString(folder.resolve("f.json"), text).toFile();
  }

  @Test
  void aFileOfVersionOneAlwaysOpens() {
    FirFilter filter = (FirFilter) FilterFiles.readFilter(STORED.toFile());
    assertThat(filter.structure()).isEqualTo(FirStructure.CHEBYSHEV);
    assertThat(filter.kernel().at(0, 0)).isCloseTo(0.2021, within(1e-4));
    assertThat(filter.spec().get().transition()).isEqualTo(0.1);
  }

  @Test
  void seededKernelsComeBackExactlyWithTheirOrigins() {
    Random random = new Random(1);
    for (int i = 0; i < 30; i++) {
      int[] shape = random.ints(1 + i % 4, 1, 5).toArray();
      Kernel h =
          Kernel.sample(n -> random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10), shape)
              .withOrigin(random.ints(shape.length, -3, 7).toArray());
      File file = folder.resolve("k.json").toFile();
      FilterFiles.writeFilter(FirFilter.of(h), file);
      assertThat(FilterFiles.toFilter(ImageFiles.read(file)).kernel()).isEqualTo(h);
    }
  }

  @Test
  void aLargeKernelAndACustomSpecificationSurviveTiffAndJson() {
    Grid desired = Images.plane(6, 5, (x, y) -> x == 0 ? Double.NaN : x + y / 3.0);
    FilterSpec spec =
        FilterSpec.custom(desired).weights(Images.plane(6, 5, (x, y) -> y)).keepMean(true);
    FirFilter filter = FirFilter.of(Kernel.of(Images.noise(1, 131, 129))).withSpec(spec);
    for (String name : List.of("k.tif", "k.json")) {
      File file = folder.resolve(name).toFile();
      ImageFiles.write(FilterFiles.toSignal(filter), file);
      FirFilter back = (FirFilter) FilterFiles.toFilter(ImageFiles.read(file));

      assertThat(back.kernel()).isEqualTo(filter.kernel());
      assertThat(back.spec().get().keepsMean()).isTrue();
      Images.assertClose(back.spec().get().desired(), desired, 0);
    }
  }

  @Test
  void anEditedImageIsAPlainKernel() {
    Signal image = FilterFiles.read(STORED.toFile());
    image.plane(0)[60] += 1;
    List<String> warnings = new ArrayList<>();
    FirFilter filter =
        (FirFilter) Job.current().onWarning(warnings::add).run(() -> FilterFiles.toFilter(image));

    assertThat(filter.structure()).isEqualTo(FirStructure.DIRECT);
    assertThat(filter.kernel().at(0, 0)).isCloseTo(1.2021, within(1e-4));
    assertThat(warnings).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\": 1 | \"version\": 2 | update MDSP",
        "\"fir\" | \"other\" | kind",
        "[3,3] | [3,4] | size",
        "\"weights\" | \"weight\" | no \"weights\"",
        "0.125 | NaN | not valid JSON at line",
        "0.125 | 1e999 | finite",
        "[1,1] | [[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]] | deeper than 16"
      })
  void aDamagedFileIsRefusedByNameAndCause(String from, String to, String cause)
      throws IOException {
    File file = file(Files.readString(STORED).replace(from, to));
    assertThatThrownBy(() -> ImageFiles.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("f.json", cause);
  }

  @Test
  void anyMutationOpensAndRunsOrIsRefused() throws IOException {
    String[] pieces = {
      "",
      "null",
      "-1",
      "0",
      "1e30",
      "2147483647",
      "0.5",
      "[]",
      "{}",
      "\"sgk\"",
      "\"parallel\"",
      "\"cascade\"",
      "\"y\"",
      "true",
      "[[",
      "\\",
      "\""
    };
    String[] tokens = Files.readString(STORED).split("(?<=[\\[\\]{},:])|(?=[\\[\\]{},:])");
    Random random = new Random(2);
    int opened = 0;
    for (int i = 0; i < 600; i++) {
      String[] changed = tokens.clone();
      for (int k = 0; k <= i % 2; k++) {
        changed[random.nextInt(changed.length)] = pieces[random.nextInt(pieces.length)];
      }
      String text = String.join("", changed);
      File file = file(i % 10 == 0 ? text.substring(0, random.nextInt(text.length())) : text);
      Throwable failure =
          catchThrowable(
              () -> FilterFiles.readFilter(file).apply(Images.noise(1, 4, 3), Boundary.MIRROR));
      opened += failure == null ? 1 : 0;
      if (failure != null) {
        assertThat(failure).as(text).isInstanceOf(InputException.class);
      }
    }
    assertThat(opened).isBetween(10, 300);
  }
}
