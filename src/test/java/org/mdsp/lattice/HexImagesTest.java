package org.mdsp.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.io.internal.Tables;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Display;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.mdsp.testing.Shell;

class HexImagesTest {
  /** A disk of points in random order, as x, y and a value that tells them apart. */
  private static double[][] disk(double spacing, double degrees, double jitter, double stretch) {
    Random random = new Random(7);
    List<double[]> points = new ArrayList<>();
    double cos = spacing * Math.cos(Math.toRadians(degrees));
    double sin = spacing * Math.sin(Math.toRadians(degrees));
    for (int i = 0; i < 60 * 60; i++) {
      double[] p = Samples.position(Stagger.ODD_ROWS, i % 60 - 30, i / 60 - 30);
      if (Math.hypot(p[0], p[1]) < 25 && random.nextDouble() > 0.1) {
        double x = 100 + cos * p[0] + sin * p[1] + jitter * spacing * random.nextGaussian();
        double y =
            stretch * (cos * p[1] - sin * p[0]) - 7 + jitter * spacing * random.nextGaussian();
        points.add(random.nextInt(points.size() + 1), new double[] {x, y, i});
      }
    }
    double[][] columns = new double[3][];
    Arrays.setAll(columns, c -> points.stream().mapToDouble(p -> p[c]).toArray());
    return columns;
  }

