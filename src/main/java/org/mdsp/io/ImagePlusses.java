package org.mdsp.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Planes;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Memory;

/** Converts between ImageJ's images and signals. Neither way copies 32-bit planes. */
public final class ImagePlusses {
  private ImagePlusses() {}

  /**
   * A view of the image with its present calibration, colours, Info and area selection. Planes are
   * converted when they are asked for, to the calibrated values that ImageJ measures. RGB is three
   * channels.
   */
  public static Signal toSignal(ImagePlus image) {
    if (image.getWidth() == 0 || image.getProcessor() == null) {
      throw new InputException("%s has been closed; open it again.", image.getTitle());
    }
    Calibration calibration = image.getCalibration();
    int bits = image.getBitDepth();
    boolean indexed = image.getType() == ImagePlus.COLOR_256;
    float[] values =
        bits <= 16 && !indexed && calibration.calibrated() ? calibration.getCTable() : null;
    int parts = bits == 24 ? 3 : 1;
    Signal signal =
        Signal.of(
                image.getWidth(),
                image.getHeight(),
                image.getNChannels() * parts,
                image.getNSlices(),
                image.getNFrames(),
                planes(image, parts, values))
            .withTitle(image.getTitle())
            .withSampleType(sampleType(bits, values, calibration));
    if (indexed) {
      signal = Colors.expand(signal, table(image.getProcessor().getLut()));
    } else if (bits == 24) {
      signal = signal.channels() == 3 ? Colors.asRgb(signal) : signal;
    } else {
      signal = withDisplays(signal, image, values);
    }
    String info = image.getInfoProperty();
    return InfoText.apply(calibrated(signal, calibration), info == null ? "" : info)
        .withSelection(selection(image));
  }

  private static SampleType sampleType(int bits, float[] values, Calibration calibration) {
    if (values != null) {
      return calibration.isSigned16Bit() ? SampleType.INT16 : SampleType.FLOAT32;
    }
    return bits == 32 ? SampleType.FLOAT32 : bits == 16 ? SampleType.UINT16 : SampleType.UINT8;
  }

  private static Planes planes(ImagePlus image, int parts, float[] values) {
    ImageStack stack = image.getStack();
    String title = image.getTitle();
    if (stack.isVirtual()) {
      return p -> {
        // Virtual stacks read files through shared state, and some reuse one array.
        synchronized (stack) {
          Object pixels = stack.getProcessor(p / parts + 1).getPixels();
          return pixels instanceof float[]
              ? ((float[]) pixels).clone()
              : floats(pixels, p % parts, values, title);
        }
      };
    }
    // Closing the image empties the stack's own list.
    Object[] arrays = stack.getImageArray().clone();
    return p -> floats(arrays[p / parts], p % parts, values, title);
  }

  private static float[] floats(Object pixels, int part, float[] values, String title) {
    float[] plane;
    if (pixels instanceof float[]) {
      return (float[]) pixels;
    } else if (pixels instanceof byte[]) {
      byte[] bytes = (byte[]) pixels;
      plane = new float[bytes.length];
      for (int i = 0; i < plane.length; i++) {
        plane[i] = bytes[i] & 0xFF;
      }
    } else if (pixels instanceof short[]) {
      short[] shorts = (short[]) pixels;
      plane = new float[shorts.length];
      for (int i = 0; i < plane.length; i++) {
        plane[i] = shorts[i] & 0xFFFF;
      }
    } else if (pixels instanceof int[]) {
      int[] packed = (int[]) pixels;
      plane = new float[packed.length];
      for (int i = 0; i < plane.length; i++) {
        plane[i] = packed[i] >> 16 - 8 * part & 0xFF;
      }
    } else {
      throw new InputException("A plane of %s has no pixels; open the image again.", title);
    }
    for (int i = 0; values != null && i < plane.length; i++) {
      plane[i] = values[(int) plane[i]];
    }
    return plane;
  }

  private static Signal withDisplays(Signal signal, ImagePlus image, float[] values) {
    Signal shown = signal;
    Calibration calibration = image.getCalibration();
    LUT[] luts = image.isComposite() ? image.getLuts() : new LUT[] {image.getProcessor().getLut()};
    boolean grey =
        image.isComposite() && ((CompositeImage) image).getMode() == CompositeImage.GRAYSCALE;
    for (int c = 0; c < signal.channels(); c++) {
      LUT lut = luts[Math.min(c, luts.length - 1)];
      if (lut != null) {
        double min = values == null ? lut.min : calibration.getCValue(lut.min);
        double max = values == null ? lut.max : calibration.getCValue(lut.max);
        shown = shown.withDisplay(c, Display.AUTO.withRange(min, max));
        shown = grey ? shown : Colors.withTable(shown, c, table(lut));
      }
    }
    return shown;
  }

  private static int[] table(IndexColorModel model) {
    int[] table = new int[256];
    for (int i = 0; i < Math.min(256, model.getMapSize()); i++) {
      table[i] = model.getRGB(i) & 0xFFFFFF;
    }
    return table;
  }

  private static Signal calibrated(Signal signal, Calibration c) {
    return signal
        .withSampling(Axis.X, Calibrations.of(c.pixelWidth, c.getXUnit(), c.xOrigin))
        .withSampling(Axis.Y, Calibrations.of(c.pixelHeight, c.getYUnit(), c.yOrigin))
        .withSampling(Axis.Z, Calibrations.of(c.pixelDepth, c.getZUnit(), c.zOrigin))
        .withSampling(Axis.T, Calibrations.of(c.frameInterval, c.getTimeUnit(), 0));
  }

