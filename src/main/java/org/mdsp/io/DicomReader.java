package org.mdsp.io;

import ij.plugin.DICOM;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Display;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;

/**
 * An uncompressed DICOM image in its rescaled values, such as Hounsfield units. ImageJ decodes the
 * header. We read the pixels, since ImageJ rescales them by running menu commands.
 */
final class DicomReader {
  private static final String TRANSFER_SYNTAX = "0002,0010";
  private static final String SLICE_THICKNESS = "0018,0050";
  private static final String SLICE_SPACING = "0018,0088";
  private static final String FRAME_TIME = "0018,1063";
  private static final String IMAGER_SPACING = "0018,1164";
  private static final String SAMPLES = "0028,0002";
  private static final String PHOTOMETRIC = "0028,0004";
  private static final String PLANAR = "0028,0006";
  private static final String FRAMES = "0028,0008";
  private static final String ROWS = "0028,0010";
  private static final String COLUMNS = "0028,0011";
  private static final String PIXEL_SPACING = "0028,0030";
  private static final String BITS_ALLOCATED = "0028,0100";
  private static final String BITS_STORED = "0028,0101";
  private static final String SIGNED = "0028,0103";
  private static final String WINDOW_CENTER = "0028,1050";
  private static final String WINDOW_WIDTH = "0028,1051";
  private static final String INTERCEPT = "0028,1052";
  private static final String SLOPE = "0028,1053";
  private static final String FLOAT_PIXELS = "7FE0,0008";
  private static final String PIXELS = "7FE0,0010";

  private static final String LITTLE_ENDIAN = "1.2.840.10008.1.2";
  private static final String BIG_ENDIAN = LITTLE_ENDIAN + ".2";

  private final File file;
  private final String header;
  private final Map<String, String> tags = new HashMap<>();

  /** ImageJ lists a tag as {@code 0028,0010 Rows: 512}, with a ">" if it is in a sequence. */
  private DicomReader(File file, String header) {
    this.file = file;
    this.header = header;
    for (String line : header.split("\n")) {
      int colon = line.indexOf(": ");
      if (colon > PIXELS.length()) {
        String id = line.substring(0, PIXELS.length());
        // Enhanced images keep spacing and rescaling in sequences; icons keep their size there.
        if (line.lastIndexOf('>', colon) < 0 || !tags.containsKey(id) && !id.equals(PIXELS)) {
          tags.put(id, line.substring(colon + 2).trim());
        }
      }
    }
  }

  static Signal read(File file) throws IOException {
    String header;
    // Given a stream, ImageJ leaves no file open when it fails.
    try (BufferedInputStream in = new BufferedInputStream(new FileInputStream(file))) {
      header = new DICOM(in).getInfo(file.getAbsolutePath());
    } catch (RuntimeException | OutOfMemoryError e) {
      // ImageJ allocates whatever length a tag claims.
      throw Headers.damaged(file, "its DICOM header cannot be decoded");
    }
    return new DicomReader(file, header == null ? "" : header).signal();
  }

  /** One of the values that backslashes separate. */
  private double number(String tag, int index, double absent) {
    String[] values = tags.getOrDefault(tag, "").split("\\\\");
    try {
      return index < values.length ? Double.parseDouble(values[index]) : absent;
    } catch (NumberFormatException e) {
      return absent;
    }
  }

  private Signal signal() {
    String syntax = tags.getOrDefault(TRANSFER_SYNTAX, LITTLE_ENDIAN);
    String photometric = tags.getOrDefault(PHOTOMETRIC, "MONOCHROME2");
    long offset = (long) number(PIXELS, 0, number(FLOAT_PIXELS, 0, 0));
    if (syntax.startsWith(LITTLE_ENDIAN)
        && !syntax.substring(LITTLE_ENDIAN.length()).matches("(\\.[12])?")) {
      throw Headers.unsupported(file, "it is compressed DICOM, of transfer syntax " + syntax);
    } else if (offset <= 0) {
      throw Headers.damaged(file, "its DICOM header leads to no pixels");
    } else if (!photometric.startsWith("MONOCHROME") && !photometric.equals("RGB")) {
      throw Headers.unsupported(file, "its DICOM colours are " + photometric);
    }
    int channels = number(SAMPLES, 0, 1) == 3 ? 3 : 1;
    long planes = (long) Math.max(1, number(FRAMES, 0, 1));
    boolean movie = number(FRAME_TIME, 0, 0) > 0;
    SampleCode code =
        code(syntax.equals(BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Signal signal =
        new RawImage(file, offset, code, (long) number(COLUMNS, 0, 0), (long) number(ROWS, 0, 0))
            .interleaved(number(PLANAR, 0, 0) == 1 ? 1 : channels)
            .signal(channels, movie ? 1 : planes, movie ? planes : 1)
            .withInfo(header);
    return calibrated(channels == 3 ? Colors.asRgb(signal) : shown(signal, photometric));
  }

  private SampleCode code(ByteOrder order) {
    int bits = (int) number(BITS_ALLOCATED, 0, 16);
    boolean signed = number(SIGNED, 0, 0) == 1;
    int format = tags.containsKey(FLOAT_PIXELS) ? Tag.FLOAT : signed ? Tag.SIGNED : Tag.UNSIGNED;
    SampleCode code = new SampleCode(bits, format, order);
    if (bits % 8 != 0 || !code.isSupported()) {
      throw Headers.unsupported(file, "its samples have " + bits + " bits");
    }
    double slope = number(SLOPE, 0, 1);
    double intercept = number(INTERCEPT, 0, 0);
    // The bits above those stored may hold an overlay, or lack the sign.
    int spare = 64 - (int) number(BITS_STORED, 0, bits);
    boolean fitsShort =
        slope == 1 && intercept % 1 == 0 && Math.abs(intercept) <= 1 << 14 && spare >= 50;
    return code.measuring(
        stored -> {
          long top = (long) stored << spare;
          return intercept
              + slope * (format == Tag.FLOAT ? stored : signed ? top >> spare : top >>> spare);
        },
        slope == 1 && intercept == 0
            ? code.sampleType()
            : fitsShort ? SampleType.INT16 : SampleType.FLOAT32);
  }

  private Signal shown(Signal signal, String photometric) {
    double center = number(WINDOW_CENTER, 0, Double.NaN);
    double half = number(WINDOW_WIDTH, 0, Double.NaN) / 2;
    Signal shown = signal.withDisplay(0, Display.AUTO.withRange(center - half, center + half));
    return photometric.equals("MONOCHROME1")
        ? Colors.withTable(shown, 0, Colors.inverted())
        : shown;
  }

  /** The spacing of the rows comes first. */
  private Signal calibrated(Signal signal) {
    String spacing = tags.containsKey(PIXEL_SPACING) ? PIXEL_SPACING : IMAGER_SPACING;
    double depth = number(SLICE_SPACING, 0, number(SLICE_THICKNESS, 0, 0));
    return signal
        .withSampling(Axis.X, Calibrations.of(number(spacing, 1, 0), "mm", 0))
        .withSampling(Axis.Y, Calibrations.of(number(spacing, 0, 0), "mm", 0))
        .withSampling(Axis.Z, Calibrations.of(depth, "mm", 0))
        .withSampling(Axis.T, Calibrations.of(number(FRAME_TIME, 0, 0), "ms", 0));
  }
}
