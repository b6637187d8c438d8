package org.mdsp.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class ResamplingTest {
  private static final Resampling TO_HEX = Resampling.to(Lattice.hexagonal());

  private static double roundTrip(Signal image, Interpolation method) {
    Signal hex = TO_HEX.interpolation(method).apply(image);
    return Images.psnr(
        Grid.of(Resampling.toSquare().interpolation(method).apply(hex)), Grid.of(image), 8);
  }

  @Test
  void cameraComesBackFromFewerSamples() {
    Signal camera = ImageFiles.read(new File("test-images/camera.png"));
    assertThat((double) TO_HEX.apply(camera).size() / camera.size())
        .isCloseTo(0.866, within(0.002));
    assertThat(roundTrip(camera, Interpolation.BANDLIMITED)).isBetween(41.0, 42.0);
    assertThat(roundTrip(camera, Interpolation.LINEAR)).isCloseTo(35.0, within(0.15));
    assertThat(roundTrip(camera, Interpolation.CUBIC)).isBetween(37.0, 41.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.2, 0.38})
  void wavesInsideTheBandAreExactUpToTheEdge(double frequency) {
    Signal hex = TO_HEX.apply(Samples.of(Samples.waves(frequency), 97, 64));
    assertThat(Samples.error(hex, Samples.waves(frequency), 0, 97, 64)).isLessThan(1e-3);
    Signal back = Resampling.toSquare().apply(hex);
    assertThat(Samples.error(back, Samples.waves(frequency), 0, 97, 64)).isLessThan(1e-3);
  }

  @Test
  void bandLimitedNoiseComesBackAtSixtyDecibels() {
    Random random = new Random(4);
    double[][] waves = new double[150][];
    Arrays.setAll(
        waves,
        i ->
            new double[] {
              0.3 * Math.sqrt(random.nextDouble()), 7 * random.nextDouble(), 7 * random.nextDouble()
            });
    ToDoubleFunction<double[]> noise =
        p ->
            Arrays.stream(waves)
                    .mapToDouble(
                        w ->
                            Math.cos(
                                2 * Math.PI * w[0] * (p[0] * Math.cos(w[1]) + p[1] * Math.sin(w[1]))
                                    + w[2]))
                    .sum()
                / Math.sqrt(75);
    Signal back = Resampling.toSquare().apply(TO_HEX.apply(Samples.of(noise, 64, 64)));
    assertThat(Samples.error(back, noise, 8, 64, 64)).isLessThan(1e-3);
  }

  @Test
  void aHotPixelAtTheEdgeOfASmoothImageStaysWhereItIs() {
    Signal smooth = Samples.of(p -> 100 * Samples.waves(0.02).applyAsDouble(p), 128, 128);
    Grid hot = Grid.of(smooth).copy();
    hot.plane(0)[128 * 60 + 127] += 10;
    Grid change = Grid.stored(TO_HEX.apply(hot)).add(-1, Grid.stored(TO_HEX.apply(smooth)));
    for (int i = 0; i < change.plane(0).length; i++) {
      assertThat(Math.abs(change.plane(0)[i])).isLessThan(i % change.width() < 100 ? 1.5f : 40);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "quincunx | 1",
        "hex | 1",
        "1 0.3; 0 1 | 1",
        "1 0; 0.3 1 | 1",
        "2 1; -1 2 | 1",
        "0.9 0.4142; -0.2718 1.1 | 1",
        "1 0; 0.57735 1.1547 | 1",
        "1.15 0.55; 0 1 | 1",
        "1 40; 0 1 | 1",
        "0.5 0; 0 2 | 1",
        "bcc | 20",
        "fcc | 20",
        "1 0.3 0.2; 0 1 0.4; 0 0 1.2 | 20",
        "1 0.314 0.1; -0.27 1 0.4142; 0.173 0 1.2 | 16"
      })
  void anyLatticeSamplesTheSignalAndGivesItBack(String matrix, int depth) {
    int[] shape = depth == 1 ? new int[] {50, 41} : new int[] {24, 21, depth};
    ToDoubleFunction<double[]> f = Samples.waves(0.08);
    for (String method : List.of("bandlimited", "cubic", "linear", "nearest")) {
      String options = "interpolation=" + method + " matrix=";
      Signal sampled =
          Commands.apply("resample-lattice", options + "[" + matrix + "]", Samples.of(f, shape));
      Signal back = Commands.apply("resample-lattice", options + "square", sampled);
      double allowed =
          method.equals("nearest")
              ? 0.3
              : method.equals("linear") ? 0.1 : method.equals("cubic") || depth > 1 ? 0.02 : 0.012;
      assertThat(Samples.error(sampled, f, 2, shape)).as(method).isLessThan(allowed);
      assertThat(back.dimensionsAsLongArray())
          .isEqualTo(Arrays.stream(shape).asLongStream().toArray());
      assertThat(back.property("lattice")).isNull();
      assertThat(Arrays.stream(Images.samples(back)).allMatch(Double::isFinite)).isTrue();
      assertThat(Samples.error(back, f, 5, shape)).as(method).isLessThan(allowed);
    }
  }

  @Test
  void subLatticesWithoutAntialiasingAreThePixelsThemselves() {
    Grid noise = Images.noise(1, 12, 10, 8);
    for (Lattice lattice :
        List.of(Lattice.quincunx(), Lattice.bodyCentred(), Lattice.faceCentred())) {
      Signal kept = Resampling.to(lattice).antialias(false).apply(noise);
      assertThat(kept.size()).isEqualTo(Math.round(noise.size() * lattice.density()));
      ToDoubleFunction<double[]> pixel =
          p -> noise.plane((int) Math.round(p[2]))[(int) Math.round(12 * p[1] + p[0])];
      assertThat(Samples.error(kept, pixel, 0, 12, 10, 8)).isLessThan(1e-4);
    }
  }

  @Test
  void theWarningSaysHowMuchAliases() {
    Signal image =
        Samples.of(p -> 5 + 2 * Math.cos(0.5 * p[0]) + Math.cos(2.3 * p[0] + 2.2 * p[1]), 400, 400);
    Report report = new Report();
    Signal[] result = new Signal[1];
    List<String> said =
        Samples.warnings(() -> result[0] = Resampling.to(Lattice.quincunx()).apply(image, report));
    assertThat(report.number("aliased_energy")).isCloseTo(0.2, within(0.005));
    assertThat(said).singleElement().asString().contains("% of the energy", "alias");
    assertThat(Samples.error(result[0], p -> 5 + 2 * Math.cos(0.5 * p[0]), 0, 400, 400))
        .isLessThan(1e-3);
    assertThat(Samples.warnings(() -> TO_HEX.apply(Samples.of(Samples.waves(0.2), 60, 60))))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1.1547, 2})
  void aSpotKeepsItsPlaceAndCalibrationThroughFiles(double spacing, @TempDir Path folder) {
    Signal spot =
        Samples.of(
                p -> Math.exp(-(Math.pow(p[0] - 30.3, 2) + Math.pow(p[1] - 21.6, 2)) / 18), 61, 47)
            .withSampling(Axis.X, new Sampling(0.2, "micron", 4))
            .withSampling(Axis.Y, new Sampling(0.3, "micron", -2));
    File file = folder.resolve("hex.tif").toFile();
    ImageFiles.write(Resampling.to(Lattice.hexagonal(spacing)).apply(spot), file);
    Signal hex = ImageFiles.read(file);
    Signal back = Resampling.toSquare().apply(hex);
    for (Signal image : List.of(hex, back, Resampling.toSquare(2.5).apply(hex))) {
      Table table = HexImages.toTable(image);
      double[] v = table.column("value");
      double[] x = table.column("x");
      double[] y = table.column("y");
      double sum = Arrays.stream(v).sum();
      assertThat(IntStream.range(0, v.length).mapToDouble(i -> v[i] * x[i]).sum() / sum)
          .isCloseTo(26.3 * 0.2, within(1e-4));
      assertThat(IntStream.range(0, v.length).mapToDouble(i -> v[i] * y[i]).sum() / sum)
          .isCloseTo(23.6 * 0.3, within(1e-4));
      assertThat(sum * image.sampling(Axis.X).spacing() * image.sampling(Axis.Y).spacing())
          .isCloseTo(18 * Math.PI * 0.06, within(1e-3));
    }
    assertThat(back.sampling(Axis.X)).isEqualTo(spot.sampling(Axis.X));
    assertThat(back.sampling(Axis.Y)).isEqualTo(spot.sampling(Axis.Y));
  }

  @Test
  void aVolumeKeepsItsSliceSpacingFromLatticeToLattice() {
    Sampling depth = new Sampling(1.5, "micron", 2);
    Signal volume = Samples.of(Samples.waves(0.02), 12, 12, 12).withSampling(Axis.Z, depth);
    Signal coarse = Resampling.to(Lattice.faceCentred().times(2)).apply(volume);
    assertThat(coarse.sampling(Axis.Z).spacing()).isEqualTo(3);
    assertThat(TO_HEX.apply(coarse).sampling(Axis.Z)).isEqualTo(depth);
    assertThat(Resampling.toSquare().apply(coarse).sampling(Axis.Z)).isEqualTo(depth);
  }

  @Test
  void aNewScaleIsTheDistanceBetweenNeighbours() {
    Sampling scale = new Sampling(3, "nm", 0);
    Signal hex = Resampling.to(Lattice.hexagonal(2)).apply(Images.noise(1, 20, 20));
    assertThat(Resampling.toSquare().apply(hex).sampling(Axis.Y)).isEqualTo(Sampling.PIXELS);
    Signal back =
        Resampling.toSquare().apply(hex.withSampling(Axis.X, scale).withSampling(Axis.Y, scale));
    assertThat(back.sampling(Axis.X)).isEqualTo(new Sampling(1.5, "nm", 0));
    assertThat(back.sampling(Axis.Y)).isEqualTo(new Sampling(1.5, "nm", 0));
  }

  @Test
  void badMatricesAndCroppedImagesAreRefused() {
    Signal image = Signal.of(Images.noise(1, 20, 20));
    for (String[] bad :
        new String[][] {
          {"1 2; 2 4", "singular"},
          {"0 0; 0 0", "singular"},
          {"1 2 3; 4 5 6", "3x2"},
          {"quincux", "quincunx"},
          {"bcc", "one slice"},
          {"1 NaN; 0 1", "numbers"}
        }) {
      assertThatThrownBy(() -> Commands.run("resample-lattice", "matrix=[" + bad[0] + "]", image))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(bad[1]);
    }
    Signal cropped = TO_HEX.apply(image).withPlanes(5, 5, 1, 1, 1, p -> new float[25]);
    assertThatThrownBy(() -> Commands.run("from-hex", "", cropped))
        .hasMessageContaining("import-hex");
    assertThatThrownBy(() -> Commands.run("from-hex", "", image))
        .hasMessageContaining("not hexagonal");
  }
}
