package org.mdsp.command;

import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.plane;

import java.io.File;
import org.junit.jupiter.api.Test;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;

/** Results saved in format 1 must always serve the next command. Never write these files anew. */
class StoredResultsTest {
  private static final String FOLDER = "src/test/resources/stored/";
  private static final Grid RAMP = plane(5, 4, (x, y) -> 1 + x + 5 * y);
  private static final Grid WAVE =
      plane(24, 20, (x, y) -> Math.cos(2 * Math.PI * (0.05 * x + 0.03 * y)));

  private static Signal apply(String command, String options, String file) {
    return Commands.apply(command, options, ImageFiles.read(new File(FOLDER + "results/" + file)));
  }

  @Test
  void transformsInvert() {
    assertClose(apply("inverse-fft", "", "spectrum.tif"), RAMP, 1e-6);
    assertClose(apply("lattice-fft", "inverse=true", "lattice-spectrum.tif"), RAMP, 1e-6);
    assertClose(apply("project", "inverse=true", "projection.tif"), RAMP, 0);
    assertClose(
        apply("inverse-cepstrum", "", "cepstrum.tif"),
        Grid.wrap(new float[] {1, -0.3f, -0.4f, 0}, 2, 2),
        1e-6);
  }

  @Test
  void hexagonalImagesAndSpectraReturnToTheirGrid() {
    assertClose(apply("from-hex", "", "hex.tif"), WAVE, 1e-2);
    assertClose(
        Commands.apply("from-hex", "", apply("inverse-fft", "", "hex-spectrum.tif")), WAVE, 1e-2);
  }

  @Test
  void aRecursiveFilterHasItsImpulseResponse() {
    Signal impulse = Signal.of(plane(2, 2, (x, y) -> x + y == 0 ? 1 : 0));
    assertClose(
        Commands.apply("apply-filter", "boundary=zero filter=" + FOLDER + "iir-v1.json", impulse),
        Grid.wrap(new float[] {1, 0.5f, 0.25f, 0.25f}, 2, 2),
        1e-6);
  }
}
