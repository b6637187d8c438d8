package org.mdsp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.io.FileSaver;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.io.internal.AtomicFile;
import org.mdsp.io.internal.Tables;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

/** What we write, as we and as ImageJ read it. */
class WrittenFilesTest {
  /** Files of format 1. They are never written again: every later version must open them. */
  private static final File STORED = new File("src/test/resources/stored/images");

  @TempDir File folder;

  /** Sample i of plane p is i + 10 p. */
  static Signal ramp(int c, int z, int t) {
    return Signal.of(3, 2, c, z, t, p -> Images.plane(3, 2, (x, y) -> x + 3 * y + 10 * p).plane(0));
  }

  static Signal described(SampleType type) {
    Signal signal =
        ramp(3, 2, 2)
            .withSampleType(type)
            .withSampling(Axis.X, new Sampling(0.107, "µm", 1))
            .withSampling(Axis.Y, new Sampling(0.25, "1/mm", 0))
            .withSampling(Axis.Z, new Sampling(1.5, "µm", -2))
            .withSampling(Axis.T, new Sampling(40, "ms", 1))
            .withProperty("content.note", "a=b\n\\u0041 细胞")
            .withInfo("Ångström\nrun(\"MDSP Filter...\", \"\");");
    return type == SampleType.RGB
        ? Colors.asRgb(signal)
        : signal.withDisplay(1, Display.AUTO.withColor(0xFF00FF).withRange(5, 90));
  }

