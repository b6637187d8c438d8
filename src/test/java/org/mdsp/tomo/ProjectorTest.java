package org.mdsp.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.plane;
import static org.mdsp.testing.Images.samples;

import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.function.Sinc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.testing.Commands;

class ProjectorTest {
  static Stream<Scan> scans() {
    Scan parallel = Scan.parallel(75, new Random(1).doubles(23, -200, 400).toArray()).center(35.3);
    return Stream.of(
        parallel, parallel.fan(90, Scan.Detector.FLAT), parallel.fan(90, Scan.Detector.CURVED));
  }

  private static Grid blob(int width, int height, double x0, double y0, double sigma) {
    return plane(
        width,
        height,
        (x, y) ->
            Math.exp(
                -Math.pow(
                        Math.hypot(x - (width - 1) / 2.0 - x0, (height - 1) / 2.0 - y - y0) / sigma,
                        2)
                    / 2));
  }

  @ParameterizedTest
  @MethodSource("scans")
  void backProjectionIsTheAdjoint(Scan scan) {
    Projector projector = new Projector(scan, 70, 41);
    Grid x = noise(1, 70, 41);
    Grid y = noise(2, 75, 23);
    assertThat(Vectors.dot(Grid.of(projector.project(x)), y))
        .isCloseTo(Vectors.dot(x, Grid.of(projector.backProject(y))), withinPercentage(1e-3));
  }

  /** The rays are built here from the source and the bin's place, not from the scan's formulas. */
  @ParameterizedTest
  @MethodSource("scans")
  void aGaussianCastsItsClosedFormShadow(Scan scan) {
    double d = Math.min(scan.sourceDistance(), 1e9);
    Grid expected =
        plane(
            75,
            23,
            (bin, view) -> {
              double u = 9 * Math.cos(scan.radians(view)) + 5 * Math.sin(scan.radians(view));
              double v = 5 * Math.cos(scan.radians(view)) - 9 * Math.sin(scan.radians(view));
              double s =
                  scan.detector() == Scan.Detector.FLAT
                      ? bin - 35.3
                      : d * Math.tan((bin - 35.3) / d);
              double miss = (u * d - (v + d) * s) / Math.hypot(s, d);
              return 5 * Math.sqrt(2 * Math.PI) * Math.exp(-miss * miss / 50);
            });
    assertClose(new Projector(scan, 70, 61).project(blob(70, 61, 9, 5, 5)), expected, 5e-3);
  }

  @Test
  void aViewsSpectrumIsASliceOfTheImagesSpectrum() {
    Grid image = blob(48, 48, 6, -3, 3).add(2, blob(48, 48, -5, 4, 4));
    Grid view = Grid.of(new Projector(Scan.parallel(71, 33), 48, 48).project(image));
    double angle = Math.toRadians(33);
    for (double omega = 0; omega < 1; omega += 0.1) {
      for (double phase : new double[] {0, Math.PI / 2}) {
        double w = omega;
        double line = Vectors.dot(view, plane(71, 1, (u, y) -> Math.cos(w * (u - 35) + phase)));
        double slice =
            Vectors.dot(
                image,
                plane(
                    48,
                    48,
                    (x, y) ->
                        Math.cos(
                            w * ((x - 23.5) * Math.cos(angle) + (23.5 - y) * Math.sin(angle))
                                + phase)));
        // Between pixels the projector interpolates linearly, which has this response.
        double response = Math.pow(new Sinc().value(omega * Math.cos(angle) / 2), 2);
        assertThat(line).isCloseTo(slice * response, within(1e-3 * image.sum()));
      }
    }
  }

  @Test
  void thePhantomProjectsOntoItsExactSinogram() {
    Grid exact = Grid.of(Commands.apply("test-image", "type=sinogram height=30", null));
    Grid projected =
        Grid.of(
            Commands.apply(
                "project", "views=30", Commands.apply("test-image", "type=shepp-logan", null)));
    assertThat(Vectors.rms(projected.add(-1, exact))).isLessThan(0.015 * Vectors.rms(exact));
  }

  @Test
  void discreteProjectionsAddAlongLinesAndInvertWhereNothingWasAdded() {
    Signal image = Signal.of(plane(3, 2, (x, y) -> 1 + x + 3 * y));
    assertThat(samples(Commands.apply("project", "m1=-1 m2=1", image))).containsExactly(1, 6, 8, 6);
    assertThat(samples(Commands.apply("project", "m1=1 m2=1", image))).containsExactly(4, 6, 8, 3);
    assertClose(
        Commands.apply("project", "inverse=true", Commands.apply("project", "m1=-2 m2=3", image)),
        image,
        0);
    assertThatThrownBy(
            () ->
                Commands.apply(
                    "project", "inverse=true", Commands.apply("project", "m1=2 m2=1", image)))
        .hasMessageContaining("no inverse");
  }
}
