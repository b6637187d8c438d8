package org.mdsp.command.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdsp.command.internal.Operation;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.mdsp.testing.Shell;

class RestoreCommandsTest {
  @TempDir private Path folder;

  @Test
  void aMeasuredPsfIsCleanedAndDoesNotShiftTheResult() {
    String psf = "psf=[" + Images.data("psf/psf.tif") + "]";
    Grid point = Grid.create(32, 32, 15);
    point.plane(7)[16 * 32 + 16] = 1000;
    Operation run = Commands.run("blur", psf, Signal.of(point));
    Report report = run.report();
    assertThat(report.get("psf_recentered")).isEqualTo(true);
    assertThat(report.number("psf_offset_y")).isEqualTo(7);
    assertThat(report.number("psf_background")).isCloseTo(142, within(3.0));
    Grid spot = Grid.of(Commands.output(run));
    assertThat(spot.plane(7)[16 * 32 + 16])
        .isGreaterThan(0.95f * (float) Arrays.stream(Images.samples(spot)).max().getAsDouble());
  }

  @Test
  void aVolumeThatCannotFitIsRefusedWithItsNeed() {
    float[] plane = new float[2048 * 2048];
    Signal huge =
        Signal.of(2048, 2048, 1, (int) (Runtime.getRuntime().maxMemory() >> 27), 1, p -> plane);
    Path psf = folder.resolve("psf.tif");
    Shell.run("make-psf", "--sigma", "1,1,1", "-o", psf).succeeds();
    assertThatThrownBy(() -> Commands.run("deconvolve", "psf=[" + psf + "]", huge))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("MiB");
  }

  @Test
  void aColourPhotographHasOneBlur() {
    Path psf = folder.resolve("psf.tif");
    Shell.run("make-psf", "--type", "motion", "--length", 12, "--angle", 140, "-o", psf).succeeds();
    Signal cat = ImageFiles.read(new File("test-images/chelsea.png"));
    Signal blurred = Commands.apply("blur", "psf=[" + psf + "] noise=1 depth=same", cat);
    Operation run = Commands.run("cepstral-deconvolve", "depth=same", blurred);
    assertThat(run.report().number("angle")).isCloseTo(140, within(1.0));
    for (int c = 0; c < 3; c++) {
      Grid truth = Grid.of(cat.channel(c));
      assertThat(Images.psnr(Grid.of(Commands.output(run).channel(c)), truth, 0))
          .isGreaterThan(Images.psnr(Grid.of(blurred.channel(c)), truth, 0) + 3);
    }
  }

  @Test
  void aSharpImageIsLeftUnchanged() {
    Signal text = ImageFiles.read(new File("test-images/text.png"));
    Operation run = Commands.run("cepstral-deconvolve", "", text);
    assertThat(run.report().get("blur")).isEqualTo("none");
    Images.assertClose(Commands.output(run), text, 0);
  }

  @Test
  void aStackOfComplexCepstraInvertsAfterSaving() {
    Grid stack = Grid.create(5, 4, 2).add(0.05, Images.noise(1, 5, 4, 2));
    stack.plane(0)[7] = 3;
    stack.plane(1)[18] = -2;
    File file = folder.resolve("c.tif").toFile();
    ImageFiles.write(Commands.apply("cepstrum", "kind=complex", Signal.of(stack)), file);
    Images.assertClose(Commands.apply("inverse-cepstrum", "", ImageFiles.read(file)), stack, 1e-6);
  }

  @Test
  void aSelectionOnTheCepstrumRemovesAnEcho() {
    Signal cepstrum =
        Commands.apply("cepstrum", "kind=complex", Signal.of(Images.row(1, 0, 0, 0, 0.5)));
    Grid selection = Images.plane(128, 1, (x, y) -> x > 66 ? 1 : 0);
    Signal kept =
        Commands.apply(
            "lifter", "type=remove-selection", cepstrum.withSelection(selection.plane(0)));
    Images.assertClose(
        Commands.apply("inverse-cepstrum", "", kept), Images.row(1, 0, 0, 0, 0), 1e-5);
  }

  @Test
  void theSelectionCanBeTheSupport() {
    Grid inside = Images.plane(20, 20, (x, y) -> x > 4 && y < 12 ? 1 : 0);
    Signal image = Signal.of(Grid.create(20, 20).fill(9)).withSelection(inside.plane(0));
    double[] result =
        Images.samples(Commands.apply("deconvolve", "psf=[1 4 1] use_selection=true", image));
    assertThat(Arrays.stream(result).map(Math::signum).toArray())
        .containsExactly(Images.samples(inside), within(0.0));
  }
}
