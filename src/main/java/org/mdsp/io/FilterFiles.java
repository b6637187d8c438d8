package org.mdsp.io;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.fir.LinearFilter;
import org.mdsp.io.internal.AtomicFile;
import org.mdsp.io.internal.TextFile;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * The JSON filter file, which keeps a filter's structure, origin and specification.
 *
 * <p>Between commands a filter travels as an image of its impulse response that carries the same
 * JSON as a property, so a TIFF or an open window serves as well as a file.
 */
public final class FilterFiles {
  /** The largest filter file, in bytes. */
  public static final int MAX_BYTES = 64 << 20;

  private static final String FORMAT = "mdsp-filter";
  private static final int VERSION = 1;
  private static final String PROPERTY = Signal.CONTENT + "filter";

  /** The property's extra field, which tells whether the image has been edited since. */
  private static final String CHECKSUM = "checksum";

  /** A plain kernel of more taps is not repeated in the property: the pixels are the taps. */
  private static final int MAX_REPEATED_TAPS = 1 << 14;

  private static final int BYTES_PER_TAP = 25;
  private static final List<FilterKind> KINDS = Arrays.asList(new FirKind(), new IirKind());

  private FilterFiles() {}

  /** Opens a filter file. */
  public static LinearFilter readFilter(File file) {
    TextFile.checkReadable(file);
    if (file.length() > MAX_BYTES) {
      throw new InputException(
          "%s is over %d MiB, too large for a filter file; save the kernel as .tif.",
          file, MAX_BYTES >> 20);
    }
    String text = TextFile.read(file);
    return explained(
        file + " is no usable filter file", () -> decode(JsonFields.parse(text), null));
  }

  /** Opens a filter file as an image that carries the filter. */
  public static Signal read(File file) {
    return toSignal(readFilter(file)).withTitle(file.getName());
  }

  /** Saves a filter, replacing any file of that name. */
  public static void writeFilter(LinearFilter filter, File file) {
    double taps = isPlain(filter) ? Shapes.count(filter.kernel().shape()) : 0;
    String text = null;
    if (taps * BYTES_PER_TAP <= MAX_BYTES) {
      Memory.require(8 * BYTES_PER_TAP * taps, "Writing " + file);
      text = encode(filter, true).pretty();
    }
    if (text == null || text.length() > MAX_BYTES) {
      throw new InputException(
          "A filter of %s is too large for %s; save it as .tif.",
          Names.size(filter.kernel().shape()), file);
    }
    AtomicFile.writeText(file, text);
  }

  /** Saves the filter that an image carries, or else its pixels as a kernel. */
  public static void write(Signal signal, File file) {
    writeFilter(toFilter(signal), file);
  }

  /** An image of the filter's impulse response that carries the filter. */
  public static Signal toSignal(LinearFilter filter) {
    Signal image = kindOf(filter).image(filter);
    boolean whole = !isPlain(filter) || image.size() <= MAX_REPEATED_TAPS;
    return image.withProperty(
        PROPERTY, encode(filter, whole).put(CHECKSUM, checksum(image)).compact());
  }

  /** The filter that an image carries. If it has none, or was edited, its pixels are the kernel. */
  public static LinearFilter toFilter(Signal image) {
    String stored = image.property(PROPERTY);
    String problem = "The filter stored in " + image + " is damaged";
    JsonFields fields = stored == null ? null : explained(problem, () -> JsonFields.parse(stored));
    if (fields != null && explained(problem, () -> fields.text(CHECKSUM)).equals(checksum(image))) {
      return explained(problem, () -> decode(fields, image));
    } else if (fields != null) {
      Job.current()
          .warn(
              image
                  + " has changed since it was designed, so its pixels are used as a plain kernel.");
    }
    return FirKind.ofPixels(image);
  }

  private static <T> T explained(String problem, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      String cause = e.getMessage();
      boolean sentence = cause.endsWith(".");
      throw new InputException(
          "%s: %s%s%s",
          problem,
          Character.toLowerCase(cause.charAt(0)),
          cause.substring(1),
          sentence ? "" : "; design or save the filter again.");
    }
  }

  private static boolean isPlain(LinearFilter filter) {
    return filter instanceof FirFilter && ((FirFilter) filter).structure() == FirStructure.DIRECT;
  }

  private static FilterKind kindOf(LinearFilter filter) {
    return KINDS.stream()
        .filter(kind -> kind.holds(filter))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "This kind of filter cannot be saved; save its kernel instead."));
  }

  private static JsonFields encode(LinearFilter filter, boolean whole) {
    FilterKind kind = kindOf(filter);
    JsonFields file =
        new JsonFields().put("format", FORMAT).put("version", VERSION).put("kind", kind.name());
    filter.spec().ifPresent(spec -> file.put("specification", SpecJson.write(spec)));
    if (whole) {
      kind.write(filter, file);
    }
    return whole ? file : file.put("taps_are_pixels", true);
  }

  /** The image is that which carries the fields, or null. */
  private static LinearFilter decode(JsonFields file, Signal image) {
    if (!file.has("format") || !file.text("format").equals(FORMAT)) {
      throw new InputException("its \"format\" is not \"%s\"", FORMAT);
    } else if (file.whole("version") != VERSION) {
      throw new InputException(
          "it has version %d, and this MDSP reads version %d; update MDSP.",
          file.whole("version"), VERSION);
    }
    FilterSpec spec =
        file.has("specification") ? SpecJson.read(file.fields("specification")) : null;
    if (image != null && file.flag("taps_are_pixels")) {
      return FirKind.withSpec(FirKind.ofPixels(image), spec);
    }
    for (FilterKind kind : KINDS) {
      if (kind.name().equals(file.text("kind"))) {
        return kind.read(file, spec);
      }
    }
    throw new InputException("its \"kind\" is not one that this version knows");
  }

  private static String checksum(Signal image) {
    long sum = 31L * image.width() + String.valueOf(image.property("origin")).hashCode();
    for (int p = 0; p < image.planeCount(); p++) {
      for (float value : image.plane(p)) {
        sum = sum * 1_000_003 + Float.floatToIntBits(value);
      }
    }
    return Long.toHexString(sum);
  }
}
