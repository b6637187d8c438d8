package org.mdsp.io;

import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Job;
import org.mdsp.signal.Planes;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;

/** Makes a signal of a TIFF's pages and metadata. All is checked now; pixels may be read later. */
final class TiffReader {
  private static final int INCH = 2;
  private static final int CENTIMETRE = 3;

  private final File file;
  private final TiffDirectory tags;
  private final TiffPage first;
  private final String description;
  private final ImageJDescription imageJ;

  private TiffReader(TiffDirectory tags) throws IOException {
    this.tags = tags;
    file = tags.file;
    first = new TiffPage(tags, 0);
    description = tags.text(Tag.DESCRIPTION);
    imageJ = new ImageJDescription(description);
  }

  static Signal read(File file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      return new TiffReader(TiffDirectory.first(file, in)).signal();
    }
  }

  private Signal signal() throws IOException {
    ImageJBlocks blocks =
        ImageJBlocks.parse(tags.bytes(Tag.IMAGEJ_BLOCKS), tags.numbers(Tag.IMAGEJ_COUNTS));
    if (blocks == null) {
      throw Headers.damaged(file, "its ImageJ metadata is cut short");
    }
    int count = (int) Math.max(imageJ.count("images"), tags.count(Tag.METAMORPH_PLANES));
    PageCache.Pages pages;
    if (count > 1 && first.isContiguous() && isInOneRun()) {
      tags.checkInside(first.start(), (double) count * first.byteCount());
      pages = (page, top, bottom) -> first.read(page * first.byteCount(), top, bottom);
    } else {
      List<TiffPage> chain = chain();
      if (chain.size() < imageJ.count("images")) {
        throw Headers.damaged(file, "it holds " + chain.size() + " of " + count + " planes");
      }
      count = chain.size();
      pages = (page, top, bottom) -> chain.get(page).read(0, top, bottom);
    }
    TiffAxes axes = TiffAxes.of(file, description, count, first.samples);
    int samples = colorSamples();
    DoubleUnaryOperator values = valueCalibration();
    Planes planes =
        new PageCache(
            file,
            (page, top, bottom) -> calibrated(pages.read(axes.page(page), top, bottom), values),
            first.width,
            first.height,
            samples,
            count);
    Signal signal =
        Signal.of(
                first.width,
                first.height,
                samples * axes.sizes[0],
                axes.sizes[1],
                axes.sizes[2],
                planes)
            .withTitle(file.getName())
            .withSampleType(sampleType(values));
    signal = axes.calibrate(calibrate(colored(withRanges(signal, blocks, values), blocks)));
    return InfoText.apply(signal, blocks.info());
  }

  /** Other programs keep ImageJ's description on a file whose planes they have moved apart. */
  private boolean isInOneRun() throws IOException {
    return tags.nextOffset() == 0
        || tags.nextOffset() >= file.length()
        || new TiffPage(tags.next(), 1).start() == first.start() + first.byteCount();
  }

  /** The pages that are like the first; thumbnails and pyramid levels are passed over. */
  private List<TiffPage> chain() throws IOException {
    List<TiffPage> pages = new ArrayList<>(Arrays.asList(first));
    Set<Long> seen = new HashSet<>();
    int others = 0;
    for (TiffDirectory page = tags; page.nextOffset() != 0; ) {
      if (!seen.add(page.nextOffset())) {
        throw Headers.damaged(file, "its pages form a loop");
      }
      page = page.next();
      if (page.number(Tag.SUBFILE_TYPE, 0) % 2 == 0 || page.number(Tag.WIDTH, 0) == first.width) {
        TiffPage next = new TiffPage(page, seen.size());
        if (next.matches(first)) {
          pages.add(next);
        } else {
          others++;
        }
      }
    }
    if (others > 0) {
      Job.current()
          .warn(file + " has " + others + " pages of another size or type, which are left out.");
    }
    return pages;
  }

  /** The samples of a pixel without its opacity, which is no measurement. */
  private int colorSamples() throws IOException {
    long[] extra = tags.numbers(Tag.EXTRA_SAMPLES);
    // tifffile calls the fourth of any four planes an opacity, so only 8-bit ones are dropped.
    boolean alpha = extra.length == 1 && extra[0] != 0 && first.samples > 1 && first.code.bits == 8;
    return first.samples - (alpha ? 1 : 0);
  }

  /** ImageJ's function from stored to measured values, or null. It also marks signed samples. */
  private DoubleUnaryOperator valueCalibration() {
    int function = (int) imageJ.number("cf", Calibration.NONE);
    double[] coefficients = new double[5];
    Arrays.setAll(coefficients, i -> imageJ.number("c" + i, 0));
    if (function == Calibration.NONE || first.code.sampleType() == SampleType.FLOAT32) {
      return null;
    }
    Calibration calibration = new Calibration();
    calibration.setFunction(function, coefficients, "", imageJ.text("zeroclip", "").equals("true"));
    return calibration::getCValue;
  }

  private static float[][] calibrated(float[][] planes, DoubleUnaryOperator values) {
    for (int p = 0; values != null && p < planes.length; p++) {
      for (int i = 0; i < planes[p].length; i++) {
        planes[p][i] = (float) values.applyAsDouble(planes[p][i]);
      }
    }
    return planes;
  }

  private SampleType sampleType(DoubleUnaryOperator values) {
    if (values == null) {
      return first.code.sampleType();
    }
    boolean signed =
        values.applyAsDouble(0) == Short.MIN_VALUE
            && values.applyAsDouble(65535) == Short.MAX_VALUE;
    return signed ? SampleType.INT16 : SampleType.FLOAT32;
  }

  private Signal withRanges(Signal signal, ImageJBlocks blocks, DoubleUnaryOperator values) {
    Signal result = signal;
    int offset = ImageJBlocks.offset(first.code.sampleType());
    DoubleUnaryOperator measured = values == null ? end -> end - offset : values;
    double[] shared = {imageJ.number("min", Double.NaN), imageJ.number("max", Double.NaN)};
    for (int c = 0; c < signal.channels(); c++) {
      double[] ends = blocks.range(c) != null ? blocks.range(c) : shared;
      if (ends[0] < ends[1]) {
        result =
            result.withDisplay(
                c,
                result
                    .display(c)
                    .withRange(measured.applyAsDouble(ends[0]), measured.applyAsDouble(ends[1])));
      }
    }
    return result;
  }

  private Signal colored(Signal signal, ImageJBlocks blocks) throws IOException {
    boolean rgb = first.photometric == Tag.RGB || first.photometric == Tag.Y_CB_CR;
    if (rgb && signal.channels() == 3) {
      return Colors.asRgb(signal);
    } else if (signal.channels() > 1) {
      Signal result = signal;
      boolean inColor = imageJ.text("mode", "").startsWith("co");
      for (int c = 0; c < signal.channels() && inColor; c++) {
        result =
            Colors.withTable(
                result, c, blocks.colors(c) != null ? blocks.colors(c) : Colors.standard(c));
      }
      return result;
    }
    long[] map = tags.numbers(Tag.COLOR_MAP);
    // The entries should be 16-bit, but some programs write 8-bit ones.
    int shift = Arrays.stream(map).allMatch(entry -> entry < 256) ? 0 : 8;
    byte[] bytes = new byte[map.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (map[i] >> shift);
    }
    int[] palette = Colors.fromBytes(bytes);
    if (palette.length > 0 && imageJ.text("8bitcolor", "").equals("true")) {
      return Colors.expand(signal, palette);
    } else if (palette.length == 256 && !imageJ.isEmpty()) {
      return Colors.withTable(signal, 0, palette);
    } else if (palette.length > 0 && first.photometric == Tag.PALETTE && first.code.bits <= 8) {
      return Colors.ofPalette(signal, palette);
    }
    return first.photometric == Tag.WHITE_IS_ZERO
        ? Colors.withTable(signal, 0, Colors.inverted())
        : signal;
  }

  private Signal calibrate(Signal signal) throws IOException {
    double width = tags.reciprocal(Tag.X_RESOLUTION);
    double height = tags.has(Tag.Y_RESOLUTION) ? tags.reciprocal(Tag.Y_RESOLUTION) : width;
    long unit = tags.number(Tag.RESOLUTION_UNIT, 1);
    if (!imageJ.isEmpty()) {
      double scale = unit == CENTIMETRE && imageJ.text("unit", "").equals("um") ? 1e4 : 1;
      return imageJ.calibrate(signal, scale * width, scale * height);
    } else if (unit != CENTIMETRE && unit != INCH || isScreen((unit == INCH ? 1 : 2.54) / width)) {
      return signal;
    }
    // ImageJ, too, gives a microscope's pixels in micrometres.
    double scale = unit == CENTIMETRE && width <= 0.001 ? 1e4 : 1;
    String name = unit == INCH ? "inch" : scale > 1 ? "um" : "cm";
    return signal
        .withSampling(Axis.X, Calibrations.of(scale * width, name, 0))
        .withSampling(Axis.Y, Calibrations.of(scale * height, name, 0));
  }

  /** Programs that know no resolution write one of these, in dots per inch. */
  private static boolean isScreen(double dpi) {
    return dpi == 1 || Math.abs(dpi - 72) < 0.1 || Math.abs(dpi - 96) < 0.1;
  }
}
