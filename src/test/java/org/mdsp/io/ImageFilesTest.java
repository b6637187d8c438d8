package org.mdsp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.assertClose;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Images;

/** Files that other programs wrote; make.py beside them says how. */
class ImageFilesTest {
  private static final File FOREIGN = new File("src/test/resources/stored/foreign");

  @TempDir Path folder;

  private static int pattern(int i, int plane) {
    return (7 * (i % 21) + 3 * (i / 21) + 11 * plane) % 100;
  }

  @ParameterizedTest
  @CsvSource({
    "big-endian-bigtiff.tif, 1, 2, 1, UINT16, 1, 0",
    "little-endian-bigtiff.tif, 1, 2, 1, UINT8, 1, 0",
    "tiled-predictor.tif, 1, 2, 1, FLOAT32, 1, 0",
    "int8.tif, 1, 1, 1, INT16, 1, -50",
    "int16.tif, 1, 1, 1, INT16, 1, -50",
    "int32.tif, 1, 1, 1, FLOAT32, 1, -50",
    "int64.tif, 1, 1, 1, FLOAT32, 1, -50",
    "float16.tif, 1, 1, 1, FLOAT32, 1, -50",
    "float64.tif, 1, 1, 1, FLOAT32, 1, -50",
    "float-predictor.tif, 1, 1, 1, FLOAT32, 0.00392156863, 0",
    "planar.tif, 3, 1, 1, UINT16, 1, 0",
    "imagej.tif, 2, 3, 2, UINT8, 1, 0",
    "ome.tif, 2, 3, 2, UINT8, 1, 0",
    "shaped.tif, 2, 3, 2, UINT8, 1, 0",
    "green-table.tif, 1, 1, 1, UINT8, 1, 0",
    "lzw.tif, 1, 1, 1, UINT8, 1, 0",
    "packbits.tif, 1, 1, 1, UINT8, 1, 0",
    "lzw-rgb48.tif, 3, 1, 1, UINT16, 257, 0",
    "palette.tif, 3, 1, 1, RGB, 1, 0",
    "alpha.tif, 3, 1, 1, RGB, 1, 0",
    "grey.png, 1, 1, 1, UINT8, 1, 0",
    "rgb.png, 3, 1, 1, RGB, 1, 0",
    "palette.png, 3, 1, 1, RGB, 1, 0",
    "rgb48.png, 3, 1, 1, UINT16, 257, 0",
    "rgb.bmp, 3, 1, 1, RGB, 1, 0",
    "rgb.gif, 3, 1, 1, RGB, 1, 0",
    "grey.fits, 1, 1, 1, UINT16, 257, 0"
  })
  void opensWithTheRightValuesAndAxes(
      String name, int c, int z, int t, SampleType type, double scale, int offset) {
    Signal image = ImageFiles.read(new File(FOREIGN, name));
    assertThat(
            new int[] {
              image.width(), image.height(), image.channels(), image.slices(), image.frames()
            })
        .containsExactly(21, 18, c, z, t);
    assertThat(image.sampleType()).isEqualTo(type);
    assertThat(image.title()).isEqualTo(name);
    double[] expected = new double[21 * 18 * c * z * t];
    Arrays.setAll(expected, i -> scale * pattern(i % (21 * 18), i / (21 * 18)) + offset);
    assertClose(Images.samples(image), expected, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg.tif", "grey.jpg"})
  void lossyFilesComeClose(String name) {
    assertClose(
        ImageFiles.read(new File(FOREIGN, name)),
        ImageFiles.read(new File(FOREIGN, "grey.png")),
        0.025);
  }

  @ParameterizedTest
  @ValueSource(strings = {"camera", "chelsea", "text"})
  void ourPngDecoderAgreesWithJavas(String name) throws IOException {
    File file = new File("test-images/" + name + ".png");
    assertClose(ImageFiles.read(file), Pictures.read(file, "png"), 0);
  }

  @Test
  void tablesAndCalibrationAreKept() {
    Signal fax = ImageFiles.read(new File(FOREIGN, "fax.tif"));
    for (int i = 0; i < 21 * 18; i++) {
      assertThat(Colors.table(fax, 0)[(int) fax.plane(0)[i]])
          .isEqualTo(pattern(i, 0) < 50 ? 0 : 0xFFFFFF);
    }
    assertThat(ImageFiles.read(new File(FOREIGN, "green-table.tif")).display(0).colors()[255])
        .isEqualTo(0x00FF00);
    for (String name : new String[] {"imagej.tif", "ome.tif"}) {
      Signal image = ImageFiles.read(new File(FOREIGN, name));
      assertThat(Stream.of(Axis.X, Axis.Y, Axis.Z).map(image::sampling))
          .containsExactly(
              new Sampling(0.2, "µm", 0), new Sampling(0.25, "µm", 0), new Sampling(1.5, "µm", 0));
    }
  }

  /** The sums are those of tifffile and Pillow. */
  @ParameterizedTest
  @CsvSource({
    "4D-series.ome.tif, 439, 167, 1, 5, 7, 121461096",
    "capitol.tif, 504, 378, 1, 1, 1, 17318325",
    "coffee.tif, 504, 378, 1, 1, 1, 22668628",
    "shapes_hyper.tif, 128, 72, 7, 1, 1, 33282.659",
    "shapes_uncompressed.tif, 128, 72, 3, 1, 1, 5901990"
  })
  void realTiffsOpen(String name, int width, int height, int c, int z, int t, double sum) {
    Signal image = ImageFiles.read(Images.data("tiff/" + name));
    assertThat(
            new int[] {
              image.width(), image.height(), image.channels(), image.slices(), image.frames()
            })
        .containsExactly(width, height, c, z, t);
    assertThat(Arrays.stream(Images.samples(image)).sum()).isCloseTo(sum, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"deflate, 255", "lzw, 255", "lzw_tiled, 255", "lzw_12bps, 4095"})
  void realCompressedTiffsEqualTheUncompressedOne(String variant, double white) {
    double[] expected =
        Images.samples(ImageFiles.read(Images.data("tiff/shapes_uncompressed.tif")));
    Arrays.setAll(expected, i -> expected[i] * white / 255);
    double[] actual =
        Images.samples(ImageFiles.read(Images.data("tiff/shapes_" + variant + ".tif")));
    assertClose(actual, expected, white == 255 ? 0 : 2.0 / white);
  }

  static Stream<File> foreignFiles() {
    return Arrays.stream(FOREIGN.listFiles())
        .filter(file -> !file.getName().endsWith(".py"))
        .sorted();
  }

  private double[] samples(byte[] bytes, String name) throws IOException {
    File file = Files.write(folder.resolve(name), bytes).toFile();
    return Job.current().onWarning(message -> {}).run(() -> Images.samples(ImageFiles.read(file)));
  }

  @ParameterizedTest
  @MethodSource("foreignFiles")
  void aCutFileIsNamedAsSuchOrLosesNothing(File file) throws IOException {
    byte[] bytes = Files.readAllBytes(file.toPath());
    double[] whole = samples(bytes, file.getName());
    for (int tenths = 1; tenths < 10; tenths++) {
      try {
        assertThat(samples(Arrays.copyOf(bytes, bytes.length * tenths / 10), file.getName()))
            .isEqualTo(whole);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(file.getName()).hasMessageContaining("truncated");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("foreignFiles")
  void aDamagedFileOpensOrIsRefusedButNeverCrashes(File file) throws IOException {
    Random random = new Random(file.getName().hashCode());
    for (int trial = 0; trial < Integer.getInteger("trials", 15); trial++) {
      byte[] bytes = Files.readAllBytes(file.toPath());
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      bytes[random.nextInt(Math.min(bytes.length, 200))] = (byte) random.nextInt();
      try {
        assertThat(samples(bytes, file.getName())).isNotEmpty();
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(file.getName());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2000000000, 2000000000, huge", "40000, 40000, truncated", "21, 0, damaged"})
  void aHeaderThatClaimsTooMuchIsRefusedOnOpening(int width, int height, String word)
      throws IOException {
    File file = folder.resolve("claim.tif").toFile();
    ImageFiles.write(Signal.of(Images.noise(1, 4, 4)), file);
    ByteBuffer tiff = ByteBuffer.wrap(Files.readAllBytes(file.toPath()));
    // The first two tags are the width and the height, and the ninth the rows of a strip.
    tiff.putInt(10 + 8, width).putInt(10 + 12 + 8, height).putInt(10 + 8 * 12 + 8, height);
    Files.write(file.toPath(), tiff.array());
    assertThatThrownBy(() -> ImageFiles.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("claim.tif", word);
  }

  @Test
  void whatIsNoImageIsNamed() throws IOException {
    assertThatThrownBy(() -> samples(new byte[] {'Z', 'I', 'S', 0, 0, 0, 1, 2, 3}, "a.czi"))
        .hasMessageContaining("unsupported");
    assertThatThrownBy(() -> samples("<html>".getBytes(), "a.tif")).hasMessageContaining("damaged");
    assertThatThrownBy(() -> samples(new byte[0], "a.png")).hasMessageContaining("empty");
    assertThatThrownBy(() -> ImageFiles.read(folder.toFile())).hasMessageContaining("folder");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tiled-predictor.tif",
        "lzw.tif",
        "planar.tif",
        "big-endian-bigtiff.tif",
        "jpeg.tif"
      })
  void aBandOfRowsIsThatPartOfThePage(String name) throws IOException {
    File file = new File(FOREIGN, name);
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      TiffPage page = new TiffPage(TiffDirectory.first(file, in), 0);
      PageCache large =
          new PageCache(
              file, (p, top, bottom) -> page.read(0, top, bottom), 21, 18, page.samples, 1e12);
      int last = page.samples - 1;
      assertThat(large.get(last, 100, 260))
          .isEqualTo(Arrays.copyOfRange(large.get(last), 100, 360));
    }
  }
}
