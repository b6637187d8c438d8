package org.mdsp.command.internal;

import java.util.List;
import java.util.Locale;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.fir.internal.Outline;
import org.mdsp.lattice.Lattice;
import org.mdsp.lattice.internal.Geometry;
import org.mdsp.lattice.internal.HexConvolution;
import org.mdsp.lattice.internal.Raster;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.FrequencyUnit;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;
import org.scijava.plugin.Parameter;

/** A command whose options state a {@link FilterSpec}. */
public abstract class SpecOperation extends Operation {
  @Parameter(
      label = "Type",
      description =
          "lowpass smooths, highpass removes shading, bandpass and bandstop keep or remove a range"
              + " of sizes, fan keeps a range of directions, notch removes one wave, and custom"
              + " follows an image of the gain.")
  protected FilterType type = FilterType.LOWPASS;

  @When("type!=fan|custom")
  @Parameter(
      label = "Cutoff",
      min = "0",
      description = "Where the gain is one half; for a notch, the frequency of the wave.")
  private double cutoff = 0.1;

  @When("type=bandpass|bandstop")
  @Parameter(
      label = "Second cutoff",
      min = "0",
      required = false,
      description = "The band's other end; auto is twice the frequency of the first, if that fits.")
  private Double cutoff2;

  @When("type!=custom")
  @Parameter(
      label = "Unit",
      description =
          "Of cutoffs and widths. Nyquist is 0.5 cycles-per-pixel, a period of 2 pixels, or 1"
              + " nyquist; cycles-per-unit and units (a period) follow the calibration.")
  protected FrequencyUnit unit = FrequencyUnit.CYCLES_PER_PIXEL;

  @Parameter(
      label = "Transition width",
      min = "0",
      required = false,
      description =
          "The width of the slope about each cutoff. Narrower is sharper, but rings more; auto is"
              + " about half the lower cutoff, or what a given size can do.")
  private Double transition;

  @Parameter(
      label = "Attenuation (dB)",
      min = "1",
      max = "120",
      required = false,
      description =
          "The largest error allowed in both bands: 40 is 1%, 60 is 0.1%. auto aims at 50, or less"
              + " for methods that this would make huge, and reports what was reached.")
  private Double attenuation;

  @When("type!=fan|notch|custom")
  @Parameter(
      label = "Aspect",
      min = "0.01",
      max = "100",
      description = "For elliptical bands: the cutoff across the angle, over that along it.")
  private double aspect = 1;

  @When({"type=fan|notch", "aspect!=1"})
  @Parameter(
      label = "Angle (degrees)",
      min = "-360",
      max = "360",
      description =
          "The direction in the spectrum of a fan, notch or ellipse, counter-clockwise. Waves at 0"
              + " vary along x, so they look like vertical stripes.")
  private double angle;

  @When("type=fan")
  @Parameter(
      label = "Spread (degrees)",
      min = "1",
      max = "179",
      description = "The full opening of a fan, half on each side of the angle.")
  private double spread = 90;

  @When("type=notch")
  @Parameter(
      label = "Notch width",
      min = "0",
      required = false,
      description = "The diameter of a notch at half gain; auto is 0.05 cycles per pixel at most.")
  private Double width;

  @When("type=custom")
  @Parameter(
      label = "Desired response",
      description = "An image of the gain, centred like a spectrum; NaN where any gain will do.")
  private Signal desired;

  @When("type=custom")
  @Parameter(
      label = "Weights",
      required = false,
      description = "An image of how much the error counts at each frequency; 0 for not at all.")
  private Signal weights;

  @Parameter(label = "Dimensions", description = DIMS_HELP)
  protected Dims dims = Dims.XY;

  /** The specification for pixels of these sizes along the axes of {@code dims}. */
  protected final FilterSpec spec(double... spacing) {
    return spec(null, spacing);
  }

  /** The same on a hexagonal lattice, or with null on square pixels. */
  protected final FilterSpec spec(Lattice lattice, double... spacing) {
    FilterSpec spec =
        bands(lattice, spacing)
            .lattice(lattice)
            .unit(unit)
            .spacing(spacing)
            .dims(dims)
            .aspect(aspect)
            .angle(angle);
    spec = transition == null ? spec : spec.transition(transition);
    spec = attenuation == null ? spec : spec.attenuation(attenuation);
    spec = width == null ? spec : spec.width(width);
    return weights == null ? spec : spec.weights(grey(weights, "weights"));
  }

