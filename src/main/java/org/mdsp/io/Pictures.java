package org.mdsp.io;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;

/** PNG, JPEG, GIF and BMP through Java's ImageIO. Samples are taken as stored, without gamma. */
final class Pictures {
  private static final float JPEG_QUALITY = 0.95f;
  private static final int JPEG_MAX_SIDE = 65500;

  private Pictures() {}

  /** Reads the first picture of a file in a format that ImageIO knows by this name. */
  static Signal read(File file, String format) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    // The JPEG reader fills what is missing with grey, and only warns.
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (ImageInputStream in = new FileImageInputStream(file)) {
      reader.setInput(in, false, true);
      Headers.checkFits(file, reader.getWidth(0), reader.getHeight(0), 4);
      BufferedImage image = reader.read(0);
      if (warnings.stream().anyMatch(w -> w.matches("(?is).*(truncated|premature|corrupt).*"))) {
        throw Headers.damaged(file, "its pixels end early");
      } else if (format.equals("gif") && reader.getNumImages(true) > 1) {
        Job.current().warn(file + " is animated; only its first picture is read.");
      }
      return signal(image);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Headers.undecodable(file, format.toUpperCase(Locale.ROOT), e);
    } finally {
      reader.dispose();
    }
  }

  private static Signal signal(BufferedImage image) {
    Raster raster = image.getRaster();
    int width = image.getWidth();
    int height = image.getHeight();
    boolean indexed = image.getColorModel() instanceof IndexColorModel;
    float[][] planes = new float[indexed ? 1 : image.getColorModel().getNumColorComponents()][];
    Arrays.setAll(planes, c -> raster.getSamples(0, 0, width, height, c, (float[]) null));
    boolean wide = raster.getSampleModel().getSampleSize(0) > 8;
    Signal signal =
        Signal.of(width, height, planes.length, 1, 1, c -> planes[c])
            .withSampleType(wide ? SampleType.UINT16 : SampleType.UINT8);
    if (indexed) {
      IndexColorModel model = (IndexColorModel) image.getColorModel();
      int[] palette = new int[model.getMapSize()];
      Arrays.setAll(palette, i -> model.getRGB(i) & 0xFFFFFF);
      return Colors.ofPalette(signal, palette);
    }
    return planes.length == 3 ? Colors.asRgb(signal) : signal;
  }

  /** Writes one plane as "png" or "jpeg": its values if the format holds them, else its look. */
  static void write(Signal signal, String format, File target, File file) throws IOException {
    boolean png = format.equals("png");
    if (signal.slices() * signal.frames() > 1) {
      throw new InputException(
          "%s can hold one plane, and the image has %d; save it as .tif.",
          target, signal.slices() * signal.frames());
    } else if (!png && Math.max(signal.width(), signal.height()) > JPEG_MAX_SIDE) {
      throw new InputException(
          "%s can be %d pixels wide and high at most; save it as .tif.", target, JPEG_MAX_SIDE);
    }
    SampleType type = Colors.storedType(signal);
    boolean grey = signal.channels() == 1;
    boolean exact =
        type == SampleType.RGB
            || grey && (type == SampleType.UINT8 || png && type == SampleType.UINT16);
    BufferedImage image = exact ? stored(signal, png) : rendered(signal, target);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    if (!png) {
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(JPEG_QUALITY);
    }
    try (ImageOutputStream out = new FileImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    } finally {
      writer.dispose();
    }
  }

  private static BufferedImage stored(Signal signal, boolean png) {
    SampleType type = Colors.storedType(signal);
    int width = signal.width();
    int[] colors = signal.display(0).colors();
    BufferedImage image;
    if (png && type == SampleType.UINT8 && colors != null) {
      IndexColorModel model =
          new IndexColorModel(8, 256, colors, 0, false, -1, DataBuffer.TYPE_BYTE);
      image = new BufferedImage(width, signal.height(), BufferedImage.TYPE_BYTE_INDEXED, model);
    } else {
      int grey =
          type == SampleType.UINT16 ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_BYTE_GRAY;
      image =
          new BufferedImage(
              width, signal.height(), type == SampleType.RGB ? BufferedImage.TYPE_3BYTE_BGR : grey);
    }
    for (int c = 0; c < signal.channels(); c++) {
      float[] plane = signal.plane(c);
      int[] samples = new int[plane.length];
      Arrays.setAll(samples, i -> Colors.round(plane[i], type));
      image.getRaster().setSamples(0, 0, width, signal.height(), c, samples);
    }
    return image;
  }

  /** The picture that ImageJ would show: the channels added up, or the first of grey ones. */
  private static BufferedImage rendered(Signal signal, File target) {
    int shown = Colors.isOverlay(signal) ? signal.channels() : 1;
    Ranges ranges = new Ranges(signal);
    for (int c = 0; c < shown; c++) {
      ranges.add(c, signal.plane(c));
    }
    float[][] bands = new float[Colors.isOverlay(signal) ? 3 : 1][signal.width() * signal.height()];
    for (int c = 0; c < shown; c++) {
      Display display = ranges.of(c);
      int[] table = Colors.table(signal, c);
      float[] plane = signal.plane(c);
      double scale = 255 / (display.max() - display.min());
      for (int i = 0; i < plane.length; i++) {
        int rgb =
            table[Colors.round((float) ((plane[i] - display.min()) * scale), SampleType.UINT8)];
        for (int b = 0; b < bands.length; b++) {
          bands[b][i] += rgb >> 16 - 8 * b & 255;
        }
      }
    }
    Job.current()
        .warn(
            String.format(
                Locale.ROOT,
                "%s is an 8-bit picture of %s from %s to %s; save as .tif to keep the values.",
                target.getName(),
                shown < signal.channels() ? "the first channel" : "the values",
                Names.rounded(ranges.of(0).min()),
                Names.rounded(ranges.of(0).max())));
    return stored(
        Signal.of(signal.width(), signal.height(), bands.length, 1, 1, b -> bands[b])
            .withSampleType(SampleType.RGB),
        false);
  }
}
