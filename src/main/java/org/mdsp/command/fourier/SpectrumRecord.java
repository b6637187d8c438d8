package org.mdsp.command.fourier;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.mdsp.command.internal.ComplexMark;
import org.mdsp.command.internal.SpectrumView;
import org.mdsp.fourier.WindowType;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.Raster;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Display;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;

/** What a spectrum remembers of its image, in properties that survive saving. */
final class SpectrumRecord {
  private static final String PREFIX = Signal.CONTENT + "fft.";

  /** The image's lattice, and its content properties, which matter if it was a spectrum too. */
  private static final String SOURCE = PREFIX + "source.";

  private final Signal spectrum;

  SpectrumRecord(Signal spectrum) {
    this.spectrum = spectrum;
  }

  /** Gives a transform's result its frequency axes and all that the inverse needs. */
  static Signal write(
      Signal result,
      Signal image,
      Dims dims,
      SpectrumView view,
      WindowType window,
      boolean complex) {
    Signal marked =
        (view == SpectrumView.COMPLEX ? ComplexMark.asComplex(result) : result)
            .withProperty(PREFIX + "view", Names.of(view))
            .withProperty(PREFIX + "dims", Names.of(dims))
            .withProperty(PREFIX + "size", size(result, dims))
            .withProperty(PREFIX + "window", Names.of(window))
            .withProperty(PREFIX + "input", complex ? "complex" : "real")
            .withProperty(PREFIX + "channels", Integer.toString(result.channels()));
    for (Axis axis : dims.axes()) {
      Sampling old = image.sampling(axis);
      marked =
          marked
              .withSampling(
                  axis, old.reciprocal(image.size(axis)).withOrigin(result.size(axis) / 2))
              .withProperty(
                  PREFIX + Names.of(axis), old.spacing() + " " + old.origin() + " " + old.unit());
    }
    for (int c = 0; view == SpectrumView.COMPLEX && c < image.channels(); c++) {
      marked = marked.withProperty(PREFIX + "colors." + (c + 1), colors(image.display(c)));
    }
    for (Map.Entry<String, String> property : image.properties().entrySet()) {
      if (property.getKey().startsWith(Signal.CONTENT)
          || property.getKey().startsWith(Geometry.KEY)) {
        marked = marked.withProperty(SOURCE + property.getKey(), property.getValue());
      }
    }
    // The bins of a hexagonal image lie on a rectangular grid.
    return Geometry.erase(marked, Geometry.KEY);
  }

  /** Where the image's samples lay if it was hexagonal; otherwise null. */
  Raster lattice() {
    String key = SOURCE + Geometry.KEY;
    return spectrum.property(key) == null ? null : Geometry.read(spectrum, key, false).raster();
  }

  private static String size(Signal signal, Dims dims) {
    return Names.size(dims.axes().stream().mapToInt(signal::size).toArray());
  }

  /** One colour for a ramp from black, else all 256; null for grey. */
  private static String colors(Display display) {
    int[] table = display.colors();
    if (table == null) {
      return null;
    }
    boolean ramp = Arrays.equals(table, Display.AUTO.withColor(table[255]).colors());
    return Arrays.stream(table, ramp ? 255 : 0, 256)
        .mapToObj(rgb -> String.format(Locale.ROOT, "%06x", rgb))
        .collect(Collectors.joining(" "));
  }

  /** Whether the signal came from a transform. */
  boolean exists() {
    return spectrum.property(PREFIX + "view") != null;
  }

  /** Refuses a view that has lost the phase, and a spectrum that has lost bins or channels. */
  void checkInvertible() {
    if (!field("view").equals(Names.of(SpectrumView.COMPLEX))) {
      throw new InputException(
          "%s is the %s view of a spectrum, which cannot be inverted; run fft with view=complex and"
              + " invert that (a mask drawn on this view can go in mask).",
          spectrum, field("view"));
    }
    if (spectrum.channels() % 2 != 0) {
      throw new InputException(
          "%s has %d of its spectrum's %s channels; invert it with both the real and the imaginary"
              + " ones.",
          spectrum, spectrum.channels(), field("channels"));
    }
    if (!field("size").equals(size(spectrum, dims()))) {
      throw new InputException(
          "%s is %s, but was made as a spectrum of %s; use a mask or a selection instead of"
              + " cropping or scaling it.",
          spectrum, size(spectrum, dims()), field("size"));
    }
  }

  Dims dims() {
    return Names.choice(Dims.class, field("dims"), "dims of a spectrum");
  }

  WindowType window() {
    return Names.choice(WindowType.class, field("window"), "window of a spectrum");
  }

  boolean wasComplex() {
    return field("input").equals("complex");
  }

  /** Gives an inverse transform's result the calibration, colours and properties of the image. */
  Signal restore(Signal result, Dims dims) {
    Signal image = result;
    try {
      for (Axis axis : dims.axes()) {
        image = image.withSampling(axis, sampling(axis, result.size(axis)));
      }
      boolean whole = exists() && field("channels").equals(Integer.toString(spectrum.channels()));
      for (int c = 0; c < image.channels(); c++) {
        image = image.withDisplay(c, whole ? display(c) : Display.AUTO);
      }
    } catch (NumberFormatException | ArrayIndexOutOfBoundsException e) {
      throw damaged("calibration or colours");
    }
    for (Map.Entry<String, String> property : spectrum.properties().entrySet()) {
      if (property.getKey().startsWith(SOURCE)) {
        image =
            image.withProperty(property.getKey().substring(SOURCE.length()), property.getValue());
      }
    }
    return image;
  }

  /** The stored calibration, which TIFF has not rounded, unless the spectrum was scaled anew. */
  private Sampling sampling(Axis axis, int n) {
    Sampling now = spectrum.sampling(axis);
    Sampling implied = now.isCalibrated() ? now.reciprocal(n) : Sampling.PIXELS;
    if (!exists()) {
      return implied;
    }
    String[] words = field(Names.of(axis)).split(" ", 3);
    Sampling stored =
        new Sampling(Double.parseDouble(words[0]), words[2], Double.parseDouble(words[1]));
    boolean unchanged = Math.abs(now.spacing() * n * stored.spacing() - 1) < 1e-4;
    return unchanged ? stored : implied.withOrigin(stored.origin());
  }

  private Display display(int channel) {
    String text = spectrum.property(PREFIX + "colors." + (channel + 1));
    if (text == null) {
      return Display.AUTO;
    }
    int[] table = Arrays.stream(text.split(" ")).mapToInt(c -> Integer.parseInt(c, 16)).toArray();
    return table.length == 1 ? Display.AUTO.withColor(table[0]) : Display.AUTO.withColors(table);
  }

  private String field(String name) {
    String value = spectrum.property(PREFIX + name);
    if (value == null) {
      throw damaged(name);
    }
    return value;
  }

  private InputException damaged(String what) {
    return new InputException(
        "The Info of %s has lost the spectrum's %s; run fft on the image again.", spectrum, what);
  }
}