  private static float[] selection(ImagePlus image) {
    Roi roi = image.getRoi();
    if (roi == null || !roi.isArea()) {
      return null;
    }
    int width = image.getWidth();
    float[] selection = new float[width * image.getHeight()];
    Rectangle box = roi.getBounds();
    Rectangle inside = box.intersection(new Rectangle(width, image.getHeight()));
    ImageProcessor mask = roi.getMask();
    for (int y = inside.y; y < inside.y + inside.height; y++) {
      for (int x = inside.x; x < inside.x + inside.width; x++) {
        selection[y * width + x] = mask == null || mask.getPixel(x - box.x, y - box.y) != 0 ? 1 : 0;
      }
    }
    return selection;
  }

  /**
   * An image, not yet shown, in the signal's sample type. It shares the signal's 32-bit planes.
   * Several channels make a composite image; one without a display range is stretched over its
   * data.
   */
  public static ImagePlus toImagePlus(Signal signal) {
    SampleType type = Colors.storedType(signal);
    // A signal that hands out the same array twice holds its planes in memory already.
    if (type == SampleType.FLOAT32
        && signal.planeCount() > 1
        && signal.plane(0) != signal.plane(0)) {
      Memory.require(4.0 * signal.size(), "Showing " + signal.title());
    }
    int parts = type == SampleType.RGB ? 3 : 1;
    ImageStack stack = new ImageStack(signal.width(), signal.height(), signal.planeCount() / parts);
    for (int p = 0; p < stack.size(); p++) {
      stack.setPixels(pixels(signal, p, type), p + 1);
    }
    Ranges ranges = Ranges.sampled(signal);
    LUT[] luts = new LUT[signal.channels() / parts];
    for (int c = 0; c < luts.length; c++) {
      luts[c] = lut(Colors.table(signal, c), ranges.of(c), type);
    }
    if (type != SampleType.RGB) {
      // Given a range, ImageJ does not search the first plane for one.
      ImageProcessor first = stack.getProcessor(1);
      first.setLut(luts[0]);
      stack.update(first);
    }
    ImagePlus image = new ImagePlus(signal.title(), stack);
    image.setDimensions(luts.length, signal.slices(), signal.frames());
    if (luts.length > 1) {
      CompositeImage composite =
          new CompositeImage(
              image, Colors.isOverlay(signal) ? CompositeImage.COMPOSITE : CompositeImage.COLOR);
      composite.setLuts(luts);
      image = composite;
    }
    if (type != SampleType.RGB) {
      image.getProcessor().setLut(luts[0]);
    }
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    image.setCalibration(calibration(signal, image));
    String info = InfoText.of(signal);
    if (!info.isEmpty()) {
      image.setProperty("Info", info);
    }
    return image;
  }

  private static Object pixels(Signal signal, int index, SampleType type) {
    if (type == SampleType.RGB) {
      int[] packed = new int[signal.width() * signal.height()];
      for (int c = 0; c < 3; c++) {
        float[] plane = signal.plane(3 * index + c);
        for (int i = 0; i < packed.length; i++) {
          packed[i] |= 0xFF000000 | Colors.round(plane[i], type) << 16 - 8 * c;
        }
      }
      return packed;
    }
    float[] plane = signal.plane(index);
    if (type == SampleType.FLOAT32) {
      return plane;
    } else if (type == SampleType.UINT8) {
      byte[] bytes = new byte[plane.length];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) Colors.round(plane[i], type);
      }
      return bytes;
    }
    short[] shorts = new short[plane.length];
    for (int i = 0; i < shorts.length; i++) {
      shorts[i] = (short) (Colors.round(plane[i], type) + ImageJBlocks.offset(type));
    }
    return shorts;
  }

  private static LUT lut(int[] table, Display display, SampleType type) {
    LUT lut = new LUT(new IndexColorModel(8, 256, table, 0, false, -1, DataBuffer.TYPE_BYTE), 0, 0);
    lut.min = display.min() + ImageJBlocks.offset(type);
    lut.max = display.max() + ImageJBlocks.offset(type);
    return lut;
  }

  private static Calibration calibration(Signal signal, ImagePlus image) {
    Calibration c = new Calibration(image);
    Sampling x = signal.sampling(Axis.X);
    Sampling y = signal.sampling(Axis.Y);
    Sampling z = signal.sampling(Axis.Z);
    Sampling t = signal.sampling(Axis.T);
    c.pixelWidth = x.spacing();
    c.pixelHeight = y.spacing();
    c.pixelDepth = z.spacing();
    c.xOrigin = x.origin();
    c.yOrigin = y.origin();
    c.zOrigin = z.origin();
    c.setUnit(x.unit());
    // An axis without a unit of its own follows a later Set Scale.
    c.setYUnit(y.unit().equals(x.unit()) ? null : y.unit());
    c.setZUnit(z.unit().equals(x.unit()) ? null : z.unit());
    if (t.isCalibrated()) {
      c.frameInterval = t.spacing();
      c.setTimeUnit(t.unit());
    }
    if (signal.sampleType() == SampleType.INT16) {
      c.setSigned16BitCalibration();
    }
    return c;
  }
}
