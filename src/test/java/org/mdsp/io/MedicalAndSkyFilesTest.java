package org.mdsp.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Images;

/** DICOM and FITS files, put together byte by byte as their standards describe them. */
class MedicalAndSkyFilesTest {
  private static final String IMPLICIT = "1.2.840.10008.1.2";
  private static final String EXPLICIT = IMPLICIT + ".1";

  @TempDir Path folder;

  private Signal read(String name, byte[] bytes) throws IOException {
    return ImageFiles.read(Files.write(folder.resolve(name), bytes).toFile());
  }

  /** Two frames of 3x2 signed samples, of which 12 bits count. */
  private static byte[] dicom(String syntax) {
    ByteBuffer out = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    boolean typed = !syntax.equals(IMPLICIT);
    out.put(new byte[128]).put("DICM".getBytes(US_ASCII));
    element(out, 0x00020010, true, syntax);
    out.order(syntax.equals(IMPLICIT + ".2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Object[][] elements = {
      {0x00080060, "CT"},
      {0x00180050, "2.5"},
      {0x00280002, 1},
      {0x00280004, "MONOCHROME2"},
      {0x00280008, "2"},
      {0x00280010, 2},
      {0x00280011, 3},
      {0x00280030, "0.5\\0.25"},
      {0x00280100, 16},
      {0x00280101, 12},
      {0x00280103, 1},
      {0x00281052, "-1024"},
      {0x00281053, "0.5"}
    };
    for (Object[] element : elements) {
      element(out, (Integer) element[0], typed, element[1]);
    }
    out.putShort((short) 0x7FE0)
        .putShort((short) 0x10)
        .put(typed ? new byte[] {'O', 'W', 0, 0} : new byte[0])
        .putInt(24);
    for (int i = 0; i < 12; i++) {
      out.putShort((short) (100 * (i - 3) & 0xFFF));
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void element(ByteBuffer out, int tag, boolean typed, Object value) {
    int length = value instanceof String text ? (text.length() + 1) / 2 * 2 : 2;
    out.putShort((short) (tag >> 16)).putShort((short) tag);
    if (typed) {
      out.put((value instanceof String ? "LO" : "US").getBytes(US_ASCII)).putShort((short) length);
    } else {
      out.putInt(length);
    }
    if (value instanceof String text) {
      out.put((text + " ").substring(0, length).getBytes(US_ASCII));
    } else {
      out.putShort(((Integer) value).shortValue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {IMPLICIT, EXPLICIT, IMPLICIT + ".2"})
  void dicomGivesRescaledValuesAndMillimetres(String syntax) throws IOException {
    Signal image = read("IM0001", dicom(syntax));
    double[] expected = new double[12];
    Arrays.setAll(expected, i -> 50 * (i - 3) - 1024);
    assertThat(image.dimensionsAsLongArray()).containsExactly(3, 2, 2);
    assertThat(Images.samples(image)).isEqualTo(expected);
    assertThat(image.sampling(Axis.X)).isEqualTo(new Sampling(0.25, "mm", 0));
    assertThat(image.sampling(Axis.Y).spacing()).isEqualTo(0.5);
    assertThat(image.sampling(Axis.Z).spacing()).isEqualTo(2.5);
  }

  @Test
  void compressedOrCutDicomIsNamedAsSuch() {
    assertThatThrownBy(() -> read("a.dcm", dicom(IMPLICIT + ".4.70")))
        .hasMessageContainingAll("unsupported", "compressed");
    byte[] whole = dicom(EXPLICIT);
    for (int length : new int[] {140, 200, whole.length - 2}) {
      assertThatThrownBy(() -> read("a.dcm", Arrays.copyOf(whole, length)))
          .hasMessageContaining("truncated");
    }
  }

  private static byte[] header(String... cards) {
    StringBuilder text = new StringBuilder();
    for (String card : cards) {
      String[] sides = card.split("=");
      text.append("%-8s= %20s / %-47s".formatted(sides[0], sides[1], "a note"));
    }
    return "%-2880s".formatted(text + "END").getBytes(US_ASCII);
  }

  @Test
  void fitsScalesItsFirstImageAndTurnsItUpright() throws IOException {
    ByteBuffer out = ByteBuffer.allocate(3 * 2880).put(header("SIMPLE=T", "BITPIX=8", "NAXIS=0"));
    out.put(
        header(
            "XTENSION='IMAGE   '",
            "BITPIX=32",
            "NAXIS=2",
            "NAXIS1=2",
            "NAXIS2=2",
            "BZERO=2147483648",
            "BSCALE=1.0D0",
            "BLANK=7",
            "CDELT1=-0.5",
            "CUNIT1='deg'"));
    out.putInt(Integer.MIN_VALUE + 1)
        .putInt(Integer.MIN_VALUE + 2)
        .putInt(Integer.MIN_VALUE + 3)
        .putInt(7);
    Signal image = read("sky.fits", out.array());
    assertThat(image.plane(0)).isEqualTo(new float[] {3, Float.NaN, 1, 2});
    assertThat(image.sampling(Axis.X)).isEqualTo(new Sampling(0.5, "deg", 0));
  }

  @Test
  void aFitsHeaderThatClaimsAHugeCubeIsRefusedAtOnce() {
    byte[] claim =
        header(
            "SIMPLE=T",
            "BITPIX=-32",
            "NAXIS=3",
            "NAXIS1=40000",
            "NAXIS2=40000",
            "NAXIS3=99999999999");
    assertThatThrownBy(() -> read("sky.fits", claim)).hasMessageContainingAll("sky.fits", "claims");
  }
}