  private static void assertListed(Table table, double[][] points, double distance) {
    assertThat(table.rowCount()).isEqualTo(points[0].length);
    double[][] listed = {table.column("x"), table.column("y"), table.column("value")};
    List<Double> values = Arrays.stream(listed[2]).boxed().toList();
    for (int i = 0; i < points[0].length; i++) {
      int row = values.indexOf(points[2][i]);
      assertThat(Math.hypot(listed[0][row] - points[0][i], listed[1][row] - points[1][i]))
          .isLessThan(distance);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,0,1",
    "0.003,30,0,1",
    "250,17,0,1",
    "2,-28,0.03,1",
    "2,0,0.04,1",
    "1,30,0.02,1",
    "1,0,0,1.01",
    "1,11,0,1.01"
  })
  void spacingAndRotationAreFitted(double spacing, double degrees, double jitter, double stretch) {
    double[][] p = disk(spacing, degrees, jitter, stretch);
    Report report = new Report();
    Signal image = HexImages.fromPoints(p[0], p[1], List.of(p[2]), 0.25, "mm", report);
    assertThat(report.number("spacing") / spacing).isCloseTo((1 + stretch) / 2, within(1e-3));
    assertThat(report.number("rotation")).isCloseTo(degrees, within(0.02));
    assertThat(image.property("lattice")).isEqualTo("hex");
    assertListed(HexImages.toTable(image), p, spacing * (6 * jitter + 1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 30, 12})
  void importedPointsAreReconstructedInPlace(double degrees) {
    double[][] p = disk(2, degrees, 0, 1);
    Arrays.setAll(p[2], i -> p[0][i] + 2 * p[1][i]);
    Signal square =
        Resampling.toSquare(2)
            .interpolation(Interpolation.NEAREST)
            .apply(HexImages.fromPoints(p[0], p[1], p[2]));
    Table table = HexImages.toTable(square);
    assertThat(
            table.rowCount()
                * Math.pow(square.sampling(Axis.X).spacing(), 2)
                / (p[0].length * 2 * Math.sqrt(3)))
        .isCloseTo(1, within(0.02));
    assertThat(Samples.error(square, at -> at[0] + 2 * at[1], -1e9, 1, 1)).isLessThan(1.3);
  }

  @Test
  void pointsOnNoLatticeAreRefused() {
    Random random = new Random(3);
    double[] ones = new double[400];
    double[] columns = IntStream.range(0, 400).mapToDouble(i -> i % 20).toArray();
    double[] rows = IntStream.range(0, 400).mapToDouble(i -> i / 20).toArray();
    assertThatThrownBy(
            () ->
                HexImages.fromPoints(
                    random.doubles(400).toArray(), random.doubles(400).toArray(), ones))
        .hasMessageContaining("no hexagonal lattice");
    assertThatThrownBy(() -> HexImages.fromPoints(columns, rows, ones))
        .hasMessageContaining("no hexagonal lattice");
    assertThatThrownBy(() -> HexImages.fromPoints(ones, ones, ones))
        .hasMessageContaining("one place");
    assertThatThrownBy(
            () ->
                HexImages.fromPoints(
                    new double[] {0, 1, 0, 1}, new double[] {0, 0, 1, 1}, new double[4]))
        .hasMessageContaining("no hexagonal lattice");
    double[][] p = disk(1, 0, 0, 1);
    p[0][5] = p[0][6];
    p[1][5] = p[1][6];
    assertThatThrownBy(() -> HexImages.fromPoints(p[0], p[1], p[2]))
        .hasMessageContaining("two points");
    p[0][5] += 0.4;
    assertThatThrownBy(() -> HexImages.fromPoints(p[0], p[1], p[2]))
        .hasMessageContaining("tolerance");
  }

  @ParameterizedTest
  @EnumSource(Stagger.class)
  void declaredLinesLieWhereTheyAreSaidTo(Stagger stagger) {
    ToDoubleFunction<double[]> f =
        p -> Samples.waves(0.1).applyAsDouble(new double[] {p[0], p[1], 0});
    Sampling one = new Sampling(1, "mm", 0);
    Signal image =
        Samples.of(p -> f.applyAsDouble(Samples.position(stagger, (int) p[0], (int) p[1])), 41, 36);
    Signal hex =
        HexImages.staggered(image.withSampling(Axis.X, one).withSampling(Axis.Y, one), stagger);
    assertThat(Images.samples(hex)).isEqualTo(Images.samples(image));
    assertThat(Samples.error(hex, f, -9, 50, 50)).isLessThan(1e-6);
    assertThat(Samples.error(Resampling.toSquare().apply(hex), f, -9, 50, 50)).isLessThan(2e-3);
  }

  @Test
  void theTelescopeLoadsWithEveryPixelAndExportsAgain(@TempDir Path folder) {
    File source = Images.data("hex/fact_brightest_event.csv");
    Shell.run("import-hex", source, "-o", folder.resolve("fact.tif")).succeeds();
    Shell.run("export-hex", folder.resolve("fact.tif"), "-o", folder.resolve("fact.csv"))
        .succeeds();
    Table listed = Tables.read(folder.resolve("fact.csv").toFile());
    assertThat(listed.rowCount()).isEqualTo(1440);
    assertThat(Arrays.stream(listed.column("value")).sum())
        .isEqualTo(Arrays.stream(Tables.read(source).column("photons")).sum());

    Signal numbered = Commands.apply("import-hex", "table=[" + source + "] value=chid", null);
    Table given = Tables.read(source);
    assertListed(
        HexImages.toTable(numbered),
        new double[][] {given.column("x"), given.column("y"), given.column("chid")},
        0.01);
  }

  @ParameterizedTest
  @EnumSource(Stagger.class)
  void everyCellIsDrawnAsAWholeHexagonInTheImagesColours(Stagger stagger) {
    Display red = Display.AUTO.withColor(0xff0000).withRange(0, 50);
    Signal hex =
        HexImages.staggered(Images.plane(4, 3, (x, y) -> x + 4 * y), stagger).withDisplay(0, red);
    Signal drawn = HexImages.draw(hex, 60, 6);
    for (int cell = 0; cell < 12; cell++) {
      int value = cell;
      assertThat(
              Arrays.stream(Images.samples(drawn)).filter(v -> v == value).count()
                  / (54 * 54 * Math.sqrt(0.75)))
          .isCloseTo(1, within(0.03));
    }
    assertThat(drawn.display(0).colors()).isEqualTo(red.colors());
    assertThat(drawn.display(0).max()).isEqualTo(50);
    assertThat(drawn.property("lattice")).isNull();
  }
}
