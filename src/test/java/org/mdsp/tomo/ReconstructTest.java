package org.mdsp.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.testing.Commands;

class ReconstructTest {
  private static final double SOURCE = 200;
  private static final Job QUIET = Job.current().onWarning(message -> {});

  static List<String> methods() {
    List<String> all = new ArrayList<>();
    for (String range : List.of(" range=180", " range=360")) {
      for (String method : List.of("fbp", "sirt", "sart", "cgls")) {
        for (String geometry : List.of("", " geometry=fan", " geometry=fan detector=curved")) {
          all.add("method=" + method + range + geometry);
        }
      }
      for (String way :
          List.of(
              "gridding", "linear", "nearest", "linear raster=squares", "nearest raster=squares")) {
        all.add("method=fourier interpolation=" + way + range);
      }
    }
    return all;
  }

  private static Scan scan(String options, int bins, int views) {
    Scan scan =
        Scan.parallel(bins, Scan.evenAngles(views, options.contains("360") ? 360 : 180, false));
    return options.contains("fan")
        ? scan.fan(SOURCE, options.contains("curved") ? Scan.Detector.CURVED : Scan.Detector.FLAT)
        : scan;
  }

  private static Grid reconstruct(String options, Grid sinogram, double spacing) {
    Signal scan = Signal.of(sinogram).withSampling(Axis.X, new Sampling(spacing, "mm", 0));
    String all = options + (options.contains("fan") ? " source_distance=" + SOURCE * spacing : "");
    return Grid.of(QUIET.run(() -> Commands.apply("reconstruct", all, scan)));
  }

  private static double error(Grid slice, Grid truth) {
    return Vectors.rms(slice.copy().add(-1, truth));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aUniformDiskHasItsAttenuationPerUnit(String options) {
    Scan scan = scan(options, 129, 120);
    Grid slice =
        reconstruct(
            options,
            plane(
                129,
                120,
                (bin, view) -> 0.04 * Math.sqrt(Math.max(0, 1600 - Math.pow(scan.offset(bin), 2)))),
            0.5);
    DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
    DoubleSummaryStatistics outside = new DoubleSummaryStatistics();
    for (int i = 0; i < 129 * 129; i++) {
      double r = Math.hypot(i % 129 - 64, i / 129 - 64);
      (r < 30 ? inside : r > 45 && r < 58 ? outside : new DoubleSummaryStatistics())
          .accept(slice.plane(0)[i]);
    }
    assertThat(inside.getAverage()).as(options).isCloseTo(0.04, within(0.0004));
    assertThat(outside.getAverage()).as(options).isCloseTo(0, within(0.0004));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aSpotReturnsToItsPlaceOnOddAndEvenSizes(String options) {
    for (int n : new int[] {48, 49}) {
      Scan scan = scan(options, n, 90).center(n / 2.0 + 0.8);
      Grid sinogram =
          plane(
              n,
              90,
              (bin, view) -> {
                double angle = scan.radians(view) - scan.fanAngle(bin);
                return Math.exp(
                    -Math.pow(scan.offset(bin) - 9.3 * Math.cos(angle) - 5.6 * Math.sin(angle), 2)
                        / 8);
              });
      Grid slice = reconstruct(options + " center=" + scan.center(), sinogram, 1);
      double x0 = (n - 1) / 2.0 + 9.3;
      double y0 = (n - 1) / 2.0 - 5.6;
      Grid near =
          Vectors.multiply(slice, plane(n, n, (x, y) -> Math.hypot(x - x0, y - y0) < 8 ? 1 : 0));
      assertThat(Vectors.dot(near, plane(n, n, (x, y) -> x)) / near.sum())
          .as(options)
          .isCloseTo(x0, within(0.1));
      assertThat(Vectors.dot(near, plane(n, n, (x, y) -> y)) / near.sum())
          .as(options)
          .isCloseTo(y0, within(0.1));
    }
  }

  /** The peer's errors are scikit-image's iradon on the same sinogram. */
  @ParameterizedTest
  @CsvSource({
    "ramp,0.015236",
    "shepp-logan,0.016290",
    "cosine,0.022342",
    "hamming,0.026869",
    "hann,0.028416"
  })
  void isAsAccurateAsScikitImage(String window, double peer) {
    Grid sinogram = Grid.of(Phantom.sinogram(scan("", 401, 400), 401));
    Grid truth = Grid.of(Phantom.image(401, 401));
    assertThat(error(reconstruct("window=" + window, sinogram, 1), truth))
        .isLessThanOrEqualTo(peer);
  }

  @ParameterizedTest
  @CsvSource({"sirt", "sart", "cgls"})
  void from32ViewsAConstrainedIterationHalvesTheError(String method) {
    Grid sinogram = Grid.of(Phantom.sinogram(scan("", 192, 32), 192));
    Grid truth = Grid.of(Phantom.image(192, 192));
    assertThat(error(reconstruct("positivity method=" + method, sinogram, 1), truth))
        .isLessThan(error(reconstruct("", sinogram, 1), truth) / 2);
  }

  @Test
  void theFourierMethodsRankAsTheoryHasIt() {
    Grid sinogram = Grid.of(Phantom.sinogram(scan("", 128, 128), 128));
    Grid truth = Grid.of(Phantom.image(128, 128));
    double[] errors =
        List.of("gridding", "linear raster=squares", "linear", "nearest").stream()
            .mapToDouble(
                way ->
                    error(reconstruct("method=fourier interpolation=" + way, sinogram, 1), truth))
            .toArray();
    assertThat(errors[2]).isLessThan(errors[3]);
    assertThat(errors[1]).isLessThan(errors[3]);
    assertThat(errors[0]).isLessThan(errors[3]).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 240, 47.5",
    "method=fourier, 360, 47.5",
    "'', 360, 12.25",
    "geometry=fan, 360, 47.5",
    "geometry=fan, 360, 14",
    "geometry=fan, 215, 47.5",
    "geometry=fan detector=curved, 215, 47.5"
  })
  void unevenShuffledShortAndOffsetScansGiveTheSameSlice(
      String options, double range, double center) {
    Random random = new Random(3);
    double[] angles = new double[400];
    Arrays.setAll(
        angles,
        i ->
            (float)
                (range * Math.pow((i * 157 % 400 + 0.5 * random.nextDouble()) / 400, 1.3) - 70));
    Scan scan = Scan.parallel(96, angles).center(center);
    scan =
        options.contains("fan")
            ? scan.fan(
                SOURCE, options.contains("curved") ? Scan.Detector.CURVED : Scan.Detector.FLAT)
            : scan;
    String listed =
        Arrays.stream(angles).mapToObj(Double::toString).collect(Collectors.joining(" "));
    Grid slice =
        reconstruct(
            options + " size=90 center=" + center + " angles=[" + listed + "]",
            Grid.of(Phantom.sinogram(scan, 90)),
            1);
    Grid truth = Grid.of(Phantom.image(90, 90));
    double even =
        error(reconstruct("size=90", Grid.of(Phantom.sinogram(scan("", 96, 200), 90)), 1), truth);
    assertThat(error(slice, truth)).isLessThan(1.2 * even);
  }
}