  private static void assertSame(Signal actual, Signal expected) {
    assertThat(actual.dimensionsAsLongArray()).isEqualTo(expected.dimensionsAsLongArray());
    assertThat(Images.samples(actual)).isEqualTo(Images.samples(expected));
    assertThat(actual.sampleType()).isEqualTo(expected.sampleType());
    assertThat(actual.properties()).isEqualTo(expected.properties());
    assertThat(actual.info()).isEqualTo(expected.info());
    for (Axis axis : Axis.values()) {
      assertThat(actual.sampling(axis).spacing())
          .isCloseTo(expected.sampling(axis).spacing(), within(1e-7));
      assertThat(actual.sampling(axis).unit()).isEqualTo(expected.sampling(axis).unit());
      assertThat(actual.sampling(axis).origin()).isEqualTo(expected.sampling(axis).origin());
    }
    for (int c = 0; c < expected.channels(); c++) {
      assertThat(actual.display(c).colors()).isEqualTo(expected.display(c).colors());
      if (expected.display(c).hasRange()) {
        assertThat(actual.display(c).min()).isEqualTo(expected.display(c).min());
        assertThat(actual.display(c).max()).isEqualTo(expected.display(c).max());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everythingSurvivesEveryWayBetweenUsAndImageJ(SampleType type) {
    Signal signal = described(type);
    File file = new File(folder, "a b.tif");
    ImageFiles.write(signal, file);
    assertSame(ImageFiles.read(file), signal);
    assertSame(ImagePlusses.toSignal(IJ.openImage(file.getPath())), signal);
    ImagePlus image = ImagePlusses.toImagePlus(signal);
    assertSame(ImagePlusses.toSignal(image), signal);
    new FileSaver(image).saveAsTiff(file.getPath());
    assertSame(ImageFiles.read(file), signal);
    assertThat(Images.samples(ImagePlusses.toSignal(IJ.openVirtual(file.getPath()))))
        .isEqualTo(Images.samples(signal));
  }

  @Test
  void theStoredExampleOfEachFormatOpens() {
    assertSame(ImageFiles.read(new File(STORED, "hyperstack.tif")), described(SampleType.FLOAT32));
    for (Map.Entry<String, Signal> example :
        Map.of("plane.png", ramp(3, 1, 1), "plane.csv", ramp(1, 1, 1), "kernel.txt", ramp(1, 2, 1))
            .entrySet()) {
      Signal stored = ImageFiles.read(new File(STORED, example.getKey()));
      assertThat(stored.dimensionsAsLongArray())
          .isEqualTo(example.getValue().dimensionsAsLongArray());
      assertThat(Images.samples(stored)).isEqualTo(Images.samples(example.getValue()));
    }
    assertThat(ImageFiles.read(new File(STORED, "kernel.txt")).property("origin"))
        .isEqualTo("0,1,0");
    Images.assertClose(ImageFiles.read(new File(STORED, "plane.jpg")), ramp(1, 1, 1), 0.21);
    assertThat(Tables.read(new File(STORED, "table.csv")).column("gain")).containsExactly(1, 0.25);
  }

  @Property(tries = 200, seed = "1")
  void anyPropertiesSurviveInTheInfo(
      @ForAll @Size(max = 4) Map<String, String> properties, @ForAll String info) {
    Signal signal = ramp(1, 1, 1).withInfo(info);
    for (Map.Entry<String, String> property : properties.entrySet()) {
      signal = signal.withProperty(property.getKey(), property.getValue());
    }
    assertThat(InfoText.of(signal.withInfo(""))).matches("[ -~\n]*");
    Signal back = InfoText.apply(ramp(1, 1, 1), InfoText.of(signal));
    assertThat(back.properties()).isEqualTo(properties);
    assertThat(back.info()).isEqualTo(info);
  }

  @Test
  void aLaterFormatIsRefused() {
    assertThatThrownBy(() -> InfoText.apply(ramp(1, 1, 1), "mdsp.format=2\n"))
        .hasMessageContainingAll("format 2", "update MDSP");
  }

  @Test
  void floatPlanesAreSharedAndNothingOpensBlack() {
    Grid grid = Grid.create(300, 300, 99);
    grid.plane(2)[7] = 0.001f;
    grid.plane(0)[0] = Float.POSITIVE_INFINITY;
    ImagePlus image = ImagePlusses.toImagePlus(Signal.of(grid));
    assertThat(image.getStack().getPixels(3)).isSameAs(grid.plane(2));
    assertThat(ImagePlusses.toSignal(image).plane(2)).isSameAs(grid.plane(2));
    assertThat(image.getDisplayRangeMax()).isEqualTo(0.001f);
  }

  @Test
  void aFilteredPhotographKeepsItsColourBalance() {
    Signal photo = Colors.asRgb(ramp(3, 1, 1));
    ImagePlus image = ImagePlusses.toImagePlus(photo.withPlanes(3, 2, 3, 1, 1, photo::plane));
    assertThat(image.getLuts()).hasSize(3).allMatch(lut -> lut.min == 0 && lut.max == 25);
    assertThat(image.getLuts()[2].getRGB(255)).isEqualTo(0xFF0000FF);
  }

  @Test
  void anAreaIsTheSelectionAndALineIsNot() {
    ImagePlus image = ImagePlusses.toImagePlus(Signal.of(Grid.create(20, 20)));
    image.setRoi(new OvalRoi(-5, 4, 14, 10));
    assertThat(Grid.wrap(ImagePlusses.toSignal(image).selection(), 20, 20).sum())
        .isEqualTo(image.getStatistics().pixelCount);
    image.setRoi(new Line(0, 0, 5, 5));
    assertThat(ImagePlusses.toSignal(image).selection()).isNull();
  }

  @Test
  void aPictureOfFloatsIsScaledWithAWarningAndAStackIsRefused() {
    List<String> warnings = new ArrayList<>();
    File file = new File(folder, "a.png");
    Job.current()
        .onWarning(warnings::add)
        .run(
            () -> {
              ImageFiles.write(ramp(1, 1, 1), file);
              return null;
            });
    assertThat(warnings).singleElement().asString().contains("from 0 to 5");
    assertThat(ImageFiles.read(file).plane(0)).containsExactly(0, 51, 102, 153, 204, 255);
    assertThatThrownBy(() -> ImageFiles.write(ramp(1, 2, 1), file)).hasMessageContaining(".tif");
    assertThatThrownBy(() -> ImageFiles.checkWritable(new File(folder, "a.xyz")))
        .hasMessageContaining(".tif");
    assertThatThrownBy(() -> ImageFiles.checkWritable(new File(folder, "no/a.tif")))
        .hasMessageContaining("does not exist");
  }

  @Test
  void aFailedOrStoppedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    File file = new File(folder, "a.tif");
    Files.writeString(file.toPath(), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    temporary -> {
                      Files.writeString(temporary.toPath(), "half");
                      throw new IOException("No space left on device");
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.tif", "No space");
    assertThatThrownBy(
            () ->
                Job.current()
                    .stopWhen(() -> true)
                    .run(
                        () -> {
                          ImageFiles.write(ramp(1, 2, 1), file);
                          return null;
                        }))
        .isInstanceOf(CancellationException.class);
    assertThat(folder.list()).containsExactly("a.tif");
    assertThat(file).hasContent("old");
  }
}
