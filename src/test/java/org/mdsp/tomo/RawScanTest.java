package org.mdsp.tomo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.data;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.plane;

import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdsp.command.internal.Operation;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.testing.Commands;

class RawScanTest {
  private static final Scan SCAN = Scan.parallel(64, Scan.evenAngles(50, 180, false));
  private static final Grid HEAD = Vectors.scale(0.05, Grid.of(Phantom.sinogram(SCAN, 56)));

  @TempDir Path folder;

  private String save(String name, Grid image) {
    File file = folder.resolve(name).toFile();
    ImageFiles.write(Signal.of(image), file);
    return "[" + file + "]";
  }

  /** Five detector rows, of which row r absorbs r + 1 times as much, under an uneven beam. */
  private static Signal counts() {
    return Signal.of(
        64,
        5,
        1,
        50,
        1,
        view ->
            plane(64, 5, (x, r) -> 90 + x + beam(x, r) * Math.exp(-(r + 1) * HEAD.get(x, view)))
                .plane(0));
  }

  private static double beam(int x, int row) {
    return 3000 + 20 * x - 100 * row;
  }

  @Test
  void rawProjectionsGiveTheSlicesOfTheirLineIntegrals() {
    String options =
        "transmission darks="
            + save("d.tif", plane(64, 5, (x, r) -> 90 + x))
            + " flats="
            + save("f.tif", plane(64, 5, (x, r) -> 90 + x + beam(x, r)));
    Signal slices = Commands.apply("reconstruct", options, counts());
    Grid expected =
        Vectors.scale(
            4, Grid.of(Reconstruction.backProjection(SCAN, 64, RampWindow.RAMP).apply(HEAD)));
    assertThat(slices.slices()).isEqualTo(5);
    assertClose(Grid.wrap(slices.plane(3), 64, 64), expected, 1e-4);
    assertClose(Commands.apply("reconstruct", options + " slice=4", counts()), expected, 1e-4);
  }

  @Test
  void theLayoutIsToldFromTheData() {
    Signal sinograms = Signal.of(64, 50, 1, 9, 1, z -> Vectors.scale(z + 1, HEAD.copy()).plane(0));
    assertThat(Commands.run("reconstruct", "slice=1", sinograms).report().get("layout"))
        .isEqualTo("sinograms");
    assertThat(Commands.run("reconstruct", "slice=1", counts()).report().get("layout"))
        .isEqualTo("projections");
  }

  @Test
  void samplesWithoutLightAreGuarded() {
    Grid counts =
        plane(
            64, 50, (x, view) -> x == 30 && view < 3 ? -view : 500 * Math.exp(-HEAD.get(x, view)));
    Operation run = Commands.run("reconstruct", "transmission", Signal.of(counts));
    assertThat(run.report().number("guarded")).isEqualTo(3);
    assertClose(Commands.output(run), Commands.apply("reconstruct", "", Signal.of(HEAD)), 0.05);
  }

  @Test
  void wrongSizesAreRefusedWithBothNumbers() {
    assertThatThrownBy(() -> Commands.run("reconstruct", "angles=[0 10 20]", Signal.of(HEAD)))
        .hasMessageContainingAll("3 angles", "50 views");
    assertThatThrownBy(
            () ->
                Commands.run(
                    "reconstruct",
                    "transmission flats=" + save("f.tif", noise(1, 60, 5)),
                    counts()))
        .hasMessageContainingAll("60x5", "64x5");
    assertThatThrownBy(
            () -> Commands.run("reconstruct", "center=auto", Signal.of(Grid.create(64, 50))))
        .hasMessageContaining("no axis");
  }

  @ParameterizedTest
  @CsvSource({
    "180,180,0,107.3",
    "180,181,0,88.6",
    "180,24,0,104.4",
    "120,60,0,95.2",
    "270,135,0,103.7",
    "360,120,0,96.1",
    "360,121,0,24.8",
    "360,180,300,106.4",
    "230,180,300,93.3"
  })
  void findsTheAxisInNoise(double range, int views, double source, double center) {
    Scan middle = Scan.parallel(200, Scan.evenAngles(views, range, views % 2 == 1 && range == 180));
    middle = source > 0 ? middle.fan(source, Scan.Detector.FLAT) : middle;
    Grid sinogram =
        Grid.of(Phantom.sinogram(middle.center(center), 160)).add(0.4, noise(1, 200, views));
    assertThat(Sinograms.findCenter(sinogram, middle)).isCloseTo(center, within(0.25));
  }

  @Test
  void ringsGoAndTheRestStays() {
    Grid clean =
        Grid.of(Phantom.sinogram(Scan.parallel(200, Scan.evenAngles(90, 180, false)), 180));
    Grid stripes = plane(200, 90, (x, y) -> x % 23 == 5 ? 4 : x % 31 == 9 ? -4 : 0);
    Grid mended = Grid.of(Sinograms.suppressRings(clean.copy().add(1, stripes), 2));
    assertThat(Vectors.rms(mended.add(-1, clean))).isLessThan(Vectors.rms(stripes) / 3);
  }

  @Test
  void theToothsAxisIsFoundFromRawProjections() {
    String options =
        "transmission center=auto flats=[%s] darks=[%s] angles=[%s]"
            .formatted(
                data("tooth/flats.tif"),
                data("tooth/darks.tif"),
                data("tooth/tooth_angles_deg.txt"));
    Operation run =
        Commands.run("reconstruct", options, ImageFiles.read(data("tooth/projections.tif")));
    double center = run.report().number("center");
    assertThat(center).isCloseTo(295.5, within(1.0));
    assertClose(
        Grid.wrap(Commands.output(run).plane(0), 640, 640),
        Commands.apply(
            "reconstruct",
            "center=" + center + " angles=[" + data("tooth/tooth_angles_deg.txt") + "]",
            ImageFiles.read(data("tooth/tooth_sinogram_row0.tif"))),
        1e-3);
  }
}
