package org.mdsp.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class HexKernelTest {
  private static final Kernel SKEW = Kernel.of(Images.noise(8, 4, 3));

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void everyMethodGivesTheSumOverTruePositions(Boundary boundary) {
    for (Stagger stagger : List.of(Stagger.ODD_ROWS, Stagger.EVEN_ROWS)) {
      Grid image = Images.noise(1, 9, 531);
      Grid expected =
          Images.plane(
              9,
              531,
              (x, y) -> {
                double sum = 0;
                for (int n2 = -1; n2 <= 1; n2++) {
                  for (int n1 = -2; n1 <= 1; n1++) {
                    double from = Samples.position(stagger, x, y)[0] - (n1 - n2 / 2.0);
                    int i =
                        boundary.index(
                            (int) Math.round(from - Samples.position(stagger, 0, y - n2)[0]), 9);
                    int j = boundary.index(y - n2, 531);
                    sum += i < 0 || j < 0 ? 0 : SKEW.at(n1, n2) * image.get(i, j);
                  }
                }
                return sum;
              });
      Signal hex = HexImages.staggered(image, stagger);
      Images.assertClose(HexKernel.of(SKEW).apply(hex, boundary), expected, 1e-5);
      double[] taps = SKEW.taps();
      String typed =
          IntStream.range(0, 12)
              .mapToObj(t -> taps[t] + (t % 4 == 3 && t < 11 ? ";" : ""))
              .collect(Collectors.joining(" "));
      for (String method : List.of("direct", "fft", "overlap-add", "overlap-save")) {
        String options =
            "hex_kernel=true kernel=[" + typed + "] method=" + method + " boundary=" + boundary;
        Images.assertClose(Commands.apply("convolve", options, hex), expected, 1e-5);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Stagger.class)
  void aKernelImageIsItsOwnImpulseResponse(Stagger stagger, @TempDir Path folder) {
    Signal picture = HexImages.staggered(Images.noise(2, 5, 4), stagger);
    HexKernel kernel = HexKernel.of(picture);
    assertThat(HexKernel.of(kernel.toSignal()).taps()).isEqualTo(kernel.taps());
    ImageFiles.write(kernel.toSignal(), folder.resolve("k.tif").toFile());
    Signal impulse =
        HexImages.staggered(Images.plane(5, 4, (x, y) -> x == 2 && y == 2 ? 1 : 0), stagger);
    Images.assertClose(
        Commands.apply(
            "convolve", "boundary=zero kernel=[" + folder.resolve("k.tif") + "]", impulse),
        picture,
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "valid"})
  void otherExtentsKeepEverySampleInPlace(String extent) {
    String options = "hex_kernel=true kernel=[1 1 0; 1 1 1; 0 1 1] normalize=true extent=" + extent;
    for (Stagger stagger : Stagger.values()) {
      Signal ramp =
          Samples.of(
              p -> {
                double[] at = Samples.position(stagger, (int) p[0], (int) p[1]);
                return Lattice.HEX_SPACING * (at[0] + 3 * at[1]);
              },
              14,
              11);
      Signal hex = HexImages.staggered(ramp, stagger);
      Signal result = Commands.apply("convolve", options, hex);
      assertThat(result.width()).isEqualTo(extent.equals("full") ? 16 : 12);
      Table before = HexImages.toTable(hex);
      double zero = before.column("x")[0] + 3 * before.column("y")[0];
      assertThat(Samples.error(result, p -> p[0] + 3 * p[1] - zero, 2, 13, 11)).isLessThan(1e-5);
    }
  }

  @Test
  void aKernelWithADirectionWarnsWhenItIsTurned() {
    Signal columns = HexImages.staggered(Images.noise(1, 9, 9), Stagger.ODD_COLUMNS);
    HexKernel round = HexKernel.of(Kernel.of(new double[][] {{1, 1, 0}, {1, 2, 1}, {0, 1, 1}}));
    assertThat(Samples.warnings(() -> round.apply(columns, Boundary.MIRROR))).isEmpty();
    assertThat(Samples.warnings(() -> HexKernel.of(SKEW).apply(columns, Boundary.MIRROR)))
        .singleElement()
        .asString()
        .contains("30 degrees");
  }

  @Test
  void squareAndHexagonalNeverMix(@TempDir Path folder) {
    Signal square = Signal.of(Images.noise(1, 9, 9));
    Signal hex = HexImages.staggered(square, Stagger.ODD_ROWS);
    Signal quincunx = Resampling.to(Lattice.quincunx()).apply(square);
    ImageFiles.write(hex, folder.resolve("k.tif").toFile());
    assertThatThrownBy(() -> Commands.run("convolve", "", hex)).hasMessageContaining("from-hex");
    assertThatThrownBy(
            () -> Commands.run("convolve", "kernel=[" + folder.resolve("k.tif") + "]", square))
        .hasMessageContaining("from-hex");
    assertThatThrownBy(() -> Commands.run("convolve", "hex_kernel=true", square))
        .hasMessageContaining("to-hex");
    assertThatThrownBy(() -> Commands.run("convolve", "hex_kernel=true", quincunx))
        .hasMessageContaining("from-hex");
    assertThatThrownBy(() -> Commands.run("convolve", "hex_kernel=true dims=x", hex))
        .hasMessageContaining("from-hex");
    assertThatThrownBy(() -> Commands.run("fft", "", quincunx)).hasMessageContaining("from-hex");
  }
}
