package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class AlphaRootTest {
  private static final Grid BLOCK =
      Images.plane(96, 80, (x, y) -> x >= 20 && x < 36 && y >= 16 && y < 36 ? 100 : 0);

  private static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().getAsDouble();
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().getAsDouble());
  }

  private static double[] standardised(double[] values) {
    double mean = Arrays.stream(values).average().getAsDouble();
    double deviation = deviation(values);
    return Arrays.stream(values).map(v -> (v - mean) / deviation).toArray();
  }

  @Test
  void theConventionalPeriodicFormIsTheDefinitionUpToScale() {
    Grid image = Images.noise(1, 15, 14).add(9, Grid.create(15, 14).fill(1));
    double[] data = new double[2 * 210];
    Arrays.setAll(data, i -> i % 2 == 0 ? image.plane(0)[i / 2] : 0);
    DoubleFft.of(15, 14).forward(data);
    double[] spectrum = data.clone();
    Arrays.setAll(
        data, i -> spectrum[i] * Math.pow(Math.hypot(spectrum[i & ~1], spectrum[i | 1]), 0.4 - 1));
    DoubleFft.of(15, 14).inverse(data);
    double[] expected = new double[210];
    Arrays.setAll(expected, i -> data[2 * i]);

    double[] actual = Images.samples(AlphaRoot.conventional(0.4).apply(image, Boundary.PERIODIC));
    Images.assertClose(standardised(actual), standardised(expected), 1e-5);
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void meanAndContrastAreKeptDespiteZerosInTheSpectrum(Boundary boundary) {
    for (AlphaRoot root : new AlphaRoot[] {AlphaRoot.conventional(0), AlphaRoot.modified(0.5, 8)}) {
      Grid result = Grid.of(root.apply(BLOCK, boundary));
      assertThat(result.mean()).isCloseTo(BLOCK.mean(), within(1e-4));
      assertThat(deviation(Images.samples(result)))
          .isCloseTo(deviation(Images.samples(BLOCK)), within(1e-3));
      assertThat(Images.samples(root.apply(Grid.create(9, 8), boundary))).containsOnly(0);
      assertThat(Images.samples(root.apply(Grid.create(9, 8).fill(7), boundary))).containsOnly(7);
    }
  }

  @Test
  void theModifiedFormLeavesFarSmallerArtefactsInFlatRegions() {
    int[] corner = {56, 0};
    int[] size = {40, 80};
    Grid conventional = Grid.of(AlphaRoot.conventional(0.5).apply(BLOCK, Boundary.PERIODIC));
    Grid modified = Grid.of(AlphaRoot.modified(0.5, 16).apply(BLOCK, Boundary.MIRROR));
    double echoes = deviation(Images.samples(Padding.cut(conventional, corner, size)));

    assertThat(echoes).isGreaterThan(0.5);
    assertThat(deviation(Images.samples(Padding.cut(modified, corner, size))))
        .isLessThan(1e-3 * echoes);
  }

  @Test
  void aPhotographGainsDetailAndItsSkyStaysCleanerWithTheModifiedForm() {
    Grid camera = Grid.of(ImageFiles.read(new File("test-images/camera.png")));
    Grid[] images = {
      camera,
      Grid.of(AlphaRoot.modified(0.5, 16).apply(camera, Boundary.PERIODIC)),
      Grid.of(AlphaRoot.conventional(0.5).apply(camera, Boundary.PERIODIC))
    };
    double[] grass = new double[3];
    double[] sky = new double[3];
    for (int i = 0; i < 3; i++) {
      grass[i] =
          deviation(
              Images.samples(Padding.cut(images[i], new int[] {420, 380}, new int[] {60, 60})));
      sky[i] =
          deviation(
              Images.samples(Padding.cut(images[i], new int[] {280, 20}, new int[] {200, 30})));
    }
    assertThat(grass[1]).isGreaterThan(1.5 * grass[0]);
    assertThat(sky[1] / grass[1]).isLessThan(0.5 * sky[2] / grass[2]);
  }

  @Test
  void colourChangesOnlyInLuminance() {
    Grid rgb = Images.noise(2, 20, 16, 3);
    Signal image = Signal.of(20, 16, 3, 1, 1, rgb::plane).withSampleType(SampleType.RGB);
    Signal result = Commands.apply("alpha-root", "", image);
    Grid luminance =
        Images.plane(
            20,
            16,
            (x, y) ->
                0.299 * rgb.plane(0)[20 * y + x]
                    + 0.587 * rgb.plane(1)[20 * y + x]
                    + 0.114 * rgb.plane(2)[20 * y + x]);
    Grid change =
        Grid.of(AlphaRoot.modified(0.7, 16).apply(luminance, Boundary.MIRROR)).add(-1, luminance);

    for (int c = 0; c < 3; c++) {
      Images.assertClose(result.channel(c), Grid.of(image.channel(c)).copy().add(1, change), 1e-5);
    }
  }
}