  /** One pixel size for each axis of {@code dims}, from none, one or all of them. */
  protected final double[] pixelSizes(double[] spacing) {
    double[] sizes = new double[dims.axes().size()];
    if (spacing != null && spacing.length != 1 && spacing.length != sizes.length) {
      throw new InputException(
          "spacing has %d numbers; give one, or %d for dims=%s.",
          spacing.length, sizes.length, Names.of(dims));
    }
    for (int d = 0; d < sizes.length; d++) {
      sizes[d] = spacing == null ? 1 : spacing[d % spacing.length];
    }
    return sizes;
  }

  /** The specification for an image, with its calibration if the unit asks for that. */
  protected final FilterSpec specFor(Signal image) {
    if (Geometry.isStored(image)) {
      Geometry geometry = Geometry.hexagonal(image, "a filter");
      HexConvolution.requirePlanes(dims, image);
      // Frequencies are per pixel of the square grid, so that is the calibration that counts.
      return specFor(geometry.with(Raster.square(1, 1)).plain(image), Lattice.of(image));
    }
    return specFor(image, null);
  }

  private FilterSpec specFor(Signal image, Lattice lattice) {
    boolean flat = dims.axes().size() > 2 && image.slices() * image.frames() == 1;
    List<Axis> axes = flat ? Dims.XY.axes() : dims.axes();
    if (!unit.isCalibrated()) {
      return flat ? spec().dims(Dims.XY) : spec(lattice);
    }
    for (Axis axis : axes) {
      if (!unitOf(image, axis).equals(unitOf(image, axes.get(0)))) {
        throw new InputException(
            "unit is %s, but %s is measured in %s and %s in %s; use cycles-per-pixel or pixels, or"
                + " set one unit in Image > Properties.",
            Names.of(unit),
            Names.of(axes.get(0)),
            image.sampling(axes.get(0)).unit(),
            Names.of(axis),
            image.sampling(axis).unit());
      }
    }
    if (!image.sampling(axes.get(0)).isCalibrated()) {
      Job.current().warn(image.title() + " has no calibration, so a unit is one pixel.");
    }
    FilterSpec spec =
        spec(lattice, axes.stream().mapToDouble(a -> image.sampling(a).spacing()).toArray());
    spec = flat ? spec.dims(Dims.XY) : spec;
    Outline outline = new Outline(spec);
    for (int d = 0; d < axes.size() && type.isRadial(); d++) {
      if (outline.extent(d, outline.high) > 0.5) {
        Job.current()
            .warn(
                "The cutoff is finer than the pixels along "
                    + Names.of(axes.get(d))
                    + " can show, so the band is cut off at their Nyquist limit.");
      }
    }
    return spec;
  }

  private static String unitOf(Signal image, Axis axis) {
    return image
        .sampling(axis)
        .unit()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^([u\u00b5\u03bc]m|micro(n|meter|metre)s?)$", "um")
        .replaceFirst("^pixels$", "pixel");
  }

  private FilterSpec bands(Lattice lattice, double[] spacing) {
    switch (type) {
      case LOWPASS:
        return FilterSpec.lowpass(cutoff);
      case HIGHPASS:
        return FilterSpec.highpass(cutoff);
      case BANDPASS:
        return FilterSpec.bandpass(cutoff, secondCutoff(lattice, spacing));
      case BANDSTOP:
        return FilterSpec.bandstop(cutoff, secondCutoff(lattice, spacing));
      case FAN:
        return FilterSpec.fan(angle, spread);
      case NOTCH:
        return FilterSpec.notch(cutoff, angle);
      default:
        return FilterSpec.custom(grey(desired, "desired"));
    }
  }

  private double secondCutoff(Lattice lattice, double[] spacing) {
    if (cutoff2 != null) {
      return cutoff2;
    }
    Outline first =
        new Outline(
            FilterSpec.lowpass(cutoff).lattice(lattice).unit(unit).spacing(spacing).dims(dims));
    return first.toUnit(Math.min(2 * first.low, (first.low + 0.5) / 2));
  }

  private static Signal grey(Signal image, String option) {
    if (image.channels() > 1) {
      throw new InputException(
          "%s has %d channels; give a grey image with one.", option, image.channels());
    }
    return image;
  }
}
